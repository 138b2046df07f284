//! The steps that direct code is made of, and what each of them entails.
//!
//! Every question about steps is an exhaustive `match` here, so that a new step does not compile until
//! each has its answer.

use crate::engine::keywords::Trie;
use crate::ir::{ByteSet, Class, Look, Next};
use std::{ops::Range, rc::Rc};

/// The number of a function of direct code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Function(pub usize);

/// One alternative of a [`Step::Choice`], and what must come next for it to be worth trying.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Arm {
    /// The bytes before which it can match.
    pub bytes: ByteSet,
    /// Whether it can match at the end of the input.
    pub end: bool,
    pub code: Function,
}

/// The arms that a [`Step::Switch`] tries, in order, before one of `bytes`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Case {
    pub bytes: ByteSet,
    pub arms: Vec<Function>,
}

/// The start or the end of a capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Edge {
    /// The number of the capture within the pattern.
    pub site: usize,
    /// How many bytes before the position the edge lies. See [`fuse`].
    pub back: usize,
    /// Whether the start waits in a local variable, so that the end records the whole capture at once.
    pub is_local: bool,
}

impl Edge {
    pub fn here(site: usize) -> Self {
        Self { site, back: 0, is_local: false }
    }
}

/// A run of one class that may have to backtrack, with the rest of its function as a continuation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct OpenRun {
    pub class: Class,
    /// The continuation can succeed within the run only at one of these bytes. A vector scan finds
    /// those, so that the continuation is not called at every position.
    pub first: ByteSet,
    /// It also needs one of these, `gap` bytes further on.
    pub later: ByteSet,
    pub gap: usize,
    /// Its number among the runs that memoise their failures, if it is one of them.
    pub memo: Option<usize>,
    pub continuation: Function,
}

/// One statement of a function. It either moves the position on or fails, which fails the function.
/// Most are the method of the same name on the runtime's `Cursor`.
///
/// Once a step has succeeded, nothing backtracks into it. So a step that has several ways to match
/// takes the rest of its function as a `continuation`, and is the last of that function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Step {
    /// Consumes a fixed number of bytes, each from its own set. In finished code it is one template,
    /// which one vector tests.
    Fixed(Vec<ByteSet>),
    /// Consumes these bytes. Only finishing makes it, out of a [`Self::Fixed`].
    Literal(Vec<u8>),
    /// Consumes one member of a class.
    One(Class),
    /// A possessive run: consumes as many members as it can, up to `max`, and fails under `min`.
    Run { class: Class, min: u32, max: Option<u32> },
    /// A [`Self::Run`] that the pattern begins with. It also tells a search where to resume if the
    /// attempt fails, and may learn where it ends from the prefilter.
    LeadingRun { class: Class, min: u32, max: Option<u32> },
    /// Begins a record: finds the next occurrences of this byte, for the two steps below.
    Delimiters(u8),
    /// Consumes at least `min` bytes, up to the record's next delimiter.
    Field { min: u32 },
    /// Consumes the record's delimiter, which the field before it may have `found` already.
    Delimiter { found: bool },
    /// Tests the position, as an anchor or a word boundary does.
    Look(Look),
    /// Tests what comes next, without consuming it. The planner adds it where failing early lets an
    /// earlier step be atomic.
    Guard(Next),
    /// In code that whole matches and prefixes share, the test for the end that only the former have.
    EndIfWhole,
    /// Begins a capture.
    Open(Edge),
    /// Ends a capture.
    Close(Edge),
    /// Empties the slots of these capture sites, which an arm that failed may have filled.
    Clear(Range<usize>),
    /// Pays for entering a choice that may backtrack, and fails if the fuel has run out.
    Turn,
    /// Fails unless something has been consumed within the innermost [`Self::NonEmpty`].
    Progress,
    /// Runs a function as an atomic group, and goes on from where that ends.
    Call(Function),
    /// Tests whether `condition` matches here, or if `negated`, that it does not.
    Lookahead { negated: bool, condition: Function },
    /// Tests whether a member of a class comes just before, or if `negated`, that none does.
    After { negated: bool, class: Class },
    /// Tests whether `condition` matches from `min` to `max` bytes back, or if `negated`, that it does not. If
    /// those differ, it ends in [`Self::Arrived`].
    Lookbehind { negated: bool, min: usize, max: usize, condition: Function },
    /// Fails anywhere but at the position of the innermost [`Self::Lookbehind`].
    Arrived,
    /// Runs a function that tries only the preferred way through an ambiguous loop. Its success is the
    /// right answer, since no way comes before that one. Its failure proves nothing, so the code gives up.
    Speculate(Function),
    /// Runs a function that has a [`Self::Progress`], which measures from here.
    NonEmpty(Function),
    /// Runs the rule with this number as an atomic group, and gives up if the stack is getting deep.
    Recurse(usize),
    /// Runs `body` as often as it can, up to `max` times, and fails under `min`.
    PossessiveLoop { min: u32, max: Option<u32>, body: Function },
    /// An endless possessive loop whose `body` would consume each of `plain` on its own, so that a
    /// vector scan skips those. Unless `optional`, it must consume something.
    SkippingLoop { plain: ByteSet, optional: bool, body: Function },
    /// Tries arms in order, and ends where the first that succeeds does. It is the last step of its
    /// function. If it may have to backtrack, each arm ends in the continuation.
    Choice(Vec<Arm>),
    /// A [`Self::Choice`] in which the next byte picks the arms to try. Only finishing makes it.
    Switch { cases: Vec<Case>, at_end: Vec<Function> },
    /// Calls the continuation after each keyword that comes next, in the pattern's order.
    Keyword { trie: Rc<Trie>, continuation: Function },
    /// Consumes up to `max` members, then backtracks until the continuation succeeds.
    GreedyRun { run: OpenRun, max: Option<u32> },
    /// Consumes as few members as let the continuation succeed.
    UngreedyRun(OpenRun),
    /// Runs the atomic `body` from `min` to `max` times, more first. Where another `body` would match,
    /// the continuation can succeed only at one of `first`.
    GreedyLoop {
        min: u32,
        max: Option<u32>,
        first: ByteSet,
        body: Function,
        continuation: Function,
    },
    /// Runs the atomic `body` from `min` to `max` times, fewer first.
    UngreedyLoop { min: u32, max: Option<u32>, body: Function, continuation: Function },
}

