//! Finite automata for a pattern.
//!
//! | Stage | File | Gives |
//! |---|---|---|
//! | Write the pattern in single steps, forwards and backwards | `steps`, `factor` | two trees |
//! | Leave out what automata cannot run | `look_around` | trees that may match more |
//! | Thompson's construction | `nfa` | two NFAs, and the sets and tests that they name |
//! | Sort the input into columns | `sides`, `alphabet` | the [`Nfas`] |
//! | The runtime's subset construction, run to its end | here | the [`Dfas`], if they are small |

mod alphabet;
mod factor;
mod graphviz;
mod inclusion;
mod look_around;
mod nfa;
mod sides;
mod steps;

use super::tables::OwnedTable;
use crate::ir::{ByteSet, Facts, Node, Pattern, Unit};
pub(super) use alphabet::Alphabet;
use automatch_runtime::engine::{self as runtime, Ends, Purpose, States};
pub(super) use inclusion::includes;
pub(super) use nfa::Nfa;
use nfa::{Named, Reading};
use sides::Sides;
use std::fmt;
use steps::Stepping;

/// Why a pattern cannot have automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    TooLarge,
    /// A finite automaton cannot run recursion.
    Recursion,
}

/// The data of the runtime's `Nfas`.
pub struct Nfas {
    pub(super) alphabet: Alphabet,
    pub(super) ends: Ends,
    /// The sets of columns that both automata name.
    pub(super) sets: Vec<u8>,
    pub(super) forward: Nfa,
    /// It is empty unless `ends` calls for it.
    pub(super) backward: Nfa,
    pub(super) conditions: Vec<(u32, u32)>,
    /// Whether nothing of the pattern has been left out.
    pub(super) is_exact: bool,
}

/// The tables of the runtime's `Dfas`. One that is never run is empty.
pub(super) struct Dfas {
    pub alphabet: Alphabet,
    pub ends: Ends,
    pub forward: Vec<u16>,
    pub backward: Vec<u16>,
    pub whole: Vec<u16>,
    pub is_exact: bool,
}

impl Nfas {
    pub(super) const MOST_STATES: usize = runtime::Nfa::MOST_STATES;

    /// The automata of any pattern, unless it is very large or they cannot run all of it.
    pub fn new(pattern: &Pattern) -> Option<Self> {
        let pattern = &crate::ir::simplify(pattern).ok()?;
        Self::of_simplified(&Facts::new(pattern), Self::MOST_STATES)
            .ok()
            .filter(|nfas| nfas.is_exact)
    }

    /// Fails if either automaton would have more than `most` states.
    pub(super) fn of_simplified(facts: &Facts<'_>, most: usize) -> Result<Self, Obstacle> {
        if facts.pattern.root.any(&|node| matches!(node, Node::Call(_))) {
            return Err(Obstacle::Recursion);
        }
        // Where tests of one character need too many sides, a lookahead can still be a condition.
        let has_tests = facts
            .pattern
            .root
            .any(&|node| matches!(node, Node::Ahead { .. } | Node::Behind { .. }));
        let options: &[bool] = if has_tests { &[true, false] } else { &[true] };
        let build = |&stepping| {
            options.iter().find_map(|&has_sides| Self::build(facts, stepping, has_sides, most))
        };
        Stepping::suited_to(facts).iter().find_map(build).ok_or(Obstacle::TooLarge)
    }

