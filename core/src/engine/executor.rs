//! What carries a plan out. The strategies for whole matches and for searches are written once, against this.

use super::{Cursor, Log, Recorder, Traits, dfa::Borrowed, starts::Starts};
use crate::{scan::Input, text::Text};

/// Carries out the direct code and the prefilter of one plan. It is either [generated](super::Generated) code, or
/// the interpreter of a pattern that was compiled at run time.
pub trait Executor: Copy {
    /// What it matches.
    type Text: ?Sized + Text;
    /// Where its captures are kept.
    type Recorder<'a>: Recorder;
    /// The rest of the plan, if that is known while the program is compiled.
    const KNOWN: Option<Traits<'static>>;
    /// Whether it is.
    const IS_GENERATED: bool = Self::KNOWN.is_some();

    /// The rest of the plan. The engine reads it through `planned!` and `holds!`.
    fn traits(&self) -> &Traits<'_>;

    /// No captures yet. Unless they are `wanted`, none need be kept.
    fn recorder(self, text: &Self::Text, wanted: bool) -> Self::Recorder<'_>;

    /// The captures that the machine has found.
    fn recorder_of(self, text: &Self::Text, log: Log) -> Self::Recorder<'_>;

    /// Runs direct code from `at`: to the end of the input if `WHOLE`, and else ending anywhere.
    fn run<'a, const WHOLE: bool>(
        self,
        cursor: &mut Cursor<'a, Self::Recorder<'a>>,
        at: usize,
    ) -> Option<usize>;

    /// The first position from `from` on where a match might begin.
    fn start(self, starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize>;

    /// Given that no match begins at `at`, a position before which none begins either.
    fn resume<'a>(self, cursor: &mut Cursor<'a, Self::Recorder<'a>>, at: usize) -> Option<usize>;

    /// The states that this thread has built for the plan's lazy DFA.
    fn lazy_states(self) -> Borrowed;
}

/// A value that depends on the [`Traits`] of an executor, whose type must be called `X`. For generated code it is a
/// constant, so the program links only the tables and the tiers that the plan uses.
macro_rules! planned {
    ($executor:expr, |$traits:ident| $value:expr) => {
        match const {
            match X::KNOWN {
                Some($traits) => Some($value),
                None => None,
            }
        } {
            Some(value) => value,
            None => {
                let $traits = $executor.traits();
                $value
            }
        }
    };
}

/// The same for a condition. Where it is false of generated code, rustc does not even instantiate what it guards,
/// which spares the user's build time. That takes a bare constant as the first operand.
macro_rules! holds {
    ($executor:expr, |$traits:ident| $condition:expr) => {
        const {
            match X::KNOWN {
                Some($traits) => $condition,
                None => true,
            }
        }
        &&(X::IS_GENERATED || {
            let $traits = $executor.traits();
            $condition
        })
    };
}

pub(crate) use {holds, planned};
