//! Captures as whole numbers, which are quickest to write and read, for the first part of a log.
//!
//! | Bytes | Hold |
//! |--:|---|
//! | 8 | the start |
//! | 8 | the end |
//! | 8 | how many bytes the entries inside it take |
//! | 4 | the site |
//! | 4 | the parent: what the log calls the capture around it |

use crate::engine::Span;

/// The bytes of an entry.
pub(super) const SIZE: usize = 32;

/// An entry that holds no others.
#[inline(always)]
pub(super) fn new(site: usize, span: Span, parent: usize) -> [u8; SIZE] {
    let mut entry = [0; SIZE];
    entry[..8].copy_from_slice(&(span.start as u64).to_le_bytes());
    entry[8..16].copy_from_slice(&(span.end as u64).to_le_bytes());
    entry[24..].copy_from_slice(&((parent as u64) << 32 | site as u64).to_le_bytes());
    entry
}

/// Ends `entry` around so many bytes of others, and gives its parent.
#[inline(always)]
pub(super) fn close(entry: &mut [u8; SIZE], end: usize, inside: usize) -> usize {
    entry[8..16].copy_from_slice(&(end as u64).to_le_bytes());
    entry[16..24].copy_from_slice(&(inside as u64).to_le_bytes());
    (number(entry, 3) >> 32) as usize
}

#[inline(always)]
pub(super) fn span(entry: &[u8; SIZE]) -> Span {
    Span { start: number(entry, 0) as usize, end: number(entry, 1) as usize }
}

#[inline(always)]
pub(super) fn inside(entry: &[u8; SIZE]) -> usize {
    number(entry, 2) as usize
}

#[inline(always)]
pub(super) fn site(entry: &[u8; SIZE]) -> usize {
    number(entry, 3) as u32 as usize
}

#[inline(always)]
fn number(entry: &[u8; SIZE], index: usize) -> u64 {
    u64::from_le_bytes(entry.as_chunks().0[index])
}
