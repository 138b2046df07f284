use super::{
    Unconverted,
    explanation::{Conversion, Explanation},
};
use crate::{
    engine::{Machine, Miss, Program},
    text::Position,
};
use alloc::boxed::Box;
use core::{fmt, ops::Range};

/// Why an input does not match: where the match failed, and what was expected there.
///
/// With the feature `std`, an error usually keeps a copy of the input and works all this out when it is
/// first asked, so one that is dropped unread costs little.
#[derive(Clone)]
#[non_exhaustive]
pub struct Error(Box<State>);

#[derive(Clone)]
enum State {
    Explained(Explanation),
    /// Only `std` has a cell that threads can share, and an error is `Sync`.
    #[cfg(feature = "std")]
    Deferred {
        cause: Cause,
        input: Box<[u8]>,
        explanation: std::sync::OnceLock<Explanation>,
    },
}

/// What is needed besides the input to explain an error.
#[derive(Clone)]
enum Cause {
    /// The program refuses the input.
    #[cfg(feature = "native")]
    Miss(&'static Program<'static>),
    /// Every arm of an enum refuses the input, and this function asks each why.
    #[cfg(feature = "native")]
    Arms(fn(&[u8]) -> Explanation),
    /// The function is [`Explanation::of_conversion`], which a program without conversions need not link.
    Conversion(Conversion<'static>, fn(&Conversion<'static>, &[u8]) -> Explanation),
}

impl Cause {
    #[cold]
    fn explain(&self, bytes: &[u8]) -> Explanation {
        match self {
            #[cfg(feature = "native")]
            Self::Miss(program) => {
                Explanation::of_miss(Machine::miss(program, bytes).expect("the tiers agree"), bytes)
            }
            #[cfg(feature = "native")]
            Self::Arms(explain) => explain(bytes),
            Self::Conversion(conversion, explain) => explain(conversion, bytes),
        }
    }
}

