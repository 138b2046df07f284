//! Carries a plan out at run time. Like the emitter, it decides nothing.
//!
//! Where the emitter writes tables as statics, `load` copies them into an arena. Where it writes a step as a call of
//! the runtime's `Cursor`, `run` makes that call. Searches, DFAs and the machine are the runtime's own, so a
//! run-time pattern differs from a generated one only in that its sets and counts are data.
//!
//! | File | Holds |
//! |---|---|
//! | `ops` | direct code as data |
//! | `load`, `tables` | the copying of a plan |
//! | `fuse` | the merging of short operations |
//! | `run` | the interpreter of direct code |
//! | `prefilter`, `arms` | the prefilter and an enum's selector, each with its loading |
//! | `marks` | the captures of a match |
//! | `cache` | each thread's lazily built states |

mod arms;
mod cache;
mod fuse;
mod load;
mod marks;
mod ops;
mod prefilter;
mod run;
mod tables;

pub(crate) use arms::{ArmSet, LoadedArms, Means};
use automatch_runtime::{
    engine::{Borrowed, Cursor, Executor, Log, Traits, starts::Starts},
    scan::Input,
    strmatch::Text,
};
pub(crate) use cache::Lease;
pub(crate) use load::Loader;
pub(crate) use marks::Marks;
use std::marker::PhantomData;

/// A plan whose tables lie in an arena that lives for `'p`.
#[derive(Clone, Copy)]
pub(crate) struct Loaded<'p> {
    pub traits: Traits<'p>,
    /// How many slots its captures take, unless they are kept in a log.
    slots: Option<usize>,
    code: Option<ops::Code<'p>>,
    prefilter: prefilter::Loaded<'p>,
    /// What its lazily built states are cached under.
    key: cache::Key<'p>,
}

impl Loaded<'_> {
    /// Whether its matches reach from the start to the end, and `bytes` are too many for that.
    #[inline(always)]
    pub fn is_outgrown_by(&self, bytes: &[u8]) -> bool {
        self.traits.longest_at_end.is_some_and(|longest| bytes.len() > longest)
            && self.traits.is_anchored
    }
}

/// Executes a loaded plan on texts of `T`, which must be `str` just if the plan is for characters.
pub(crate) struct Interpreted<'p, T: ?Sized> {
    plan: &'p Loaded<'p>,
    text: PhantomData<fn(&T)>,
}

impl<'p, T: ?Sized + Text> Interpreted<'p, T> {
    #[inline]
    pub fn new(plan: &'p Loaded<'p>) -> Self {
        debug_assert_eq!(plan.traits.utf8, T::IS_UTF8);
        Self { plan, text: PhantomData }
    }
}

impl<T: ?Sized> Clone for Interpreted<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Interpreted<'_, T> {}

impl<T: ?Sized + Text> Executor for Interpreted<'_, T> {
    type Text = T;
    type Recorder<'a> = Marks;
    const KNOWN: Option<Traits<'static>> = None;

    #[inline(always)]
    fn traits(&self) -> &Traits<'_> {
        &self.plan.traits
    }

    #[inline(always)]
    fn recorder(self, text: &T, wanted: bool) -> Marks {
        Marks::new(self.plan.slots, text.as_ref(), wanted)
    }

    fn recorder_of(self, _: &T, log: Log) -> Marks {
        Marks::Log(log)
    }

    #[inline(always)]
    fn run<const WHOLE: bool>(self, cursor: &mut Cursor<'_, Marks>, at: usize) -> Option<usize> {
        let Some(code) = &self.plan.code else { return cursor.give_up() };
        run::enter(code, if WHOLE { code.whole } else { code.prefix }, WHOLE, cursor, at)
    }

    #[inline(always)]
    fn start(self, starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize> {
        self.plan.prefilter.start(starts, input, from)
    }

    #[inline(always)]
    fn resume(self, cursor: &mut Cursor<'_, Marks>, at: usize) -> Option<usize> {
        match &self.plan.code {
            Some(code @ ops::Code { resume: Some(resume), .. }) => {
                run::enter(code, resume, false, cursor, at)
            }
            _ => Some(cursor.resumes_at()),
        }
    }

    fn lazy_states(self) -> Borrowed {
        self.plan.key.borrow()
    }
}
