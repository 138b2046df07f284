#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod macros;

pub use automatch_runtime::strmatch::{
    Capture, Captures, Error, List, Matcher, Matches, Named, Pattern, Split, Text,
};