impl Error {
    /// The furthest byte that the pattern reached, on a character boundary. For a failed
    /// conversion, the start of the capture.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.explanation().offset
    }

    /// The bytes to underline: the character at [`Self::offset`], or the capture that does not convert. For an
    /// error among an enum's tokens, it is the whole stretch in which none begins.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.explanation().range.clone()
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.explanation().position.line
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.explanation().position.column
    }

    /// The field whose conversion failed, if that is the cause.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        match &*self.0 {
            State::Explained(explanation) => explanation.field,
            #[cfg(feature = "std")]
            State::Deferred { cause: Cause::Conversion(conversion, _), .. } => {
                Some(conversion.field)
            }
            #[cfg(all(feature = "std", feature = "native"))]
            State::Deferred { cause: Cause::Miss(_) | Cause::Arms(_), .. } => None,
        }
    }

    /// The arm of an enum that came furthest, or the first of several that did.
    #[must_use]
    pub fn arm(&self) -> Option<&'static str> {
        self.explanation().arm
    }

    /// The cause without its place, for callers that number lines themselves.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.explanation().message
    }

    fn explanation(&self) -> &Explanation {
        match &*self.0 {
            State::Explained(explanation) => explanation,
            #[cfg(feature = "std")]
            State::Deferred { cause, input, explanation } => {
                explanation.get_or_init(|| cause.explain(input))
            }
        }
    }

    #[inline(never)]
    fn new(cause: Cause, bytes: &[u8]) -> Self {
        #[cfg(feature = "std")]
        let state = State::Deferred { cause, input: bytes.into(), explanation: Default::default() };
        #[cfg(not(feature = "std"))]
        let state = State::Explained(cause.explain(bytes));
        Self(Box::new(state))
    }

    #[inline]
    fn explained(explanation: Explanation) -> Self {
        Self(Box::new(State::Explained(explanation)))
    }

    /// Why the whole of `bytes` does not match `program`, unless it does.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn __mismatch(program: &Program<'_>, bytes: &[u8]) -> Option<Self> {
        Some(Self::explained(Explanation::of_miss(Machine::miss(program, bytes)?, bytes)))
    }

    /// Why `bytes` match none of the arms with these names and `misses`, and the first arm that came furthest.
    /// The error does not keep that name, nor do the next two keep any.
    #[doc(hidden)]
    #[must_use]
    pub fn __of_misses<'m>(
        misses: &mut dyn Iterator<Item = (&'m str, Miss<'m>)>,
        bytes: &[u8],
    ) -> (Self, Option<&'m str>) {
        let (explanation, arm) = Explanation::of_furthest(misses, bytes);
        (Self::explained(explanation), arm)
    }

    /// The error for a `conversion` that has failed in `bytes`.
    #[doc(hidden)]
    #[must_use]
    pub fn __of_conversion(conversion: &Conversion<'_>, bytes: &[u8]) -> Self {
        Self::explained(conversion.explain(bytes, Position::of(bytes, conversion.span.start)))
    }

    /// The error for a `stretch` at `position` in which no token begins, perhaps because of a `conversion`.
    #[doc(hidden)]
    #[must_use]
    pub fn __of_stretch(
        bytes: &[u8],
        stretch: Range<usize>,
        position: Position,
        conversion: Option<&Conversion<'_>>,
    ) -> Self {
        Self::explained(Explanation::of_stretch(bytes, stretch, position, conversion))
    }

    /// Why `program` does not match `bytes`, which another tier has refused.
    #[cfg(feature = "native")]
    #[cold]
    pub(super) fn of_miss(program: &'static Program<'static>, bytes: &[u8]) -> Self {
        /// Up to this length, a copy costs less than starting the machine.
        const SHORT: usize = 16 << 10;
        /// About how many bytes can be copied in the time that the machine takes for one.
        const COPIED_FOR_EACH: usize = 256;

        // If a long input fails near its start, explaining that is cheaper than copying the rest.
        if cfg!(feature = "std")
            && bytes.len() > SHORT
            && let Some(miss) = Machine::early_miss(program, bytes, bytes.len() / COPIED_FOR_EACH)
        {
            return Self::explained(Explanation::of_miss(miss, bytes));
        }
        Self::new(Cause::Miss(program), bytes)
    }

    /// The same for the arms of an enum, which `explain` asks.
    #[cfg(feature = "native")]
    pub(super) fn of_arms(explain: fn(&[u8]) -> Explanation, bytes: &[u8]) -> Self {
        Self::new(Cause::Arms(explain), bytes)
    }

    /// Why `capture` does not convert. It may belong to an `arm`.
    #[cfg_attr(not(feature = "native"), allow(dead_code))]
    #[cold]
    pub(super) fn of_conversion(
        bytes: &[u8],
        capture: Unconverted,
        arm: Option<&'static str>,
    ) -> Self {
        // The place of a capture depends on the rest of the character or line break at which it starts.
        let needed = &bytes[..bytes.len().min(capture.span.end + 3)];
        let conversion = Conversion::new(bytes, capture, arm);
        Self::new(Cause::Conversion(conversion, Explanation::of_conversion), needed)
    }

    /// The error for a `stretch` at `position` in which no token begins. An arm may have matched at its start,
    /// and been `refused` for a capture.
    #[cfg(feature = "native")]
    #[cold]
    pub(super) fn of_stretch(
        bytes: &[u8],
        stretch: Range<usize>,
        position: Position,
        refused: Option<(&'static str, Unconverted)>,
    ) -> Self {
        let conversion = refused.map(|(arm, capture)| Conversion::new(bytes, capture, Some(arm)));
        let explanation = Explanation::of_stretch(bytes, stretch, position, conversion.as_ref());
        Self::explained(match conversion {
            Some(conversion) => conversion.name_in(explanation),
            None => explanation,
        })
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.explanation() == other.explanation()
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Explanation { position, message, .. } = self.explanation();
        write!(f, "{position}: {message}")
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}
