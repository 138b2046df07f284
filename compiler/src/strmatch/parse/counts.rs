//! Repetitions and their counts.

use super::{Parser, name};
use crate::{
    diagnostic::{DidYouMean, Place, nearest},
    ir::Counts,
    limits,
    strmatch::ast::{CountsExpr, Repeat},
    tokens::{Kind, Reader},
};
use proc_macro2::Delimiter;

const GREED: [&str; 2] = ["greedy", "ungreedy"];

/// The most tokens of arithmetic, times the counts they are worked out for.
const MOST_ARITHMETIC: usize = 8_000_000;

/// Whether counts, rather than a step, begin here.
pub(super) fn comes_next(reader: &Reader<'_>) -> bool {
    match reader.peek() {
        Some(Kind::Group(Delimiter::Parenthesis, inner)) => {
            comes_next(&Reader::new(inner, reader.last))
        }
        next => matches!(next, Some(Kind::Number(_))) || reader.sees(".."),
    }
}

impl Parser<'_> {
    /// Parses what stands between a repetition's brackets. `after` is what follows them.
    pub(super) fn repeat(
        &mut self,
        mut inner: Reader<'_>,
        after: &mut Reader<'_>,
    ) -> Option<Repeat> {
        if inner
            .rest
            .iter()
            .any(|token| matches!(token.kind, Kind::Str(_) | Kind::Char(_) | Kind::Punct('|')))
        {
            self.round_group(inner.last);
            return None;
        }
        let counts = if inner.is_empty() || inner.sees(",") {
            CountsExpr::Empty
        } else if let Some(name) = name(&mut inner) {
            CountsExpr::Name(name)
        } else if after
            .attempt(|after| (after.eat(".") && after.keyword("map")).then_some(()))
            .is_some()
        {
            // `"a"(1..3).map(…)`, with one pair of brackets for both the range and the repetition.
            let range = self.range(&mut inner).unwrap_or(Counts::exactly(1));
            CountsExpr::Known(self.map(after, range)?)
        } else {
            CountsExpr::Known(self.counts(&mut inner)?)
        };
        let has_comma = inner.eat(",");
        let greedy = if has_comma && !inner.is_empty() {
            Some(self.greed(&mut inner, &counts)?)
        } else {
            None
        };
        if !inner.is_empty() {
            self.expected(&inner, "the end of the repetition")
                .help("a repetition reads `(3)`, `(1..3)` or `(1.., ungreedy)`");
            return None;
        }
        Some(Repeat { counts, greedy, has_comma })
    }

    fn greed(&mut self, reader: &mut Reader<'_>, counts: &CountsExpr) -> Option<bool> {
        let (place, word) = (reader.place(), reader.name());
        if let Some(index) = GREED.iter().position(|&known| Some(known) == word) {
            return Some(index == 0);
        }
        let error = self.errors.error(place, "expected `greedy` or `ungreedy`");
        match (word, reader.number(), counts) {
            (_, Some(max), CountsExpr::Known(counts)) => {
                error.help(format_args!("a range is written `({}..{max})`", counts.min))
            }
            (_, Some(max), _) => error.help(format_args!("a range is written `(..{max})`")),
            (Some("lazy"), ..) => error.help(DidYouMean("ungreedy")),
            (Some(word), ..) => {
                nearest(word, GREED).into_iter().for_each(|known| error.help(DidYouMean(known)))
            }
            _ => {}
        }
        None
    }

    /// Parses a number or a range, and any `map`.
    pub(super) fn counts(&mut self, reader: &mut Reader<'_>) -> Option<Counts> {
        let range = match reader.group(Delimiter::Parenthesis) {
            Some(mut inner) => {
                let range = self.range(&mut inner);
                if range.is_some() && !inner.is_empty() {
                    self.expected(&inner, "the end of the range");
                }
                range
            }
            None => self.range(reader),
        };
        if !reader.eat(".") {
            return range;
        }
        if reader.keyword("map") {
            return self.map(reader, range.unwrap_or(Counts::exactly(1)));
        }
        self.expected(reader, "`map`")
            .help("a range has two dots, and its one method is `.map(x => …)`");
        reader.next();
        reader.group(Delimiter::Parenthesis);
        None
    }

    fn range(&mut self, reader: &mut Reader<'_>) -> Option<Counts> {
        let first = reader.place();
        let min = reader.number();
        let max = if reader.eat("..") {
            let inclusive = reader.eat("=");
            let max = reader.number();
            if inclusive && max.is_none() {
                self.expected(reader, "a number");
                return None;
            }
            max
        } else if min.is_some() {
            min
        } else {
            self.expected(reader, "a count")
                .help("counts are `3`, `1..3`, `..3`, `1..`, `..` or a variable");
            return None;
        };
        let (place, min) = (first.to(reader.last), min.unwrap_or(0));
        if let Some(max) = max.filter(|&max| max < min) {
            self.errors
                .error(&place, "this range is reversed")
                .help(format_args!("write `{max}..{min}`"));
            return None;
        }
        self.count(i64::try_from(max.unwrap_or(min)).unwrap_or(i64::MAX), &place)?;
        Some(Counts::range(min as u32, max.map(|max| max as u32)))
    }

    fn count(&mut self, count: i64, place: &Place) -> Option<u32> {
        match usize::try_from(count).map(|count| limits::COUNT.check(count)) {
            Ok(Ok(())) => return Some(count as u32),
            Ok(Err(limit)) => self.errors.error(place, limit),
            Err(_) => self
                .errors
                .error(place, format_args!("this gives the count {count}, which is below zero")),
        };
        None
    }

    /// Parses the brackets of a `map`, and applies it to `range`.
    fn map(&mut self, reader: &mut Reader<'_>, range: Counts) -> Option<Counts> {
        let mut inner =
            reader.group(Delimiter::Parenthesis).unwrap_or(Reader::new(&[], reader.last));
        let place = inner.last;
        let Some(argument) = inner.name().filter(|_| inner.eat("=>")) else {
            self.errors
                .error(place, "expected a name, `=>` and arithmetic")
                .help("write `.map(x => x * 2)`");
            return None;
        };
        let arithmetic = self.arithmetic(inner, argument)?;
        let mut apply = |x: u32| match arithmetic.apply(x.into()) {
            Some(count) => self.count(count, place),
            None => {
                self.errors.error(
                    place,
                    format_args!("for {argument} = {x}, this divides by zero or overflows"),
                );
                None
            }
        };
        let (min, mut counts) = (range.min, Vec::new());
        let result = match (arithmetic.line(), range.max) {
            (Some((0, _)), _) => Ok(Counts::exactly(apply(min)?)),
            (Some((1.., _)), None) => {
                let first = apply(min)?;
                Ok(Counts::stepped(first, apply(min + 1)? - first))
            }
            (_, None) => {
                (self.errors.error(place, format_args!("over an endless range, the arithmetic must be `a * {argument} + b`, with `a` not below zero")))
                    .help("give the range an end");
                return None;
            }
            (_, Some(max)) => {
                for x in (min..=max).take(MOST_ARITHMETIC / arithmetic.len()) {
                    counts.push(apply(x)?);
                }
                let complete = counts.len() as u32 > max - min;
                Counts::listed(counts).and_then(|counts| {
                    if complete { Ok(counts) } else { Err(limits::UNEVEN_COUNTS) }
                })
            }
        };
        result.map_err(|limit| self.errors.error(place, limit)).ok()
    }
}
