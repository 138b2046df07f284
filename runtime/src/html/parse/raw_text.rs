//! The content of elements in which a tag is just text.

use super::tokenizer::Tokenizer;
use crate::{
    html::{Tag, tree::attributes::InTagName},
    scan::Bytes,
};
use core::ops::Range;
use memchr::{memchr, memchr2};

/// Where a script stands with `<!--`, within which `<script>` hides the next `</script>`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escape {
    None,
    Once,
    Twice,
}

impl Tokenizer<'_> {
    /// Reads the content of the element `tag`, up to its end tag or the end of the source.
    pub fn raw_text(&mut self, tag: Tag) -> Range<usize> {
        let (bytes, start) = (self.input.bytes, self.at);
        let len = if tag == Tag::Plaintext { None } else { length(&bytes[start..], tag) };
        self.at = len.map_or(bytes.len(), |len| start + len);
        start..self.at
    }
}

fn length(bytes: &[u8], tag: Tag) -> Option<usize> {
    let name = tag.name()?.as_bytes();
    let is_named = |rest: &[u8]| {
        rest.get(name.len()).is_some_and(|&next| !(InTagName {}).contains(next))
            && rest[..name.len()].eq_ignore_ascii_case(name)
    };
    let (mut at, mut escape) = (0, Escape::None);
    loop {
        at += if escape == Escape::None {
            memchr(b'<', &bytes[at..])
        } else {
            memchr2(b'<', b'>', &bytes[at..])
        }?;
        escape = match (&bytes[at..], escape) {
            ([b'>', ..], _) if bytes[..at].ends_with(b"--") => Escape::None,
            ([b'<', b'/', rest @ ..], Escape::Twice) if is_named(rest) => Escape::Once,
            ([b'<', b'/', rest @ ..], _) if is_named(rest) => return Some(at),
            ([b'<', b'!', b'-', b'-', ..], Escape::None) if tag == Tag::Script => Escape::Once,
            ([b'<', rest @ ..], Escape::Once) if is_named(rest) => Escape::Twice,
            _ => escape,
        };
        at += 1;
    }
}
