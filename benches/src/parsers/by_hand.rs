//! The formats in plain safe Rust: a loop for a short field, and memchr for one that may be long.

use super::{is_code, is_numeric};

/// What is left of a line.
struct Rest<'l>(&'l [u8]);

impl<'l> Rest<'l> {
    /// Takes `length` bytes, and passes over the `delimiter` that must follow them.
    #[inline(always)]
    fn field(&mut self, length: usize, delimiter: &[u8]) -> Option<&'l [u8]> {
        let (field, rest) = self.0.split_at_checked(length)?;
        self.0 = rest.strip_prefix(delimiter)?;
        Some(field)
    }

    /// A field of the bytes that are `allowed`.
    #[inline(always)]
    fn run(&mut self, allowed: impl Fn(u8) -> bool, delimiter: &[u8]) -> Option<&'l [u8]> {
        self.field(self.0.iter().position(|&byte| !allowed(byte))?, delimiter)
    }

    #[inline(always)]
    fn digits(&mut self, delimiter: &[u8]) -> Option<&'l [u8]> {
        self.run(|byte| byte.is_ascii_digit(), delimiter)
    }

    /// A field of a few bytes, which ends at the first byte of `delimiter`.
    #[inline(always)]
    fn short(&mut self, delimiter: &[u8]) -> Option<&'l [u8]> {
        self.run(|byte| byte != delimiter[0], delimiter)
    }

    /// The same for a field that is long enough to repay a call of memchr.
    #[inline(always)]
    fn long(&mut self, delimiter: &[u8]) -> Option<&'l [u8]> {
        self.field(memchr::memchr(delimiter[0], self.0)?, delimiter)
    }
}

#[inline(always)]
fn filled(field: Option<&[u8]>) -> Option<&[u8]> {
    field.filter(|field| !field.is_empty())
}

pub fn character(line: &[u8]) -> Option<[&[u8]; 15]> {
    let mut rest = Rest(line);
    Some([
        filled(rest.run(is_code, b";"))?,
        filled(rest.long(b";"))?,
        filled(rest.short(b";"))?,
        filled(rest.digits(b";"))?,
        filled(rest.short(b";"))?,
        rest.short(b";")?,
        rest.digits(b";")?,
        rest.digits(b";")?,
        rest.run(is_numeric, b";")?,
        rest.field(1, b";").filter(|field| matches!(field, [b'Y' | b'N']))?,
        rest.short(b";")?,
        rest.short(b";")?,
        rest.short(b";")?,
        rest.short(b";")?,
        Some(rest.0).filter(|last| last.iter().all(|&byte| byte != b';'))?,
    ])
}

pub fn date(line: &[u8]) -> Option<[&[u8]; 3]> {
    let &[a, b, c, d, b'-', e, f, b'-', g, h] = line else { return None };
    let is_valid = [a, b, c, d, e, f, g, h].iter().all(u8::is_ascii_digit);
    is_valid.then(|| [&line[..4], &line[5..7], &line[8..]])
}

pub fn access_log(line: &[u8]) -> Option<[&[u8]; 10]> {
    let mut rest = Rest(line);
    let client = filled(rest.long(b" "))?;
    filled(rest.short(b" "))?;
    let fields = [
        client,
        filled(rest.short(b" ["))?,
        filled(rest.long(b"] \""))?,
        filled(rest.run(|byte| byte.is_ascii_uppercase(), b" "))?,
        filled(rest.long(b" "))?,
        filled(rest.short(b"\" "))?,
        rest.field(3, b" ").filter(|status| status.iter().all(u8::is_ascii_digit))?,
        if rest.0.starts_with(b"-") {
            rest.field(1, b" \"")?
        } else {
            filled(rest.digits(b" \""))?
        },
        rest.long(b"\" \"")?,
        rest.long(b"\"")?,
    ];
    rest.0.is_empty().then_some(fields)
}

pub fn request(line: &[u8]) -> Option<[Option<&[u8]>; 4]> {
    let mut rest = Rest(line);
    let method = rest.short(b" ")?;
    if !matches!(method, b"GET" | b"HEAD" | b"POST" | b"PUT" | b"DELETE" | b"OPTIONS" | b"PATCH") {
        return None;
    }
    let path = filled(rest.field(memchr::memchr2(b' ', b'?', rest.0)?, b""))?;
    let query = if rest.field(0, b"?").is_some() {
        Some(rest.long(b" HTTP/")?)
    } else {
        rest.field(0, b" HTTP/")?;
        None
    };
    let version @ [b'0'..=b'9', b'.', b'0'..=b'9'] = rest.0 else { return None };
    Some([Some(method), Some(path), query, Some(version)])
}
