//! Matches as Arrow columns. `automatch::arrow` is its public face.
//!
//! A pattern describes its fields as a [`Layout`], from which a [`Table`] of empty [`Column`]s is made. It then
//! matches each of the [`Rows`], and appends one value to each column. Generated code and run-time patterns append
//! to the same columns, so they give the same arrays.

mod calls;
mod column;
mod compiled;
mod layout;
mod rows;
mod table;
mod values;
mod views;

pub use calls::{Call, Columns, Pattern, contains, find, full_match, is_match, schema};
pub use column::{Column, Fault, Written};
pub use compiled::Fields;
pub use layout::{Field, Kind, Layout};
pub use rows::{Home, Rows};
pub use table::{Table, arm};
pub use values::{ByDisplay, ByNothing, ByScalar, Probe, Scalar, displayed, probe};

// The compiler implements `Pattern` for run-time patterns, and so needs no dependency of its own on Arrow.
pub use {
    arrow_array::{BooleanArray, StructArray},
    arrow_schema::ArrowError,
};
