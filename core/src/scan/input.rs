use super::{Bytes, lanes::Lanes};
use crate::meter::{self, Work};

/// Bytes to scan, 16 at a time. A scan near the end looks at the last 16 bytes and ignores those
/// it has passed, so no scan has a tail to finish byte by byte.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The bytes.
    pub bytes: &'a [u8],
    /// The last 16 bytes. If there are fewer, zeros come before them.
    tail: Lanes,
}

/// Where the runs of one set stop within 64 bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    pub(super) start: usize,
    /// One bit for each stop, lowest first.
    pub(super) stops: u64,
}

impl Window {
    #[inline(always)]
    pub(super) fn first_stop(self) -> usize {
        self.start + self.stops.trailing_zeros() as usize
    }

    /// Removes the first stop, and tells whether there was one. If not, the position is the end of the window.
    #[inline(always)]
    pub(crate) fn take_stop(&mut self) -> (usize, bool) {
        let taken = (self.first_stop(), self.stops != 0);
        self.stops &= self.stops.wrapping_sub(1);
        taken
    }

    /// Whether it has seen all before `end`.
    #[inline(always)]
    pub(crate) fn reaches(self, end: usize) -> bool {
        end <= self.start + 64
    }

    /// Where the run at `at` stops, if the window knows.
    #[inline(always)]
    pub fn stop_from(self, at: usize) -> Option<usize> {
        let passed = at.wrapping_sub(self.start);
        (passed < 64 && self.stops >> passed != 0)
            .then(|| at + (self.stops >> passed).trailing_zeros() as usize)
    }
}

impl<'a> Input<'a> {
    /// Prepares `bytes` for scanning.
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, tail: bytes.last_chunk().map_or_else(|| short_tail(bytes), Lanes::load) }
    }

    /// The same input, given its `bytes` again. The optimiser then knows that the two agree.
    #[inline(always)]
    pub fn of(&self, bytes: &'a [u8]) -> Self {
        debug_assert!(core::ptr::eq(bytes, self.bytes));
        Self { bytes, tail: self.tail }
    }

    /// The 16 bytes from `at`, unless the input ends sooner.
    #[inline(always)]
    fn chunk(&self, at: usize) -> Option<Lanes> {
        meter::work(Work::Direct, 1);
        self.bytes[at..].first_chunk().map(Lanes::load)
    }

    /// Given a bit for each lane of the tail: those from `at`, and then one for the end.
    #[inline(always)]
    fn tail_from(&self, bits: u32, at: usize) -> u32 {
        (bits | 1 << 16).wrapping_shr((at + 16).wrapping_sub(self.bytes.len()) as u32)
    }

    /// The first position from `at` that holds no member of `set`, or `limit` if that comes sooner.
    #[inline(always)]
    pub fn skip_to<S: Bytes>(&self, set: S, at: usize, limit: usize) -> usize {
        if set.count() == 256 {
            return limit;
        }
        match self.skip_near(set, at) {
            Some(end) => end.min(limit),
            None if at + 16 >= limit => limit,
            None => skip_far(set, &self.bytes[..limit], at),
        }
    }

    /// The first position from `at` that holds no member of `set`.
    #[inline(always)]
    pub fn skip<S: Bytes>(&self, set: S, at: usize) -> usize {
        if set.count() == 256 {
            return self.bytes.len();
        }
        self.skip_near(set, at).unwrap_or_else(|| skip_far(set, self.bytes, at))
    }

    /// The same, if that is less than 16 bytes on.
    #[inline(always)]
    fn skip_near<S: Bytes>(&self, set: S, at: usize) -> Option<usize> {
        if const { !S::VECTOR } {
            let count =
                self.bytes[at..].iter().take(16).take_while(|&&byte| metered(set, byte)).count();
            return (count < 16).then_some(at + count);
        }
        let stops = match self.chunk(at) {
            Some(lanes) => stops_of(set, lanes),
            None => self.tail_from(stops_of(set, self.tail), at),
        };
        (stops != 0).then(|| at + stops.trailing_zeros() as usize)
    }

    /// The window from `start`, for a set that vectors can test. Chunks beyond the end move back,
    /// so that no branch depends on the length.
    #[inline(always)]
    pub(crate) fn window<S: Bytes>(&self, set: S, start: usize) -> Window {
        let Some(last) = self.bytes.len().checked_sub(16) else {
            return Window { start, stops: self.tail_from(stops_of(set, self.tail), start).into() };
        };
        let first = start.min(last);
        let mut all = 1_u64.unbounded_shl((self.bytes.len() - first).min(64) as u32);
        for offset in [0, 16, 32, 48] {
            let from = last.min(first + offset);
            if let Some(chunk) = self.bytes[from..].first_chunk() {
                all |= u64::from(stops_of(set, Lanes::load(chunk))) << (from - first);
            }
        }
        Window { start, stops: all >> (start - first) }
    }

    /// How many of the 16 bytes from `at` come before any that is not in `set`, and how many of those
    /// begin a character.
    #[inline(always)]
    pub fn leading_chars<S: Bytes>(set: S, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        type Continuation = super::Set<0, { u64::MAX as u128 }>;
        let lanes = Lanes::load(bytes[at..].first_chunk().filter(|_| S::VECTOR)?);
        meter::work(Work::Direct, 1);
        let length = set.bits(lanes).trailing_ones();
        let starts = stops_of(Continuation {}, lanes) & ((1 << length) - 1);
        Some((length as usize, starts.count_ones() as usize))
    }

    /// The last position in `floor..end` that holds a member of `set`. It passes over most of those that have no
    /// member of `later` `gap` bytes on.
    #[inline(always)]
    pub fn last_pair<S: Bytes, Later: Bytes>(
        &self,
        set: S,
        later: Later,
        floor: usize,
        mut end: usize,
        gap: usize,
    ) -> Option<usize> {
        if const { !S::VECTOR } {
            return (floor..end).rfind(|&at| metered(set, self.bytes[at]));
        }
        while end > floor {
            let from = end.saturating_sub(16);
            let pairs = |lanes| set.bits(lanes) & (later.bits(lanes) | 0xFFFF_0000) >> gap;
            let bits = match self.chunk(from) {
                Some(lanes) => pairs(lanes),
                None => self.tail_from(pairs(self.tail), 0),
            };
            if let Some(lane) = (bits & ((1 << (end - from)) - 1)).checked_ilog2() {
                return Some(from + lane as usize).filter(|&found| found >= floor);
            }
            end = from;
        }
        None
    }

    /// Skips members of `run` from `at`, but stops at any position that holds a member of `a` and has one of `b`
    /// `gap` bytes on. It may stop at the first without the second.
    #[inline(always)]
    pub fn seek<Run: Bytes, A: Bytes, B: Bytes>(
        &self,
        run: Run,
        a: A,
        b: B,
        mut at: usize,
        gap: usize,
    ) -> usize {
        if const { !Run::VECTOR || !A::VECTOR } {
            let passed = |&&byte: &&u8| metered(run, byte) && !a.contains(byte);
            return at + self.bytes[at..].iter().take_while(passed).count();
        }
        let stops = |lanes| stops_of(run, lanes) | a.bits(lanes) & b.bits(lanes) >> gap;
        while let Some(lanes) = self.chunk(at) {
            // The last lanes cannot see their second byte, and are looked at again in the next chunk.
            let stops = stops(lanes) & 0xFFFF >> gap;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += 16 - gap;
        }
        at + self.tail_from(stops(self.tail), at).trailing_zeros() as usize
    }
}

