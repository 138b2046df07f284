//! What the arms of an enum need besides an [`Engine`](super::Engine) each: the means to tell which of them are
//! worth trying, and one budget for the attempts of all.

#[cfg(feature = "native")]
mod attempts;
mod bars;
mod probe;
#[cfg(feature = "native")]
mod selection;
mod sieve;

pub use bars::Bars;
pub use probe::Probe;
pub use sieve::{Clue, Sieve};
#[cfg(feature = "native")]
pub use {
    attempts::Attempts,
    selection::{ArmSet, Selection},
};
