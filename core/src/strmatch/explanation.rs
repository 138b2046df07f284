//! The place and the words of an [`Error`](super::Error).

use crate::{
    engine::{Expected, Look, Miss},
    text::{Position, utf8},
};
use alloc::string::String;
use core::{
    fmt::{self, Write},
    ops::Range,
};

/// The most alternatives, and the most characters of a text, that a message shows.
const SHOWN_ALTERNATIVES: usize = 8;
const SHOWN_CHARACTERS: usize = 40;

/// All that an error tells.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Explanation {
    pub offset: usize,
    pub position: Position,
    pub field: Option<&'static str>,
    pub message: String,
}

/// A capture that does not convert.
#[derive(Clone)]
pub(super) struct Conversion {
    pub range: Range<usize>,
    pub field: &'static str,
    /// The field's type, as the pattern spells it.
    pub ty: &'static str,
    /// What the type says against the text.
    pub reason: Option<String>,
}

impl Explanation {
    #[cold]
    #[inline(never)]
    fn new(bytes: &[u8], offset: usize, field: Option<&'static str>, message: String) -> Self {
        Self { offset, position: Position::of(bytes, offset), field, message }
    }

    #[cold]
    #[inline(never)]
    pub fn of_miss(miss: Miss<'_>, bytes: &[u8]) -> Self {
        let mut message = String::new();
        // Writing to a string cannot fail.
        let _ = write_miss(&mut message, &miss, bytes);
        Self::new(bytes, miss.offset, None, message)
    }

    #[cold]
    pub fn of_conversion(conversion: &Conversion, bytes: &[u8]) -> Self {
        let Conversion { range, field, ty, reason } = conversion;
        let (mut message, text) = (String::new(), &bytes[range.clone()]);
        let _ = write!(message, "`{field}` is {}, which is not a valid {ty}", Quoted(text));
        let _ = match reason {
            Some(reason) => write!(message, ": {reason}"),
            None if str::from_utf8(text).is_err() => message.write_str(": it is not UTF-8"),
            None => Ok(()),
        };
        Self::new(bytes, range.start, Some(field), message)
    }
}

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
