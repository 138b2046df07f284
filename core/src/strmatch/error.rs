use crate::{
    engine::{Expected, Look, Machine, Miss, Program},
    text::{Position, utf8},
};
use alloc::{boxed::Box, string::String};
use core::{
    fmt::{self, Write},
    ops::Range,
};

/// The most alternatives, and the most characters of a text, that a message shows.
const SHOWN_ALTERNATIVES: usize = 8;
const SHOWN_CHARACTERS: usize = 40;

/// Why an input does not match: where the match failed, and what was expected there.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    offset: usize,
    position: Position,
    field: Option<&'static str>,
    message: String,
}

impl Error {
    /// The furthest byte that the pattern reached, on a character boundary. For a failed
    /// conversion, the start of the capture.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The field whose conversion failed, if that is the cause.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.0.field
    }

    /// The cause without its place, for callers that number lines themselves.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    #[cold]
    #[inline(never)]
    fn new(bytes: &[u8], offset: usize, field: Option<&'static str>, message: String) -> Self {
        let position = Position::of(bytes, offset);
        Self(Box::new(Details { offset, position, field, message }))
    }

    /// Why the whole of `bytes` does not match `program`, unless it does.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn __mismatch(program: &Program<'_>, bytes: &[u8]) -> Option<Self> {
        let miss = Machine::miss(program, bytes)?;
        let mut message = String::new();
        // Writing to a string cannot fail.
        let _ = write_miss(&mut message, &miss, bytes);
        Some(Self::new(bytes, miss.offset, None, message))
    }

    /// The same, for `bytes` that another tier has refused.
    #[cfg(feature = "native")]
    #[cold]
    pub(super) fn of_miss(program: &Program<'_>, bytes: &[u8]) -> Self {
        Self::__mismatch(program, bytes).expect("the tiers agree")
    }

    #[cold]
    pub(super) fn conversion(
        bytes: &[u8],
        range: Range<usize>,
        field: &'static str,
        ty: &str,
        why: super::Wording,
    ) -> Self {
        let (mut message, text) = (String::new(), &bytes[range.clone()]);
        let _ = write!(message, "`{field}` is {}, which is not a valid {ty}", Quoted(text));
        let _ = match str::from_utf8(text).map(why) {
            Ok(Some(reason)) => write!(message, ": {reason}"),
            Ok(None) => Ok(()),
            Err(_) => message.write_str(": it is not UTF-8"),
        };
        Self::new(bytes, range.start, Some(field), message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.position, self.message())
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

#[cold]
#[inline(never)]
fn write_miss(out: &mut dyn Write, miss: &Miss<'_>, bytes: &[u8]) -> fmt::Result {
    let count = miss.expected.len();
    let has_lists = miss.expected.iter().any(|expected| matches!(expected, Expected::Described(label) if label.windows(4).any(|part| part == b" or ")));
    for (index, expected) in miss.expected.iter().enumerate() {
        if index == SHOWN_ALTERNATIVES && count > index + 1 {
            write!(out, " or one of {} others", count - index)?;
            break;
        }
        let joint = match index {
            0 => "expected ",
            _ if index + 1 == count && has_lists => ", or ",
            _ if index + 1 == count => " or ",
            _ => ", ",
        };
        match *expected {
            Expected::Literal(literal, matched) => {
                write!(out, "{joint}{}", Quoted(&literal[matched..]))?;
                if matched > 0 {
                    write!(out, " (of {})", Quoted(literal))?;
                }
            }
            Expected::Described(label) => {
                write!(out, "{joint}{}", str::from_utf8(label).unwrap_or_default())?
            }
        }
    }
    if let Some(name) = miss.within {
        write!(out, " in `{name}`")?;
    }
    let joint = if count == 0 { "the pattern cannot go on at " } else { ", found " };
    let width = utf8::decode(bytes, miss.offset).map_or(1, |(_, width)| width);
    match bytes.get(miss.offset..miss.offset + width) {
        Some(found) => write!(out, "{joint}{}", Quoted(found)),
        None => write!(out, "{joint}{}", Look::End.describe()),
    }
}

/// Text in quotes, escaped as Rust would, and cut short if it is long.
struct Quoted<'t>(&'t [u8]);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut at = 0;
        for _ in 0..SHOWN_CHARACTERS {
            let Some(byte) = self.0.get(at) else { break };
            let decoded = utf8::decode(self.0, at);
            match decoded {
                Some(('\'', _)) => f.write_char('\'')?,
                Some((c, _)) => write!(f, "{}", c.escape_debug())?,
                None => write!(f, "\\x{byte:02X}")?,
            }
            at += decoded.map_or(1, |(_, width)| width);
        }
        f.write_str(if at < self.0.len() { "…\"" } else { "\"" })
    }
}
