//! Counts lines.

use super::finder::level;
use fearless_simd::dispatch;

/// How many lines end in `bytes`: one at each CR, and at each LF that has no CR before it. The byte before the
/// first is a CR if it `follows_cr`.
pub fn count_line_ends(bytes: &[u8], follows_cr: bool) -> u64 {
    let Some((&first, later)) = bytes.split_first() else { return 0 };
    let at_start = ends_line(if follows_cr { b'\r' } else { 0 }, first);
    // The loop is plain so that the optimiser vectorises it, with the widest vectors that the CPU has.
    u64::from(at_start) + dispatch!(level(), _simd => count_pairs(bytes, later))
}

#[inline(always)]
fn ends_line(before: u8, byte: u8) -> u8 {
    u8::from((byte == b'\r') | ((byte == b'\n') & (before != b'\r')))
}

/// Counts among `bytes`, each of which comes after the byte at its index in `before`.
#[inline(always)]
fn count_pairs(before: &[u8], bytes: &[u8]) -> u64 {
    const LANES: usize = 64;
    let ((rows, rest), (rows_before, _)) =
        (bytes.as_chunks::<LANES>(), before.as_chunks::<LANES>());
    let last = before[bytes.len() - rest.len()..].iter().zip(rest);
    let mut count = last.map(|(&before, &byte)| u64::from(ends_line(before, byte))).sum();
    // Each lane counts in a byte, so it is emptied before that can overflow.
    for (rows_before, rows) in rows_before.chunks(u8::MAX.into()).zip(rows.chunks(u8::MAX.into())) {
        let mut lanes = [0; LANES];
        for (before, row) in rows_before.iter().zip(rows) {
            for lane in 0..LANES {
                lanes[lane] = u8::wrapping_add(lanes[lane], ends_line(before[lane], row[lane]));
            }
        }
        count += lanes.iter().map(|&lane| u64::from(lane)).sum::<u64>();
    }
    count
}
