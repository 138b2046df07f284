//! NFAs in the runtime's layout, for a pattern whose DFAs are too large to build ahead.

use super::{
    Alphabet,
    nfa::{self, Purpose},
};
use crate::{
    engine::tables::OwnedTable,
    ir::{Node, Pattern},
};
use automatch_runtime::engine::{self as runtime, Nfa};
use regex_automata::{
    nfa::thompson::State,
    util::{
        look::{Look, LookMatcher},
        primitives::StateID,
    },
};

/// The most bytes that regex-automata may use for one NFA. The runtime numbers states in 16 bits, so a
/// much larger one could not be exported.
const SIZE: usize = 128 << 10;
/// A symbol for each side. The first side is the edge of the input.
const SIDES: [&[u8]; 5] = [b"", b"\n", b"\r", b"a", b" "];

/// The data of the runtime's `Nfas`.
pub struct Nfas {
    pub(in crate::engine) alphabet: Alphabet,
    pub(in crate::engine) sides: Vec<u8>,
    /// The words and the start of the forward automaton, and of the backward one.
    pub(in crate::engine) automata: [(Vec<u16>, u16); 2],
}

impl Nfas {
    /// Fails if the pattern has conditions or recursion, or is too large even for these.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        let pattern = &crate::ir::simplify(pattern).ok()?;
        Self::of_simplified(pattern)
    }

    pub(in crate::engine) fn of_simplified(pattern: &Pattern) -> Option<Self> {
        let pattern = &*super::conditions::remove(pattern)?;
        let alphabet = Alphabet::new(pattern)?;
        let side = |&(_, symbol): &(_, u8)| match symbol {
            _ if Some(symbol) == alphabet.unknown => Nfa::UNKNOWN,
            b'\n' => 1,
            b'\r' => 2,
            _ if super::alphabet::is_word(symbol) => 3,
            _ => 4,
        };
        let sides = alphabet.columns.iter().map(side).chain([0]).collect();
        let export = |purpose| export(&pattern.root, &alphabet, purpose);
        let automata = [export(Purpose::Forward)?, export(Purpose::Backward)?];
        Some(Self { alphabet, sides, automata })
    }

    /// Lends the automata to `run`, for searching without generating code.
    pub fn with_tables<R>(
        &self,
        returns_to_prefilter: bool,
        run: impl FnOnce(&runtime::Nfas<'_>) -> R,
    ) -> R {
        let encoded = self.alphabet.encode();
        let owned = Vec::from_iter(encoded.tables.iter().map(OwnedTable::new));
        let tables = Vec::from_iter(owned.iter().map(OwnedTable::borrow));
        let bytes = self
            .automata
            .each_ref()
            .map(|(words, _)| Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes())));
        let [forward, backward] =
            [0, 1].map(|index| Nfa { words: &bytes[index], start: self.automata[index].1 });
        let alphabet = runtime::Alphabet {
            columns: &encoded.columns,
            stretches: &encoded.stretches,
            tables: &Vec::from_iter(&tables),
            later: &encoded.later,
            stride: self.sides.len() as u16,
        };
        run(&runtime::Nfas {
            alphabet,
            sides: &self.sides,
            forward,
            backward,
            returns_to_prefilter,
        })
    }
}

fn export(root: &Node, alphabet: &Alphabet, purpose: Purpose) -> Option<(Vec<u16>, u16)> {
    let nfa = nfa::build(root, alphabet, purpose, SIZE)?;
    let back = purpose == Purpose::Backward;
    // A state's words do not depend in number on where the others lie, so one pass finds that out.
    let (mut places, mut end) = (Vec::new(), 0);
    for state in nfa.states() {
        places.push(u16::try_from(end).ok()?);
        end += encode(state, alphabet, back, |_| 0).len();
    }
    let place = |state: StateID| places[state.as_usize()];
    let words =
        nfa.states().iter().flat_map(|state| encode(state, alphabet, back, place)).collect();
    Some((words, place(if back { nfa.start_anchored() } else { nfa.start_unanchored() })))
}

fn encode(
    state: &State,
    alphabet: &Alphabet,
    back: bool,
    place: impl Fn(StateID) -> u16,
) -> Vec<u16> {
    let union = |ways: &[StateID]| {
        [Nfa::UNION, ways.len() as u16]
            .into_iter()
            .chain(ways.iter().copied().map(&place))
            .collect()
    };
    let transitions = match state {
        State::ByteRange { trans } => std::slice::from_ref(trans),
        State::Sparse(sparse) => &sparse.transitions,
        State::Union { alternates } => return union(alternates),
        State::BinaryUnion { alt1, alt2 } => return union(&[*alt1, *alt2]),
        State::Look { look, next } => {
            let passing = SIDES.map(|behind| passing(*look, back, behind));
            return [&[Nfa::LOOK, place(*next)], &passing[..]].concat();
        }
        State::Match { .. } => return vec![Nfa::MATCH],
        State::Fail => return union(&[]),
        State::Dense(_) | State::Capture { .. } => unreachable!("the translator adds none"),
    };
    // The translator leads all the transitions of a state to one place.
    let mut words = vec![Nfa::STEP, transitions.first().map_or(0, |first| place(first.next))];
    words.resize(3 + alphabet.columns.len() / 16, 0);
    for (column, &(_, symbol)) in alphabet.columns.iter().enumerate() {
        let passes = transitions.iter().any(|transition| transition.matches_byte(symbol));
        words[2 + column / 16] |= u16::from(passes) << (column % 16);
    }
    words
}

/// A bit for each side that passes `look` if it is read after `behind`.
fn passing(look: Look, back: bool, behind: &[u8]) -> u16 {
    SIDES.iter().rfold(0, |bits, &ahead| {
        let (look, before, after) =
            if back { (look.reversed(), ahead, behind) } else { (look, behind, ahead) };
        bits << 1
            | u16::from(LookMatcher::new().matches(look, &[before, after].concat(), before.len()))
    })
}
