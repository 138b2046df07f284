//! Which arm is taken at one position.

use super::{Arm, Pattern, Visitor};
use crate::{
    engine::arms::{ArmSet, Attempts, Bars, Selection},
    strmatch::Unconverted,
};
use core::cell::Cell;

/// A conversion that has failed in a contest.
#[derive(Clone, Copy)]
pub(super) struct Refusal {
    /// Where the contest was.
    pub at: usize,
    pub arm: usize,
    pub capture: Unconverted,
}

/// What lasts from one contest of a call to the next. Their positions never go back, and none lies within a
/// match that was taken.
pub(super) struct Referee<'a, E: Pattern> {
    pub text: &'a E::Text,
    pub attempts: Attempts<'a>,
    bars: Bars,
    /// The first refusal in the last contest that had any.
    pub refusal: Option<Refusal>,
}

impl<'a, E: Pattern> Referee<'a, E> {
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        Self { text, attempts: Attempts::new(text.as_ref()), bars: Bars::default(), refusal: None }
    }

    /// The end and the variant of the match that is taken at `at`, among those that end at `floor` or later.
    #[inline(always)]
    pub fn decide(&mut self, at: usize, floor: usize) -> Option<(usize, E::Value<'a>)> {
        let mut contest = Contest { text: self.text, referee: self, at, floor, winner: None };
        E::contend(&mut contest);
        contest.winner
    }

    /// The same in a function of its own, which all callers share but the loop of `tokens`.
    #[inline(never)]
    pub fn decide_apart(&mut self, at: usize, floor: usize) -> Option<(usize, E::Value<'a>)> {
        self.decide(at, floor)
    }

    #[cold]
    fn refuse(&mut self, arm: usize, at: usize, end: usize, capture: Option<Unconverted>) {
        self.bars.add(arm, at, end);
        if self.refusal.is_none_or(|earlier| earlier.at != at) {
            self.refusal = capture.map(|capture| Refusal { at, arm, capture });
        }
    }
}

/// The arms' attempts at one position. Each method that enters an arm fails if no later arm can win any more.
pub struct Contest<'c, 'a, E: Pattern> {
    referee: &'c mut Referee<'a, E>,
    text: &'a E::Text,
    at: usize,
    /// A match that ends before this cannot win.
    floor: usize,
    winner: Option<(usize, E::Value<'a>)>,
}

impl<'a, E: Pattern> Contest<'_, 'a, E> {
    /// The byte so far after the position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, offset: usize) -> Option<u8> {
        self.text.as_ref().get(self.at + offset).copied()
    }

    /// Enters an arm that is just a literal, and has this variant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal<const N: usize>(&mut self, text: &[u8; N], value: E::Value<'a>) -> Option<()> {
        let next = self.text.as_ref().get(self.at..).and_then(<[u8]>::first_chunk);
        if next == Some(text) && self.may_win(self.at + N, false) {
            return self.lead(self.at + N, value);
        }
        Some(())
    }

    /// Enters the arm with this number and the engine `A`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn arm<A: Arm<E>>(&mut self, arm: usize) -> Option<()> {
        let may_refuse = const { E::ARMS.converts && A::TRAITS.captures };
        if may_refuse && self.referee.bars.holds(arm, self.at) {
            return Some(());
        }
        // A machine may not be asked about a position within its last match. An arm that is not converted has
        // ended no later than the winner, and one that is refused is barred for as long.
        if let Some((end, recorder)) = self.referee.attempts.prefix::<A>(self.text, arm, self.at)
            && self.may_win(end, A::TRAITS.nullable)
        {
            let report = Cell::new(None);
            match A::build(self.text, recorder, Some(&report)) {
                Some(value) => return self.lead(end, value),
                None => self.referee.refuse(arm, self.at, end, report.get()),
            }
        }
        Some(())
    }

    /// Enters the arms that the selector passes.
    #[inline(always)]
    pub(super) fn selected_arms(&mut self) -> Option<()> {
        let input = self.referee.attempts.input();
        let mut arms = Selection::by(E::select, E::ARMS.names.len(), input, self.at, false);
        let mut word = 0;
        while let Some(arm) = arms.take_first(&mut word) {
            E::visit(arm, Enter { contest: self, arm })?;
        }
        Some(())
    }

    /// Until there is a winner, only an empty match can end before the floor.
    #[inline(always)]
    fn may_win(&self, end: usize, may_be_empty: bool) -> bool {
        !(may_be_empty || (E::ARMS.longest && self.winner.is_some())) || end >= self.floor
    }

    #[inline(always)]
    fn lead(&mut self, end: usize, value: E::Value<'a>) -> Option<()> {
        (self.winner, self.floor) = (Some((end, value)), end + 1);
        E::ARMS.longest.then_some(())
    }
}

struct Enter<'e, 'c, 'a, E: Pattern> {
    contest: &'e mut Contest<'c, 'a, E>,
    arm: usize,
}

impl<E: Pattern> Visitor<E> for Enter<'_, '_, '_, E> {
    type Output = Option<()>;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> Option<()> {
        A::contend(self.contest, self.arm)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> Option<()> {
        let Self { contest, arm } = self;
        let end = contest.at + literal.len();
        if contest.text.as_ref().get(contest.at..end) == Some(literal)
            && contest.may_win(end, false)
            && let Some(value) = E::of_literal(arm)
        {
            return contest.lead(end, value);
        }
        Some(())
    }
}
