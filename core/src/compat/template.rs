//! The syntax of a replacement, in which `$` refers to groups.

use core::ops::Range;

/// A piece of a template.
pub(super) enum Piece<'t> {
    /// These bytes of it, as they are. They never end within a character.
    Text(Range<usize>),
    Number(usize),
    Name(&'t str),
}

/// The pieces of `template` in order.
pub(super) fn pieces(template: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let (piece, length) = match &template[at..] {
            [] => return None,
            [b'$', b'$', ..] => (Piece::Text(at..at + 1), 2),
            [b'$', after @ ..] => match reference(after) {
                Some((name, length)) => {
                    (name.parse().map_or(Piece::Name(name), Piece::Number), 1 + length)
                }
                None => (Piece::Text(at..at + 1), 1),
            },
            rest => {
                let length = rest.iter().position(|&byte| byte == b'$').unwrap_or(rest.len());
                (Piece::Text(at..at + length), length)
            }
        };
        at += length;
        Some(piece)
    })
}

/// The name or number that comes `after` a `$`, and how many bytes it takes. Without one, the `$` is plain text.
fn reference(after: &[u8]) -> Option<(&str, usize)> {
    let (name, length) = if let [b'{', inside @ ..] = after {
        let name = &inside[..inside.iter().position(|&byte| byte == b'}')?];
        (name, name.len() + 2)
    } else {
        let length =
            after.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        (&after[..length], length)
    };
    (length > 0).then_some((str::from_utf8(name).ok()?, length))
}
