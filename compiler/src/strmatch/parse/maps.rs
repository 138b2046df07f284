//! `.map(x => …)` on counts.

use super::{Parser, arithmetic::Arithmetic};
use crate::{
    diagnostic::{Diagnostics, Place},
    ir::Counts,
    limits,
    tokens::Reader,
};
use proc_macro2::Delimiter;

/// The most tokens of arithmetic, times the counts they are worked out for.
const MOST_ARITHMETIC: usize = 8_000_000;

/// One `map`.
#[derive(Debug)]
pub(in crate::strmatch) struct Map {
    argument: String,
    arithmetic: Arithmetic,
    place: Place,
}

/// Whether `.map` comes next.
pub(super) fn comes_next(mut reader: Reader<'_>) -> bool {
    reader.eat(".") && reader.keyword("map")
}

impl Parser<'_> {
    /// Parses each `.map(…)` that comes next.
    pub(super) fn maps(&mut self, reader: &mut Reader<'_>) -> Option<Vec<Map>> {
        let mut maps = Vec::new();
        while comes_next(*reader) {
            reader.eat(".");
            reader.next();
            maps.push(self.map(reader));
        }
        limits::METHODS
            .check(maps.len())
            .map_err(|limit| self.errors.error(reader.last, limit))
            .ok()?;
        maps.into_iter().collect()
    }

    /// Parses the brackets of a `map`.
    fn map(&mut self, reader: &mut Reader<'_>) -> Option<Map> {
        let mut inner =
            reader.group(Delimiter::Parenthesis).unwrap_or(Reader::new(&[], reader.last));
        let place = inner.last.clone();
        let Some(argument) = inner.name().filter(|_| inner.eat("=>")) else {
            (self.errors.error(&place, "expected a name, `=>` and arithmetic"))
                .help("write `.map(x => x * 2)`");
            return None;
        };
        Some(Map {
            arithmetic: self.arithmetic(inner, argument)?,
            argument: argument.to_owned(),
            place,
        })
    }
}

/// `count`, if a repetition may have it.
pub(super) fn checked(count: i64, place: &Place, errors: &mut Diagnostics) -> Option<u32> {
    match usize::try_from(count).map(|count| limits::COUNT.check(count)) {
        Ok(Ok(())) => return Some(count as u32),
        Ok(Err(limit)) => errors.error(place, limit),
        Err(_) => {
            errors.error(place, format_args!("this gives the count {count}, which is below zero"))
        }
    };
    None
}

impl Map {
    /// What each of `maps` in turn makes of `counts`.
    pub fn apply_all(maps: &[Self], counts: Counts, errors: &mut Diagnostics) -> Option<Counts> {
        maps.iter().try_fold(counts, |counts, map| map.apply(&counts, errors))
    }

    fn apply(&self, counts: &Counts, errors: &mut Diagnostics) -> Option<Counts> {
        let Self { argument, arithmetic, place } = self;
        let mut inputs = counts.iter();
        let mut apply = |x: u32| match arithmetic.apply(x.into()) {
            Some(count) => checked(count, place, errors),
            None => {
                errors.error(
                    place,
                    format_args!("for {argument} = {x}, this divides by zero or overflows"),
                );
                None
            }
        };
        let result = match (arithmetic.line(), counts.max) {
            (Some((0, _)), _) => Ok(Counts::exactly(apply(counts.min)?)),
            (Some((1.., _)), None) => {
                let first = apply(inputs.next()?)?;
                Ok(Counts::stepped(first, apply(inputs.next()?)? - first))
            }
            (_, None) => {
                (errors.error(place, format_args!("over an endless range, the arithmetic must be `a * {argument} + b`, with `a` not below zero")))
                    .help("give the range an end");
                return None;
            }
            (_, Some(_)) => {
                let outputs = inputs.by_ref().take(MOST_ARITHMETIC / arithmetic.len()).map(apply);
                let listed = Counts::listed(outputs.collect::<Option<_>>()?);
                if inputs.next().is_some() {
                    listed.and(Err(limits::UNEVEN_COUNTS))
                } else {
                    listed
                }
            }
        };
        result.map_err(|limit| errors.error(place, limit)).ok()
    }
}