/// One bit for each lane that holds no member of `set`.
#[inline(always)]
fn stops_of<S: Bytes>(set: S, lanes: Lanes) -> u32 {
    set.bits(lanes) ^ 0xFFFF
}

/// Tests one byte, where vectors cannot.
#[inline(always)]
fn metered<S: Bytes>(set: S, byte: u8) -> bool {
    meter::work(Work::Direct, 1);
    set.contains(byte)
}

/// Finishes a run that is 16 bytes long at least.
#[inline(always)]
fn skip_far<S: Bytes>(set: S, bytes: &[u8], at: usize) -> usize {
    refill(set, bytes, at + 16).first_stop()
}

/// The first window from `at` on that has a stop. The end of the input is one.
#[inline(never)]
pub(super) fn refill<S: Bytes>(set: S, bytes: &[u8], mut start: usize) -> Window {
    if const { !S::VECTOR } {
        start += bytes[start..].iter().take_while(|&&byte| metered(set, byte)).count();
        return Window { start, stops: 1 };
    }
    // Sets of many ranges mostly make short runs, and four tests of them would take much room.
    if const { !S::SIMPLE } {
        let input = Input::new(bytes);
        loop {
            let lanes = input.chunk(start);
            let stops = stops_of(set, lanes.unwrap_or(input.tail));
            match if lanes.is_some() { stops } else { input.tail_from(stops, start) } {
                0 => start += 16,
                stops => return Window { start, stops: stops.into() },
            }
        }
    }
    while let Some(block) = bytes[start..].first_chunk::<64>() {
        meter::work(Work::Direct, 4);
        let chunks = block.as_chunks().0.iter().rev();
        let stops =
            chunks.fold(0, |all, chunk| all << 16 | u64::from(stops_of(set, Lanes::load(chunk))));
        if stops != 0 {
            return Window { start, stops };
        }
        start += 64;
    }
    Input::new(bytes).window(set, start)
}

/// Fewer than 16 bytes, after zeros. Overlapping loads keep this in registers; copying into a
/// buffer would stall the vector load that follows.
#[inline]
fn short_tail(bytes: &[u8]) -> Lanes {
    let len = bytes.len();
    let (low, high) = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from_le_bytes(*first) << 8 << (8 * (15 - len)), u64::from_le_bytes(*last))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let word = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
        (0, word(first) << (8 * (8 - len)) | word(last) << 32)
    } else if len > 0 {
        let byte = |at: usize| u64::from(bytes[at]) << (8 * (8 - len + at));
        (0, byte(0) | byte(len / 2) | byte(len - 1))
    } else {
        (0, 0)
    };
    Lanes::from_words(low, high)
}
