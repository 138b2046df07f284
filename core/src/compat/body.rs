//! The two things that a `Regex` can be: generated code, or a regex that was compiled at run time.

use super::{
    Description, LastCaptures,
    calls::{self, Iteration},
};
use crate::{
    engine::{Engine, Generated, Program, Span, Spans, Wanted},
    text::Text,
};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A regex that was compiled at run time. The compiler's crate implements this with the interpreter, since this crate
/// cannot depend on it.
pub trait Interpreter<T: ?Sized>: Send + Sync + RefUnwindSafe + UnwindSafe {
    /// Its source and its groups.
    fn description(&self) -> &Description<'_>;

    /// Its program for the machine.
    fn program(&self) -> &Program<'_>;

    /// [`calls::find`] with its executor.
    fn find(
        &self,
        text: &T,
        from: usize,
        wanted: Wanted,
        iteration: Option<&mut Iteration>,
    ) -> Option<Span>;

    /// [`calls::captures`] with its executor.
    fn captures(
        &self,
        text: &T,
        from: usize,
        iteration: Option<&mut Iteration>,
        groups: &mut Spans,
    ) -> Option<Span>;
}

/// What `Regex::new` needs. The compiler's crate implements it for its own error type `E`. That is the only
/// implementation, so rustc infers `E`, and without that crate the call is a compile error.
#[diagnostic::on_unimplemented(
    message = "`Regex::new` compiles a regex at run time, which needs automatch's feature `dynamic`",
    label = "for a literal, write `regex!(…)` instead: it is checked and compiled while the crate builds"
)]
pub trait CompiledAtRunTime<E>: Sized {
    /// Compiles `source`.
    fn compile(source: &str) -> Result<Self, E>;
}

/// Only a program with `std` compiles at run time, and some targets without it have no `Arc`.
#[cfg(feature = "std")]
pub type Shared<T> = alloc::sync::Arc<dyn Interpreter<T>>;
/// Nothing makes one of these without `std`.
#[cfg(not(feature = "std"))]
pub type Shared<T> = &'static dyn Interpreter<T>;

type Find<T> = fn(&T, usize, Wanted, Option<&mut Iteration>) -> Option<Span>;
/// Its second number is that of the groups.
type FindCaptures<T> = fn(&T, usize, usize, Option<&mut Iteration>, &mut Spans) -> Option<Span>;

pub(super) enum Body<T: ?Sized + 'static> {
    Generated {
        description: &'static Description<'static>,
        program: &'static Program<'static>,
        find: Find<T>,
        captures: FindCaptures<T>,
    },
    Interpreted(Shared<T>),
}

/// What the captures of a match keep of their regex, which they may outlive.
pub(super) enum Origin<T: ?Sized + 'static> {
    Generated(&'static Description<'static>),
    Interpreted(Shared<T>),
}

impl<T: ?Sized + Text> Body<T> {
    pub const fn generated<E: for<'a> Engine<Text = T, Recorder<'a>: LastCaptures>>(
        description: &'static Description<'static>,
    ) -> Self {
        Self::Generated {
            description,
            program: E::TRAITS.program,
            find: calls::find_generated::<E>,
            captures: |text, from, count, iteration, groups| {
                calls::captures(
                    Generated::<E>::NEW,
                    text,
                    (from, count),
                    iteration,
                    groups,
                    calls::find_generated::<E>,
                )
            },
        }
    }

    #[inline]
    pub fn description(&self) -> &Description<'_> {
        match self {
            Self::Generated { description, .. } => description,
            Self::Interpreted(regex) => regex.description(),
        }
    }

    pub fn program(&self) -> &Program<'_> {
        match self {
            Self::Generated { program, .. } => program,
            Self::Interpreted(regex) => regex.program(),
        }
    }

    #[inline(always)]
    pub fn origin(&self) -> Origin<T> {
        match self {
            Self::Generated { description, .. } => Origin::Generated(description),
            Self::Interpreted(regex) => Origin::Interpreted(Shared::clone(regex)),
        }
    }

    /// The leftmost match from an offset on, or given an `iteration`, the next of that.
    #[inline(always)]
    pub fn find(
        &self,
        text: &T,
        from: usize,
        wanted: Wanted,
        iteration: Option<&mut Iteration>,
    ) -> Option<Span> {
        match self {
            Self::Generated { find, .. } => find(text, from, wanted, iteration),
            Self::Interpreted(regex) => regex.find(text, from, wanted, iteration),
        }
    }

    /// The same with its `groups`.
    #[inline(always)]
    pub fn captures(
        &self,
        text: &T,
        from: usize,
        iteration: Option<&mut Iteration>,
        groups: &mut Spans,
    ) -> Option<Span> {
        match self {
            Self::Generated { captures, description, .. } => {
                captures(text, from, description.names.len() - 1, iteration, groups)
            }
            Self::Interpreted(regex) => regex.captures(text, from, iteration, groups),
        }
    }
}

impl<T: ?Sized> Clone for Body<T> {
    fn clone(&self) -> Self {
        match *self {
            Self::Generated { description, program, find, captures } => {
                Self::Generated { description, program, find, captures }
            }
            Self::Interpreted(ref regex) => Self::Interpreted(Shared::clone(regex)),
        }
    }
}

impl<T: ?Sized> Origin<T> {
    #[inline]
    pub fn description(&self) -> &Description<'_> {
        match self {
            Self::Generated(description) => description,
            Self::Interpreted(regex) => regex.description(),
        }
    }
}
