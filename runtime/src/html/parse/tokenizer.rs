//! The standard's tokens, as ranges of the source. Nothing is decoded or copied.

use super::marks::{Mark, Marks};
use crate::{
    html::{
        Tag,
        tree::attributes::{self, InTagName},
    },
    scan::{Input, finder},
};
use core::ops::Range;
use memchr::{memchr, memchr_iter, memmem};

/// A start tag or an end tag.
#[derive(Clone, Copy)]
pub(super) struct TagToken {
    pub tag: Tag,
    /// Where its name begins.
    pub start: usize,
    /// Where its `>` is.
    pub end: usize,
    pub closes_itself: bool,
}

impl TagToken {
    /// A tag that the source does not have.
    pub fn implied(tag: Tag) -> Self {
        Self { tag, start: 0, end: 0, closes_itself: false }
    }

    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What comes between two texts.
pub(super) enum Markup {
    Start(TagToken),
    End(TagToken),
    /// The text of a comment.
    Comment(Range<usize>),
    /// All of a doctype.
    Doctype(Range<usize>),
    /// The text of a CDATA section.
    Data(Range<usize>),
    /// `</>`.
    Nothing,
    /// The end of the source, which takes an unfinished tag with it.
    Eof,
}

pub(super) struct Tokenizer<'a> {
    pub input: Input<'a>,
    pub marks: Marks,
    pub at: usize,
}

impl<'a> Tokenizer<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            input: Input::new(bytes),
            marks: Marks::new(finder::level(), bytes),
            at: if bytes.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 },
        }
    }

    /// Reads the text up to the next markup. It may be empty.
    #[inline(always)]
    pub fn text(&mut self) -> Range<usize> {
        let (start, mut at) = (self.at, self.at);
        loop {
            at = self.marks.next(Mark::Open, at);
            match self.input.bytes[at..] {
                [_, next, _, ..] if next.is_ascii_alphabetic() | (next == b'/') => break,
                [] | [_, b'!' | b'?' | b'A'..=b'Z' | b'a'..=b'z', ..] => break,
                _ => at += 1,
            }
        }
        self.at = at;
        start..at
    }

    /// The length of the markup at which [`Self::text`] stopped, if that is the end tag of `tag`, spelled
    /// in the usual way. Guessing so spares the wait for a scan.
    #[inline(always)]
    pub fn plain_end_tag(&self, tag: Tag) -> Option<usize> {
        tag.end_tag_in(self.input.bytes.get(self.at..)?.first_chunk()?)
    }

    /// Reads the markup at which [`Self::text`] stopped. CDATA sections exist only in foreign content.
    #[inline(always)]
    pub fn markup(&mut self, is_foreign: impl FnOnce() -> bool) -> Markup {
        match self.input.bytes[self.at..] {
            [_, b'/', first, ..] if first.is_ascii_alphabetic() => {
                self.tag(self.at + 2).map_or(Markup::Eof, Markup::End)
            }
            [_, first, ..] if first.is_ascii_alphabetic() => {
                self.tag(self.at + 1).map_or(Markup::Eof, Markup::Start)
            }
            _ => {
                let markup;
                (markup, self.at) = other_markup(self.input.bytes, self.at, is_foreign());
                markup
            }
        }
    }

    #[inline(always)]
    fn tag(&mut self, start: usize) -> Option<TagToken> {
        let bytes = self.input.bytes;
        let name_end = self.input.skip(InTagName {}, start);
        let tag = match bytes[start..].first_chunk() {
            Some(prefix) => Tag::of_prefix(prefix, name_end - start),
            None => Tag::of(&bytes[start..name_end]),
        };
        // From `from` to `at` there are only names, whitespace and slashes.
        let (mut from, mut at) = (name_end, name_end);
        while *bytes.get(at)? != b'>' {
            at = self.marks.next(Mark::EqualsOrClose, at);
            if *bytes.get(at)? == b'>' {
                break;
            }
            if at > from && bytes[at - 1] > b'/' && bytes.get(at + 1) == Some(&b'"') {
                at = self.marks.next(Mark::Quote, at + 2) + 1;
                from = at;
            } else if bytes[from..at].trim_ascii_end().last().is_some_and(|&last| last != b'/') {
                at = attributes::value(&self.input, at + 1).1;
                from = at;
            } else {
                // With no name before it, `=` begins one.
                (from, at) = (at, at + 1);
            }
        }
        self.at = at + 1;
        Some(TagToken { tag, start, end: at, closes_itself: at > from && bytes[at - 1] == b'/' })
    }

    /// Passes over the line end that a `pre`, `listing` or `textarea` may begin with.
    pub fn skip_line_end(&mut self) {
        self.at += match self.input.bytes[self.at..] {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => 0,
        };
    }
}

/// The markup at `at`, which is no tag, and where it ends.
#[inline(never)]
fn other_markup(bytes: &[u8], at: usize, is_foreign: bool) -> (Markup, usize) {
    let up_to_bracket = |start: usize| {
        let end = memchr(b'>', &bytes[start..]).map_or(bytes.len(), |len| start + len);
        (start..end, bytes.len().min(end + 1))
    };
    let bogus = |start| {
        let (text, end) = up_to_bracket(start);
        (Markup::Comment(text), end)
    };
    match &bytes[at..] {
        [] => (Markup::Eof, at),
        [_, b'/', b'>', ..] => (Markup::Nothing, at + 3),
        [_, b'?', ..] => bogus(at + 1),
        [_, b'!', b'-', b'-', ..] => comment(bytes, at + 4),
        [_, b'!', rest @ ..]
            if rest.get(..7).is_some_and(|word| word.eq_ignore_ascii_case(b"doctype")) =>
        {
            let (_, end) = up_to_bracket(at);
            (Markup::Doctype(at..end), end)
        }
        [_, b'!', rest @ ..] if is_foreign && rest.starts_with(b"[CDATA[") => {
            let start = at + 9;
            let end = memmem::find(&bytes[start..], b"]]>").map_or(bytes.len(), |len| start + len);
            (Markup::Data(start..end), bytes.len().min(end + 3))
        }
        _ => bogus(at + 2),
    }
}

/// The comment whose text begins at `start`, and where it ends.
fn comment(bytes: &[u8], start: usize) -> (Markup, usize) {
    let rest = &bytes[start..];
    let closed = memchr_iter(b'>', rest).find_map(|bracket| {
        let text = match &rest[..bracket] {
            [] | [b'-'] => &[][..],
            [text @ .., b'-', b'-'] | [text @ .., b'-', b'-', b'!'] => text,
            _ => return None,
        };
        Some((text, bracket + 1))
    });
    let (text, len) = closed.unwrap_or_else(|| {
        let text = [&b"--!"[..], b"--", b"-"].iter().find_map(|begun| rest.strip_suffix(*begun));
        (text.unwrap_or(rest), rest.len())
    });
    (Markup::Comment(start..start + text.len()), start + len)
}
