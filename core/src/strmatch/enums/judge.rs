//! What searches and lexers need of an enum. They are written once, for generated and for run-time enums.

use crate::{
    engine::arms::{Attempts, Bars},
    strmatch::Text,
    text::Position,
};
use core::ops::Range;

/// Holds the contests of one call, in a text that lives for `'a`. Their positions never go back, and none lies
/// within a match that was taken.
pub trait Judge<'a> {
    /// What it matches.
    type Text: ?Sized + Text;
    /// What a contest gives for the arm that is taken.
    type Value;
    /// A conversion that has failed.
    type Refusal;
    /// An error among tokens.
    type Error;

    /// The text.
    fn text(&self) -> &'a Self::Text;

    /// The end and the value of the match that is taken at `at`, among those that end at `floor` or later.
    fn decide(&mut self, at: usize, floor: usize) -> Option<(usize, Self::Value)>;

    /// The same in a function of its own, which all callers share but the loop of a lexer.
    #[inline(never)]
    fn decide_apart(&mut self, at: usize, floor: usize) -> Option<(usize, Self::Value)> {
        self.decide(at, floor)
    }

    /// The first position from `at` that holds none of the bytes which a lexer may skip without a contest.
    fn after_blanks(&self, at: usize) -> usize;

    /// Whether `value` is of an arm with `#[skip]`.
    fn is_skipped(value: &Self::Value) -> bool;

    /// The first conversion that failed in the last contest, which was held at `at`.
    fn refusal(&mut self, at: usize) -> Option<Self::Refusal>;

    /// The error for a `stretch` at `position` in which no token begins, perhaps because of a `refusal` at its start.
    fn error(
        &self,
        stretch: Range<usize>,
        position: Position,
        refusal: Option<Self::Refusal>,
    ) -> Self::Error;

    /// Lets go of the text, and gives what later contests in it must know.
    fn suspend(self) -> Contests;
}

/// What lasts from one contest of a call to the next.
#[derive(Clone)]
pub struct Contests {
    /// The fuel and the machines of the arms.
    pub attempts: Attempts,
    /// The arms whose conversion has failed.
    pub bars: Bars,
}

impl Contests {
    /// Before the first contest in `bytes`.
    #[inline(always)]
    pub fn new(bytes: &[u8]) -> Self {
        Self { attempts: Attempts::new(bytes), bars: Bars::default() }
    }
}
