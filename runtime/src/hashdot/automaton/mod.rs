//! A trie over the tags and arguments of many patterns, which finds those that a link begins with.
//!
//! It leaves one thing to its callers: that a variable used twice gets equal values. Its tables are
//! strings of little-endian numbers, since rustc reads a string far faster than an array.

mod search;

#[cfg(feature = "native")]
pub(super) use search::{Cursor, Symbol};

/// No node, or no pattern.
pub const NONE: u32 = u32::MAX;

/// The place after some tags and arguments. The first node is the root.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// Its parent and how it follows that, as [`key`] gives them.
    pub key: u32,
    /// Where its tag or value starts and ends in the automaton's text.
    pub text: [u32; 2],
    /// The first of the children that follow by a value.
    pub first_value: u32,
    /// The next child that follows the same parent by a value.
    pub sibling: u32,
    /// The child that follows by a variable.
    pub variable: u32,
    /// The child that follows by a group.
    pub group: u32,
    /// Where the patterns that end here start and end in the automaton's list, which is in order.
    pub patterns: [u32; 2],
    /// The first pattern that ends here or below.
    pub least: u32,
}

impl Node {
    const WORDS: usize = 10;

    /// The numbers that stand for it in a table.
    #[must_use]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        let Self { key, text, first_value, sibling, variable, group, patterns, least } = self;
        let ([start, end], [first, last]) = (text, patterns);
        [key, start, end, first_value, sibling, variable, group, first, last, least]
    }

    #[inline]
    fn from_words(words: &[[u8; 4]; Self::WORDS]) -> Self {
        let word = |index: usize| u32::from_le_bytes(words[index]);
        Self {
            key: word(0),
            text: [word(1), word(2)],
            first_value: word(3),
            sibling: word(4),
            variable: word(5),
            group: word(6),
            patterns: [word(7), word(8)],
            least: word(9),
        }
    }
}

/// Tells apart the children of `parent` that have the same text.
#[must_use]
pub fn key(parent: u32, is_tag: bool) -> u32 {
    parent << 1 | u32::from(is_tag)
}

/// The first slot in which to look for a child, before it is cut to the size of the table.
#[must_use]
pub fn hash(key: u32, text: &str) -> usize {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (words, rest) = text.as_bytes().as_chunks();
    let rest = rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let words = words.iter().map(|&word| u64::from_le_bytes(word));
    (mix(words.fold(mix(rest, key.into()), mix), 0) >> 32) as usize
}

/// The tables, as the compiler wrote them.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'r> {
    nodes: &'r [[[u8; 4]; Node::WORDS]],
    /// Nodes by their [`hash`], with linear probing. A power of two, and never full.
    slots: &'r [[u8; 4]],
    patterns: &'r [[u8; 4]],
    text: &'r str,
}

impl<'r> Automaton<'r> {
    /// Takes the tables.
    #[must_use]
    pub const fn new(nodes: &'r [u8], slots: &'r [u8], patterns: &'r [u8], text: &'r str) -> Self {
        let (slots, patterns) = (slots.as_chunks().0, patterns.as_chunks().0);
        Self { nodes: nodes.as_chunks().0.as_chunks().0, slots, patterns, text }
    }

    /// The patterns that end at `node`.
    fn patterns(&self, Node { patterns: [start, end], .. }: Node) -> impl Iterator<Item = u32> {
        self.patterns[start as usize..end as usize].iter().copied().map(u32::from_le_bytes)
    }

    #[inline]
    fn node(&self, index: u32) -> Node {
        Node::from_words(&self.nodes[index as usize])
    }

    fn child(&self, key: u32, text: &str) -> u32 {
        // Each step nearby may ask about the same text again, so a long one must not be hashed.
        if text.len() > self.text.len() {
            return NONE;
        }
        let mut slot = hash(key, text);
        loop {
            let index = u32::from_le_bytes(self.slots[slot & (self.slots.len() - 1)]);
            let is_it = |Node { key: known, text: [start, end], .. }| {
                known == key
                    && self.text.as_bytes()[start as usize..end as usize] == *text.as_bytes()
            };
            if index == NONE || is_it(self.node(index)) {
                return index;
            }
            slot = slot.wrapping_add(1);
        }
    }
}
