//! Where a bullet ends, and what type of point it makes.

use super::lines::{opens_comment, skip_spaces};
use crate::breccia::Kind;

/// The length of the bullet with which `line`, less its indentation, begins.
#[inline]
pub fn length(line: &str) -> usize {
    let bytes = line.as_bytes();
    let mut at = 0;
    while let Some(length) = bytes[at..].iter().position(|&byte| byte == b' ') {
        let space = at + length;
        let after_symbol = match bytes[space - 1] {
            last @ b'!'..=b'~' => !last.is_ascii_alphanumeric(),
            _ => line[..space].ends_with(is_symbol),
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

/// Whether a plain space after `c` ends a bullet.
pub fn is_symbol(c: char) -> bool {
    !c.is_alphanumeric() && !c.is_whitespace()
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
