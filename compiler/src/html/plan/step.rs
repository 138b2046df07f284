use crate::item::Type;
use automatch_runtime::html::Tag;

/// The number of a function.
#[derive(Clone, Copy)]
pub(in crate::html) struct Function(pub usize);

/// Where a value goes: the number of a variable, and how many lists lie around it there.
#[derive(Clone, Copy)]
pub(in crate::html) struct Slot {
    pub variable: u16,
    pub depth: u8,
    /// Whether it must agree with another use of the variable.
    pub is_tied: bool,
}

/// The runtime's type of the same name.
#[derive(Clone, Copy)]
pub(in crate::html) enum Remember {
    Never,
    Always(usize),
    WhileTied(usize),
}

/// What a step looks at.
pub(in crate::html) enum Subject {
    Attribute(String),
    Content,
    Rest,
    /// The next child, which the step consumes.
    Child,
    /// The same, if it is text.
    Text,
}

pub(in crate::html) enum Test {
    Any,
    Equals(String),
    Classes(Vec<String>),
    Bind(Slot, Option<Type>),
    /// The number of a `(text …)` pattern, and the slot for each of its names.
    Pattern(usize, Vec<(String, Slot)>),
}

/// Most are the method of the same name on the runtime's `Cursor`. One with a `next` or with `ways` is
/// the last of its function.
pub(in crate::html) enum Step {
    Enter { name: Option<(Tag, String)>, through: u8 },
    Test(Subject, Test),
    End,
    Leave { through: u8 },
    Lists(Vec<Slot>),
    Call(Function),
    Turn(Function),
    Has { memo: Remember, code: Function },
    All { memo: Remember, code: Function },
    Choose { memo: Remember, ways: Vec<Function> },
    Repeat { memo: Remember, body: Function, next: Function },
    Skip { memo: Remember, run: Option<Slot>, next: Function },
}
