//! The first arm that matches the whole input.

use super::{Arm, Pattern, Visitor, pattern::sift};
use crate::{
    engine::{
        Engine, Machine, Miss,
        arms::{ArmSet, Selection},
    },
    scan::Input,
    strmatch::{Error, Report, explanation::Explanation},
};
use core::cell::Cell;

/// The arms that may match all of `bytes`.
#[inline(always)]
fn candidates<E: Pattern>(bytes: &[u8]) -> E::Set {
    Selection::by(E::select, E::ARMS.names.len(), Input::new(bytes), 0, true)
}

/// What `attempt` makes of the first of `arms` for which it makes anything.
#[inline(always)]
fn first<E: Pattern, R>(
    mut arms: E::Set,
    bytes: &[u8],
    mut attempt: impl FnMut(usize) -> Option<R>,
) -> Option<R> {
    sift::<E>(bytes, &mut arms);
    let mut word = 0;
    loop {
        if let found @ Some(_) = attempt(arms.take_first(&mut word)?) {
            return found;
        }
    }
}

/// Whether any arm matches, conversions aside.
pub(super) fn accepts<E: Pattern>(input: &E::Text) -> bool {
    let (bytes, accepts) = (input.as_ref(), |arm| E::visit(arm, Accepts::<E>(input)));
    let arms = candidates::<E>(bytes);
    match arms.only() {
        Some(arm) => accepts(arm),
        None => first::<E, _>(arms, bytes, |arm| accepts(arm).then_some(())).is_some(),
    }
}

pub(super) fn full_match<E: Pattern>(input: &E::Text) -> Option<E::Value<'_>> {
    let arms = candidates::<E>(input.as_ref());
    match arms.only() {
        // The arm then writes its variant straight into the caller's frame.
        Some(arm) => attempt::<E>(arm, input, None),
        None => first::<E, _>(arms, input.as_ref(), |arm| attempt::<E>(arm, input, None)),
    }
}

#[inline(never)]
fn attempt<'a, E: Pattern>(
    arm: usize,
    input: &'a E::Text,
    report: Report<'_>,
) -> Option<E::Value<'a>> {
    E::visit(arm, Whole::<E> { input, arm, report })
}

/// Why [`full_match`] has refused `input`. An arm that only failed to convert has come furthest.
#[cold]
pub(super) fn error<E: Pattern>(input: &E::Text) -> Error {
    let (bytes, report) = (input.as_ref(), Cell::new(None));
    let unconverted = |arm| {
        attempt::<E>(arm, input, Some(&report));
        Some(Error::of_conversion(bytes, report.get()?, Some(E::ARMS.names[arm])))
    };
    let error = if E::ARMS.converts {
        first::<E, _>(candidates::<E>(bytes), bytes, unconverted)
    } else {
        None
    };
    error.unwrap_or_else(|| Error::of_arms(explain::<E>, bytes))
}

#[cold]
fn explain<E: Pattern>(bytes: &[u8]) -> Explanation {
    let arms = 0..E::ARMS.names.len();
    let mut misses = arms.filter_map(|arm| Some((arm, E::visit(arm, Misses(bytes))?)));
    Explanation::of_arms(&mut misses, E::ARMS.names, bytes)
}

struct Accepts<'a, E: Pattern>(&'a E::Text);

impl<E: Pattern> Visitor<E> for Accepts<'_, E> {
    type Output = bool;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> bool {
        A::accepts(self.0)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> bool {
        self.0.as_ref() == literal
    }
}

struct Whole<'a, 'r, E: Pattern> {
    input: &'a E::Text,
    arm: usize,
    report: Report<'r>,
}

impl<'a, E: Pattern> Visitor<E> for Whole<'a, '_, E> {
    type Output = Option<E::Value<'a>>;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> Self::Output {
        A::whole(self.input, self.report)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> Self::Output {
        if self.input.as_ref() == literal { E::of_literal(self.arm) } else { None }
    }
}

struct Misses<'a>(&'a [u8]);

impl<'a, E: Pattern> Visitor<E> for Misses<'a> {
    type Output = Option<Miss<'a>>;

    #[inline(always)]
    fn engine<A: Arm<E>>(self) -> Self::Output {
        Machine::miss(A::TRAITS.program, self.0)
    }

    #[inline(always)]
    fn literal(self, literal: &'static [u8]) -> Self::Output {
        Miss::of_literal(literal, self.0, E::Union::TRAITS.utf8)
    }
}
