//! The functions that `automatch::convert` offers for `as T with f`.

use alloc::{borrow::Cow, string::String, vec::Vec};
use core::{fmt, num::ParseIntError};

/// Why [`unquoted`] or [`percent_decoded`] refuses a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error(Cause);

/// Each offset is that of an escape within the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cause {
    NotUtf8,
    NotQuoted,
    Backslash(usize),
    Percent(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NotUtf8 => f.write_str("it does not decode to UTF-8"),
            Cause::NotQuoted => f.write_str("it is not one text in quotes"),
            Cause::Backslash(at) => write!(f, "the escape at byte {at} names no character"),
            Cause::Percent(at) => {
                write!(f, "the `%` at byte {at} lacks its two hexadecimal digits")
            }
        }
    }
}

impl core::error::Error for Error {}

/// One of Rust's own integer types.
pub trait Integer: sealed::Sealed {}

mod sealed {
    pub trait Sealed: Sized {
        fn from_str_radix(text: &str, radix: u32) -> Result<Self, super::ParseIntError>;
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {}

        impl sealed::Sealed for $integer {
            #[inline]
            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntError> {
                Self::from_str_radix(text, radix)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// A hexadecimal number, in either case. It may have a sign, and then `0x`.
///
/// # Errors
///
/// If it has no digits, has anything else, or does not fit.
#[inline]
pub fn hex<T: Integer>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, ParseIntError> {
    in_radix(text.as_ref(), 16, b'x')
}

/// An octal number. It may have a sign, and then `0o`.
///
/// # Errors
///
/// As for [`hex`].
#[inline]
pub fn octal<T: Integer>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, ParseIntError> {
    in_radix(text.as_ref(), 8, b'o')
}

/// A binary number. It may have a sign, and then `0b`.
///
/// # Errors
///
/// As for [`hex`].
#[inline]
pub fn binary<T: Integer>(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<T, ParseIntError> {
    in_radix(text.as_ref(), 2, b'b')
}

#[inline]
fn in_radix<T: Integer>(text: &[u8], radix: u32, letter: u8) -> Result<T, ParseIntError> {
    // Only parsing can make the error for an invalid digit.
    let parse = |text| T::from_str_radix(str::from_utf8(text).unwrap_or("?"), radix);
    let has_prefix =
        |prefix: u8, first: u8| prefix.eq_ignore_ascii_case(&letter) && first.is_ascii_hexdigit();
    match *text {
        [b'0', prefix, first, ..] if has_prefix(prefix, first) => parse(&text[2..]),
        [sign @ (b'+' | b'-'), b'0', prefix, first, ..] if has_prefix(prefix, first) => {
            let signed = [&[sign], &text[3..]].concat();
            T::from_str_radix(str::from_utf8(&signed).unwrap_or("?"), radix)
        }
        _ => parse(text),
    }
}

/// What a text in `"` or `'` stands for. It is borrowed unless it has escapes.
///
/// The escapes are JSON's: `\n`, `\r`, `\t`, `\b`, `\f` and `\uXXXX`, with its surrogate pairs. `\0`, `\u{…}` and
/// `\xXX` within ASCII are read as in Rust, and so is a `\` that ends a line: it drops the line end and the whitespace
/// behind that. After a `\`, any other character but an ASCII letter or digit stands for itself.
///
/// # Errors
///
/// If it is not one text in quotes, or not UTF-8, or if an escape names no character.
pub fn unquoted(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<Cow<'_, str>, Error> {
    let text = str::from_utf8(text.as_ref()).map_err(|_| Error(Cause::NotUtf8))?;
    let within = |quote| Some((quote, text.strip_prefix(quote)?.strip_suffix(quote)?));
    let (quote, mut rest) = within('"').or_else(|| within('\'')).ok_or(Error(Cause::NotQuoted))?;
    let mut decoded = String::new();
    while let Some(at) = rest.bytes().position(|byte| byte == b'\\' || char::from(byte) == quote) {
        let (before, after) = (&rest[..at], &rest[at + 1..]);
        if rest[at..].starts_with(quote) {
            return Err(Error(Cause::NotQuoted));
        }
        // A backslash at the very end has escaped the closing quote.
        let cause = if after.is_empty() {
            Cause::NotQuoted
        } else {
            Cause::Backslash(text.len() - after.len() - 2)
        };
        decoded.push_str(before);
        if after.starts_with(['\n', '\r']) {
            rest = after.trim_start_matches([' ', '\t', '\n', '\r']);
            continue;
        }
        let escaped;
        (escaped, rest) = escape(after).ok_or(Error(cause))?;
        decoded.push(escaped);
    }
    Ok(if decoded.is_empty() { Cow::Borrowed(rest) } else { Cow::Owned(decoded + rest) })
}

/// The character that `text` names after a backslash, and what comes after that.
fn escape(text: &str) -> Option<(char, &str)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let (code, rest) = match first {
        'n' => (0x0A, rest),
        'r' => (0x0D, rest),
        't' => (0x09, rest),
        'b' => (0x08, rest),
        'f' => (0x0C, rest),
        '0' => (0, rest),
        'x' => digits(rest, 2).filter(|&(code, _)| code < 0x80)?,
        'u' if rest.starts_with('{') => {
            let (code, rest) =
                digits(&rest[1..], rest.bytes().take(8).position(|byte| byte == b'}')? - 1)?;
            (code, &rest[1..])
        }
        'u' => match digits(rest, 4)? {
            (high @ 0xD800..0xDC00, rest) => {
                let (low, rest) = digits(rest.strip_prefix("\\u")?, 4)
                    .filter(|(low, _)| (0xDC00..0xE000).contains(low))?;
                (0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00), rest)
            }
            single => single,
        },
        other if other.is_ascii_alphanumeric() => return None,
        other => (other.into(), rest),
    };
    Some((char::from_u32(code)?, rest))
}

/// The number in the first `count` bytes of `text`, if those are hexadecimal digits, and what comes after them.
fn digits(text: &str, count: usize) -> Option<(u32, &str)> {
    let (digits, rest) =
        text.split_at_checked(count).filter(|(digits, _)| !digits.starts_with('+'))?;
    Some((u32::from_str_radix(digits, 16).ok()?, rest))
}

/// `text` with each `%XX` as the byte that it names. It is borrowed unless it has any. A `+` stays as it is.
///
/// # Errors
///
/// If a `%` lacks its two digits, or if the result is not UTF-8.
pub fn percent_decoded(text: &(impl AsRef<[u8]> + ?Sized)) -> Result<Cow<'_, str>, Error> {
    let bytes = text.as_ref();
    if !bytes.contains(&b'%') {
        return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|_| Error(Cause::NotUtf8));
    }
    let (mut decoded, mut at) = (Vec::with_capacity(bytes.len()), 0);
    while let Some(&byte) = bytes.get(at) {
        if byte != b'%' {
            decoded.push(byte);
            at += 1;
            continue;
        }
        let digit = |offset| char::from(*bytes.get(at + offset)?).to_digit(16);
        let (high, low) = digit(1).zip(digit(2)).ok_or(Error(Cause::Percent(at)))?;
        decoded.push((16 * high + low) as u8);
        at += 3;
    }
    String::from_utf8(decoded).map(Cow::Owned).map_err(|_| Error(Cause::NotUtf8))
}
