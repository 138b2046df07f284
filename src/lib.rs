#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
#[cfg(feature = "breccia")]
pub mod breccia;
#[cfg(feature = "hashdot")]
pub mod hashdot;
#[cfg(feature = "hooman")]
pub mod hooman;
#[cfg(feature = "html")]
pub mod html;
mod macros;

pub use automatch_runtime::strmatch::{
    Capture, Captures, Error, List, Matcher, Matches, Named, Pattern, Split, Text,
};

/// The manual. Its examples run as tests.
#[cfg(any(doc, doctest))]
pub mod manual {
    #[doc = include_str!("../docs/tutorial.md")]
    pub mod tutorial {}
    #[doc = include_str!("../docs/reference.md")]
    pub mod reference {}
    #[doc = include_str!("../docs/matches.md")]
    pub mod matches {}
    #[doc = include_str!("../docs/from-regex.md")]
    pub mod from_regex {}
    #[cfg(feature = "html")]
    #[doc = include_str!("../docs/html.md")]
    pub mod html {}
    #[cfg(all(feature = "hooman-js", feature = "serde"))]
    #[doc = include_str!("../docs/hooman.md")]
    pub mod hooman {}
    #[doc = include_str!("../docs/limits.md")]
    pub mod limits {}
    #[cfg(feature = "breccia")]
    #[doc = include_str!("../docs/breccia.md")]
    pub mod breccia {}
}
