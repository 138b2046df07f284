//! What the compiler generates for each pattern, as the runtime sees it.

use super::{Cursor, Executor, ForInput, Log, Traits, dfa::Borrowed, starts::Starts};
use crate::{scan::Input, text::Text};
use core::marker::PhantomData;

/// The generated code and data of one pattern.
pub trait Engine {
    /// What it matches.
    type Text: ?Sized + Text;
    /// Where its captures are kept.
    type Recorder<'a>: ForInput<'a, Self::Text>;
    /// The rest of its plan.
    const TRAITS: Traits<'static>;

    /// The direct code, which matches from `at`: to the end of the input if `WHOLE`, and else
    /// ending anywhere.
    #[inline(always)]
    fn run<'a, const WHOLE: bool>(
        cursor: &mut Cursor<'a, Self::Recorder<'a>>,
        _at: usize,
    ) -> Option<usize> {
        cursor.give_up()
    }

    /// The first position from `from` on where a match might begin.
    fn start(starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize>;

    /// Given that no match begins at `at`, a position before which none begins either.
    #[inline(always)]
    fn resume<'a>(cursor: &mut Cursor<'a, Self::Recorder<'a>>, _at: usize) -> Option<usize> {
        Some(cursor.resume)
    }
}

/// Executes the plan of `E` by calling its code.
pub struct Generated<E>(PhantomData<fn() -> E>);

impl<E> Generated<E> {
    /// Its only value.
    pub const NEW: Self = Self(PhantomData);
}

impl<E> Clone for Generated<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Generated<E> {}

impl<E: Engine> Executor for Generated<E> {
    type Text = E::Text;
    type Recorder<'a> = E::Recorder<'a>;
    const KNOWN: Option<Traits<'static>> = Some(E::TRAITS);

    #[inline(always)]
    fn traits(&self) -> &Traits<'_> {
        const { &E::TRAITS }
    }

    #[inline(always)]
    fn recorder(self, text: &E::Text, wanted: bool) -> E::Recorder<'_> {
        ForInput::for_input(text, wanted)
    }

    #[inline(always)]
    fn recorder_of(self, text: &E::Text, log: Log) -> E::Recorder<'_> {
        ForInput::from_log(text, log)
    }

    #[inline(always)]
    fn run<'a, const WHOLE: bool>(
        self,
        cursor: &mut Cursor<'a, E::Recorder<'a>>,
        at: usize,
    ) -> Option<usize> {
        E::run::<WHOLE>(cursor, at)
    }

    #[inline(always)]
    fn start(self, starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize> {
        E::start(starts, input, from)
    }

    #[inline(always)]
    fn resume<'a>(self, cursor: &mut Cursor<'a, E::Recorder<'a>>, at: usize) -> Option<usize> {
        E::resume(cursor, at)
    }

    #[inline(always)]
    fn lazy_states(self) -> Borrowed {
        Borrowed::of_static(const { E::TRAITS.nfas })
    }
}
