//! What the code generated for Breccia names.

pub use alloc::borrow::Cow::Borrowed;
pub use automatch_macros::breccia as expand;
pub use automatch_runtime::breccia::{Definition, Index, Kind, Link, Node, Target};
pub use core::option::Option::{None, Some};
