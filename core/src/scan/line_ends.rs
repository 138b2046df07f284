//! Counts lines.

use super::finder::level;
use fearless_simd::dispatch;

/// How many lines end in `bytes`: one at each CR, and at each LF that has no CR before it. The byte before the
/// first is a CR if it `follows_cr`.
pub fn count_line_ends(bytes: &[u8], follows_cr: bool) -> u64 {
    // Most texts have no CR, and counting only their LFs takes half the loads.
    match dispatch!(level(), _simd => count_lfs(bytes)) {
        Some(count) => count - u64::from(follows_cr && bytes.first() == Some(&b'\n')),
        None => count_any(bytes, follows_cr),
    }
}

/// How many bytes are counted side by side. Each lane counts in a byte, so it is emptied before that can overflow.
const LANES: usize = 64;

/// The number of LFs, unless there is a CR.
#[inline(always)]
fn count_lfs(bytes: &[u8]) -> Option<u64> {
    let (rows, rest) = bytes.as_chunks::<LANES>();
    let mut count = 0;
    for rows in rows.chunks(64) {
        let (mut lanes, mut crs) = ([0; LANES], [0; LANES]);
        for row in rows {
            for lane in 0..LANES {
                lanes[lane] = u8::wrapping_add(lanes[lane], u8::from(row[lane] == b'\n'));
                crs[lane] |= u8::from(row[lane] == b'\r').wrapping_neg();
            }
        }
        if crs.iter().fold(0, |any, lane| any | lane) != 0 {
            return None;
        }
        count += u64::from(lanes.iter().map(|&lane| u16::from(lane)).sum::<u16>());
    }
    (!rest.contains(&b'\r'))
        .then(|| count + rest.iter().map(|&byte| u64::from(byte == b'\n')).sum::<u64>())
}

fn count_any(bytes: &[u8], follows_cr: bool) -> u64 {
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
    let ((rows, rest), (rows_before, _)) =
        (bytes.as_chunks::<LANES>(), before.as_chunks::<LANES>());
    let last = before[bytes.len() - rest.len()..].iter().zip(rest);
    let mut count = last.map(|(&before, &byte)| u64::from(ends_line(before, byte))).sum();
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
