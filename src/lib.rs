#![cfg_attr(not(doctest), doc = include_str!("manual/links.md"))]
// Its examples use every language.
#![cfg_attr(any(not(doctest), feature = "full"), doc = include_str!("../README.md"))]
#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
mod absent;
#[cfg(feature = "arrow")]
pub mod arrow;
#[cfg(feature = "breccia")]
pub mod breccia;
pub mod compat;
pub mod convert;
#[cfg(feature = "dynamic")]
pub mod dynamic;
pub mod enums;
#[cfg(feature = "hashdot")]
pub mod hashdot;
#[cfg(feature = "hooman")]
pub mod hooman;
#[cfg(feature = "html")]
pub mod html;
mod macros;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod stream;

pub use automatch_runtime::strmatch::{
    Capture, CaptureNode, CaptureTree, Captures, Error, List, Matcher, Matches, Named, Pattern,
    Split, Text, enums::Found,
};
