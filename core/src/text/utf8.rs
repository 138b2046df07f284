//! Single characters in bytes that may not be valid UTF-8.

/// Whether `byte` continues a character, rather than begins one.
#[inline]
pub const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the character that `lead` begins, in valid UTF-8.
#[inline]
pub const fn width(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The character at `at` and its length, if the bytes there are a valid one.
#[inline]
pub fn decode(bytes: &[u8], at: usize) -> Option<(char, usize)> {
    let tail = |byte: u8| is_continuation(byte).then_some(u32::from(byte & 0x3F));
    let (code, least, width) = match *bytes.get(at..)? {
        [a @ ..=0x7F, ..] => return Some((char::from(a), 1)),
        [a @ 0xC2..=0xDF, b, ..] => (u32::from(a & 0x1F) << 6 | tail(b)?, 0, 2),
        [a @ 0xE0..=0xEF, b, c, ..] => {
            (u32::from(a & 0x0F) << 12 | tail(b)? << 6 | tail(c)?, 0x800, 3)
        }
        [a @ 0xF0..=0xF4, b, c, d, ..] => {
            let code = u32::from(a & 0x07) << 18 | tail(b)? << 12 | tail(c)? << 6 | tail(d)?;
            (code, 0x1_0000, 4)
        }
        _ => return None,
    };
    Some((char::from_u32(code).filter(|_| code >= least)?, width))
}

/// The character that ends at `end` and its length, if the bytes there are a valid one.
pub fn decode_before(bytes: &[u8], end: usize) -> Option<(char, usize)> {
    let start = (end.saturating_sub(4)..end).rfind(|&at| !is_continuation(bytes[at]))?;
    decode(bytes, start).filter(|&(_, width)| start + width == end)
}

/// The first position from `at` on that is not inside a character of valid UTF-8.
#[inline]
pub fn next_boundary(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        let edges = [
            0, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0,
            0xF4, 0xF5,
        ];
        for index in 0..edges.len().pow(4) {
            let bytes = [0, 1, 2, 3].map(|i| edges[index / edges.len().pow(i) % edges.len()]);
            let first = bytes.utf8_chunks().next().unwrap().valid().chars().next();
            assert_eq!(decode(&bytes, 0), first.map(|c| (c, c.len_utf8())));
            if let Some(c) = first {
                assert_eq!(decode_before(&bytes, c.len_utf8()), decode(&bytes, 0));
                assert_eq!(decode(&bytes[..c.len_utf8() - 1], 0), None);
                assert_eq!(width(bytes[0]), c.len_utf8());
            }
        }
    }
}
