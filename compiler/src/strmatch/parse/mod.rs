//! From tokens to the [syntax tree](super::ast). Parsing goes on after a mistake, so that one build
//! reports them all.

mod arithmetic;
mod arms;
mod counts;
mod declarations;
mod habits;
mod head;
mod maps;
mod steps;

use super::{
    ast::{Atom, Declaration, From, Item, Name, Source, Step, Use},
    builtin::{GROUPS, GroupKind},
    lints,
};
use crate::{
    diagnostic::{Diagnostics, Place},
    tokens::{self, Kind, Reader, Token},
};
pub(super) use {
    arms::ArmHead,
    head::{Example, Head, head},
    maps::Map,
};

/// The help for something else than a declaration in a module.
const IN_MODULE: &str = "a module holds imports, and then only `pub name { … }` and `pub name = …`";

struct Parser<'e> {
    errors: &'e mut Diagnostics,
    /// Declarations met where they may not stand. Their names count as declared.
    misplaced: Vec<Declaration>,
    /// Those of [`GROUPS`] whose names the source does not use for its own.
    groups: Vec<(&'static str, GroupKind)>,
}

/// Parses what follows the head of a pattern: `use* choice declaration*`. After an enum only declarations
/// follow, and its arms become the alternatives of the choice.
pub(super) fn pattern(mut reader: Reader<'_>, head: &mut Head, errors: &mut Diagnostics) -> Source {
    let mut parser = Parser {
        errors,
        misplaced: std::mem::take(&mut head.misplaced),
        groups: head.groups.clone(),
    };
    let mut uses = std::mem::take(&mut head.uses);
    if let Some(arms) = &head.arms {
        let alternative = |(arm, body): (&ArmHead, _)| {
            let step = Step::bare(Atom::Block(body), arm.name.place.clone());
            vec![Item { conditions: Vec::new(), step }]
        };
        let matching = arms.iter().zip(std::mem::take(&mut head.bodies)).map(alternative).collect();
        if { reader }.keyword("use") {
            parser.misplaced(&mut reader);
        }
        let declarations = parser
            .declarations(reader, "only declarations follow the enum: `name { … }` and `name = …`");
        return parser.finish(Source { uses, matching, declarations, allowed: Vec::new() });
    }
    uses.extend(parser.uses(&mut reader));
    let (matching, tail) = reader.rest.split_at(declarations::tail(reader, &uses));
    let declarations = parser.declarations(Reader::new(tail, reader.last), IN_MODULE);
    if let (true, Some(first)) = (matching.is_empty(), declarations.first()) {
        let name = &first.name.text;
        (parser
            .errors
            .error(&first.name.place, "the pattern has declarations, but no matching part"))
        .help(format_args!("say what to match before them, as in `{name}  {name} {{ … }}`"));
    }
    let matching = parser.choice(Reader::new(matching, reader.last));
    parser.finish(Source { uses, matching, declarations, allowed: Vec::new() })
}

/// Parses a module: `use* declaration*`.
pub(super) fn module(mut reader: Reader<'_>, errors: &mut Diagnostics) -> Source {
    // A module's `allow` must not reach the pattern that imports it.
    let mut own = Diagnostics::default();
    head::skip_docs(&mut reader);
    while tokens::allow(&mut reader, &lints::OF_SPELLING, &mut own) {}
    let allowed = own.allowed().to_vec();
    errors.append(own);
    let mut parser = Parser::new(errors, reader.rest);
    let uses = parser.uses(&mut reader);
    let declarations = parser.declarations(reader, IN_MODULE);
    parser.finish(Source { uses, matching: vec![Vec::new()], declarations, allowed })
}

fn name(reader: &mut Reader<'_>) -> Option<Name> {
    Some(Name { text: reader.name()?.to_owned(), place: reader.last.clone() })
}

impl<'e> Parser<'e> {
    /// A parser for the source that `tokens` make up.
    fn new(errors: &'e mut Diagnostics, tokens: &[Token]) -> Self {
        // Outside any brackets, these follow a name only where it is declared or imported.
        let introduces = |name: &str, pair: &[Token]| {
            matches!(&pair[0].kind, Kind::Name(own) if own == name)
                && match &pair[1].kind {
                    Kind::Name(next) => next == "from",
                    next => matches!(
                        next,
                        Kind::Punct('=' | ',') | Kind::Group(proc_macro2::Delimiter::Brace, _)
                    ),
                }
        };
        let is_free = |(name, _): &(&str, _)| !tokens.windows(2).any(|pair| introduces(name, pair));
        Self { errors, misplaced: Vec::new(), groups: GROUPS.into_iter().filter(is_free).collect() }
    }

    fn finish(self, mut source: Source) -> Source {
        // They come first, so that a name declared twice is reported at its second place.
        source.declarations.splice(0..0, self.misplaced);
        source
    }

    fn expected(&mut self, reader: &Reader<'_>, what: &str) -> &mut crate::diagnostic::Diagnostic {
        reader.expected(what, self.errors)
    }

    fn uses(&mut self, reader: &mut Reader<'_>) -> Vec<Use> {
        let mut uses = Vec::new();
        while reader.keyword("use") {
            uses.push(self.one_use(reader));
            reader.eat(";");
        }
        uses
    }

    fn one_use(&mut self, reader: &mut Reader<'_>) -> Use {
        const HELP: &str = "an import reads `use a, b from std`, `from \"file.strmatch\"` or `from some_crate::module`";
        let mut names = Vec::from_iter(name(reader));
        while reader.eat(",") {
            names.extend(name(reader));
        }
        if names.is_empty() || !reader.keyword("from") {
            self.expected(reader, if names.is_empty() { "a name" } else { "`from`" }).help(HELP);
            // The rest of a `use` written as in Rust.
            while reader.eat("::") {
                let listed = reader.group(proc_macro2::Delimiter::Brace).map(|mut list| {
                    std::iter::from_fn(|| (list.eat(","), name(&mut list)).1).collect()
                });
                names = listed.unwrap_or_else(|| Vec::from_iter(name(reader)));
            }
            return Use { names, from: From::Unknown, place: reader.last.clone() };
        }
        let start = *reader;
        let from = match reader.string() {
            Some(path) => From::File(path.to_owned()),
            None => self.path(reader).unwrap_or_else(|| {
                self.expected(reader, "a module").help(HELP);
                From::Unknown
            }),
        };
        let place =
            tokens::place_of(reader.since(start)).unwrap_or_else(|| Place::clone(reader.last));
        Use { names, from, place }
    }

    fn path(&mut self, reader: &mut Reader<'_>) -> Option<From> {
        let start = *reader;
        reader.eat("::");
        reader.name()?;
        while reader.eat("::") {
            reader.name()?;
        }
        Some(match reader.since(start) {
            [only] if matches!(&only.kind, Kind::Name(name) if name == "std") => From::Std,
            path => From::Path(tokens::to_stream(path)),
        })
    }
}
