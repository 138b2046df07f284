//! Measures automatch on searches that other people wrote: rebar's, random ones and browser regexes.
//!
//! Patterns are compiled at build time, so a run has two stages. This package's program selects the
//! cases and has Cargo build the package in `compiled/` with just their patterns. That program
//! selects the same cases from the same arguments, and calls [`measure::all`].

mod browsers;
pub mod case;
mod compare;
#[path = "../../enums/src/made_up/groups.rs"]
mod groups;
pub mod measure;
pub mod options;
mod peers;
mod random;
mod rebar;
mod report;
mod stand_ins;
mod timing;
pub mod work;