impl Step {
    /// The functions that the step names, in the order that its code names them.
    pub(super) fn functions_mut(&mut self) -> Vec<&mut Function> {
        match self {
            Self::Call(code)
            | Self::Lookahead { condition: code, .. }
            | Self::Lookbehind { condition: code, .. }
            | Self::Speculate(code)
            | Self::NonEmpty(code)
            | Self::PossessiveLoop { body: code, .. }
            | Self::SkippingLoop { body: code, .. }
            | Self::Keyword { continuation: code, .. } => vec![code],
            Self::GreedyRun { run, .. } | Self::UngreedyRun(run) => vec![&mut run.continuation],
            Self::GreedyLoop { body, continuation, .. }
            | Self::UngreedyLoop { body, continuation, .. } => vec![body, continuation],
            Self::Choice(arms) => arms.iter_mut().map(|arm| &mut arm.code).collect(),
            Self::Switch { cases, at_end } => {
                cases.iter_mut().flat_map(|case| &mut case.arms).chain(at_end).collect()
            }
            // It names a rule, whose function may not have been planned yet.
            Self::Recurse(_) => Vec::new(),
            Self::Fixed(_)
            | Self::Literal(_)
            | Self::One(_)
            | Self::Run { .. }
            | Self::LeadingRun { .. }
            | Self::Delimiters(_)
            | Self::Field { .. }
            | Self::Delimiter { .. }
            | Self::Look(_)
            | Self::Guard(_)
            | Self::EndIfWhole
            | Self::Open(_)
            | Self::Close(_)
            | Self::Clear(_)
            | Self::Turn
            | Self::After { .. }
            | Self::Arrived
            | Self::Progress => Vec::new(),
        }
    }

    /// The functions that the step runs, given those of the rules.
    pub(super) fn callees(&self, rules: &[Function]) -> Vec<Function> {
        if let Self::Recurse(rule) = self {
            return vec![rules[*rule]];
        }
        self.clone().functions_mut().into_iter().map(|function| *function).collect()
    }

