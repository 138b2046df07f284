//! HashDot: links, routes and two-way rules.
//!
//! [`syntax`] reads and prints a [`Link`]. An [`automaton`] finds the rules or routes that fit one.
//! [`rules`] is what `hashdot_rules!` runs on, and [`router`] is what `hashdot_match!` runs on.

pub mod automaton;
mod find;
mod link;
pub mod router;
pub mod rules;
pub mod syntax;
mod unify;

pub use find::{Bindings, Found};
pub use link::{Argument, HashDot, Link};
