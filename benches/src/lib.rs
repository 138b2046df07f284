//! What the benchmarks share.

pub mod heap;
pub mod timing;
