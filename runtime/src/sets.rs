//! The sets of bytes that this crate scans for.
//!
//! They are types of their own so that no `strmatch!` scans for the same one. rustc would give both one
//! kernel, and the user's program would then link this crate and its exception tables.

use crate::scan::{ByteSet, Bytes, Set, lanes::Lanes};

/// A bit for each of `bytes`.
pub const fn ascii(bytes: &[u8]) -> u128 {
    match bytes {
        [byte, rest @ ..] => ascii(rest) | 1 << *byte,
        [] => 0,
    }
}

/// Some [`ascii`] bytes, or if `NEGATED` all others.
pub struct Ascii<const BYTES: u128, const NEGATED: bool>;

pub type Only<const BYTES: u128> = Ascii<BYTES, false>;

#[cfg(feature = "html")]
pub type But<const BYTES: u128> = Ascii<BYTES, true>;

impl<const BYTES: u128, const NEGATED: bool> Bytes for Ascii<BYTES, NEGATED> {
    const SET: ByteSet = if NEGATED { Set::<BYTES>::SET.complement() } else { Set::<BYTES>::SET };
    const VECTOR: bool = Set::<BYTES>::VECTOR;
    const SIMPLE: bool = Set::<BYTES>::SIMPLE;

    #[inline]
    fn contains(byte: u8) -> bool {
        Set::<BYTES>::contains(byte) != NEGATED
    }

    #[inline]
    fn bits(lanes: Lanes) -> u32 {
        Set::<BYTES>::bits(lanes) ^ if NEGATED { 0xFFFF } else { 0 }
    }
}
