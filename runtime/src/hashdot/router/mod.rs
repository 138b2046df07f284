//! Finds the first route that matches a URL.
//!
//! Vectors find the `marks` of a URL, and the `walk` takes it through a DFA [`Table`], 16 bytes at a
//! step. Whatever that is not sure of goes to the lexer and the automaton, which define the answer.

#[cfg(feature = "native")]
mod marks;
#[cfg(feature = "native")]
mod route;
mod table;
#[cfg(feature = "native")]
mod values;
#[cfg(feature = "native")]
mod walk;

pub use table::{Aligned, Edge, Key, PIECE, State, Table, ValueUse, key};
#[cfg(feature = "native")]
pub use {
    route::{Route, Router},
    values::{Values, ValuesIter},
};
