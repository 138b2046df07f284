//! What the compiler generates for an enum, as the runtime sees it.

use super::Contest;
use crate::{
    engine::{
        self, Engine, Generated, Searcher, Span, Wanted,
        arms::{ArmSet, Selection, Sieve},
    },
    scan::Bytes,
    strmatch::{Progress, Readable, Report, Scope, Text},
};

/// The constants of an enum.
#[derive(Clone, Copy)]
pub struct Arms {
    /// The name of each arm.
    pub names: &'static [&'static str],
    /// The scan for the arms' literals, if there are enough arms for that to pay.
    pub sieve: Option<&'static Sieve<'static>>,
    /// Whether a prefix is the longest match of any arm, rather than that of the first.
    pub longest: bool,
    /// Whether any arm has a conversion, which can fail.
    pub converts: bool,
}

/// A compiled enum. `strmatch!` implements this; name it to be generic over [`Matcher`](super::Matcher)s.
///
/// Only the macro may implement it: its hidden items can change in any release.
pub trait Pattern: Sized {
    /// What it matches: `str`, or with `#[bytes]`, `[u8]`.
    type Text: ?Sized + Text;
    /// The enum, for an input that lives for `'a`.
    type Value<'a>;

    /// The choice of all arms, without captures.
    #[doc(hidden)]
    type Union: Engine<Text = Self::Text>;
    #[doc(hidden)]
    type Set: ArmSet;
    /// The bytes that `tokens` may skip without a contest.
    #[doc(hidden)]
    type Blank: Bytes + Default;
    #[doc(hidden)]
    const ARMS: Arms;

    /// The selector.
    #[doc(hidden)]
    fn select(selection: &mut Selection<'_, Self::Set>, at: usize) -> Option<()>;

    /// Calls `visitor` with the arm that has this number.
    #[doc(hidden)]
    fn visit<V: Visitor<Self>>(arm: usize, visitor: V) -> V::Output;

    /// The variant of an arm that is just a literal.
    #[doc(hidden)]
    fn of_literal<'a>(arm: usize) -> Option<Self::Value<'a>>;

    /// Whether `value` is of an arm with `#[skip]`.
    #[doc(hidden)]
    fn is_skipped(value: &Self::Value<'_>) -> bool;

    /// Enters the arms that may match into `contest`, in their order, and fails as soon as that is decided. A
    /// small enum has code of its own for this, into which its arms are inlined.
    #[doc(hidden)]
    #[inline(always)]
    fn contend(contest: &mut Contest<'_, '_, Self>) -> Option<()> {
        contest.selected_arms()
    }
}

/// Something to do with an arm that is known only by its number.
pub trait Visitor<E: Pattern> {
    /// What comes of it.
    type Output;

    /// Does it with an arm that has an engine.
    fn engine<A: Arm<E>>(self) -> Self::Output;
    /// Does it with an arm that is just a literal.
    fn literal(self, literal: &'static [u8]) -> Self::Output;
}

/// The engine of one arm of `E`.
///
/// Its calls are methods here because rustc then compiles them with the arm's module, so that many arms can be
/// optimised in parallel.
pub trait Arm<E: Pattern>:
    Sized + for<'a> Engine<Text = E::Text, Recorder<'a>: Readable<'a, E::Text>>
{
    /// The variant, with its fields read from `scope`. Only a conversion can fail.
    fn read<'a>(scope: Scope<'_, 'a, E::Text>) -> Option<E::Value<'a>>;

    /// The variant, with its fields read from `recorder`.
    #[inline(always)]
    fn build<'a>(
        input: &'a E::Text,
        recorder: Self::Recorder<'a>,
        report: Report<'_>,
    ) -> Option<E::Value<'a>> {
        Self::read(Scope::of_input(input, &recorder.finish(), report))
    }

    /// Whether the whole of `input` matches, conversions aside.
    #[inline(never)]
    fn accepts(input: &E::Text) -> bool {
        engine::whole(Generated::<Self>::NEW, input, false).is_some()
    }

    /// Matches the whole of `input`.
    #[inline(never)]
    fn whole<'a>(input: &'a E::Text, report: Report<'_>) -> Option<E::Value<'a>> {
        Self::build(input, engine::whole(Generated::<Self>::NEW, input, true)?, report)
    }

    /// The leftmost match in `input`.
    #[inline(never)]
    fn find(input: &E::Text) -> Option<(Span, E::Value<'_>)> {
        let (mut searcher, mut progress) =
            (Searcher::new(Generated::<Self>::NEW, input), Progress::START);
        loop {
            let (span, recorder) = progress.next(
                input.as_ref().len(),
                Self::TRAITS.nullable,
                #[inline(always)]
                |from| searcher.find(from, Wanted::Captures),
            )?;
            if let Some(value) = Self::build(input, recorder, None) {
                return Some((span, value));
            }
        }
    }

    /// Whether a match begins at `from` or later, conversions aside.
    #[inline(never)]
    fn occurs(input: &E::Text, from: usize) -> bool {
        Searcher::new(Generated::<Self>::NEW, input).find(from, Wanted::Presence).is_some()
    }

    /// [`Contest::arm`], as a function of its own.
    #[inline(never)]
    fn contend(contest: &mut Contest<'_, '_, E>, arm: usize) -> Option<()> {
        contest.arm::<Self>(arm)
    }
}

/// Removes from `arms` those that have no clue in `bytes`, if there are enough of them for that to pay.
#[inline(always)]
pub(super) fn sift<E: Pattern>(bytes: &[u8], arms: &mut E::Set) {
    if let Some(sieve) = const { E::ARMS.sieve }
        && arms.has_more_than(sieve.break_even)
    {
        sift_now::<E>(bytes, arms);
    }
}

/// One copy for each enum, in which the sizes of the tables are constants.
#[inline(never)]
fn sift_now<E: Pattern>(bytes: &[u8], arms: &mut E::Set) {
    if let Some(sieve) = const { E::ARMS.sieve } {
        sieve.sift(bytes, arms.as_mut(), E::Set::none(E::ARMS.names.len()).as_mut());
    }
}
