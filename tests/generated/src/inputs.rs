//! Random inputs that match a pattern, or nearly do.

use automatch_compiler::ir::{Node, Pattern, Unit};
use fastrand::Rng;

const CHARACTERS: [&str; 18] = [
    "a", "a", "b", "A", "k", "\u{212A}", "1", " ", ";", "é", "è", "É", "€", "中", "𝄞", "\n", "\r",
    "\0",
];
const RAW_BYTES: [&[u8]; 3] = [b"\xFF", b"\xC3", b"\xA9"];
/// An input stops growing here, which is past every vector width.
const LONGEST: usize = 300;

/// Makes inputs for one pattern.
pub struct Inputs<'p> {
    pattern: &'p Pattern,
    alphabet: Vec<&'static [u8]>,
    random: Rng,
    pieces: Vec<Vec<u8>>,
}

impl<'p> Inputs<'p> {
    /// The inputs of `seed`.
    pub fn new(pattern: &'p Pattern, seed: u64) -> Self {
        let raw = RAW_BYTES.into_iter().filter(|_| pattern.unit == Unit::Byte);
        let alphabet = CHARACTERS.into_iter().map(str::as_bytes).chain(raw).collect();
        Self { pattern, alphabet, random: Rng::with_seed(seed), pieces: Vec::new() }
    }

    fn character(&mut self) -> Vec<u8> {
        self.alphabet[self.random.usize(..self.alphabet.len())].to_vec()
    }

    fn noise(&mut self) {
        let (longest, same) = ([1, 4, 20, 140][self.random.usize(..4)], self.character());
        let monotonous = self.random.bool();
        for _ in 0..self.random.usize(..longest) {
            let piece = if monotonous { same.clone() } else { self.character() };
            self.pieces.push(piece);
        }
    }

    /// Adds text for one way through `node`, heedless of its tests.
    fn walk(&mut self, node: &Node) {
        if self.pieces.len() > LONGEST {
            return;
        }
        match node {
            Node::Literal(bytes) => self.pieces.push(bytes.clone()),
            Node::Class(class) => {
                let members =
                    self.alphabet.iter().filter(|piece| class.step(piece, 0) == Some(piece.len()));
                self.pieces.extend(
                    self.random.choice(Vec::from_iter(members)).map(|piece| piece.to_vec()),
                );
            }
            Node::Seq(nodes) => nodes.iter().for_each(|node| self.walk(node)),
            Node::Choice(arms) => {
                self.random.choice(arms).into_iter().for_each(|arm| self.walk(arm))
            }
            Node::Repeat { body, counts, .. } => {
                let spare = [2, 2, 4, 4, 20, 80][self.random.usize(..6)];
                let count =
                    (counts.min + self.random.u32(..spare)).min(counts.max.unwrap_or(u32::MAX));
                (0..count).for_each(|_| self.walk(body));
            }
            Node::NonEmpty(body) | Node::Atomic(body) | Node::Capture(_, body) => self.walk(body),
            Node::Call(rule) => {
                self.pieces.push(Vec::new());
                self.walk(&self.pattern.rules[*rule]);
            }
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => {}
        }
    }
}

impl Iterator for Inputs<'_> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.pieces.clear();
        match self.random.u8(..6) {
            0 => (0..self.random.u8(1..8)).for_each(|_| self.noise()),
            1 | 2 => {
                for _ in 0..self.random.u8(1..4) {
                    self.noise();
                    self.walk(&self.pattern.root);
                }
            }
            _ => self.walk(&self.pattern.root),
        }
        while !self.pieces.is_empty() && self.random.u8(..3) == 0 {
            let (at, piece) = (self.random.usize(..self.pieces.len()), self.character());
            match self.random.u8(..5) {
                0 => self.pieces[at] = piece,
                // A literal that stands in the wrong place too is a false candidate for a prefilter.
                2 | 3 => {
                    let longest = self.pieces.iter().max_by_key(|piece| piece.len());
                    self.pieces.insert(at, longest.cloned().unwrap_or_default());
                }
                1 => self.pieces.insert(at + 1, piece),
                _ => self.pieces[at].clear(),
            }
        }
        Some(self.pieces.concat())
    }
}
