use super::{Bytes, lanes::Lanes};

/// Bytes to scan, 16 at a time. A scan near the end looks at the last 16 bytes and ignores those
/// it has passed, so no scan has a tail to finish byte by byte.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The bytes.
    pub bytes: &'a [u8],
    /// All the bytes, if there are fewer than 16.
    short: Lanes,
}

impl<'a> Input<'a> {
    /// Prepares `bytes` for scanning.
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        let (low, high) = if bytes.len() < 16 { short_words(bytes) } else { (0, 0) };
        Self { bytes, short: Lanes::from_words(low, high) }
    }

    /// The 16 bytes from `at`, or else the last 16, and where they begin.
    #[inline(always)]
    fn chunk(&self, at: usize) -> (Lanes, usize) {
        let from = at.min(self.bytes.len().saturating_sub(16));
        match self.bytes[from..].first_chunk() {
            Some(chunk) => (Lanes::load(chunk), from),
            None => (self.short, 0),
        }
    }

    /// The first position from `at` that holds no member of `S`, or `limit` if that comes sooner.
    #[inline]
    pub fn skip<S: Bytes>(&self, mut at: usize, limit: usize) -> usize {
        if const { S::SET.len() == 256 } {
            return limit;
        }
        if const { !S::VECTOR } {
            return at + self.bytes[at..limit].iter().take_while(|&&b| S::contains(b)).count();
        }
        loop {
            let (lanes, from) = self.chunk(at);
            let stops = (S::bits(lanes) ^ 0xFFFF) >> (at - from);
            if stops != 0 {
                return limit.min(at + stops.trailing_zeros() as usize);
            }
            at = from + 16;
            if at >= limit {
                return limit;
            }
        }
    }

    /// The last position in `floor..end` that holds a member of `S`.
    #[inline]
    pub fn last<S: Bytes>(&self, floor: usize, mut end: usize) -> Option<usize> {
        if const { !S::VECTOR } {
            return (floor..end).rfind(|&at| S::contains(self.bytes[at]));
        }
        while end > floor {
            let (lanes, from) = self.chunk(end.saturating_sub(16));
            if let Some(lane) = (S::bits(lanes) & ((1 << (end - from)) - 1)).checked_ilog2() {
                return Some(from + lane as usize).filter(|&found| found >= floor);
            }
            end = from;
        }
        None
    }

    /// Skips members of `Run` from `at`, but stops at any position that holds an `A` and has a `B`
    /// `GAP` bytes on. It may stop at an `A` without its `B`.
    #[inline]
    pub fn seek<Run: Bytes, A: Bytes, B: Bytes, const GAP: usize>(&self, mut at: usize) -> usize {
        let len = self.bytes.len();
        if const { !Run::VECTOR || !A::VECTOR } {
            let passed = |&&byte: &&u8| Run::contains(byte) && !A::contains(byte);
            return at + self.bytes[at..].iter().take_while(passed).count();
        }
        loop {
            let (lanes, from) = self.chunk(at);
            let pairs = A::bits(lanes) & B::bits(lanes) >> GAP;
            let is_last = from + 16 >= len;
            // The last lanes cannot see their `B`, and are looked at again in the next chunk.
            let judged = if is_last { 0xFFFF } else { 0xFFFF >> GAP };
            let stops = ((!Run::bits(lanes) | pairs) & judged) >> (at - from);
            if stops != 0 {
                return len.min(at + stops.trailing_zeros() as usize);
            }
            if is_last {
                return len;
            }
            at = from + 16 - GAP;
        }
    }
}

/// Fewer than 16 bytes as two words, padded with zeros. Overlapping loads keep this in registers;
/// copying into a buffer would stall the vector load that follows.
#[inline]
fn short_words(bytes: &[u8]) -> (u64, u64) {
    let len = bytes.len();
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*first), u64::from_le_bytes(*last) >> 8 >> (8 * (15 - len)))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let last = u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4));
        (u64::from(u32::from_le_bytes(*first)) | last, 0)
    } else if len > 0 {
        let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
        (byte(0) | byte(len / 2) | byte(len - 1), 0)
    } else {
        (0, 0)
    }
}
