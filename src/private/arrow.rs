//! What the code that appends a match to columns names.

pub use alloc::vec;
pub use automatch_runtime::arrow::{
    Column, Fields, Home, Kind, Layout, Scalar, Written, arm, probe,
};
pub use core::result::Result::Ok;

/// The traits that choose the column for the type after an `as`.
pub mod ways {
    pub use automatch_runtime::arrow::{ByDisplay as _, ByNothing as _, ByScalar as _};
}
