//! Which arms occur in an input, without their places. That is all that a `RegexSet` tells.

use super::{Arm, Pattern, Visitor, pattern::sift};
use crate::{
    engine::{Generated, Searcher, Wanted, arms::ArmSet},
    scan::find_literal,
};

/// Whether a match of any arm begins at `from` or later, conversions aside.
#[inline]
pub(crate) fn any_occurs<E: Pattern>(input: &E::Text, from: usize) -> bool {
    Searcher::new(Generated::<E::Union>::NEW, input).find(from, Wanted::Presence).is_some()
}

/// Sets the flag of each arm of which one does.
pub(crate) fn mark_occurring<E: Pattern>(input: &E::Text, from: usize, flags: &mut [bool]) {
    let (mut arms, mut word) = (E::Set::all(flags.len()), 0);
    sift::<E>(input.as_ref(), &mut arms);
    while let Some(arm) = arms.take_first(&mut word) {
        flags[arm] = E::visit(arm, Occurs::<E> { input, from });
    }
}

struct Occurs<'a, E: Pattern> {
    input: &'a E::Text,
    from: usize,
}

impl<E: Pattern> Visitor<E> for Occurs<'_, E> {
    type Output = bool;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> bool {
        A::occurs(self.input, self.from)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> bool {
        find_literal(&self.input.as_ref()[self.from..], literal, 0).is_some()
    }
}
