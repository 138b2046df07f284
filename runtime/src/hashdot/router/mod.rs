//! Finds the first route that matches a URL.
//!
//! The `walk` takes the usual URL through a DFA [`Table`], 16 bytes at a step. Whatever that is not
//! sure of goes to the lexer and the automaton, which define the answer.

#[cfg(feature = "native")]
mod route;
mod table;
#[cfg(feature = "native")]
mod values;
#[cfg(feature = "native")]
mod walk;
#[cfg(feature = "native")]
mod window;

pub use table::{Aligned, Edge, Key, PIECE, State, Table};
#[cfg(feature = "native")]
pub use {
    route::{Route, Router},
    values::{Values, ValuesIter},
};
