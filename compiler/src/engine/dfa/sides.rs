//! What tests of position can tell apart on either side of a position.
//!
//! A DFA's state remembers the side that it has read last, so each side that no test of the pattern needs
//! would only multiply its states. The answers come from the runtime's own test, run on samples.

use super::steps::Stepping;
use crate::{
    engine::{intern, tables::OwnedTable},
    ir::{ByteSet, Class, Look, NamedClass},
};
use automatch_runtime::engine::Alphabet;

/// The kinds of neighbour that any test can tell apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Neighbour {
    Other,
    Edge,
    Lf,
    Cr,
    AsciiWord,
    WideWord,
    /// A byte that is part of no character.
    Broken,
}

const WIDE_LETTER: char = 'é';
/// A sample of each [`Neighbour`], in their order.
const SAMPLES: [&[u8]; 7] = [b" ", b"", b"\n", b"\r", b"a", "é".as_bytes(), b"\xFF"];

/// The sides of one pattern.
pub(super) struct Sides {
    /// The side of each [`Neighbour`].
    numbers: [u8; SAMPLES.len()],
    /// Whether the bytes beyond ASCII have no known side: one byte does not tell if it is part of a word.
    gives_up: bool,
    word: OwnedTable,
}

impl Sides {
    pub fn new(looks: &[Look], stepping: Stepping) -> Self {
        let decodes = looks.iter().any(|look| matches!(look, Look::Word { ascii: false, .. }));
        let mut sides = Self {
            numbers: [0; _],
            gives_up: decodes && stepping == Stepping::Bytes,
            word: OwnedTable::new(&Class::of_ranges([(WIDE_LETTER, WIDE_LETTER)]).wide),
        };
        let mut behaviours = Vec::new();
        sides.numbers = SAMPLES.map(|sample| {
            let both_ways =
                |look, other| [sides.holds(look, sample, other), sides.holds(look, other, sample)];
            let answers = looks.iter().map(|&look| SAMPLES.map(|other| both_ways(look, other)));
            intern(&mut behaviours, Vec::from_iter(answers)) as u8
        });
        sides
    }

    fn holds(&self, look: Look, before: &[u8], after: &[u8]) -> bool {
        look.holds(&[before, after].concat(), before.len(), &self.word.borrow())
    }

    pub fn of(&self, neighbour: Neighbour) -> u8 {
        self.numbers[neighbour as usize]
    }

    pub fn count(&self) -> u8 {
        self.numbers.iter().fold(0, |count, side| count.max(side + 1))
    }

    /// The members of each side but that of [`Neighbour::Other`], which has all the rest.
    pub fn members(&self) -> Vec<(u8, Class)> {
        let mut members: Vec<(u8, Class)> = Vec::new();
        let mut add = |side: u8, class: &dyn Fn() -> Class| match members
            .iter_mut()
            .find(|(known, _)| *known == side)
        {
            Some((_, others)) => *others = others.union(&class()),
            None if side == self.of(Neighbour::Other) => {}
            None => members.push((side, class())),
        };
        add(self.of(Neighbour::Lf), &|| Class::of_bytes(ByteSet::of(b'\n')));
        add(self.of(Neighbour::Cr), &|| Class::of_bytes(ByteSet::of(b'\r')));
        add(self.of(Neighbour::AsciiWord), &|| NamedClass::word(true));
        if self.gives_up {
            add(Alphabet::UNKNOWN, &|| Class::of_bytes(!ByteSet::ASCII));
        } else {
            let wide_word = || Class { narrow: ByteSet::EMPTY, ..NamedClass::word(false) };
            add(self.of(Neighbour::WideWord), &wide_word);
        }
        members
    }

    /// The tables of `looks`, as the runtime's `Nfa` has them, for reading `backward` or forward.
    pub fn tests(&self, looks: &[Look], backward: bool) -> Vec<u8> {
        let mut tables = vec![0; 8 * looks.len()];
        for (table, &look) in tables.chunks_mut(8).zip(looks) {
            for (before, left) in SAMPLES.into_iter().zip(self.numbers) {
                for (after, right) in SAMPLES.into_iter().zip(self.numbers) {
                    let (behind, ahead) = if backward { (right, left) } else { (left, right) };
                    table[usize::from(behind)] |=
                        u8::from(self.holds(look, before, after)) << ahead;
                }
            }
        }
        tables
    }
}
