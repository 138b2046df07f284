//! The part of the runtime that `strmatch!` needs, and that the other languages build on.
//!
//! Depend on `automatch` instead: this interface may change in any release.
//!
//! It is a crate of its own for the sake of size. A linker keeps the exception tables of every object
//! that another one names, so sharing objects with the other languages would enlarge each program.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "native")]
pub mod compat;
pub mod convert;
pub mod engine;
mod limit;
pub mod meter;
pub mod scan;
#[cfg(feature = "native")]
pub mod stream;
pub mod strmatch;
pub mod text;

pub use limit::Limit;
