//! From the syntax tree to terms.

use super::{Block, Checked, Term, scopes::Scopes};
use crate::{
    diagnostic::{Diagnostics, DidYouMean, Place, nearest},
    ir::Counts,
    limits, regex,
    strmatch::{
        ast::{Atom, Choice, CountsExpr, Declaration, Item, Name, Repeat, Step, Value},
        builtin::{BLOCKS, Builtin, GROUPS, GroupKind, IGNORE_CASE, STRING_METHODS, SYNONYMS},
        modules::{self, Identity, Module},
        parse::Map,
    },
};
use std::collections::BTreeSet;

/// What a name or an atom stands for.
enum Typed {
    /// A string, or something else that matches.
    Step(Term),
    Counts(Counts),
}

struct Resolver<'a> {
    scopes: &'a Scopes<'a>,
    module: usize,
    /// The declarations that have been mentioned, and those among them still to resolve.
    needed: BTreeSet<usize>,
    pending: Vec<usize>,
    /// The unknown names of each module that have been reported.
    reported: BTreeSet<(usize, String)>,
    /// The names of the captures so far.
    captured: BTreeSet<String>,
    errors: &'a mut Diagnostics,
}

pub(super) fn resolve(
    modules: &[Module],
    scopes: &Scopes<'_>,
    errors: &mut Diagnostics,
) -> Checked {
    let module = modules.len() - 1;
    // `std` is known to be sound, so only the part that is used takes any time.
    let is_own = |number: &usize| modules[scopes.declarations[*number].1].identity != Identity::Std;
    let pending: Vec<_> = (0..scopes.declarations.len()).rev().filter(is_own).collect();
    let needed = pending.iter().copied().collect();
    let mut resolver = Resolver {
        scopes,
        module,
        needed,
        pending,
        reported: BTreeSet::new(),
        captured: BTreeSet::new(),
        errors,
    };
    let matching = &modules[module].source.matching;
    resolver.blocks_declared_early(matching);
    let root = resolver.choice(matching);

    let unknown = |&(declaration, module): &(&Declaration, usize)| Block {
        name: declaration.name.clone(),
        term: Term::Unknown,
        is_recursive: false,
        is_standard: modules[module].identity == Identity::Std,
    };
    let mut blocks: Vec<_> = scopes.declarations.iter().map(unknown).collect();
    while let Some(number) = resolver.pending.pop() {
        let (declaration, module) = scopes.declarations[number];
        resolver.module = module;
        if let Value::Step(step) = &declaration.value
            && let Typed::Step(term) = resolver.atom_with_methods(step)
        {
            blocks[number].term = term;
        } else if let Value::Mapped(name, maps) = &declaration.value {
            resolver.counts(name, maps);
        }
    }
    Checked { root, blocks }
}

