//! What holds for all five languages.

mod conventions;
mod macros;
