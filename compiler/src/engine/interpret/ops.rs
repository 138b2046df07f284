//! Direct code as the interpreter reads it.

use automatch_runtime::{
    engine::{CharTable, Keywords, Look, Tabled},
    scan::{ByteSet, LoadedSet},
};

pub(super) type Set<'p> = &'p LoadedSet<'p>;

/// Any class. One without members beyond ASCII has an empty table.
pub(super) type Class<'p> = &'p Tabled<'p, Set<'p>, Set<'p>>;

/// The index of a function in [`Code::functions`].
pub(super) type Function = u16;

/// The direct code of one plan.
#[derive(Clone, Copy)]
pub(super) struct Code<'p> {
    pub prefix: &'p [Instruction<'p>],
    pub whole: &'p [Instruction<'p>],
    pub resume: Option<&'p [Instruction<'p>]>,
    pub functions: &'p [&'p [Instruction<'p>]],
}

/// The least and the greatest count. `usize::MAX` stands for no bound.
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub min: usize,
    pub max: usize,
}

/// A run that may have to backtrack.
#[derive(Clone, Copy)]
pub(super) struct OpenRun<'p> {
    pub class: Class<'p>,
    pub max: usize,
    pub opening: (Set<'p>, Set<'p>, usize),
    pub memo: Option<usize>,
    pub continuation: Function,
}

/// A loop that may have to backtrack.
#[derive(Clone, Copy)]
pub(super) struct OpenLoop<'p> {
    pub counts: Counts,
    /// What the continuation can begin with before another turn, if the loop is greedy.
    pub first: Option<Set<'p>>,
    pub body: Function,
    pub continuation: Function,
}

/// An arm of a choice.
#[derive(Clone, Copy)]
pub(super) struct Way<'p> {
    pub function: Function,
    /// What its first byte must be among, if its first step tells. Generated code has that test inlined, and here it
    /// spares a call.
    pub first: Option<&'p ByteSet>,
}

/// A choice that the next byte narrows down.
#[derive(Clone, Copy)]
pub(super) struct Switch<'p> {
    /// For each byte, and then for the end of the input, the index of its case.
    pub numbers: [u16; 257],
    pub cases: &'p [&'p [Way<'p>]],
}

/// An operation, and the short steps before it. A test for each of those is quicker than a jump to it would be.
#[derive(Clone, Copy)]
pub(super) struct Instruction<'p> {
    /// The capture that ends here.
    pub closes: Option<u16>,
    /// The byte that must come next.
    pub byte: Option<u8>,
    /// The capture that begins after that.
    pub opens: Option<u16>,
    pub op: Op<'p>,
}

/// A [`Step`](crate::engine::direct::Step) with its tables. Each means what the step of that name does.
///
/// Choosing the next operation costs about as much as a short step. So the commonest steps have a form for classes of
/// single bytes, and a run or a field records the capture that consists of just it.
#[derive(Clone, Copy)]
pub(super) enum Op<'p> {
    Byte(u8),
    Literal(&'p [u8]),
    Template {
        width: u8,
        layers: &'p [u8],
    },
    OneByte(Set<'p>),
    One(Class<'p>),
    RunOfBytes {
        set: Set<'p>,
        counts: Counts,
        site: Option<u16>,
    },
    Run {
        class: Class<'p>,
        counts: Counts,
        site: Option<u16>,
    },
    LeadingRun {
        class: Class<'p>,
        counts: Counts,
        site: Option<u16>,
    },
    Delimiters(u8),
    Field {
        min: usize,
        /// Whether the delimiter that it has found is passed too.
        passes: bool,
        site: Option<u16>,
    },
    Delimiter {
        found: bool,
    },
    End,
    Look(Look, &'p CharTable<'p>),
    Guard {
        class: Class<'p>,
        or_end: bool,
    },
    EndIfWhole,
    Open {
        site: usize,
        back: usize,
    },
    Close {
        site: usize,
        back: usize,
    },
    /// An `Open` and a `Close` in a row.
    Capture {
        site: usize,
        start_back: usize,
        end_back: usize,
    },
    Clear {
        first: usize,
        end: usize,
    },
    Turn,
    Progress,
    Call(Function),
    Lookahead {
        negated: bool,
        condition: Function,
    },
    After {
        negated: bool,
        class: Class<'p>,
    },
    Lookbehind {
        negated: bool,
        utf8: bool,
        widths: Counts,
        condition: Function,
    },
    Arrived,
    Speculate(Function),
    NonEmpty(Function),
    Recurse(Function),
    PossessiveLoop {
        counts: Counts,
        body: Function,
    },
    SkippingLoop {
        plain: Set<'p>,
        optional: bool,
        body: Function,
    },
    Choice(&'p [Way<'p>]),
    Switch(&'p Switch<'p>),
    Keyword {
        keywords: &'p Keywords<'p>,
        continuation: Function,
    },
    GreedyRun(&'p OpenRun<'p>),
    UngreedyRun(&'p OpenRun<'p>),
    OpenLoop(&'p OpenLoop<'p>),
}
