//! What a stream needs of a matcher, and how generated ones provide it.

use super::{Chunks, Explained, Lines, Matches};
use crate::{
    engine::{Engine, Generated, Program, Searcher, Span, Wanted},
    strmatch::{
        self, Error, Text,
        enums::{self, Arm, Found, Referee, Search, Suspended, Visitor},
    },
};

/// Keeps other crates from implementing [`Matcher`].
#[doc(hidden)]
pub trait Sealed {}

/// An arm of an enum, for telling whether its attempt is settled.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Rival<'p> {
    Literal(&'p [u8]),
    Program(&'p Program<'p>),
}

/// What a stream can be matched with: the matcher of a pattern or of an enum, or a run-time pattern. Name it to be
/// generic over those.
pub trait Matcher: Sealed {
    /// What it matches: `str` or `[u8]`.
    type Text: ?Sized + Text;
    /// What `parse` gives for a line.
    type Line<'a>
    where
        Self: 'a;
    /// What `find_iter` gives for a match.
    type Match<'a>
    where
        Self: 'a;
    /// Why a line does not match.
    type Mismatch: Explained;

    #[doc(hidden)]
    fn parse_line<'a>(&'a self, line: &'a Self::Text) -> Result<Self::Line<'a>, Self::Mismatch>;

    /// Goes on with the `search` of `text` at `from`. It gives where the next match lies, and the match unless it does
    /// not convert. It gives up on meeting a position at which it `may_try` no match.
    #[doc(hidden)]
    fn find_next<'a>(
        &'a self,
        text: &'a Self::Text,
        search: &mut Suspended,
        from: usize,
        may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, Option<Self::Match<'a>>)>;

    /// The machine's program for the pattern, or for the union of an enum's arms.
    #[doc(hidden)]
    fn program(&self) -> &Program<'_>;

    /// The arm with this number, of an enum in which an arm may be taken although an earlier one matches. Otherwise
    /// the program tells all, and there is none.
    #[doc(hidden)]
    fn rival(&self, _arm: usize) -> Option<Rival<'_>> {
        None
    }
}

impl<P> Sealed for strmatch::Matcher<P> {}

impl<P: strmatch::Pattern> Matcher for strmatch::Matcher<P> {
    type Text = P::Text;
    type Line<'a>
        = P::Match<'a>
    where
        Self: 'a;
    type Match<'a>
        = P::Match<'a>
    where
        Self: 'a;
    type Mismatch = Error;

    #[inline(always)]
    fn parse_line<'a>(&'a self, line: &'a P::Text) -> Result<P::Match<'a>, Error> {
        self.parse(line)
    }

    fn find_next<'a>(
        &'a self,
        text: &'a P::Text,
        search: &mut Suspended,
        from: usize,
        mut may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, Option<P::Match<'a>>)> {
        let (span, recorder) =
            Searcher::find_with(Self::CODE, text, &mut search.search, from, Wanted::Captures)?;
        may_try(span.start).then(|| (span, P::build(text, span, recorder, None)))
    }

    fn program(&self) -> &Program<'_> {
        const { P::Engine::TRAITS.program }
    }
}

impl<E> Sealed for enums::Matcher<E> {}

impl<E: enums::Pattern> Matcher for enums::Matcher<E> {
    type Text = E::Text;
    type Line<'a>
        = E::Value<'a>
    where
        Self: 'a;
    type Match<'a>
        = Found<'a, E::Value<'a>, E::Text>
    where
        Self: 'a;
    type Mismatch = Error;

    #[inline(always)]
    fn parse_line<'a>(&'a self, line: &'a E::Text) -> Result<E::Value<'a>, Error> {
        self.parse(line)
    }

    fn find_next<'a>(
        &'a self,
        text: &'a E::Text,
        search: &mut Suspended,
        from: usize,
        may_try: impl FnMut(usize) -> bool,
    ) -> Option<(Span, Option<Self::Match<'a>>)> {
        let referee = |contests| Referee::<E>::resume(text, contests);
        let (span, value) =
            Search::find_once(Generated::<E::Union>::NEW, referee, search, from, may_try)?;
        Some((span, Some(Found::new(value, text, span))))
    }

    fn program(&self) -> &Program<'_> {
        const { E::Union::TRAITS.program }
    }

    fn rival(&self, arm: usize) -> Option<Rival<'_>> {
        let has_rivals = const { E::ARMS.longest || E::ARMS.converts };
        (has_rivals && arm < E::ARMS.names.len()).then(|| E::visit(arm, AsRival))
    }
}

struct AsRival;

impl<E: enums::Pattern> Visitor<E> for AsRival {
    type Output = Rival<'static>;

    fn engine<A: Arm<E>>(self) -> Rival<'static> {
        Rival::Program(const { A::TRAITS.program })
    }

    fn literal(self, literal: &'static [u8]) -> Rival<'static> {
        Rival::Literal(literal)
    }
}

/// Gives a kind of matcher the four calls that make a stream.
macro_rules! streams {
    ($($module:ident)*) => {$(
        impl<P: $module::Pattern> $module::Matcher<P> {
            /// Matches each line of `reader` as a whole. It needs no `BufReader`.
            #[cfg(feature = "std")]
            pub fn read_lines<R: std::io::Read>(self, reader: R) -> Lines<Self, R> {
                Lines::__new(self, reader)
            }

            /// Finds in `reader` what [`Self::find_iter`] would in all of its text. A match may span lines.
            #[cfg(feature = "std")]
            pub fn read_matches<R: std::io::Read>(self, reader: R) -> Matches<Self, R> {
                Matches::__new(self, reader)
            }

            /// Matches each line of a stream that is handed over [in chunks](Lines::push).
            pub fn feed_lines(self) -> Lines<Self, Chunks> {
                Lines::__new(self, Chunks::__EMPTY)
            }

            /// Finds the matches in a stream that is handed over [in chunks](Matches::push).
            pub fn feed_matches(self) -> Matches<Self, Chunks> {
                Matches::__new(self, Chunks::__EMPTY)
            }
        }
    )*};
}

streams!(strmatch enums);
