//! Plans a pattern as functions, each a list of the steps that the runtime's `Cursor` offers.
//!
//! A list of children is planned from its end, since a step with several ways to match takes what
//! follows it as a function. An element is never returned to, unless it captures a variable that is
//! used again after it.

mod element;
mod loops;
mod parts;
mod step;
mod values;

use super::{
    ast::{Kind, Part, Site},
    parse::Dialect,
    variables::{Found, Variable},
};
use automatch_runtime::html::Looks;
pub(super) use step::{
    Expectation, Function, Miss, Name, Remember, Seek, Slot, Step, Subject, Test,
};

pub(super) struct Plan {
    /// Each comes after those that it names.
    pub functions: Vec<Vec<Step>>,
    pub alternatives: Vec<Alternative>,
}

/// One of those at the top of a pattern.
pub(super) struct Alternative {
    pub seek: Seek,
    pub function: Function,
    /// In the order that they were planned, and so from the end of the pattern.
    pub expectations: Vec<Expectation>,
}

/// Where a part stands.
#[derive(Clone, Copy, Default)]
struct Context<'f> {
    /// The variables of the innermost record, or of the match, and a number for that.
    variables: &'f [Variable],
    record: u16,
    /// How many repetitions lie around it within that record.
    depth: u8,
    /// The sections that its list of children looks through.
    through: u8,
    /// Whether it can be reached at one position in several ways.
    is_retried: bool,
    /// How many turns of a loop are open around it. Within any, it must defer its ways.
    turns: usize,
    /// The expectation of the innermost `has`, `all` or `!` around it.
    within: Option<usize>,
    /// Whether it is tried at each descendant, and not within one.
    is_candidate: bool,
}

impl Context<'_> {
    /// That of a part of which only the first way counts, so that nothing after it leads back into it.
    fn sealed(self) -> Self {
        Self { is_retried: false, turns: 0, ..self }
    }

    /// That of a descendant, for the step with the expectation `miss`.
    fn anywhere(self, Miss(number): Miss) -> Self {
        Self { through: 0, within: Some(number), is_candidate: true, ..self }
    }

    fn repeated(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

/// A part with `*` or `+`.
#[derive(Clone, Copy)]
struct Repetition<'p> {
    part: &'p Part,
    body: &'p Part,
    at_least_once: bool,
}

struct Planner<'f> {
    ties: &'f [Vec<usize>],
    dialect: &'f Dialect,
    functions: Vec<Vec<Step>>,
    memos: usize,
    expectations: Vec<Expectation>,
    /// The functions of each loop that is being planned, the innermost last. A place is taken before its
    /// function is known.
    loops: Vec<Vec<Option<Function>>>,
}

impl Plan {
    pub fn new(alternatives: &[&Part], found: &Found, dialect: &Dialect) -> Self {
        let (functions, memos, expectations, loops) = Default::default();
        let mut planner =
            Planner { ties: &found.ties, dialect, functions, memos, expectations, loops };
        let alternatives = Vec::from_iter(alternatives.iter().map(|&top| {
            planner.memos = 0;
            let function =
                planner.unit(top, Context { variables: &found.variables, ..Context::default() });
            let expectations = std::mem::take(&mut planner.expectations);
            Alternative { seek: planner.seek(top), function, expectations }
        }));
        Self { functions: planner.functions, alternatives }
    }
}

fn then(mut steps: Vec<Step>, rest: Vec<Step>) -> Vec<Step> {
    steps.extend(rest);
    steps
}

impl<'f> Planner<'f> {
    /// The nodes that `part`, which takes one child, can match.
    fn seek(&self, part: &Part) -> Seek {
        if let Kind::Element(element) = &part.kind {
            return if let Name::Is(tag, _) = self.name(element) {
                Seek::Tag(tag)
            } else {
                Seek::Elements
            };
        }
        let seeks = part.inner().into_iter().map(|inner| self.seek(inner));
        let wider = |one, other| match (one, other) {
            _ if one == other => one,
            (Seek::Nodes, _) | (_, Seek::Nodes) => Seek::Nodes,
            _ => Seek::Elements,
        };
        seeks.reduce(wider).unwrap_or(Seek::Nodes)
    }

    fn function(&mut self, steps: Vec<Step>) -> Function {
        if let [Step::Call(function)] = steps[..] {
            return function;
        }
        self.functions.push(steps);
        Function(self.functions.len() - 1)
    }

    /// A function that takes the first way through `part`.
    fn unit(&mut self, part: &Part, context: Context<'f>) -> Function {
        let steps = self.part(part, context.sealed(), Vec::new());
        self.function(steps)
    }

    /// The expectation for a step of `part`. It must be made before those of the steps that run earlier.
    fn expect(&mut self, part: &Part, looks: Looks, context: Context<'f>) -> Miss {
        let looks =
            if context.is_candidate && looks == Looks::Child { Looks::Candidate } else { looks };
        self.expectations.push(Expectation {
            part: part.described(),
            looks,
            within: context.within,
        });
        Miss(self.expectations.len() - 1)
    }

    /// Has the first step of what was planned last, which takes one child, speak for all of `part`.
    fn expect_instead(&mut self, part: &Part) -> Miss {
        let last = self.expectations.len() - 1;
        self.expectations[last].part = part.described();
        Miss(last)
    }

    /// Whether what is captured before the site `next` must agree with something from there on.
    fn is_tied_across(&self, next: usize) -> bool {
        self.ties.iter().any(|sites| sites[0] < next && next <= sites[sites.len() - 1])
    }

    /// Whether another way through `part` could matter to what follows it, even if it ends at the same place.
    fn is_open(&self, part: &Part) -> bool {
        !part.sites.is_empty() && self.is_tied_across(part.sites.end)
    }

    fn is_tied(&self, site: &Site) -> bool {
        self.ties.iter().any(|sites| sites.contains(&site.number))
    }

    /// The first of `count` memos for `part`.
    fn memos(&mut self, part: &Part, count: usize) -> Remember {
        // Whether a run that is compared fails depends on where it began.
        let is_tied_run = matches!(&part.kind, Kind::Skip(Some(site)) if self.is_tied(site));
        if count == 0 || is_tied_run {
            return Remember::Never;
        }
        let first = self.memos;
        self.memos += count;
        if self.is_tied_across(part.sites.start) {
            Remember::WhileTied(first)
        } else {
            Remember::Always(first)
        }
    }

    fn memo(&mut self, part: &Part, is_retried: bool) -> Remember {
        self.memos(part, usize::from(is_retried))
    }
}
