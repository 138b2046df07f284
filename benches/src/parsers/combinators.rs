//! The formats in winnow, as its guide to performance advises: on bytes, with an empty error, and
//! with memchr behind `take_until` for fields that may be long.

use super::{is_code, is_numeric};
use winnow::{
    Parser,
    ascii::{digit0, digit1},
    combinator::{alt, eof, opt, preceded, terminated},
    error::EmptyError,
    stream::AsChar,
    token::{one_of, take_till, take_until, take_while},
};

type Parsed<T> = Result<T, EmptyError>;

/// Takes what `parser` matches, and passes over the `delimiter` that must follow it.
#[inline(always)]
fn field<'l, const N: usize>(
    input: &mut &'l [u8],
    parser: impl Parser<&'l [u8], &'l [u8], EmptyError>,
    delimiter: &[u8; N],
) -> Parsed<&'l [u8]> {
    terminated(parser, delimiter).parse_next(input)
}

pub fn character<'l>(input: &mut &'l [u8]) -> Parsed<[&'l [u8]; 15]> {
    Ok([
        field(input, take_while(1.., is_code), b";")?,
        field(input, take_until(1.., b';'), b";")?,
        field(input, take_till(1.., b';'), b";")?,
        field(input, digit1, b";")?,
        field(input, take_till(1.., b';'), b";")?,
        field(input, take_till(0.., b';'), b";")?,
        field(input, digit0, b";")?,
        field(input, digit0, b";")?,
        field(input, take_while(0.., is_numeric), b";")?,
        field(input, one_of(b"YN").take(), b";")?,
        field(input, take_till(0.., b';'), b";")?,
        field(input, take_till(0.., b';'), b";")?,
        field(input, take_till(0.., b';'), b";")?,
        field(input, take_till(0.., b';'), b";")?,
        terminated(take_till(0.., b';'), eof).parse_next(input)?,
    ])
}

pub fn date<'l>(input: &mut &'l [u8]) -> Parsed<[&'l [u8]; 3]> {
    Ok([
        field(input, take_while(4, AsChar::is_dec_digit), b"-")?,
        field(input, take_while(2, AsChar::is_dec_digit), b"-")?,
        terminated(take_while(2, AsChar::is_dec_digit), eof).parse_next(input)?,
    ])
}

pub fn access_log<'l>(input: &mut &'l [u8]) -> Parsed<[&'l [u8]; 10]> {
    let client = field(input, take_until(1.., b' '), b" ")?;
    field(input, take_till(1.., b' '), b" ")?;
    Ok([
        client,
        field(input, take_till(1.., b' '), b" [")?,
        field(input, take_until(1.., b']'), b"] \"")?,
        field(input, take_while(1.., b'A'..=b'Z'), b" ")?,
        field(input, take_until(1.., b' '), b" ")?,
        field(input, take_till(1.., b'"'), b"\" ")?,
        field(input, take_while(3, AsChar::is_dec_digit), b" ")?,
        field(input, alt((digit1, b"-")), b" \"")?,
        field(input, take_until(0.., b'"'), b"\" \"")?,
        terminated(take_until(0.., b'"'), (b'"', eof)).parse_next(input)?,
    ])
}

pub fn request<'l>(input: &mut &'l [u8]) -> Parsed<[Option<&'l [u8]>; 4]> {
    let methods = alt((b"GET", b"HEAD", b"POST", b"PUT", b"DELETE", b"OPTIONS", b"PATCH"));
    let version = (one_of(b'0'..=b'9'), b'.', one_of(b'0'..=b'9')).take();
    Ok([
        Some(field(input, methods, b" ")?),
        Some(take_until(1.., (b' ', b'?')).parse_next(input)?),
        terminated(opt(preceded(b'?', take_until(0.., b' '))), b" HTTP/").parse_next(input)?,
        Some(terminated(version, eof).parse_next(input)?),
    ])
}
