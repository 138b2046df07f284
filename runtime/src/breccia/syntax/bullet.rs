//! Where a bullet ends, and what type of point it makes.

use super::lines::{opens_comment, skip_spaces};
use crate::breccia::Kind;
use regex_syntax::is_word_character;

/// The length of the bullet with which `line`, less its indentation, begins.
#[inline]
pub fn length(line: &str) -> usize {
    let bytes = line.as_bytes();
    // The commonest bullet is one symbol, which needs no search.
    if let [symbol, b' ', ..] = bytes
        && symbol.is_ascii_punctuation()
    {
        return 1;
    }
    let mut at = 0;
    while let Some(length) = bytes[at..].iter().position(|&byte| byte == b' ') {
        let space = at + length;
        let after_symbol = match bytes[space - 1] {
            last @ b'!'..=b'~' => !last.is_ascii_alphanumeric(),
            _ => ends_with_symbol(&line[..space]),
        };
        if after_symbol {
            return space;
        }
        at = skip_spaces(bytes, space);
        if opens_comment(&bytes[at..]) {
            return line[..space].trim_end().len();
        }
    }
    line.trim_end().len()
}

/// Whether a plain space after `text` ends a bullet. A combining mark counts as the character that
/// it is on, so that an accent means the same whether or not it is composed.
pub fn ends_with_symbol(text: &str) -> bool {
    const CONNECTORS: &str = "_‿⁀⁔︳︴﹍﹎﹏＿";
    // Beside alphanumerics and connectors, words have only marks and joiners.
    let is_mark = |c: char| !c.is_alphanumeric() && is_word_character(c) && !CONNECTORS.contains(c);
    text.trim_end_matches(is_mark).ends_with(|c: char| !c.is_alphanumeric() && !c.is_whitespace())
}

/// The type of a point. That of a command is unknown until its descriptor is read.
#[inline]
pub fn kind(bullet: &[u8]) -> Kind {
    match bullet {
        b":" => Kind::UnknownCommand,
        b"/" => Kind::AsidePoint,
        [.., b'+'] => Kind::TaskPoint,
        [.., b'!', b'!'] => Kind::AlarmPoint,
        _ => Kind::GenericPoint,
    }
}
