//! From checked terms to IR. Blocks are written out where they are used, unless they are recursive.

use super::{
    ast::{Label, Name},
    builtin::Builtin,
    check::{Checked, Term, check_conversions},
    fields,
};
use crate::{
    diagnostic::{Diagnostics, Place},
    ir::{self, ByteSet, Class, Marked, Node, Pattern, Unit},
    limits::{self, Limit},
    regex::{self, Syntax, check_look_behind},
};
use std::collections::BTreeMap;

pub(super) struct Lowered {
    pub pattern: Pattern,
    /// The same with the blocks of `std` marked, if it has any.
    pub marked: Option<Marked>,
    /// The label of each capture site.
    pub sites: Vec<Label>,
    pub has_regex: bool,
    /// Its steps, as the limits count them.
    pub size: usize,
}

/// Which captures are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kept {
    All,
    /// Only those that make fields. A variant has no other way to give its captures.
    Fields,
}

/// What the terms around a term mean for it.
#[derive(Clone, Copy, Default)]
struct Context {
    ignore_case: bool,
    in_condition: bool,
    in_rule: bool,
    in_standard_block: bool,
    /// How many choices, which is to say blocks, lie around it.
    depth: usize,
}

struct Lowerer<'a> {
    checked: &'a Checked,
    unit: Unit,
    kept: Kept,
    sites: Vec<Label>,
    /// The names of the blocks of `std` that have been marked.
    marks: Vec<String>,
    rules: Vec<Node>,
    /// The rule for each recursive block and its context. Each call from outside the rules has a set
    /// of its own, so that a capture site belongs to one field.
    instances: BTreeMap<(usize, bool, bool), usize>,
    pending: Vec<(usize, &'a Term, Context)>,
    steps: usize,
    /// The bytes in long lists of words.
    listed: usize,
    has_regex: bool,
    errors: &'a mut Diagnostics,
}

/// Lowers `root`, which is that of `checked` or one of its arms. Fails after reporting why. Limits are
/// reported at `whole`.
pub(super) fn lower(
    checked: &Checked,
    root: &Term,
    unit: Unit,
    kept: Kept,
    whole: &Place,
    errors: &mut Diagnostics,
) -> Option<Lowered> {
    let (sites, rules, instances, pending) = Default::default();
    let mut lowerer = Lowerer {
        checked,
        unit,
        kept,
        sites,
        marks: Vec::new(),
        rules,
        instances,
        pending,
        steps: 0,
        listed: 0,
        has_regex: false,
        errors,
    };
    let root = lowerer.term(root, Context::default());
    let Lowerer { sites, marks, rules, has_regex, steps, listed, .. } = lowerer;
    let root = root.map_err(|limit| errors.error(whole, limit)).ok()?;
    let names = sites
        .iter()
        .map(|label: &Label| label.name.as_ref().map(|name| name.text.clone()))
        .collect();
    let (mut pattern, mut marked) = (Pattern { root, rules, names, unit }, None);
    if !marks.is_empty() {
        pattern = marked.insert(Marked { pattern, blocks: marks }).plain();
    }
    if errors.is_empty() {
        check_conversions(&pattern, &sites, errors);
    }
    Some(Lowered { pattern, marked, sites, has_regex, size: steps + listed / 16 })
}

impl<'a> Lowerer<'a> {
    fn all(&mut self, terms: &'a [Term], context: Context) -> Result<Vec<Node>, Limit> {
        // Collecting would add a dozen frames to each level of this recursion, since macros run unoptimised.
        let mut nodes = Vec::with_capacity(terms.len());
        for term in terms {
            nodes.push(self.term(term, context)?);
        }
        Ok(nodes)
    }

    fn keeps(&self, label: &Label, context: Context) -> bool {
        let is_field = label.ty.is_some()
            || label.name.as_ref().is_some_and(|it| fields::is_field_name(&it.text));
        !context.in_condition && (self.kept == Kept::All || is_field)
    }

    fn count(&mut self, steps: usize) -> Result<(), Limit> {
        self.steps += steps;
        limits::STEPS.check(self.steps)
    }

    fn count_listed(&mut self, bytes: usize) -> Result<(), Limit> {
        self.listed += bytes;
        limits::LISTED.check(self.listed)
    }

