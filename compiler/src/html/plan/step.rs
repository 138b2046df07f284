//! What a plan is made of. Types without a comment mirror the runtime's of the same name.

use crate::item::Type;
use automatch_runtime::html::{Looks, Tag};
use std::ops::Range;

/// The number of a function.
#[derive(Clone, Copy)]
pub(in crate::html) struct Function(pub usize);

/// The number of the expectation that a step notes when it fails.
#[derive(Clone, Copy)]
pub(in crate::html) struct Miss(pub usize);

/// Where a value goes: the number of a variable in its record, and how many lists lie around it there.
#[derive(Clone, Copy)]
pub(in crate::html) struct Slot {
    pub variable: u16,
    pub depth: u8,
    /// A number for the record, which is 0 for the match itself.
    pub record: u16,
    /// Whether it must agree with another use of the variable.
    pub is_tied: bool,
}

#[derive(Clone, Copy)]
pub(in crate::html) enum Remember {
    Never,
    Always(usize),
    WhileTied(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::html) enum Seek {
    Tag(Tag),
    Elements,
    Nodes,
}

pub(in crate::html) struct Expectation {
    pub part: String,
    pub looks: Looks,
    pub within: Option<usize>,
}

pub(in crate::html) enum Name {
    Any,
    Is(Tag, String),
    In(String, String),
}

/// What a step looks at.
pub(in crate::html) enum Subject {
    Attribute(String),
    /// An attribute by its namespace and its name without a prefix.
    AttributeIn(String, String),
    Content,
    Rest,
    /// The children since [`Step::BeginRun`].
    Skipped,
    /// The next child, which the step consumes.
    Child,
    /// The same, if it is text.
    Text,
    /// The next child, which the step leaves.
    Next,
}

pub(in crate::html) enum Test {
    Any,
    Equals(String),
    /// The same for an attribute whose value has no case in HTML.
    Keyword(String),
    /// A `class` as it was written, and its words.
    Classes(String, Vec<String>),
    Bind(Slot, Option<Type>),
    /// The number of a `(text …)` pattern, and the slot for each of its names.
    Pattern(usize, Vec<(String, Slot)>),
}

/// Most are the method of the same name on the runtime's `Cursor`. One with a `next`, with `ways` or with
/// `functions` is the last of its function.
pub(in crate::html) enum Step {
    Enter {
        name: Name,
        through: u8,
        miss: Miss,
    },
    Test(Subject, Test, Miss),
    End(Miss),
    Leave {
        through: u8,
    },
    Lists(Vec<Slot>),
    BeginRecord,
    /// A record's slot, and the names of its fields.
    EndRecord(Slot, Vec<String>),
    Call(Function),
    Turn(Function),
    Has {
        seek: Seek,
        memo: Remember,
        code: Function,
        miss: Miss,
    },
    All {
        seek: Seek,
        memo: Remember,
        code: Function,
    },
    Not {
        code: Function,
        miss: Miss,
    },
    Choose {
        memo: Remember,
        ways: Vec<Function>,
    },
    Repeat {
        memo: Remember,
        body: Function,
        next: Function,
    },
    Skip {
        memo: Remember,
        run: Option<Slot>,
        next: Function,
    },
    RunLoop {
        functions: Vec<Function>,
    },
    /// Its ways are places among the `functions` of its loop.
    Defer {
        memo: Remember,
        ways: Range<u16>,
    },
    BeginTurn,
    EndTurn,
    BeginRun,
}
