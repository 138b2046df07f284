//! Character references and line ends, decoded when text is asked for. The tables are html5ever's.

use crate::{
    scan::Input,
    sets::{But, ascii},
};
use alloc::{borrow::Cow, string::String};
use html5ever::data::{C1_REPLACEMENTS, NAMED_ENTITIES};

/// The longest name of a reference, and of one that may lack its semicolon.
const LONGEST: usize = 32;
const LONGEST_UNENDED: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::html) enum Context {
    Text,
    Attribute,
    /// Where `&` means nothing.
    Raw,
}

/// One or two characters.
pub(in crate::html) type Characters = (char, Option<char>);

type Plain = But<{ ascii(b"\0\r&") }>;

/// `written` with its references replaced, LF for each line end, and U+FFFD for NUL.
#[inline]
pub(in crate::html) fn decode(written: &str, context: Context) -> Cow<'_, str> {
    if Input::new(written.as_bytes()).skip(Plain {}, 0) == written.len() {
        return written.into();
    }
    rewrite(written, context)
}

fn rewrite(written: &str, context: Context) -> Cow<'_, str> {
    let input = Input::new(written.as_bytes());
    let (mut decoded, mut copied, mut at) = (String::new(), 0, 0);
    loop {
        at = input.skip(Plain {}, at);
        let found = match input.bytes[at..] {
            [] if copied == 0 => return written.into(),
            [] => return (decoded + &written[copied..]).into(),
            [b'\r', b'\n', ..] => Some((('\n', None), 2)),
            [b'\r', ..] => Some((('\n', None), 1)),
            [0, ..] => Some(((char::REPLACEMENT_CHARACTER, None), 1)),
            _ => reference(&written[at..], context),
        };
        let Some(((first, second), len)) = found else {
            at += 1;
            continue;
        };
        if copied == 0 {
            decoded.reserve(written.len());
        }
        decoded.push_str(&written[copied..at]);
        decoded.extend([first].into_iter().chain(second));
        (at, copied) = (at + len, at + len);
    }
}

/// The reference that `text` begins with, and its length.
pub(in crate::html) fn reference(text: &str, context: Context) -> Option<(Characters, usize)> {
    let name = text.strip_prefix('&').filter(|_| context != Context::Raw)?;
    if name.starts_with('#') {
        return numeric(text.as_bytes());
    }
    // These few are most of all references, and a look-up in the table would hash them.
    if let Some((c, len)) = predefined(text.as_bytes()) {
        return Some(((c, None), len));
    }
    let len = name.bytes().take(LONGEST).take_while(u8::is_ascii_alphanumeric).count();
    let ended = (name.as_bytes().get(len) == Some(&b';')).then_some(len + 1);
    let mut lengths = ended.into_iter().chain((2..=len.min(LONGEST_UNENDED)).rev());
    let (characters, len) = lengths.find_map(|len| Some((named(&name[..len])?, len)))?;
    // In `?a=1&copy=2` there is no reference.
    let goes_on =
        name.as_bytes().get(len).is_some_and(|&next| next == b'=' || next.is_ascii_alphanumeric());
    (context == Context::Text || Some(len) == ended || !goes_on).then_some((characters, len + 1))
}

/// The one of XML's five references that `text` begins with, and its length. HTML has them too.
#[inline(always)]
pub(in crate::html) fn predefined(text: &[u8]) -> Option<(char, usize)> {
    match text {
        [b'&', b'l', b't', b';', ..] => Some(('<', 4)),
        [b'&', b'g', b't', b';', ..] => Some(('>', 4)),
        [b'&', b'a', b'm', b'p', b';', ..] => Some(('&', 5)),
        [b'&', b'q', b'u', b'o', b't', b';', ..] => Some(('"', 6)),
        [b'&', b'a', b'p', b'o', b's', b';', ..] => Some(('\'', 6)),
        _ => None,
    }
}

/// What the reference with `name`, semicolon included, stands for.
pub(in crate::html) fn named(name: &str) -> Option<Characters> {
    // The table has the beginnings of names too, with zeros.
    let (first, second) = *NAMED_ENTITIES.get(name)?;
    let character = |code| char::from_u32(code).filter(|&c| c != '\0');
    Some((character(first)?, character(second)))
}

fn numeric(text: &[u8]) -> Option<(Characters, usize)> {
    let (radix, start) = if matches!(text.get(2), Some(b'x' | b'X')) { (16, 3) } else { (10, 2) };
    let digits = text[start..].iter().map_while(|&byte| char::from(byte).to_digit(radix));
    let (code, end) = digits.fold((0_u32, start), |(code, end), digit| {
        (code.saturating_mul(radix).saturating_add(digit), end + 1)
    });
    let character = match code {
        0 => None,
        0x80..=0x9F => C1_REPLACEMENTS[code as usize - 0x80].or(char::from_u32(code)),
        _ => char::from_u32(code),
    };
    let len = end + usize::from(text.get(end) == Some(&b';'));
    (end > start).then_some(((character.unwrap_or(char::REPLACEMENT_CHARACTER), None), len))
}