    /// A choice that is long enough for its keywords to take no steps.
    fn list(&mut self, arms: &'a [Term], context: Context) -> Result<Node, Limit> {
        let mut nodes = Vec::new();
        for arm in arms {
            let steps = self.steps;
            let node = self.term(arm, context)?;
            if node.is_keyword() {
                self.steps = steps;
                self.count_listed(length(&node))?;
            }
            nodes.push(node);
        }
        Ok(Node::Choice(nodes))
    }

    fn term(&mut self, term: &'a Term, context: Context) -> Result<Node, Limit> {
        self.count(1)?;
        let deeper = Context { depth: context.depth + 1, ..context };
        limits::NESTING.check(context.depth)?;
        Ok(match term {
            Term::Seq(terms) => Node::Seq(self.all(terms, context)?),
            Term::Choice(terms) if terms.len() >= limits::LONG_LIST => self.list(terms, deeper)?,
            Term::Choice(terms) => Node::Choice(self.all(terms, deeper)?),
            Term::Branches(branches) => self.branches(branches, context)?,
            Term::Block(number, _) => self.block(*number, context)?,
            Term::Repeat { body, counts, greedy } => {
                self.term(body, context)?.repeat(counts.clone(), *greedy)
            }
            Term::IgnoreCase(body) => self.term(body, Context { ignore_case: true, ..context })?,
            Term::Capture(label, body) if !self.keeps(label, context) => {
                self.term(body, context)?
            }
            Term::Capture(label, body) => {
                self.sites.push(label.clone());
                Node::Capture(self.sites.len() - 1, Box::new(self.term(body, context)?))
            }
            _ => self.other(term, context)?,
        })
    }

    /// The terms that seldom nest. Apart, their locals are not on the stack at each level of a deep pattern.
    fn other(&mut self, term: &'a Term, context: Context) -> Result<Node, Limit> {
        Ok(match term {
            Term::Not(body) => match self.condition(body, context)? {
                Node::Ahead { body, negated } => body.ahead(!negated),
                Node::Behind { body, negated } => body.behind(!negated),
                other => other.ahead(true),
            },
            Term::Ahead(body) => self.condition(body, context)?.ahead(false),
            Term::Behind { body, place } => {
                let body = self.term(body, Context { in_condition: true, ..context })?;
                check_look_behind(&body, self.unit, place, self.errors);
                body.behind(false)
            }
            Term::Atomic(body) => Node::Atomic(Box::new(self.term(body, context)?)),
            Term::Regex { source, .. } => self.regex(source, context)?,
            _ => {
                let node = self.leaf(term, context.ignore_case);
                self.count(if let Node::Literal(bytes) = &node {
                    bytes.len() / 16
                } else {
                    node.size() - 1
                })?;
                node
            }
        })
    }

    fn leaf(&mut self, term: &Term, ignore_case: bool) -> Node {
        let chars = |class: Class| Node::Class(if ignore_case { class.fold_case() } else { class });
        let bytes = |set: ByteSet| {
            Node::Class(if ignore_case {
                Class::of_bytes(set).fold_ascii_case()
            } else {
                Class::of_bytes(set)
            })
        };
        match term {
            Term::Bytes(_, place) | Term::ByteRanges(_, place) if self.unit == Unit::Char => {
                self.errors
                    .error(place, "a byte literal needs a pattern over bytes")
                    .help("put `#[bytes]` before the pattern, or drop the `b`");
                Node::EMPTY
            }
            Term::Text(text) if ignore_case => {
                Node::Seq(text.chars().map(|c| chars(Class::of_ranges([(c, c)]))).collect())
            }
            Term::Bytes(text, _) if ignore_case => {
                Node::Seq(text.iter().map(|&byte| bytes(ByteSet::of(byte))).collect())
            }
            Term::Text(text) => Node::literal(text.as_bytes()),
            Term::Bytes(text, _) => Node::literal(text),
            Term::Chars(ranges) => chars(Class::of_ranges(ranges.iter().copied())),
            Term::ByteRanges(ranges, _) => {
                bytes(ranges.iter().flat_map(|&(first, last)| first..=last).collect())
            }
            Term::Builtin(builtin) => builtin.node(self.unit, ignore_case),
            _ => Node::Class(Class::any(self.unit)),
        }
    }

