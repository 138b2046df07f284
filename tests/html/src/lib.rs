//! What the tests of HML share: random input, and plain references to hold the library against.

pub mod agreement;
pub mod authority;
mod pages;
pub mod patterns;
pub mod reference;
pub mod soup;
pub mod xml;
