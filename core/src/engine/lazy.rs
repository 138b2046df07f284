//! DFAs that are too large to build with the program. A search of a long text builds the states
//! that it meets, and drops them when it ends.

use super::{
    Alphabet, Budget, Span, budget,
    dfa::{GaveUp, Outcome, word},
};
use crate::meter::{self, Event, Work};
use alloc::vec::Vec;

/// A nondeterministic automaton over the columns of an [`Alphabet`], in little-endian words of 16
/// bits. A state is the index of its first word, which tells its kind.
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'t> {
    /// The states.
    pub words: &'t [u8],
    /// The first to run.
    pub start: u16,
}

impl Nfa<'_> {
    /// Consumes a column. Then come the next state, and a bit for each column.
    pub const STEP: u16 = 0;
    /// Tries some states in order. Then come their number, and those states.
    pub const UNION: u16 = 1;
    /// Tests the position. Then come the next state, and for each side that may have been read last, a
    /// word with a bit for each that may come next.
    pub const LOOK: u16 = 2;
    /// Ends a match.
    pub const MATCH: u16 = 3;
    /// The side of a column at which the automata give up.
    pub const UNKNOWN: u8 = u8::MAX;
}

/// The automata for the searches of one pattern.
#[derive(Clone, Copy, Debug)]
pub struct Nfas<'t> {
    /// Their columns.
    pub alphabet: Alphabet<'t>,
    /// The *side* of each column: its number among the kinds that tests of the position tell apart.
    pub sides: &'t [u8],
    /// Finds where the leftmost match ends.
    pub forward: Nfa<'t>,
    /// Runs back from there to where it begins.
    pub backward: Nfa<'t>,
    /// Whether the search's finder is the quicker way on, once no match is under way.
    pub returns_to_prefilter: bool,
}

/// The flags of an entry in a table, above the index of the next state's row.
const MATCHED: u32 = 1 << 31;
const DEAD: u32 = 1 << 30;
const IDLE: u32 = 1 << 29;
const ROW: u32 = IDLE - 1;
const NOT_BUILT: u32 = u32::MAX;

/// The states that one search has built.
#[derive(Default)]
pub struct Lazy {
    forward: States,
    backward: States,
}

#[derive(Default)]
struct States {
    /// For each state a row: an entry for each column, then where its key begins and ends.
    table: Vec<u32>,
    /// For each state its last side, then the states of the NFA that it stands for, in order.
    keys: Vec<u16>,
    /// One more than the row of each state, at the hash of its key or soon after.
    index: Vec<u32>,
    count: usize,
    /// For each state of the NFA, the last `round` that reached it.
    reached: Vec<u64>,
    round: u64,
    stack: Vec<u16>,
}

impl Lazy {
    /// When the keys of the states have this many words, half a megabyte, all states are dropped.
    const MOST_WORDS: usize = 1 << 18;

    /// The leftmost match from `from` on, and how many bytes it took to find.
    pub fn find(
        &mut self,
        nfas: &Nfas<'_>,
        bytes: &[u8],
        from: usize,
    ) -> Result<(Outcome, usize), GaveUp> {
        let (end, reached) = self.forward.run::<false>(nfas, bytes, from, bytes.len())?;
        let Some(end) = end else { return Ok((Outcome::NoneBefore(reached + 1), reached - from)) };
        let (start, _) = self.backward.run::<true>(nfas, bytes, end, from)?;
        Ok((Outcome::Found(Span { start: start.ok_or(GaveUp)?, end }), reached - from))
    }
}

impl States {
    /// Runs from `from` to `to`. Gives where the last match ended, and how far the run got.
    fn run<const BACK: bool>(
        &mut self,
        nfas: &Nfas<'_>,
        bytes: &[u8],
        from: usize,
        to: usize,
    ) -> Result<(Option<usize>, usize), GaveUp> {
        let (alphabet, nfa) = (nfas.alphabet, if BACK { nfas.backward } else { nfas.forward });
        let behind = side(nfas, alphabet.behind::<BACK>(bytes, from))?;
        let (mut row, mut at, mut matched) = (self.row_of(nfas, &[behind, nfa.start]), from, None);
        loop {
            if !BACK && let Some(columns) = alphabet.columns.first_chunk() {
                (row, at) = self.pass_ascii(columns, &bytes[..to], row, at);
            }
            let (column, beyond) = alphabet.step::<BACK>(bytes, at);
            row = match self.table[row as usize + column] {
                plain @ ..=ROW => plain,
                mut entry => {
                    if entry == NOT_BUILT {
                        entry = self.build(nfas, BACK, row as usize, column)?;
                    }
                    if entry & MATCHED != 0 {
                        matched = Some(at);
                    }
                    if entry & (DEAD | IDLE) != 0 {
                        break;
                    }
                    entry & ROW
                }
            };
            if at == to {
                break;
            }
            at = beyond;
        }
        meter::work(Work::Dfa, 1 + at.abs_diff(from));
        Ok((matched, at))
    }