    fn condition(&mut self, term: &'a Term, context: Context) -> Result<Node, Limit> {
        match term {
            Term::Builtin(Builtin::Newline) => Ok(Node::Class(Builtin::newline_starts())),
            _ => self.term(term, Context { in_condition: true, ..context }),
        }
    }

    /// An arm for each branch, and a last one that skips them where no condition holds.
    fn branches(
        &mut self,
        branches: &'a [(Vec<Term>, Term)],
        context: Context,
    ) -> Result<Node, Limit> {
        let (mut arms, mut none_holds) = (Vec::new(), Vec::new());
        for (conditions, body) in branches {
            let mut arm = Vec::new();
            for condition in conditions {
                arm.push(match condition {
                    Term::Not(_) => self.term(condition, context)?,
                    _ => self.condition(condition, context)?.ahead(false),
                });
            }
            self.count(arm.iter().map(Node::size).sum())?;
            none_holds.push(match &arm[..] {
                [Node::Ahead { body, negated }] => body.clone().ahead(!negated),
                all => Node::Seq(all.to_vec()).ahead(true),
            });
            arm.push(self.term(body, context)?);
            arms.push(Node::Seq(arm));
        }
        arms.push(Node::Seq(none_holds));
        Ok(Node::Choice(arms))
    }

    fn block(&mut self, number: usize, context: Context) -> Result<Node, Limit> {
        let block = &self.checked.blocks[number];
        if !block.is_recursive {
            // A name for a name has no braces, but nests all the same.
            let depth = context.depth + usize::from(!matches!(block.term, Term::Choice(_)));
            let in_standard_block = block.is_standard;
            let node = self.term(&block.term, Context { depth, in_standard_block, ..context })?;
            if !block.is_standard || context.in_standard_block || context.in_condition {
                return Ok(node);
            }
            self.marks.push(block.name.text.clone());
            return Ok(Node::Capture(Marked::FIRST_SITE + self.marks.len() - 1, Box::new(node)));
        }
        if !context.in_rule {
            self.instances.clear();
        }
        let rule = *self
            .instances
            .entry((number, context.ignore_case, context.in_condition))
            .or_insert_with(|| {
                self.pending.push((
                    self.rules.len(),
                    &block.term,
                    Context { in_rule: true, depth: 0, ..context },
                ));
                self.rules.push(Node::FAIL);
                self.rules.len() - 1
            });
        limits::RULES.check(self.rules.len())?;
        while !context.in_rule
            && let Some((rule, term, context)) = self.pending.pop()
        {
            self.rules[rule] = self.term(term, context)?;
        }
        Ok(Node::Call(rule))
    }

    fn regex(&mut self, source: &Name, context: Context) -> Result<Node, Limit> {
        self.has_regex = true;
        let syntax = Syntax::embedded(self.unit, context.ignore_case);
        let Some(hir) = regex::parse(&source.text, &source.place, syntax, self.errors) else {
            return Ok(Node::EMPTY);
        };
        let node = ir::from_regex(&hir, &mut |group| {
            let name = group
                .name
                .as_deref()
                .map(|name| Name { text: name.to_owned(), place: source.place.clone() });
            let label = Label { name, ty: None };
            self.keeps(&label, context).then(|| {
                self.sites.push(label);
                self.sites.len() - 1
            })
        })?;
        let mut listed_nodes = 0;
        node.walk(&mut |node| {
            if let Node::Behind { body, .. } = node {
                check_look_behind(body, self.unit, &source.place, self.errors);
            }
            if let Node::Choice(arms) = node
                && arms.len() >= limits::LONG_LIST
            {
                let keywords = arms.iter().filter(|arm| arm.is_keyword());
                listed_nodes += keywords.map(Node::size).sum::<usize>();
            }
        });
        // Each use parses the source again, so its length counts too.
        if listed_nodes == 0 {
            self.count(source.text.len() / 4)?;
        } else {
            self.count_listed(source.text.len())?;
        }
        self.count(node.size() - listed_nodes).map(|()| node)
    }
}

/// The bytes of a keyword, where a letter in any case counts as one.
fn length(keyword: &Node) -> usize {
    match keyword {
        Node::Literal(bytes) => bytes.len(),
        Node::Seq(nodes) => nodes.iter().map(length).sum(),
        _ => 1,
    }
}
