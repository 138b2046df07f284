//! A run-time pattern, and its calls.

use super::{
    Builder, Each, Error, Field, Found, Matches, Mismatch, Split, Tokens,
    contest::{Referee, locate},
    loaded::{Owned, Program},
};
use crate::{engine::interpret::Interpreted, ir::Unit, strmatch::Compiled};
use automatch_runtime::{
    engine::{Searcher, Wanted},
    strmatch::{
        Splitter, Text, around,
        enums::{Judge, Lexer},
        replaced,
    },
};
use std::{borrow::Cow, fmt, marker::PhantomData, str::FromStr, sync::Arc};

/// A strmatch pattern or enum that was compiled at run time. It matches `str`, or as a `Pattern<[u8]>`, bytes.
///
/// Its calls mean what those of a matcher from the macro do. A clone shares the tables.
pub struct Pattern<T: ?Sized = str> {
    owned: Arc<Owned>,
    warnings: Arc<[Error]>,
    text: PhantomData<fn(&T)>,
}

impl Pattern {
    /// Compiles `source`, which is what would stand in `strmatch!`. It may import from `std`, but from no file.
    ///
    /// # Errors
    ///
    /// The first mistake in the source, or the limit that it exceeds.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().build(source)
    }

    /// Compiles a pattern in the regex crate's syntax, as `regex(…)` does. Its named groups are fields.
    ///
    /// # Errors
    ///
    /// The first mistake, with its place in `regex`.
    pub fn from_regex(regex: &str) -> Result<Self, Error> {
        Builder::new().build_regex(regex)
    }
}

impl Pattern<[u8]> {
    /// Compiles `source` as if `#[bytes]` stood before it.
    ///
    /// # Errors
    ///
    /// The first mistake in the source, or the limit that it exceeds.
    pub fn new_bytes(source: &str) -> Result<Self, Error> {
        Builder::new().build(source)
    }
}

impl<T: ?Sized + Text> Pattern<T> {
    /// The pattern that the command has `compiled`, if that is for texts of `T`. A conversion that is not known
    /// here is taken to succeed.
    #[doc(hidden)]
    #[must_use]
    pub fn __load(compiled: &Compiled, source: &str) -> Option<Self> {
        ((compiled.ir.unit == Unit::Char) == T::IS_UTF8).then(|| Self {
            owned: Arc::new(Owned::load(compiled, source)),
            warnings: Error::of_each(&compiled.warnings, source).collect(),
            text: PhantomData,
        })
    }