    /// Goes forward from `row` and `at`, through stretches of ASCII, for as long as no entry has a flag.
    #[inline(always)]
    fn pass_ascii(
        &self,
        columns: &[u8; 128],
        bytes: &[u8],
        mut row: u32,
        mut at: usize,
    ) -> (u32, usize) {
        while let Some(stretch) = bytes[at..].first_chunk::<8>()
            && u64::from_ne_bytes(*stretch) & 0x8080_8080_8080_8080 == 0
        {
            for (passed, byte) in stretch.iter().enumerate() {
                // The column goes into the base, so that each step waits for one load and nothing else.
                let entries = self.table.get(columns[usize::from(byte & 0x7F)].into()..);
                match entries.and_then(|entries| entries.get(row as usize)) {
                    Some(&plain @ ..=ROW) => row = plain,
                    _ => return (row, at + passed),
                }
            }
            at += stretch.len();
        }
        (row, at)
    }

    /// Works out the entry for `column` in `row`.
    #[cold]
    fn build(
        &mut self,
        nfas: &Nfas<'_>,
        back: bool,
        row: usize,
        column: usize,
    ) -> Result<u32, GaveUp> {
        let (nfa, ahead) = (if back { nfas.backward } else { nfas.forward }, side(nfas, column)?);
        let word = |index: usize| word(nfa.words, index) as u16;
        let key = key_at(&self.table, &self.keys, nfas, row);
        let (behind, mut next, mut flags) = (usize::from(key[0]), Vec::from([ahead]), 0);
        self.reached.resize(nfa.words.len() / 2, 0);
        self.round += 1;
        self.stack.clear();
        self.stack.extend(key[1..].iter().rev());
        while let Some(state) = self.stack.pop().map(usize::from) {
            if core::mem::replace(&mut self.reached[state], self.round) == self.round {
                continue;
            }
            meter::work(Work::Dfa, 1);
            match word(state) {
                Nfa::STEP if word(state + 2 + column / 16) >> (column % 16) & 1 != 0 => {
                    next.push(word(state + 1))
                }
                Nfa::UNION => self.stack.extend(
                    (0..word(state + 1).into()).rev().map(|way: usize| word(state + 2 + way)),
                ),
                Nfa::LOOK if word(state + 2 + behind) >> ahead & 1 != 0 => {
                    self.stack.push(word(state + 1))
                }
                Nfa::MATCH => {
                    flags = MATCHED;
                    // Going forward, the ways that come after one that matches no longer count.
                    if !back {
                        break;
                    }
                }
                _ => {}
            }
        }
        flags |= match next[1..] {
            [] => DEAD,
            [only] if only == nfa.start && nfas.returns_to_prefilter && !back => IDLE,
            _ => 0,
        };
        let before = self.count;
        let entry = flags | self.row_of(nfas, &next);
        // If the states were dropped to make room, so was `row`.
        if self.count >= before {
            self.table[row + column] = entry;
        }
        Ok(entry)
    }

    /// The row of the state with `key`, which is added if it is new.
    fn row_of(&mut self, nfas: &Nfas<'_>, key: &[u16]) -> u32 {
        const BUCKETS: usize = 2 * Budget::STANDARD.lazy_states;
        self.index.resize(BUCKETS, 0);
        let hash = key.iter().fold(0_u32, |hash, &state| {
            (hash.rotate_left(5) ^ u32::from(state)).wrapping_mul(0x9E37_79B9)
        });
        let first = (hash >> 16) as usize % BUCKETS;
        let mut bucket = first;
        while let Some(row) = self.index[bucket].checked_sub(1) {
            if key_at(&self.table, &self.keys, nfas, row as usize) == key {
                return row;
            }
            bucket = (bucket + 1) % BUCKETS;
        }
        if self.count >= budget::current().lazy_states || self.keys.len() > Lazy::MOST_WORDS {
            meter::event(Event::StatesDropped);
            self.table.clear();
            self.keys.clear();
            self.index.fill(0);
            (self.count, bucket) = (0, first);
        }
        let row = self.table.len();
        self.table.resize(row + usize::from(nfas.alphabet.stride), NOT_BUILT);
        self.table.extend([self.keys.len(), self.keys.len() + key.len()].map(|end| end as u32));
        self.keys.extend(key);
        (self.index[bucket], self.count) = (row as u32 + 1, self.count + 1);
        row as u32
    }
}

fn key_at<'k>(table: &[u32], keys: &'k [u16], nfas: &Nfas<'_>, row: usize) -> &'k [u16] {
    let bounds = &table[row + usize::from(nfas.alphabet.stride)..];
    &keys[bounds[0] as usize..bounds[1] as usize]
}

fn side(nfas: &Nfas<'_>, column: usize) -> Result<u16, GaveUp> {
    Some(nfas.sides[column]).filter(|&side| side != Nfa::UNKNOWN).map(u16::from).ok_or(GaveUp)
}
