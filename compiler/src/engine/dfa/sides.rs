//! What tests of position can tell apart on either side of a position.
//!
//! A DFA's state remembers the side that it has read last, so each side that no test of the pattern needs
//! would only multiply its states. The answers come from the runtime's own test, run on samples.

use super::{look_around::Test, steps::Stepping};
use crate::{
    engine::{intern, tables::OwnedTable},
    ir::{ByteSet, Class, Look, NamedClass},
};
use automatch_runtime::engine::{Alphabet, Nfa};

/// The kinds of neighbour that a [`Look`] can tell apart.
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

/// The sides of one pattern. The first are those that its [`Look`]s tell apart, which are the *plain* ones.
pub(super) struct Sides {
    /// The plain side of each [`Neighbour`].
    numbers: [u8; SAMPLES.len()],
    /// The other sides, each of which is cut out of a plain one.
    pieces: Vec<Piece>,
    /// Whether the bytes beyond ASCII have no known side: one byte does not tell if it is part of a word.
    gives_up: bool,
    word: OwnedTable,
}

/// Members of one plain side, of which each test's class holds all or none, and at least one holds all.
struct Piece {
    plain: u8,
    members: Class,
}

impl Sides {
    /// Fails if there would be more than a table has room for.
    pub fn new(tests: &[Test], stepping: Stepping) -> Option<Self> {
        let looks = Vec::from_iter(tests.iter().flat_map(|test| &test.looks).copied());
        let decodes = looks.iter().any(|look| matches!(look, Look::Word { ascii: false, .. }));
        let mut sides = Self {
            numbers: [0; _],
            pieces: Vec::new(),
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

        let tested = tests.iter().fold(Class::EMPTY, |all, test| all.union(&test.class));
        if !tested.is_empty() {
            sides.pieces = sides.cut(tested);
        }
        for Test { class, .. } in tests.iter().filter(|test| !test.class.is_empty()) {
            let halves = sides.pieces.iter().flat_map(|&Piece { plain, ref members }| {
                [members.intersection(class), members.without(class)]
                    .map(|members| Piece { plain, members })
            });
            sides.pieces = halves.filter(|piece| !piece.members.is_empty()).collect();
            (usize::from(sides.plain_count()) + sides.pieces.len() <= Nfa::MOST_SIDES)
                .then_some(())?;
        }
        Some(sides)
    }

    /// The members of `class` on each plain side.
    fn cut(&self, mut class: Class) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (plain, members) in self.members() {
            pieces.push(Piece { plain, members: class.intersection(&members) });
            class = class.without(&members);
        }
        pieces.push(Piece { plain: self.of(Neighbour::Other), members: class });
        pieces.retain(|piece| piece.plain != Alphabet::UNKNOWN);
        pieces
    }

    fn holds(&self, look: Look, before: &[u8], after: &[u8]) -> bool {
        look.holds(&[before, after].concat(), before.len(), &self.word.borrow())
    }

    pub fn of(&self, neighbour: Neighbour) -> u8 {
        self.numbers[neighbour as usize]
    }

    fn plain_count(&self) -> u8 {
        self.numbers.iter().fold(0, |count, side| count.max(side + 1))
    }

    pub fn count(&self) -> u8 {
        self.plain_count() + self.pieces.len() as u8
    }

    /// The members of each side but that of [`Neighbour::Other`], which has all the rest. Where two overlap, the
    /// later one counts.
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
        members.extend((self.plain_count()..).zip(self.pieces.iter().map(|it| it.members.clone())));
        members
    }

    /// The tables of `tests`, as the runtime's `Nfa` has them, for reading `backward` or forward.
    pub fn tables(&self, tests: &[Test], backward: bool) -> Vec<u8> {
        let plain = (0..self.plain_count()).chain(self.pieces.iter().map(|piece| piece.plain));
        let sample =
            |side| SAMPLES[self.numbers.iter().position(|&it| it == side).unwrap_or_default()];
        let samples = Vec::from_iter(plain.map(sample));
        let mut tables = Vec::new();
        for test in tests {
            let pieces = self.pieces.iter().map(|piece| !piece.members.is_disjoint(&test.class));
            let is_member = Vec::from_iter((0..self.plain_count()).map(|_| false).chain(pieces));
            let passes = |left: usize, right: usize| {
                let has_member = is_member[if test.is_behind { left } else { right }];
                let mut looks = test.looks.iter();
                (has_member || looks.any(|&look| self.holds(look, samples[left], samples[right])))
                    != test.negated
            };
            for last in 0..samples.len() {
                let passing =
                    |&next: &usize| if backward { passes(next, last) } else { passes(last, next) };
                let row: u32 = (0..samples.len()).filter(passing).map(|next| 1 << next).sum();
                tables.extend(row.to_le_bytes());
            }
        }
        tables
    }
}
