//! Numbers in as few bytes as they need: seven bits in each, the lowest first, and the eighth bit set
//! in all but the last.

use crate::engine::growth;
use alloc::vec::Vec;

/// Appends `numbers` to `bytes`.
#[inline(always)]
pub(super) fn write(bytes: &mut Vec<u8>, numbers: [u64; 4]) {
    for mut number in numbers {
        while number >= 0x80 {
            growth::push(bytes, number as u8 | 0x80);
            number >>= 7;
        }
        growth::push(bytes, number as u8);
    }
}

/// Takes a number off the front of `bytes`.
#[inline(always)]
pub(super) fn read(bytes: &mut &[u8]) -> u64 {
    let (mut number, mut shift) = (0, 0);
    while let Some((&byte, rest)) = bytes.split_first() {
        *bytes = rest;
        number |= u64::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}
