//! What the arms of a run-time enum share: the selector and the sieve.
//!
//! The decision tree is left out. It serves to inline the arms' code, and here there is none to inline.

use super::{Loaded, Loader, ops::Set};
use crate::engine::{
    ArmPlan, EnumPlan,
    arms::{Move, Table},
};
use automatch_runtime::{
    engine::arms::{self, ArmSet as _, Probe, Selection, Sieve},
    scan::{Bytes, Input},
};

/// How one arm is matched.
#[derive(Clone, Copy)]
pub(crate) enum Means<'p> {
    Literal(&'p [u8]),
    Plan(&'p Loaded<'p>),
}

/// An [`EnumPlan`] in an arena.
#[derive(Clone, Copy)]
pub(crate) struct LoadedArms<'p> {
    pub means: &'p [Means<'p>],
    pub longest: bool,
    selector: &'p [Move<Set<'p>, Probe<'p>>],
    sieve: Option<Sieve<'p>>,
    blanks: Set<'p>,
}

/// Some arms of an enum whose size is known only at run time.
pub(crate) enum ArmSet {
    Few([u64; ArmSet::FEW], usize),
    Many(Vec<u64>),
}

impl ArmSet {
    /// The words for 512 arms, which need no heap.
    const FEW: usize = 8;

    #[inline]
    fn empty(words: usize) -> Self {
        if words <= Self::FEW {
            Self::Few([0; Self::FEW], words)
        } else {
            Self::Many(vec![0; words])
        }
    }
}

impl AsRef<[u64]> for ArmSet {
    #[inline]
    fn as_ref(&self) -> &[u64] {
        match self {
            Self::Few(words, count) => &words[..*count],
            Self::Many(words) => words,
        }
    }
}

impl AsMut<[u64]> for ArmSet {
    #[inline]
    fn as_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Few(words, count) => &mut words[..*count],
            Self::Many(words) => words,
        }
    }
}

impl arms::ArmSet for ArmSet {
    #[inline]
    fn none(count: usize) -> Self {
        Self::empty(count.div_ceil(64))
    }
}

impl LoadedArms<'_> {
    /// The arms that may match at `at`, for a match that `is_whole` or may end anywhere.
    pub fn select(&self, input: Input<'_>, at: usize, is_whole: bool) -> ArmSet {
        let selector = |selection: &mut Selection<'_, ArmSet>, mut at: usize| {
            for step in self.selector {
                match *step {
                    Move::ProbeEnd { back, table } => selection.probe_end(back, table),
                    Move::Field { offset, held } => at = selection.field(at + offset, held)?,
                    Move::FindDelimiters { offset, field } => {
                        selection.find_delimiters(at + offset, field);
                    }
                    Move::Delimiter => at = selection.delimiter()?,
                    Move::Probe { offset, table } => selection.probe(at + offset, table),
                }
            }
            Some(())
        };
        Selection::by(selector, self.means.len(), input, at, is_whole)
    }

    /// Removes from `arms` those that have no clue in `bytes`, if there are enough of them for that to pay.
    pub fn sift(&self, bytes: &[u8], arms: &mut ArmSet) {
        if let Some(sieve) = &self.sieve
            && arms.has_more_than(sieve.break_even)
        {
            sieve.sift(bytes, arms.as_mut(), ArmSet::none(self.means.len()).as_mut());
        }
    }

    /// The first position from `at` that holds none of the bytes which a lexer may skip without a contest.
    #[inline]
    pub fn after_blanks(&self, input: &Input<'_>, at: usize) -> usize {
        match input.bytes.get(at) {
            Some(&byte) if self.blanks.contains(byte) => input.skip(self.blanks, at + 1),
            _ => at,
        }
    }
}

impl<'p> Loader<'p> {
    pub fn arms(&mut self, plan: &EnumPlan) -> LoadedArms<'p> {
        let means = self.each(&plan.arms, |this, arm| match arm {
            ArmPlan::Literal(literal) => Means::Literal(this.slice(literal)),
            ArmPlan::Engine(plan) => Means::Plan(this.plan(plan)),
        });
        let selector = self.each(plan.selector.moves(), |this, step| match step {
            Move::ProbeEnd { back, table } => Move::ProbeEnd { back, table: this.probe(table) },
            Move::Field { offset, held } => Move::Field { offset, held: this.set(held) },
            Move::FindDelimiters { offset, field } => {
                Move::FindDelimiters { offset, field: this.set(field) }
            }
            Move::Delimiter => Move::Delimiter,
            Move::Probe { offset, table } => Move::Probe { offset, table: this.probe(table) },
        });
        let sieve = plan.sieve.as_ref().map(|tables| Sieve {
            grams: self.slice(&tables.grams),
            buckets: self.slice(&tables.buckets),
            clues: self.slice(&tables.clues),
            clueless: self.slice(&tables.clueless),
            rare_cases: self.slice(&tables.rare_cases),
            break_even: tables.break_even,
        });
        LoadedArms { means, longest: plan.longest, selector, sieve, blanks: self.set(plan.blanks) }
    }

    fn probe(&self, table: &Table) -> Probe<'p> {
        let numbers =
            table.numbers[..].try_into().expect("there is a number for each byte and the end");
        Probe { numbers: self.keep(numbers), rows: self.slice(&table.encoded_rows()) }
    }
}
