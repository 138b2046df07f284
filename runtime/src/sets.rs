//! The sets of bytes that this crate scans for.
//!
//! They are types of their own so that no `strmatch!` scans for the same one. rustc would give both one
//! kernel, and the user's program would then link this crate and its exception tables.

use crate::scan::{Bytes, Set, lanes::Lanes};

/// A bit for each of `bytes`.
pub const fn ascii(bytes: &[u8]) -> u128 {
    match bytes {
        [byte, rest @ ..] => ascii(rest) | 1 << *byte,
        [] => 0,
    }
}

/// Some [`ascii`] bytes, or if `NEGATED` all others.
#[derive(Clone, Copy)]
pub struct Ascii<const BYTES: u128, const NEGATED: bool>;

pub type Only<const BYTES: u128> = Ascii<BYTES, false>;

#[cfg(feature = "html")]
pub type But<const BYTES: u128> = Ascii<BYTES, true>;

impl<const BYTES: u128, const NEGATED: bool> Bytes for Ascii<BYTES, NEGATED> {
    const VECTOR: bool = Set::<BYTES>::VECTOR;
    const SIMPLE: bool = Set::<BYTES>::SIMPLE;

    #[inline(always)]
    fn count(self) -> usize {
        if NEGATED { 256 - Set::<BYTES>.count() } else { Set::<BYTES>.count() }
    }

    #[inline]
    fn contains(self, byte: u8) -> bool {
        Set::<BYTES>.contains(byte) != NEGATED
    }

    #[inline]
    fn bits(self, lanes: Lanes) -> u32 {
        Set::<BYTES>.bits(lanes) ^ if NEGATED { 0xFFFF } else { 0 }
    }
}
