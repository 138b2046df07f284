//! Templates: a fixed-width stretch, such as a date, tested in one vector.
//!
//! A template is a list of layers. A layer gives each lane one range, as 16 shifts followed by 16
//! bounds, and a byte passes if it is in its lane's range in some layer.

use core::ops::RangeInclusive;

/// The widths that a template may have.
pub const WIDTHS: RangeInclusive<usize> = 4..=16;

/// The shift and bound for which `byte + shift > bound`, on signed bytes, holds just from `first`
/// to `last`. The range must leave out some byte.
#[inline]
pub const fn range_test(first: u8, last: u8) -> (u8, u8) {
    let shift = 0x7F_u8.wrapping_sub(last);
    (shift, first.wrapping_add(shift).wrapping_sub(1))
}

/// Which byte of a stretch of `width` goes into `lane`. The stretch is loaded as two words that
/// may overlap, so that nothing beyond it is read.
pub const fn offset_of_lane(width: usize, lane: usize) -> usize {
    let word = if width >= 8 { 8 } else { 4 };
    let lane = lane % (2 * word);
    if lane < word { lane } else { width + lane - 2 * word }
}

/// Whether `stretch`, whose length is among the [`WIDTHS`], passes the template made of `layers`.
#[cfg(feature = "native")]
#[inline(always)]
pub fn passes(stretch: &[u8], layers: &[u8]) -> bool {
    use super::lanes::{Flags, Lanes};

    let lanes = if let Some(whole) = stretch.first_chunk() {
        Lanes::load(whole)
    } else if let (Some(low), Some(high)) = (stretch.first_chunk(), stretch.last_chunk()) {
        Lanes::from_words(u64::from_le_bytes(*low), u64::from_le_bytes(*high))
    } else if let (Some(low), Some(high)) = (stretch.first_chunk(), stretch.last_chunk()) {
        let both = u64::from(u32::from_le_bytes(*low)) | u64::from(u32::from_le_bytes(*high)) << 32;
        Lanes::from_words(both, both)
    } else {
        return false;
    };
    let mut flags = Flags::none();
    for [shifts, bounds] in layers.as_chunks().0.as_chunks().0 {
        flags = flags.or(lanes.within(Lanes::load(shifts), Lanes::load(bounds)));
    }
    flags.bits() == 0xFFFF
}
