//! The hash that the compiler and the runtime share for finding many literals at once.

/// The size of a table, in bytes.
pub const TABLE_SIZE: usize = 1 << 13;

/// The bit that is set in every byte before hashing, which makes ASCII letters one case.
pub const IGNORED: u8 = 0x20;

/// The bit of a table for the first `length` bytes, from 1 to 8, of a little-endian `word`.
#[inline(always)]
pub const fn bit(word: u64, length: u8) -> usize {
    // Shifting the factor drops the bytes beyond the length from the product.
    let factor = 0x9E37_79B9_7F4A_7C15_u64.wrapping_shl(64 - 8 * length as u32);
    ((word | u64::from_le_bytes([IGNORED; 8])).wrapping_mul(factor) >> 48) as usize
}
