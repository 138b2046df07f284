//! Which arm is taken at one position.

use super::{Arm, Contests, Judge, Pattern, Visitor};
use crate::{
    engine::{
        Generated,
        arms::{ArmSet, Selection},
    },
    scan::{Bytes, Input},
    strmatch::{Error, Unconverted},
    text::Position,
};
use core::{cell::Cell, ops::Range};

/// A conversion that has failed in a contest.
#[derive(Clone, Copy)]
pub(crate) struct Refusal {
    /// Where the contest was.
    pub at: usize,
    pub arm: usize,
    pub capture: Unconverted,
}

/// The judge of a generated enum.
pub(crate) struct Referee<'a, E: Pattern> {
    text: &'a E::Text,
    input: Input<'a>,
    contests: Contests,
    /// The first refusal in the last contest that had any.
    refusal: Option<Refusal>,
}

impl<E: Pattern> Clone for Referee<'_, E> {
    fn clone(&self) -> Self {
        Self { contests: self.contests.clone(), ..*self }
    }
}

impl<'a, E: Pattern> Judge<'a> for Referee<'a, E> {
    type Text = E::Text;
    type Value = E::Value<'a>;
    type Refusal = Refusal;
    type Error = Error;

    #[inline(always)]
    fn text(&self) -> &'a E::Text {
        self.text
    }

    #[inline(always)]
    fn decide(&mut self, at: usize, floor: usize) -> Option<(usize, E::Value<'a>)> {
        let mut contest = Contest { text: self.text, referee: self, at, floor, winner: None };
        E::contend(&mut contest);
        contest.winner
    }

    /// Most runs of blanks are empty or one byte long, and a predicted branch is quicker than a scan.
    #[inline(always)]
    fn after_blanks(&self, at: usize) -> usize {
        let (bytes, blanks) = (self.text.as_ref(), E::Blank::default());
        let is_blank = |at: usize| bytes.get(at).is_some_and(|&byte| blanks.contains(byte));
        if !is_blank(at) {
            at
        } else if !is_blank(at + 1) {
            at + 1
        } else {
            self.input.of(bytes).skip(blanks, at + 2)
        }
    }

    #[inline(always)]
    fn is_skipped(value: &E::Value<'a>) -> bool {
        E::is_skipped(value)
    }

    fn refusal(&mut self, at: usize) -> Option<Refusal> {
        self.refusal.filter(|refusal| refusal.at == at)
    }

    fn error(&self, stretch: Range<usize>, position: Position, refusal: Option<Refusal>) -> Error {
        let cause = refusal.map(|Refusal { arm, capture, .. }| (E::ARMS.names[arm], capture));
        Error::of_stretch(self.text.as_ref(), stretch, position, cause)
    }

    #[inline(always)]
    fn suspend(self) -> Contests {
        self.contests
    }
}

impl<'a, E: Pattern> Referee<'a, E> {
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        Self::resume(text, Contests::new(text.as_ref()))
    }

    #[inline(always)]
    pub fn resume(text: &'a E::Text, contests: Contests) -> Self {
        Self { text, input: Input::new(text.as_ref()), contests, refusal: None }
    }

    #[cold]
    fn refuse(&mut self, arm: usize, at: usize, end: usize, capture: Option<Unconverted>) {
        self.contests.bars.add(arm, at, end);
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
        if may_refuse && self.referee.contests.bars.holds(arm, self.at) {
            return Some(());
        }
        // A machine may not be asked about a position within its last match. An arm that is not converted has
        // ended no later than the winner, and one that is refused is barred for as long.
        let Referee { input, contests, .. } = self.referee;
        if let Some((end, recorder)) =
            contests.attempts.prefix(Generated::<A>::NEW, (self.text, input), arm, self.at)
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
        let input = self.referee.input;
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