    /// Whether the step can fail for want of fuel, or doubt its own failure.
    ///
    /// Unless some step says so, the hand-over takes a failure for "no match" without looking at the fuel.
    /// So this must hold for each step whose code calls `Cursor::turn` or `Cursor::give_up`. Debug builds
    /// of the runtime assert that.
    pub(super) fn may_give_up(&self) -> bool {
        match self {
            Self::Turn
            | Self::Speculate(_)
            | Self::Recurse(_)
            | Self::PossessiveLoop { .. }
            | Self::SkippingLoop { .. }
            | Self::Keyword { .. }
            | Self::GreedyRun { .. }
            | Self::UngreedyRun(_)
            | Self::GreedyLoop { .. }
            | Self::UngreedyLoop { .. } => true,
            // These call each of their functions once at most, and those answer for themselves.
            Self::Call(_)
            | Self::Lookahead { .. }
            | Self::NonEmpty(_)
            | Self::Choice(_)
            | Self::Switch { .. } => false,
            // These spend fuel on what they scan, but never fail for want of it.
            Self::Run { .. } | Self::LeadingRun { .. } | Self::Field { .. } => false,
            Self::Fixed(_)
            | Self::Literal(_)
            | Self::One(_)
            | Self::Delimiters(_)
            | Self::Delimiter { .. }
            | Self::Look(_)
            | Self::Guard(_)
            | Self::EndIfWhole
            | Self::Open(_)
            | Self::Close(_)
            | Self::Clear(_)
            | Self::After { .. }
            | Self::Arrived
            | Self::Progress => false,
            Self::Lookbehind { min, max, .. } => min != max,
        }
    }

    /// Whether the step answers for the rest of its function, so that no step may follow it.
    pub(super) fn is_last(&self) -> bool {
        match self {
            Self::Choice(_)
            | Self::Switch { .. }
            | Self::Keyword { .. }
            | Self::GreedyRun { .. }
            | Self::UngreedyRun(_)
            | Self::GreedyLoop { .. }
            | Self::UngreedyLoop { .. }
            | Self::Speculate(_) => true,
            Self::Fixed(_)
            | Self::Literal(_)
            | Self::One(_)
            | Self::Run { .. }
            | Self::LeadingRun { .. }
            | Self::Delimiters(_)
            | Self::Field { .. }
            | Self::Delimiter { .. }
            | Self::Look(_)
            | Self::Guard(_)
            | Self::EndIfWhole
            | Self::Open(_)
            | Self::Close(_)
            | Self::Clear(_)
            | Self::Turn
            | Self::Progress
            | Self::Call(_)
            | Self::Lookahead { .. }
            | Self::NonEmpty(_)
            | Self::Recurse(_)
            | Self::PossessiveLoop { .. }
            | Self::After { .. }
            | Self::Lookbehind { .. }
            | Self::Arrived
            | Self::SkippingLoop { .. } => false,
        }
    }

    /// The class that the step tests characters against, if it has one.
    pub(super) fn class(&self) -> Option<&Class> {
        match self {
            Self::One(class)
            | Self::Run { class, .. }
            | Self::LeadingRun { class, .. }
            | Self::After { class, .. }
            | Self::Guard(Next { class, .. }) => Some(class),
            Self::GreedyRun { run, .. } | Self::UngreedyRun(run) => Some(&run.class),
            Self::Fixed(_)
            | Self::Literal(_)
            | Self::Delimiters(_)
            | Self::Field { .. }
            | Self::Delimiter { .. }
            | Self::Look(_)
            | Self::EndIfWhole
            | Self::Open(_)
            | Self::Close(_)
            | Self::Clear(_)
            | Self::Turn
            | Self::Progress
            | Self::Call(_)
            | Self::Lookahead { .. }
            | Self::Lookbehind { .. }
            | Self::Arrived
            | Self::Speculate(_)
            | Self::NonEmpty(_)
            | Self::Recurse(_)
            | Self::PossessiveLoop { .. }
            | Self::SkippingLoop { .. }
            | Self::Choice(_)
            | Self::Switch { .. }
            | Self::Keyword { .. }
            | Self::GreedyLoop { .. }
            | Self::UngreedyLoop { .. } => None,
        }
    }

    /// Whether the step begins or ends a capture.
    pub(super) fn is_edge(&self) -> bool {
        matches!(self, Self::Open(_) | Self::Close(_))
    }
}

/// Joins fixed stretches that only the edges of captures keep apart, so that each takes one check
/// of the length. The edges move behind the stretch, and count back to where they were.
pub(super) fn fuse(steps: impl Iterator<Item = Step>) -> Vec<Step> {
    let mut fused: Vec<Step> = Vec::new();
    for step in steps {
        if let Step::Fixed(more) = &step
            && let Some(last) = fused.iter().rposition(|step| !step.is_edge())
            && let [Step::Fixed(sets), edges @ ..] = &mut fused[last..]
        {
            sets.extend(more);
            for edge in edges {
                if let Step::Open(edge) | Step::Close(edge) = edge {
                    edge.back += more.len();
                }
            }
        } else {
            fused.push(step);
        }
    }
    fused
}
