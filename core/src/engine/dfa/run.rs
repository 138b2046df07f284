//! The loop that runs a DFA.

use super::{Alphabet, GaveUp};
use crate::meter::{self, Work};
use core::hint::select_unpredictable;

/// The table of a DFA. It has a row for each state, and a state is the index of its row's first entry.
///
/// An entry is the next state, with flags above it. A match shows one step *after* it ends, when the tests
/// of position can see what comes next.
pub(super) trait Transitions {
    /// An entry as it is stored.
    type Entry: Copy;
    /// The lowest flag: a match ends before this step.
    const MATCHED: usize;
    /// No match can end any later.
    const DEAD: usize = Self::MATCHED << 1;
    /// An entry that has to be [resolved](Self::resolve) has both flags, and other bits too.
    const LAST_RESOLVED: usize = Self::DEAD | Self::MATCHED;

    fn entries(&self) -> &[Self::Entry];

    fn value(entry: Self::Entry) -> usize;

    /// Works out the entry for `column` in `row`, where the run has got `at` after reading `read` bytes.
    /// Rows that were known before may be gone afterwards, except the first ones.
    fn resolve(&mut self, row: usize, column: usize, at: Place<'_>) -> Result<usize, GaveUp>;

    /// Counts `read` bytes of a run that has ended.
    fn note_run(&mut self, _read: usize) {}
}

/// Where a run is.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
    /// How many bytes it has read.
    pub read: usize,
}

/// How a run has ended.
pub(super) struct Run {
    /// Where the last match ended.
    pub matched: Option<usize>,
    pub reached: usize,
    /// Whether it has stopped because no match was under way.
    pub is_idle: bool,
}

/// Runs from `from`. Going `BACK`, it stops at `limit`. Going forward, it stops from there on once it
/// notices that it is in a start state. If `any_match` will do, it stops at the first.
#[inline(never)]
pub(super) fn run<const BACK: bool, T: Transitions>(
    table: &mut T,
    alphabet: &Alphabet<'_>,
    bytes: &[u8],
    from: usize,
    limit: usize,
    any_match: bool,
) -> Result<Run, GaveUp> {
    let side = alphabet.side_behind::<BACK>(bytes, from);
    if side == Alphabet::UNKNOWN {
        return Err(GaveUp);
    }
    let idle_rows = usize::from(alphabet.side_count) * alphabet.stride();
    let mut row = usize::from(side) * alphabet.stride();
    let stop = if any_match { T::MATCHED } else { T::DEAD };
    let (mut at, mut matched) = (from, NO_MATCH);
    let is_idle = 'run: loop {
        if !BACK && at >= limit && row < idle_rows && at > from {
            break true;
        }
        if matched == NO_MATCH {
            let unread = if BACK { &bytes[limit..at] } else { &bytes[at..] };
            let passed = pass_plain::<BACK, T>(table.entries(), alphabet, unread, &mut row);
            at = if BACK { at - passed } else { at + passed };
            if passed == STRETCH {
                continue;
            }
            let entries = table.entries();
            let has_passed = if BACK || alphabet.steps_by_bytes() {
                false
            } else if alphabet.has_blocks() {
                pass_chars::<T>(entries, bytes, &mut at, &mut row, |word| {
                    alphabet.one_or_three(word)
                })
            } else {
                pass_chars::<T>(entries, bytes, &mut at, &mut row, |word| alphabet.one_or_two(word))
            };
            if has_passed {
                continue;
            }
        }
        // These steps take longer characters too, and need no branch where a match grows.
        let mut entries = table.entries();
        for _ in 0..STRETCH {
            let (column, beyond) = alphabet.step::<BACK>(bytes, at);
            let mut entry = T::value(entries[column..][row]);
            if entry >= stop {
                if entry > T::LAST_RESOLVED {
                    let place = Place { bytes, at, read: at.abs_diff(from) };
                    entry = table.resolve(row, column, place)?;
                    entries = table.entries();
                }
                if entry >= stop {
                    matched = select_unpredictable(entry & T::MATCHED != 0, at, matched);
                    break 'run false;
                }
            }
            matched = select_unpredictable(entry & T::MATCHED != 0, at, matched);
            debug_assert!(beyond != at, "the edge of the input ends every run");
            if BACK && at <= limit {
                break 'run false;
            }
            (row, at) = (entry & (T::MATCHED - 1), beyond);
        }
    };
    meter::work(Work::Dfa, 1 + at.abs_diff(from));
    table.note_run(at.abs_diff(from));
    Ok(Run { matched: (matched != NO_MATCH).then_some(matched), reached: at, is_idle })
}

/// No position has this number. An `Option` would take a second register in the loop.
const NO_MATCH: usize = usize::MAX;

/// How many bytes are passed between two looks at whether the run is idle. Flagging the idle states would
/// cost a mispredicted branch each time that a run fell back to one.
const STRETCH: usize = 8;

/// Steps over the next [`STRETCH`] of `bytes` if each is a column of its own, for as long as no entry has a
/// flag. Gives how many it has passed.
#[inline(always)]
fn pass_plain<const BACK: bool, T: Transitions>(
    entries: &[T::Entry],
    alphabet: &Alphabet<'_>,
    bytes: &[u8],
    row: &mut usize,
) -> usize {
    let stretch: Option<&[u8; STRETCH]> =
        if BACK { bytes.last_chunk() } else { bytes.first_chunk() };
    let wide = if alphabet.steps_by_bytes() { 0 } else { u64::from_ne_bytes([0x80; 8]) };
    let Some(stretch) = stretch.filter(|&&stretch| u64::from_ne_bytes(stretch) & wide == 0) else {
        return 0;
    };
    for passed in 0..STRETCH {
        let byte = stretch[if BACK { STRETCH - 1 - passed } else { passed }];
        // The column goes into the base, so that each step waits for one load and nothing else.
        let column = alphabet.columns.get(usize::from(byte));
        let entry = column.and_then(|&column| entries.get(column.into()..)?.get(*row));
        match entry.map(|&entry| T::value(entry)) {
            Some(next) if next < T::MATCHED => *row = next,
            _ => return passed,
        }
    }
    STRETCH
}

/// The same for twice as many characters, as far as `step` knows their columns and widths. It moves `at` past
/// them, and tells whether it has passed them all.
#[inline(always)]
fn pass_chars<T: Transitions>(
    entries: &[T::Entry],
    bytes: &[u8],
    at: &mut usize,
    row: &mut usize,
    step: impl Fn(u32) -> Option<(u8, usize)>,
) -> bool {
    const CHARS: usize = 2 * STRETCH;
    let Some(stretch) = bytes[*at..].first_chunk::<{ 4 * CHARS + 4 }>() else { return false };
    let (mut passed, mut left) = (0, CHARS);
    while left > 0
        && let Some(&word) = stretch[passed..].first_chunk()
        && let Some((column, width)) = step(u32::from_le_bytes(word))
        && let Some(&entry) = entries.get(*row + usize::from(column))
        && T::value(entry) < T::MATCHED
    {
        (*row, passed, left) = (T::value(entry), passed + width, left - 1);
    }
    *at += passed;
    left == 0
}
