//! Scanning kernels.
//!
//! Fields are short, so [`Input`] scans them 16 bytes at a time with the vectors that every CPU of
//! the target has, inlined: a call would cost more than the field. Haystacks are long, so the
//! [`finder`]s take 64 bytes at a time with the best vectors of the CPU they run on. Both are
//! written on fearless_simd.

mod byte_set;
#[cfg(feature = "native")]
mod delimiters;
#[cfg(feature = "native")]
pub mod finder;
#[cfg(feature = "native")]
mod gate;
pub mod hash;
#[cfg(feature = "native")]
mod input;
#[cfg(feature = "native")]
pub mod lanes;
#[cfg(feature = "native")]
mod line_ends;
#[cfg(feature = "native")]
mod literal;
#[cfg(feature = "native")]
mod loaded;
mod plans;
#[cfg(feature = "native")]
mod preamble;
#[cfg(feature = "native")]
mod set;
pub mod template;

pub use byte_set::ByteSet;
pub use plans::{Gate, Preamble, Stage};
#[cfg(feature = "native")]
pub use {
    delimiters::Delimiters,
    input::{Input, Window},
    line_ends::count_line_ends,
    literal::find_literal,
    loaded::{AllBut, LoadedSet},
    set::{Bytes, Set, SetAndHigh, WithHigh},
};

/// The most ranges that a set, or its complement, may have to be tested with vectors.
pub const MAX_RANGES: usize = 8;

/// No probe of a finder looks further than this from its position. It is one less than a power of two.
pub const MAX_OFFSET: usize = 31;
