//! The string engine's back end: from IR to a [`Plan`], and from the plan to Rust.
//!
//! `plan` makes every decision, with the help of `direct`, `dfa`, `machine` and `prefilter`, which each
//! build one means of matching. `emit` only writes down what the plan says, and `interpret` carries it out at run time.

// A new kind of node or step must not slip through a decision that was written without it.
#![deny(clippy::wildcard_enum_match_arm)]

mod arms;
mod dfa;
mod direct;
mod emit;
mod frequency;
#[cfg(feature = "dynamic")]
pub(crate) mod interpret;
mod keywords;
mod leading_run;
mod machine;
mod plan;
mod prefilter;
mod tables;

pub(crate) use arms::Arm;
pub use arms::{ArmPlan, EnumPlan};
pub use dfa::Nfas;
pub(crate) use emit::Emitted;
pub use machine::Assembled;
pub(crate) use plan::Forced;
pub(crate) use plan::Runner;
pub use plan::{Plan, Tier};

/// The index of `item` in `items`, where it is added if it is new.
fn intern<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
