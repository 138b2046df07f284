//! The main loop: text, and the markup that is no tag.
//!
//! Each function that reads something takes the offset at which that begins, and gives the offset after it.

use super::{Fault, Parser, Text, Unfinished, references::plain_reference, text::is_space};
use crate::{
    html::tree::Kind,
    sets::{But, ascii},
};
use core::ops::Range;

pub(super) const CDATA: &str = "CDATA section";

impl Parser<'_> {
    /// Reads all of `text` from `at` on.
    pub(super) fn content(&mut self, text: &Text<'_>, mut at: usize) -> Result<(), Fault> {
        loop {
            let end = end_of_text(text, at);
            if end > at {
                self.text(text, Kind::Text, at..end)?;
            }
            at = match text.rest(end) {
                [] => return Ok(()),
                [b'<', b'/', ..] => self.end_tag(text, end)?,
                [b'<', b'!' | b'?', ..] => self.other_markup(text, end)?,
                [b'<', ..] => self.start_tag(text, end)?,
                _ => self.reference_in_text(text, end)?,
            };
        }
    }

    #[inline(always)]
    pub(super) fn text(
        &mut self,
        text: &Text<'_>,
        kind: Kind,
        range: Range<usize>,
    ) -> Result<(), Fault> {
        if self.open.is_empty() {
            self.outside_root(text, range)
        } else {
            self.add_range(text, kind, range)
        }
    }

    #[cold]
    fn outside_root(&mut self, text: &Text<'_>, range: Range<usize>) -> Result<(), Fault> {
        let bytes = &text.input.bytes[range.clone()];
        let Some(blank) = bytes.iter().position(|&byte| !is_space(byte) && byte != b'\x0C') else {
            return Ok(());
        };
        let cause = format_args!("text cannot stand outside the root element");
        self.faults.report(range.start + blank, cause, "it was left out")
    }

    /// Reads what begins with `<!` or `<?`.
    #[inline(never)]
    fn other_markup(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let rest = text.rest(at);
        if rest.starts_with(b"<![CDATA[") {
            let Some(end) = text.find(b"]]>", at + 9) else {
                return self.unfinished(text, at, CDATA);
            };
            if self.open.is_empty() {
                self.outside_root(text, at..end)?;
            } else {
                self.add_range(text, Kind::RawText, at + 9..end)?;
            }
            Ok(end + 3)
        } else if rest.starts_with(b"<!--") {
            let Some(end) = text.find(b"-->", at + 4) else {
                return self.unfinished(text, at, "comment");
            };
            self.add_range(text, Kind::Comment, at + 4..end).map(|()| end + 3)
        } else if rest.starts_with(b"<?") {
            match text.find(b"?>", at + 2) {
                Some(end) => Ok(end + 2),
                None => self.unfinished(text, at, "processing instruction"),
            }
        } else if rest.get(..9).is_some_and(|word| word.eq_ignore_ascii_case(b"<!DOCTYPE")) {
            self.doctype(text, at)
        } else if b"<![CDATA[".starts_with(rest) {
            self.unfinished(text, at, CDATA)
        } else if b"<!--".starts_with(rest) {
            self.unfinished(text, at, "comment")
        } else {
            self.bare_bracket(text, at..at + 1)
        }
    }

    /// Reads a range that begins with a `<` and is no markup.
    #[cold]
    pub(super) fn bare_bracket(
        &mut self,
        text: &Text<'_>,
        range: Range<usize>,
    ) -> Result<usize, Fault> {
        let cause = format_args!("this `<` begins no tag, and in text it must be written `&lt;`");
        self.faults.report(text.place(range.start), cause, "it was kept as text")?;
        self.text(text, Kind::RawText, range.clone()).map(|()| range.end)
    }

    /// Passes over markup at `at` that goes on to the end of `text`.
    #[cold]
    pub(super) fn unfinished(
        &mut self,
        text: &Text<'_>,
        at: usize,
        what: &'static str,
    ) -> Result<usize, Fault> {
        match &text.reference {
            Some(reference) => {
                let cause = format_args!("a {what} in this entity is never closed");
                self.faults.report(reference.start, cause, "it was left out")?;
            }
            None => self.unfinished = Some(Unfinished { at, what }),
        }
        Ok(text.text.len())
    }
}

/// The end of the text from `at` that can stay as it is written.
#[inline(always)]
fn end_of_text(text: &Text<'_>, mut at: usize) -> usize {
    loop {
        at = text.input.skip(But::<{ ascii(b"<&") }> {}, at);
        // An entity's text is copied, and a copy is not decoded again.
        match text.rest(at) {
            rest @ [b'&', ..] if text.reference.is_none() => match plain_reference(rest) {
                Some(len) => at += len,
                None => return at,
            },
            _ => return at,
        }
    }
}