impl Resolver<'_> {
    /// An unknown name before a bare block was meant as a declaration.
    fn blocks_declared_early(&mut self, matching: &Choice) {
        // One under a name that is taken ends the declarations early. It is then to blame for those before it.
        let taken = match matching.last().map(Vec::as_slice) {
            Some([.., first, second]) => first.as_declaration(second).and_then(|(name, _)| {
                Some((name, self.scopes.why_taken(name, self.module)?, &first.step.place))
            }),
            _ => None,
        };
        let mut has_blamed = false;
        for pair in matching.iter().flat_map(|sequence| sequence.windows(2)) {
            let (first, second) = (&pair[0].step, &pair[1].step);
            let is_bare =
                |step: &Step| !step.negated && step.methods.is_empty() && step.repeat.is_none();
            if let (Atom::Name(name), Atom::Block(_)) = (&first.atom, &second.atom)
                && is_bare(first)
                && first.capture.is_none()
                && is_bare(second)
                && Builtin::named(name).is_none()
                && !self.scopes.names[self.module].contains_key(name.as_str())
                && self.nearest(name).is_none_or(|_| mentions(matching, name) > 1)
                && self.reported.insert((self.module, name.clone()))
            {
                if let Some((name, why, place)) = taken {
                    if !std::mem::replace(&mut has_blamed, true) {
                        (self.errors.error(
                            place,
                            format_args!("`{name}` is {why}, so it cannot be declared"),
                        ))
                        .help("give the block another name");
                    }
                    continue;
                }
                let error = self.errors.error(
                    &first.place,
                    format_args!("`{name}` is declared before the end of the matching part"),
                );
                error.help(if second.capture.is_some() {
                    "declarations come last, and have no `;` after them"
                } else {
                    "move it to the end of the pattern, outside any braces"
                });
            }
        }
    }

    fn choice(&mut self, choice: &Choice) -> Term {
        Term::Choice(choice.iter().map(|sequence| self.sequence(sequence)).collect())
    }

    fn sequence(&mut self, items: &[Item]) -> Term {
        let is_branch = |item: &Item| !item.conditions.is_empty();
        let groups = items.chunk_by(|a, b| is_branch(a) && is_branch(b)).map(|group| match group {
            [item] if !is_branch(item) => self.step(&item.step),
            branches => Term::Branches(branches.iter().map(|branch| self.branch(branch)).collect()),
        });
        Term::Seq(groups.collect())
    }

    fn branch(&mut self, branch: &Item) -> (Vec<Term>, Term) {
        let conditions = branch.conditions.iter().map(|condition| {
            let term = self.operand(condition);
            let term = self.repeated(term, condition);
            if condition.negated { Term::Not(Box::new(term)) } else { term }
        });
        (conditions.collect(), self.step(&branch.step))
    }

    fn step(&mut self, step: &Step) -> Term {
        let mut term = self.operand(step);
        if step.negated {
            term = Term::Not(Box::new(term));
            // Look-around consumes nothing, negated or not.
            if !matches!(step.atom, Atom::Group(GroupKind::Ahead | GroupKind::Behind, _)) {
                term = Term::Seq(vec![term, Term::Builtin(Builtin::Any)]);
            }
        }
        let term = self.repeated(term, step);
        match &step.capture {
            Some(label) => {
                self.captured.extend(label.name.as_ref().map(|name| name.text.clone()));
                Term::Capture(label.clone(), Box::new(term))
            }
            None => term,
        }
    }

    fn operand(&mut self, step: &Step) -> Term {
        match (self.atom_with_methods(step), &step.atom) {
            (Typed::Step(term), _) => return term,
            (Typed::Counts(_), Atom::Name(name)) => {
                (self.errors.error(
                    &step.place,
                    format_args!("`{name}` holds counts, but something to match is due here"),
                ))
                .help(format_args!(
                    "counts go in round brackets after a step, as in `digit({name})`"
                ));
            }
            (Typed::Counts(_), _) => {}
        }
        Term::Unknown
    }

    fn repeated(&mut self, term: Term, step: &Step) -> Term {
        let Some(Repeat { counts, greedy, has_comma }) = &step.repeat else { return term };
        let is_skip = matches!((&step.atom, counts), (Atom::Name(name), CountsExpr::Empty) if name == "any")
            && *has_comma;
        let counts = match counts {
            CountsExpr::Empty => Counts::range(0, None),
            CountsExpr::Known(counts) => counts.clone(),
            CountsExpr::Name(name, maps) => self.counts(name, maps).unwrap_or(Counts::exactly(1)),
        };
        Term::Repeat { body: Box::new(term), counts, greedy: greedy.unwrap_or(!is_skip) }
    }

    fn counts(&mut self, Name { text, place }: &Name, maps: &[Map]) -> Option<Counts> {
        if matches!(text.as_str(), "greedy" | "ungreedy")
            && !self.scopes.names[self.module].contains_key(text.as_str())
        {
            self.errors
                .error(place, format_args!("`{text}` comes after the counts"))
                .help(format_args!("write `(.., {text})`"));
            return None;
        }
        if Builtin::named(text).is_none()
            && !self.scopes.names[self.module].contains_key(text.as_str())
            && self.nearest(text).is_none()
        {
            (self.errors.error(place, format_args!("unknown name `{text}`")))
                .help(format_args!("declare it after the matching part, as `{text} = 3`; a pattern cannot see Rust's constants"));
            return None;
        }
        match self.name(text, place) {
            Typed::Counts(counts) => return Map::apply_all(maps, counts, self.errors),
            Typed::Step(Term::Unknown) => {}
            Typed::Step(_) => (self.errors.error(
                place,
                format_args!("`{text}` is something to match, but counts are due here"),
            ))
            .help(
                "counts are `3`, `1..3` or a variable that holds them; steps are grouped by braces",
            ),
        }
        None
    }

    fn atom_with_methods(&mut self, step: &Step) -> Typed {
        let place = &step.place;
        let term = match &step.atom {
            Atom::Chars(ranges) if ranges.is_empty() => self.empty_class(place),
            Atom::ByteRanges(ranges) if ranges.is_empty() => self.empty_class(place),
            Atom::Text(text) => Term::Text(text.clone()),
            Atom::Bytes(bytes) => Term::Bytes(bytes.clone(), place.clone()),
            Atom::Chars(ranges) => Term::Chars(ranges.clone()),
            Atom::ByteRanges(ranges) => Term::ByteRanges(ranges.clone(), place.clone()),
            Atom::Block(choice) => self.choice(choice),
            Atom::Group(kind, choice) => {
                let body = Box::new(self.choice(choice));
                match kind {
                    GroupKind::Ahead => Term::Ahead(body),
                    GroupKind::Behind => Term::Behind { body, place: place.clone() },
                    GroupKind::Atomic => Term::Atomic(body),
                }
            }
            Atom::Regex(source) => {
                match regex::is_nullable(&source.text, &source.place, self.errors) {
                    Some(nullable) => Term::Regex { source: source.clone(), nullable },
                    None => Term::Unknown,
                }
            }
            Atom::Unknown => Term::Unknown,
            Atom::Name(name) => match self.name(name, place) {
                Typed::Step(term) => term,
                Typed::Counts(counts) => {
                    if let Some(method) = step.methods.first() {
                        self.errors.error(
                            &method.place,
                            format_args!(
                                "`{name}` holds counts, and has no method `{}`",
                                method.text
                            ),
                        );
                    }
                    return Typed::Counts(counts);
                }
            },
        };
        Typed::Step(step.methods.iter().fold(term, |term, method| self.method(term, method)))
    }

    fn empty_class(&mut self, place: &Place) -> Term {
        self.errors
            .error(place, "this class is empty, so it can never match")
            .help("list its characters in the string");
        Term::Unknown
    }

    fn method(&mut self, term: Term, Name { text, place }: &Name) -> Term {
        match (STRING_METHODS.iter().find(|(known, _)| known == text), term) {
            (None, term) if text == IGNORE_CASE => return Term::IgnoreCase(Box::new(term)),
            (Some((_, apply)), Term::Text(string)) => return Term::Text(apply(&string)),
            (Some(_), Term::Unknown) => {}
            (Some(_), _) => {
                (self.errors.error(place, format_args!("`{text}` is a method of strings only")))
                    .help(format_args!(
                        "anything else has just `{IGNORE_CASE}`, which comes after other methods"
                    ))
            }
            (None, _) => {
                let known = STRING_METHODS.map(|(known, _)| known);
                let error = self.errors.error(place, format_args!("unknown method `{text}`"));
                match nearest(text, known.into_iter().chain([IGNORE_CASE])) {
                    Some(known) => error.help(DidYouMean(known)),
                    None => error.help(format_args!(
                        "the methods are `{IGNORE_CASE}`, `{}`",
                        known.join("`, `")
                    )),
                }
            }
        }
        Term::Unknown
    }

    fn name(&mut self, name: &str, place: &Place) -> Typed {
        if let Some(builtin) = Builtin::named(name) {
            return Typed::Step(Term::Builtin(builtin));
        }
        let Some(&found) = self.scopes.names[self.module].get(name) else {
            self.unknown(name, place);
            return Typed::Step(Term::Unknown);
        };
        let Some(number) = found else { return Typed::Step(Term::Unknown) };
        if self.needed.insert(number) {
            self.pending.push(number);
        }
        self.variable(number, 0).unwrap_or_else(|| Typed::Step(Term::Block(number, place.clone())))
    }

    /// The string or counts that a declaration comes to, if it is not a block. Its mistakes are
    /// reported where it is resolved itself.
    fn variable(&self, number: usize, depth: usize) -> Option<Typed> {
        let (declaration, module) = self.scopes.declarations[number];
        let step = match &declaration.value {
            Value::Counts(counts) => return Some(Typed::Counts(counts.clone())),
            Value::Unknown => return Some(Typed::Step(Term::Unknown)),
            Value::Mapped(name, maps) => {
                let other = self.scopes.names[module].get(name.text.as_str()).copied().flatten();
                if limits::NESTING.check(depth).is_err() {
                    return None;
                }
                let Some(other) = other else { return Some(Typed::Step(Term::Unknown)) };
                let mapped = match self.variable(other, depth + 1)? {
                    Typed::Counts(counts) => {
                        Map::apply_all(maps, counts, &mut Diagnostics::default())
                    }
                    Typed::Step(_) => None,
                };
                return Some(mapped.map_or(Typed::Step(Term::Unknown), Typed::Counts));
            }
            Value::Step(step) => step,
        };
        limits::NESTING.check(depth).ok()?;
        let value = match &step.atom {
            Atom::Text(text) => Typed::Step(Term::Text(text.clone())),
            Atom::Unknown => Typed::Step(Term::Unknown),
            Atom::Name(name) => {
                self.variable((*self.scopes.names[module].get(name.as_str())?)?, depth + 1)?
            }
            _ => return None,
        };
        let Typed::Step(Term::Text(text)) = value else { return Some(value) };
        let text = step.methods.iter().try_fold(text, |text, method| {
            STRING_METHODS
                .iter()
                .find(|(known, _)| *known == method.text)
                .map(|(_, apply)| apply(&text))
        });
        Some(Typed::Step(Term::Text(text?)))
    }

    fn nearest(&self, name: &str) -> Option<&str> {
        nearest(
            name,
            BLOCKS
                .map(|(known, _)| known)
                .into_iter()
                .chain(self.scopes.names[self.module].keys().copied()),
        )
    }

    fn unknown(&mut self, name: &str, place: &Place) {
        if !self.reported.insert((self.module, name.to_owned())) {
            return;
        }
        let synonym = SYNONYMS.iter().find(|(names, _)| names.contains(&name));
        let help = match (self.nearest(name), synonym) {
            _ if self.captured.contains(name) => {
                format!(
                    "`{name}` is a capture, and there are no back-references; capture both texts, and compare them in Rust"
                )
            }
            _ if GROUPS.iter().any(|(known, _)| *known == name) => {
                format!("its steps go in round brackets: `{name}(\"text\")`")
            }
            _ if modules::is_in_std(name) => format!("import it: `use {name} from std`"),
            (Some(known), _) => DidYouMean(known).to_string(),
            (None, Some((_, help))) => (*help).to_owned(),
            (None, None) => format!(
                "declare it after the matching part, as `{name} {{ … }}`. Text to match goes in quotes, and a pattern cannot see Rust's variables"
            ),
        };
        self.errors.error(place, format_args!("unknown name `{name}`")).help(help);
    }
}

/// How often `name` stands as an atom in `choice`.
fn mentions(choice: &Choice, name: &str) -> usize {
    let steps = choice.iter().flatten().flat_map(|item| item.conditions.iter().chain([&item.step]));
    steps
        .map(|step| match &step.atom {
            Atom::Name(other) => usize::from(other == name),
            atom => atom.choice().map_or(0, |inner| mentions(inner, name)),
        })
        .sum()
}
