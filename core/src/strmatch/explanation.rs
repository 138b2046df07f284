//! The place and the words of an [`Error`](super::Error).

use super::Unconverted;
use crate::{
    engine::{Expected, Look, Miss, Span},
    text::{Position, utf8},
};
use alloc::{collections::BTreeSet, string::String, vec::Vec};
use core::{
    fmt::{self, Write},
    ops::Range,
};

/// The most alternatives, and the most characters of a text, that a message shows.
const SHOWN_ALTERNATIVES: usize = 8;
const SHOWN_CHARACTERS: usize = 40;

/// The most arms that a message names.
const SHOWN_ARMS: usize = 3;

/// All that an error tells.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Explanation {
    pub offset: usize,
    pub range: Range<usize>,
    pub position: Position,
    pub field: Option<&'static str>,
    pub arm: Option<&'static str>,
    pub message: String,
}

/// A capture that does not convert.
#[derive(Clone)]
pub struct Conversion<'n> {
    /// Where it lies.
    pub span: Span,
    /// The name of its field.
    pub field: &'n str,
    /// The field's type, as the pattern spells it.
    pub ty: &'n str,
    /// The name of its arm, in an enum.
    pub arm: Option<&'n str>,
    /// What the type says against the text.
    pub reason: Option<String>,
}

impl Conversion<'static> {
    /// This runs the user's conversion, which might answer differently later or on another thread.
    pub(super) fn new(bytes: &[u8], capture: Unconverted, arm: Option<&'static str>) -> Self {
        let Unconverted { span, field, ty, why } = capture;
        Self { span, field, ty, arm, reason: why(&bytes[span.range()]) }
    }

    /// `explanation`, which is about this, with the names that only generated code can lend for good.
    pub(super) fn name_in(&self, explanation: Explanation) -> Explanation {
        Explanation { field: Some(self.field), arm: self.arm, ..explanation }
    }
}

impl Conversion<'_> {
    /// The explanation, given the `position` of the capture.
    pub(super) fn explain(&self, bytes: &[u8], position: Position) -> Explanation {
        let Self { span, field, ty, arm, ref reason } = *self;
        let (mut message, text) = (String::new(), &bytes[span.range()]);
        let _ = write!(message, "`{field}`");
        let _ = arm.map(|arm| write!(message, " of `{arm}`"));
        let _ = write!(message, " is {}, which is not a valid {ty}", Quoted(text));
        let _ = reason.as_ref().map(|reason| write!(message, ": {reason}"));
        let (offset, range) = (span.start, span.range());
        Explanation { offset, range, position, field: None, arm: None, message }
    }
}

impl Explanation {
    #[cold]
    pub fn of_miss(miss: Miss<'_>, bytes: &[u8]) -> Self {
        Self::of_miss_in(&miss, None, bytes)
    }

    /// `arms` names those that have got so far, in an enum.
    #[cold]
    #[inline(never)]
    fn of_miss_in(miss: &Miss<'_>, arms: Option<&str>, bytes: &[u8]) -> Self {
        let (mut message, offset) = (String::new(), miss.offset);
        let width = utf8::decode(bytes, offset).map_or(1, |(_, width)| width);
        let range = offset..bytes.len().min(offset + width);
        // Writing to a string cannot fail.
        let _ = write_miss(&mut message, miss, arms, &bytes[range.clone()]);
        let position = Position::of(bytes, offset);
        Self { offset, range, position, field: None, arm: None, message }
    }

    /// Explains the furthest of the `misses` of some arms, and gives the name of the first that got there.
    pub fn of_furthest<'m>(
        misses: &mut dyn Iterator<Item = (&'m str, Miss<'m>)>,
        bytes: &[u8],
    ) -> (Self, Option<&'m str>) {
        let mut furthest = Miss { offset: 0, expected: Vec::new(), within: None };
        let mut arms = Vec::new();
        for (arm, miss) in misses {
            if arms.is_empty() || miss.offset > furthest.offset {
                (furthest, arms) = (miss, alloc::vec![arm]);
            } else if miss.offset == furthest.offset {
                furthest.within = furthest.within.filter(|&name| Some(name) == miss.within);
                furthest.expected.extend(miss.expected);
                arms.push(arm);
            }
        }
        let mut seen = BTreeSet::new();
        furthest.expected.retain(|&expected| seen.insert(expected));

        let mut names = String::new();
        let shown = if arms.len() > SHOWN_ARMS { SHOWN_ARMS - 1 } else { arms.len() };
        for (index, arm) in arms[..shown].iter().enumerate() {
            let joint = if index + 1 == arms.len() { " or " } else { ", " };
            let _ = write!(names, "{}`{arm}`", if index == 0 { "" } else { joint });
        }
        if shown < arms.len() {
            let _ = write!(names, " or {} other arms", arms.len() - shown);
        }
        (Self::of_miss_in(&furthest, Some(&names), bytes), arms.first().copied())
    }

    #[cfg(feature = "native")]
    pub fn of_arms<'m>(
        misses: &mut dyn Iterator<Item = (usize, Miss<'m>)>,
        names: &'static [&'static str],
        bytes: &[u8],
    ) -> Self {
        let mut named = misses.map(|(arm, miss)| (names[arm], miss));
        let (explanation, first) = Self::of_furthest(&mut named, bytes);
        Self { arm: names.iter().copied().find(|&name| Some(name) == first), ..explanation }
    }

    #[cold]
    pub fn of_conversion(conversion: &Conversion<'static>, bytes: &[u8]) -> Self {
        conversion.name_in(conversion.explain(bytes, Position::of(bytes, conversion.span.start)))
    }

    /// Explains a `stretch` at `position` in which no token begins, perhaps because of a `conversion`.
    pub fn of_stretch(
        bytes: &[u8],
        stretch: Range<usize>,
        position: Position,
        conversion: Option<&Conversion<'_>>,
    ) -> Self {
        let offset = stretch.start;
        if let Some(conversion) = conversion {
            let position = position.onward(bytes, offset, conversion.span.start);
            return Self { range: stretch, ..conversion.explain(bytes, position) };
        }
        let message = alloc::format!("no arm matches {}", Quoted(&bytes[stretch.clone()]));
        Self { offset, range: stretch, position, field: None, arm: None, message }
    }
}

#[cold]
#[inline(never)]
fn write_miss(
    out: &mut dyn Write,
    miss: &Miss<'_>,
    arms: Option<&str>,
    found: &[u8],
) -> fmt::Result {
    let count = miss.expected.len();
    // Such as `any character but "a" or "b"`, which a plain "or" would seem to go on with.
    let is_list = |expected: &Expected<'_>| matches!(expected, Expected::Described(label) if label.windows(4).any(|part| part == b" or "));
    let has_lists = miss.expected.iter().any(is_list);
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
    if let Some(arms) = arms.filter(|_| count > 0) {
        write!(out, " {} {arms}", if miss.within.is_some() { "of" } else { "in" })?;
    }
    let joint = if count == 0 { "the pattern cannot go on at " } else { ", found " };
    if found.is_empty() {
        write!(out, "{joint}{}", Look::End.describe())
    } else {
        write!(out, "{joint}{}", Quoted(found))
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
