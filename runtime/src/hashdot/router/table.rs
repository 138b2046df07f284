//! A DFA over URLs, as a perfect hash table of its edges.
//!
//! A URL is read as runs of tags with values between them: `/api/users`, `.7`, `/posts`, `.first`.
//! A run is cut into pieces of [`PIECE`] bytes, and each piece is an edge. So is each piece of a value
//! that a route spells out. Two values in a row have an empty run between them.

/// The most bytes that one edge takes.
pub const PIECE: usize = 16;

/// A piece: its first 8 bytes at the start of one word, and any more at the end of another.
pub type Key = [u64; 2];

/// For each length of a piece, the bits of its key that are not zero.
const KEPT: [Key; PIECE + 1] = {
    let (mut kept, mut len) = ([[0; 2]; PIECE + 1], 1);
    while len <= 8 {
        kept[len] = [u64::MAX >> (64 - 8 * len), 0];
        kept[len + 8] = [u64::MAX, u64::MAX << (64 - 8 * len)];
        len += 1;
    }
    kept
};

/// The key of the piece from `start` to `end` of `text`, which has 8 bytes at least, and one at
/// `start`. It takes two loads and no branch on the length.
#[inline(always)]
#[must_use]
pub fn key(text: &[u8], start: usize, end: usize) -> Key {
    let low_end = text.len().min(start + 8);
    let (low, high) = (word_before(text, low_end), word_before(text, end.max(8)));
    let [low_kept, high_kept] = KEPT[end - start];
    [low >> (8 * (start + 8 - low_end)) & low_kept, high & high_kept]
}

#[inline(always)]
fn word_before(text: &[u8], end: usize) -> u64 {
    u64::from_le_bytes(*text[..end].last_chunk().expect("the text has 8 bytes"))
}

/// A state's number in the low half, and in the high half the route of a URL that ends there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub u32);

impl State {
    /// Stands for the route where there is none. No route has so high an index.
    pub const NO_ROUTE: u16 = u16::MAX;
    /// No route can match.
    pub const DEAD: Self = Self::new(0, Self::NO_ROUTE);
    /// The DFA would have been too large to go on from here.
    pub const UNSURE: Self = Self::new(1, Self::NO_ROUTE);
    /// Where the edges in unused slots start. It is never reached.
    pub const UNUSED: Self = Self::new(2, Self::NO_ROUTE);
    /// The lowest number of any other state.
    pub const FIRST: u16 = 3;

    /// Joins the two halves.
    #[must_use]
    pub const fn new(number: u16, route: u16) -> Self {
        Self((route as u32) << 16 | number as u32)
    }

    /// The high half.
    #[inline]
    #[must_use]
    pub const fn route(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// A piece that may follow in some state.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The piece.
    pub key: Key,
    /// Its length, which the key tells only if no byte of it is zero.
    pub len: u8,
    /// The state before it.
    pub from: State,
    /// The state after it.
    pub to: State,
    /// For a piece of a run, the state after a value that follows it and has no edge of its own. For a
    /// piece of a value, the state if the value ends with it.
    pub after_value: State,
    /// Whether any value has an edge from `to`.
    pub has_values: bool,
}

impl Edge {
    /// The bytes that stand for it in a table.
    #[must_use]
    pub fn to_bytes(self) -> [u8; 32] {
        let pair = |low: u32, high: u32| u64::from(high) << 32 | u64::from(low);
        let (states, rest) = (
            pair(self.from.0, self.to.0),
            pair(self.after_value.0, u32::from(self.len) << 8 | u32::from(self.has_values)),
        );
        let words = [self.key[0], self.key[1], states, rest].map(u64::to_le_bytes);
        core::array::from_fn(|at| words[at / 8][at % 8])
    }

    #[inline(always)]
    fn from_bytes(bytes: &[u8; 32]) -> Self {
        let long = |index: usize| u64::from_le_bytes(bytes.as_chunks().0[index]);
        let state = |index: usize| State(u32::from_le_bytes(bytes.as_chunks().0[index]));
        let (key, has_values, len) = ([long(0), long(1)], bytes[28] != 0, bytes[29]);
        Self { key, len, from: state(4), to: state(5), after_value: state(6), has_values }
    }
}

/// The most that any route does with values. A walk leaves out what none needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ValueUse {
    /// It has none.
    None,
    /// It takes any.
    Any,
    /// It spells one out.
    Spelled,
}

/// Keeps each edge of a table within one cache line.
#[derive(Debug)]
#[repr(align(32))]
pub struct Aligned<const N: usize>(pub [u8; N]);

/// The edges, placed by hash and displacement: an edge's bucket says how far it is moved from its
/// home, so that no two share a slot. Both counts are powers of two.
#[derive(Clone, Copy, Debug)]
pub struct Table<'r> {
    edges: &'r [[u8; 32]],
    displacements: &'r [[u8; 2]],
    seed: u64,
    start: State,
    values: ValueUse,
}

impl<'r> Table<'r> {
    /// Takes the tables.
    #[must_use]
    pub const fn new(
        edges: &'r [u8],
        displacements: &'r [u8],
        seed: u64,
        start: u32,
        values: ValueUse,
    ) -> Self {
        let (edges, displacements) = (edges.as_chunks().0, displacements.as_chunks().0);
        Self { edges, displacements, seed, start: State(start), values }
    }

    /// The bucket and the home of an edge, before they are cut to size. The state comes in last, so
    /// that the multiplication need not wait for the edge before.
    #[inline(always)]
    #[must_use]
    pub fn hash(seed: u64, from: State, [low, high]: Key) -> (usize, usize) {
        let product = u128::from(low ^ seed) * u128::from(high ^ 0x9E37_79B9_7F4A_7C15);
        let hash = (product >> 64) as u64 ^ product as u64;
        let with_state = |half: u32| half.wrapping_add(from.0) as usize;
        (with_state((hash >> 40) as u32), with_state(hash as u32))
    }

    /// The state before the first byte.
    #[inline(always)]
    #[must_use]
    pub fn start(&self) -> State {
        self.start
    }

    /// What its routes do with values.
    #[inline(always)]
    #[must_use]
    pub fn values(&self) -> ValueUse {
        self.values
    }

    /// The edge for `key`, if there is one.
    #[inline(always)]
    #[must_use]
    pub fn edge(&self, from: State, key: Key) -> Option<Edge> {
        let (bucket, home) = Self::hash(self.seed, from, key);
        let displacement = self.displacements[bucket & self.displacements.len().checked_sub(1)?];
        let slot = home.wrapping_add(u16::from_le_bytes(displacement).into());
        let edge = Edge::from_bytes(&self.edges[slot & self.edges.len().checked_sub(1)?]);
        (edge.key[0] == key[0] && edge.key[1] == key[1] && edge.from == from).then_some(edge)
    }
}