    /// Unless it `has_sides` for them, tests of one character are treated as longer ones are.
    fn build(facts: &Facts<'_>, stepping: Stepping, has_sides: bool, most: usize) -> Option<Self> {
        let Pattern { root, unit, .. } = facts.pattern;
        let ends = ends(facts);
        let mut spelled = steps::spell(root, stepping);
        let is_exact = look_around::is_exact(&spelled, has_sides);
        if !is_exact {
            spelled = look_around::loosened(&spelled, has_sides);
        }
        // An empty match in a string must not lie inside a character, so there the search skips whole ones.
        let skips_chars =
            *unit == Unit::Char && stepping == Stepping::Bytes && facts.nullable(root);
        let skipped =
            skips_chars.then(|| steps::spell(&Node::Class(facts.anything().class), stepping));

        let mut named = Named::new(has_sides);
        let reading = match (ends, &skipped) {
            (Ends::FromStart, _) => Reading::Anchored,
            (_, Some(skipped)) => Reading::Skipping(skipped),
            (_, None) => Reading::Unanchored,
        };
        let mut forward =
            nfa::build(&factor::in_order(spelled.clone()), reading, &mut named, most)?;
        let backward = match ends {
            Ends::Both | Ends::AtEnd => {
                let reversed = factor::in_any_order(steps::reversed(spelled));
                nfa::build(&reversed, Reading::Backward, &mut named, most)?
            }
            Ends::Apart(_) | Ends::FromStart => nfa::Builder::default(),
        };
        let starts = nfa::add_conditions(&mut forward, &mut named, most)?;

        let sides = Sides::new(&named.tests, stepping)?;
        let (alphabet, mut sets) = Alphabet::new(&named.classes, &sides, stepping, *unit)?;
        let mut conditions = Vec::new();
        for start in starts {
            sets.push(forward.first_columns(start, &sets));
            conditions.push((start, sets.len() as u32 - 1));
        }
        let sets = encode_sets(&sets);
        let forward = forward.finish(sides.tables(&named.tests, false));
        let backward = backward.finish(sides.tables(&named.tests, true));
        Some(Self { alphabet, ends, sets, forward, backward, conditions, is_exact })
    }

    /// The DFAs for searches, and if `with_whole` the one for whole matches. It fails if any has more than
    /// `most` entries, or needs a condition.
    pub(super) fn complete(&self, with_whole: bool, most: usize) -> Option<Dfas> {
        // Nearly every state of an NFA makes one of its DFA, so a large one is not worth the try.
        if self.forward.states.len() / 8 > most / 2 {
            return None;
        }
        self.with_tables(|nfas| {
            let table = |is_run: bool, purpose| match is_run {
                true => States::new(purpose).complete(nfas, most),
                false => Some(Vec::new()),
            };
            Some(Dfas {
                forward: table(self.ends != Ends::AtEnd, Purpose::Forward)?,
                backward: table(!self.backward.states.is_empty(), Purpose::Backward)?,
                whole: table(with_whole, Purpose::Whole)?,
                alphabet: self.alphabet.clone(),
                ends: self.ends,
                is_exact: self.is_exact,
            })
        })
    }

    /// Lends the automata to `run`, for searching without generating code.
    pub fn with_tables<R>(&self, run: impl FnOnce(&runtime::Nfas<'_>) -> R) -> R {
        let owned = Vec::from_iter(self.alphabet.tables.iter().map(OwnedTable::new));
        let tables = Vec::from_iter(owned.iter().map(OwnedTable::borrow));
        run(&runtime::Nfas {
            alphabet: self.alphabet.borrow(&Vec::from_iter(&tables)),
            ends: self.ends,
            forward: self.forward.borrow(&self.sets),
            backward: self.backward.borrow(&self.sets),
            conditions: &self.conditions,
            has_rival: false,
        })
    }
}

/// Sets of columns, as the runtime's `Nfa` has them.
fn encode_sets(sets: &[ByteSet]) -> Vec<u8> {
    sets.iter().flat_map(|set| set.0).flat_map(u64::to_le_bytes).collect()
}

/// The cheapest way to find both ends of a match.
fn ends(facts: &Facts<'_>) -> Ends {
    let root = &facts.pattern.root;
    let width = facts.width(root);
    if Facts::begins_at_start(root) {
        Ends::FromStart
    } else if Facts::ends_at_end(root) {
        Ends::AtEnd
    } else if width.is_fixed() {
        Ends::Apart(width.min)
    } else {
        Ends::Both
    }
}

impl fmt::Display for Dfas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = |table: &[u16]| table.len() / self.alphabet.sides.len();
        if !self.whole.is_empty() {
            write!(f, "{} states for whole matches; ", states(&self.whole))?;
        }
        let (forward, backward) = (states(&self.forward), states(&self.backward));
        match self.ends {
            Ends::AtEnd => return write!(f, "{backward} states for a search back from the end"),
            Ends::Both => write!(f, "{forward} and {backward} states")?,
            Ends::Apart(_) | Ends::FromStart => write!(f, "{forward} states")?,
        }
        write!(f, " for a search in which too many attempts fail")
    }
}
