//! Repetitions and their counts.

use super::{Map, Parser, maps, name};
use crate::{
    diagnostic::{DidYouMean, nearest},
    ir::Counts,
    strmatch::ast::{CountsExpr, Repeat},
    tokens::{Kind, Reader},
};
use proc_macro2::Delimiter;

const GREED: [&str; 2] = ["greedy", "ungreedy"];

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
        } else {
            // In `"a"(1..3).map(…)`, one pair of brackets serves both the range and the repetition.
            let own = self.counts_or_name(&mut inner);
            let later = self.maps(after);
            match (own?, later?) {
                (CountsExpr::Known(counts), later) => {
                    CountsExpr::Known(Map::apply_all(&later, counts, self.errors)?)
                }
                (CountsExpr::Name(name, own), later) => {
                    CountsExpr::Name(name, own.into_iter().chain(later).collect())
                }
                (CountsExpr::Empty, _) => CountsExpr::Empty,
            }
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

    /// Parses counts, or a variable that holds some, and any `map`s.
    pub(super) fn counts_or_name(&mut self, reader: &mut Reader<'_>) -> Option<CountsExpr> {
        match name(reader) {
            Some(name) => Some(CountsExpr::Name(name, self.maps(reader)?)),
            None => self.counts(reader).map(CountsExpr::Known),
        }
    }

    /// Parses a number or a range, and any `map`s.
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
        let maps = self.maps(reader);
        if !reader.eat(".") {
            return Map::apply_all(&maps?, range?, self.errors);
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
        maps::checked(i64::try_from(max.unwrap_or(min)).unwrap_or(i64::MAX), &place, self.errors)?;
        Some(Counts::range(min as u32, max.map(|max| max as u32)))
    }
}
