use super::Trie;
use crate::ir::{ByteSet, Class, Look, Next};
use std::{ops::Range, rc::Rc};

/// The number of a function of direct code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Function(pub usize);

/// One way through a [`Step::Choice`], and what must come next for it to be worth trying.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Arm {
    pub bytes: ByteSet,
    pub end: bool,
    pub code: Function,
}

/// Where the code after a run can begin: at one of `first` that has one of `later` `gap` bytes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) struct Begins {
    pub first: ByteSet,
    pub later: ByteSet,
    pub gap: usize,
}

/// One statement of a function. Most are the method of the same name on the runtime's `Cursor`.
/// A step that has a `next`, and a choice, is the last of its function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::engine) enum Step {
    /// A stretch of bytes, each from its own set.
    Fixed(Vec<ByteSet>),
    One(Class),
    Run {
        class: Class,
        min: u32,
        max: Option<u32>,
    },
    Lead {
        class: Class,
        min: u32,
        max: Option<u32>,
    },
    /// Begins a stretch of fields that this byte separates.
    Delimiters(u8),
    Field {
        min: u32,
    },
    /// A delimiter, which the field before it may have `found`.
    Delimiter {
        found: bool,
    },
    Look(Look),
    Before(Next),
    /// In code that whole matches and prefixes share, the test that only the former have.
    EndIfWhole,
    /// Begins a capture so many bytes `back`.
    Open {
        site: usize,
        back: usize,
    },
    Close {
        site: usize,
        back: usize,
    },
    Clear(Range<usize>),
    Turn,
    Progress,
    /// Goes on from where a function ends.
    Call(Function),
    Ahead {
        negated: bool,
        condition: Function,
    },
    FirstWay(Function),
    NonEmpty(Function),
    /// Runs the rule with this number.
    Recurse(usize),
    Repeat {
        min: u32,
        max: Option<u32>,
        body: Function,
    },
    RepeatOver {
        plain: ByteSet,
        optional: bool,
        body: Function,
    },
    Choice(Vec<Arm>),
    Keyword {
        trie: Rc<Trie>,
        next: Function,
    },
    GiveBack {
        class: Class,
        max: Option<u32>,
        begins: Begins,
        next: Function,
    },
    TakeMore {
        class: Class,
        begins: Begins,
        next: Function,
    },
    RepeatGreedy {
        min: u32,
        max: Option<u32>,
        begins: ByteSet,
        body: Function,
        next: Function,
    },
    RepeatUngreedy {
        min: u32,
        max: Option<u32>,
        body: Function,
        next: Function,
    },
}

impl Step {
    /// The functions that the step names.
    pub(super) fn functions_mut(&mut self) -> Vec<&mut Function> {
        match self {
            Self::Call(code)
            | Self::Ahead { condition: code, .. }
            | Self::FirstWay(code)
            | Self::NonEmpty(code)
            | Self::Repeat { body: code, .. }
            | Self::RepeatOver { body: code, .. }
            | Self::Keyword { next: code, .. }
            | Self::GiveBack { next: code, .. }
            | Self::TakeMore { next: code, .. } => vec![code],
            Self::RepeatGreedy { body, next, .. } | Self::RepeatUngreedy { body, next, .. } => {
                vec![body, next]
            }
            Self::Choice(arms) => arms.iter_mut().map(|arm| &mut arm.code).collect(),
            _ => Vec::new(),
        }
    }

    /// The functions that the step runs, given those of the rules.
    pub(super) fn callees(&self, rules: &[Function]) -> Vec<Function> {
        match self {
            Self::Recurse(rule) => vec![rules[*rule]],
            _ => self.clone().functions_mut().into_iter().map(|function| *function).collect(),
        }
    }

    /// Whether the step begins or ends a capture.
    pub(super) fn is_edge(&self) -> bool {
        matches!(self, Self::Open { .. } | Self::Close { .. })
    }

    /// Whether the step spends fuel, or doubts its own failure.
    pub(super) fn may_give_up(&self) -> bool {
        matches!(
            self,
            Self::Turn
                | Self::FirstWay(_)
                | Self::Recurse(_)
                | Self::Repeat { .. }
                | Self::RepeatOver { .. }
                | Self::Keyword { .. }
                | Self::GiveBack { .. }
                | Self::TakeMore { .. }
                | Self::RepeatGreedy { .. }
                | Self::RepeatUngreedy { .. }
        )
    }
}

/// Joins fixed stretches that only the edges of captures keep apart, so that each takes one check
/// of the length. The edges move behind the stretch.
pub(super) fn fuse(steps: impl Iterator<Item = Step>) -> Vec<Step> {
    let mut fused: Vec<Step> = Vec::new();
    for step in steps {
        if let Step::Fixed(more) = &step
            && let Some(last) = fused.iter().rposition(|step| !step.is_edge())
            && let [Step::Fixed(sets), edges @ ..] = &mut fused[last..]
        {
            sets.extend(more);
            for edge in edges {
                if let Step::Open { back, .. } | Step::Close { back, .. } = edge {
                    *back += more.len();
                }
            }
        } else {
            fused.push(step);
        }
    }
    fused
}
