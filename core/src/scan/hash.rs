//! The hash that the compiler and the runtime share for finding many needles at once.

/// The bit that is set in every byte before hashing, which makes ASCII letters one case.
pub const IGNORED: u8 = 0x20;
/// The most bytes that are hashed.
pub const LONGEST: usize = 8;
/// In a table of keys, the bit that says that a key has this hash. Each lower bit says that a key which
/// begins with a gram of this hash is two bytes longer than the number of the bit.
pub const IS_KEY: u8 = 0x80;

/// Where the first `length` bytes of a little-endian `word` lie in a table of `size`, a power of two.
#[inline(always)]
pub const fn index(word: u64, length: u8, size: usize) -> usize {
    // Shifting the factor drops the bytes beyond the length from the product.
    let factor = 0x9E37_79B9_7F4A_7C15_u64.wrapping_shl(64 - 8 * length as u32);
    let product = (word | u64::from_le_bytes([IGNORED; 8])).wrapping_mul(factor);
    (product >> (64 - size.ilog2())) as usize
}

/// The eight bytes from `at`, with zeros beyond the end.
#[inline(always)]
pub fn word_at(bytes: &[u8], at: usize) -> u64 {
    if let Some(last) = bytes.len().checked_sub(8)
        && let Some(word) = bytes[at.min(last)..].first_chunk()
    {
        return u64::from_le_bytes(*word) >> (8 * at.saturating_sub(last));
    }
    bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
}
