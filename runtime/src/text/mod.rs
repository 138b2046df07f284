//! Characters, lines and encodings.

mod decode;
mod position;
pub mod utf8;

pub use decode::{DecodeError, decode};
pub use position::Position;
