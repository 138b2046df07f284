//! The leftmost match of each arm.

use super::{Arm, Found, Pattern, Visitor, pattern::sift};
use crate::{
    engine::{Span, arms::ArmSet},
    scan::find_literal,
};

/// The iterator of [`Matcher::find_each`](super::Matcher::find_each).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Each<'a, E: Pattern> {
    input: &'a E::Text,
    /// The arms that may occur, and have yet to be searched for. None lies before this `word`.
    arms: E::Set,
    word: usize,
}

impl<'a, E: Pattern> Each<'a, E> {
    #[inline]
    pub(super) fn new(input: &'a E::Text) -> Self {
        let mut arms = E::Set::all(E::ARMS.names.len());
        sift::<E>(input.as_ref(), &mut arms);
        Self { input, arms, word: 0 }
    }
}

impl<'a, E: Pattern> Iterator for Each<'a, E> {
    type Item = Found<'a, E::Value<'a>, E::Text>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let arm = self.arms.take_first(&mut self.word)?;
            if let Some((span, value)) = E::visit(arm, Find::<E> { input: self.input, arm }) {
                return Some(Found::new(value, self.input, span));
            }
        }
    }
}

struct Find<'a, E: Pattern> {
    input: &'a E::Text,
    arm: usize,
}

impl<'a, E: Pattern> Visitor<E> for Find<'a, E> {
    type Output = Option<(Span, E::Value<'a>)>;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> Self::Output {
        A::find(self.input)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> Self::Output {
        let start = find_literal(self.input.as_ref(), literal, 0)?;
        Some((Span { start, end: start + literal.len() }, E::of_literal(self.arm)?))
    }
}