    #[inline]
    pub(super) fn program(&self) -> &Program<'_> {
        self.owned.program()
    }

    /// The text that it was compiled from.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.program().source
    }

    /// What is valid in the source but probably not meant, as the macro would warn of it.
    #[must_use]
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The fields of each match. An enum has none of its own: see [`Self::arms`].
    #[must_use]
    pub fn fields(&self) -> &[Field<'_>] {
        let program = self.program();
        if program.shared.is_some() { &[] } else { program.arms[0].fields }
    }

    /// The name and the fields of each arm, if the pattern is an enum.
    pub fn arms(&self) -> impl Iterator<Item = (&str, &[Field<'_>])> {
        self.program().arms.iter().filter_map(|arm| Some((arm.variant?.1, arm.fields)))
    }

    /// Whether the whole of `input` matches. This is always `parse(input).is_ok()`.
    #[must_use]
    pub fn is_match(&self, input: &T) -> bool {
        self.whole(input, self.program().converts).is_some()
    }

    /// Matches the whole of `input`. Of an enum, it gives the first arm that does.
    #[inline]
    #[must_use]
    pub fn full_match<'a>(&self, input: &'a T) -> Option<Found<'_, 'a, T>> {
        self.whole(input, true)
    }

    #[inline(never)]
    fn whole<'a>(&self, input: &'a T, wanted: bool) -> Option<Found<'_, 'a, T>> {
        let program = self.program();
        match &program.shared {
            None => program.arms[0].whole(input, wanted).filter(Found::converts),
            Some(shared) => (program.candidates(shared, input.as_ref()))
                .find_map(|arm| arm.whole(input, wanted).filter(Found::converts)),
        }
    }

    /// Matches the whole of `input`.
    ///
    /// # Errors
    ///
    /// Where the match failed and what was expected there, or which field did not convert and why.
    #[inline]
    pub fn parse<'a>(&self, input: &'a T) -> Result<Found<'_, 'a, T>, Mismatch> {
        self.full_match(input).ok_or_else(|| Mismatch::deferred(&self.owned, input.as_ref()))
    }

    /// Matches from the start of `input`, ending anywhere.
    #[must_use]
    pub fn prefix_match<'a>(&self, input: &'a T) -> Option<Found<'_, 'a, T>> {
        self.prefix_match_at(input, 0)
    }

    /// Matches from the byte at `offset`, ending anywhere. Look-behind, `start` and `wordBoundary` see the text
    /// before it. There is no match beyond the input or inside a character.
    #[must_use]
    pub fn prefix_match_at<'a>(&self, input: &'a T, offset: usize) -> Option<Found<'_, 'a, T>> {
        input.cut(offset..offset)?;
        Referee::new(self.program(), input).decide(offset, offset).map(|(_, found)| found)
    }

    /// Whether `input` holds a match anywhere. This is always `find(input).is_some()`.
    #[must_use]
    pub fn contains(&self, input: &T) -> bool {
        let program = self.program();
        if program.converts {
            return self.find(input).is_some();
        }
        let searcher = &mut Searcher::new(Interpreted::new(program.plan), input);
        locate(searcher, 0, Wanted::Presence).is_some()
    }

    /// The leftmost match in `input`.
    #[inline]
    #[must_use]
    pub fn find<'a>(&self, input: &'a T) -> Option<Found<'_, 'a, T>> {
        self.find_at(input, 0)
    }

    /// The leftmost match that begins at the byte `offset` or later. It sees the text before that.
    #[inline]
    #[must_use]
    pub fn find_at<'a>(&self, input: &'a T, offset: usize) -> Option<Found<'_, 'a, T>> {
        let program = self.program();
        if program.shared.is_some() || program.converts || offset > input.as_ref().len() {
            return Matches::new(program, input, offset).next();
        }
        // Searching a short line takes less time than setting up an iterator does.
        if !program.plan.traits.is_anchored {
            program.search_once(input, offset)
        } else if program.plan.is_outgrown_by(input.as_ref()) {
            None
        } else {
            program.match_at_start(input, offset)
        }
    }

    /// The leftmost matches that do not overlap. All of them together take linear time.
    #[inline]
    pub fn find_iter<'a>(&self, input: &'a T) -> Matches<'_, 'a, T> {
        Matches::new(self.program(), input, 0)
    }

    /// The leftmost match of each arm that occurs in `input`, in the order of the arms.
    pub fn find_each<'a>(&self, input: &'a T) -> Each<'_, 'a, T> {
        Each::new(self.program(), input)
    }

    /// The tokens of `input`, without those of arms that have `#[skip]`. Each begins where the last ended, and
    /// none is empty. A stretch in which no token begins gives one error, and the tokens go on behind it.
    pub fn tokens<'a>(&self, input: &'a T) -> Tokens<'_, 'a, T> {
        Tokens(Lexer::new(Referee::new(self.program(), input)))
    }

    /// `input`, with each match replaced by what `replacement` makes of it. It is borrowed if nothing matched.
    pub fn replace_all<'p, 'a, R: AsRef<T>>(
        &'p self,
        input: &'a T,
        replacement: impl FnMut(Found<'p, 'a, T>) -> R,
    ) -> Cow<'a, T> {
        self.replacen(input, usize::MAX, replacement)
    }

    /// The same for just the first match.
    pub fn replace<'p, 'a, R: AsRef<T>>(
        &'p self,
        input: &'a T,
        replacement: impl FnOnce(Found<'p, 'a, T>) -> R,
    ) -> Cow<'a, T> {
        replaced(
            input,
            self.find(input).map(|found| (found.range(), replacement(found))).into_iter(),
        )
    }

    /// The same for the first `count` matches. As with `str::replacen`, a count of 0 replaces none.
    pub fn replacen<'p, 'a, R: AsRef<T>>(
        &'p self,
        input: &'a T,
        count: usize,
        mut replacement: impl FnMut(Found<'p, 'a, T>) -> R,
    ) -> Cow<'a, T> {
        let matches = self.find_iter(input).take(count);
        replaced(input, matches.map(|found| (found.range(), replacement(found))))
    }

    /// The pieces of `input` before, between and after the matches, empty ones included.
    pub fn split<'a>(&self, input: &'a T) -> Split<'_, 'a, T> {
        self.splitn(input, usize::MAX)
    }

    /// The same for at most `count` pieces, of which the last is all the rest.
    pub fn splitn<'a>(&self, input: &'a T, count: usize) -> Split<'_, 'a, T> {
        Split { matches: self.find_iter(input), pieces: Splitter::new(count) }
    }

    /// The pieces of `input` before and after the first match, if there is one.
    #[must_use]
    pub fn split_once<'a>(&self, input: &'a T) -> Option<(&'a T, &'a T)> {
        Some(around(input, self.find_iter(input).ranges().next()?))
    }
}

impl<T: ?Sized> Clone for Pattern<T> {
    fn clone(&self) -> Self {
        Self { owned: self.owned.clone(), warnings: self.warnings.clone(), text: PhantomData }
    }
}

impl<T: ?Sized + Text> FromStr for Pattern<T> {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self, Error> {
        Builder::new().build(source)
    }
}

/// Shows the source.
impl<T: ?Sized + Text> fmt::Display for Pattern<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl<T: ?Sized + Text> fmt::Debug for Pattern<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Pattern").field(&self.as_str()).finish()
    }
}
