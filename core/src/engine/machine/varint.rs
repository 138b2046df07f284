//! Numbers in as few bytes as they need: seven bits in each, the lowest first, and the eighth bit set
//! in all but the last.

use crate::engine::growth;
use alloc::vec::Vec;

/// Appends `numbers` to `bytes`.
#[inline(always)]
pub(super) fn write(bytes: &mut Vec<u8>, numbers: [u64; 4]) {
    if numbers.iter().fold(0, |all, number| all | number) < 0x80 {
        growth::reserve(bytes, numbers.len());
        return bytes.extend_from_slice(&numbers.map(|number| number as u8));
    }
    for mut number in numbers {
        while number >= 0x80 {
            growth::push(bytes, number as u8 | 0x80);
            number >>= 7;
        }
        growth::push(bytes, number as u8);
    }
}

/// The four numbers that `bytes` begin with.
#[inline(always)]
pub(super) fn read(bytes: &[u8]) -> [u64; 4] {
    if let Some(&short) = bytes.first_chunk()
        && u32::from_ne_bytes(short) & 0x8080_8080 == 0
    {
        return short.map(u64::from);
    }
    let mut bytes = bytes.iter();
    [(); 4].map(|()| {
        let (mut number, mut shift) = (0, 0);
        for &byte in &mut bytes {
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        number
    })
}
