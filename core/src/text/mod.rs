//! Characters, lines and encodings.

mod abridge;
mod cuts;
mod decode;
mod kind;
mod position;
pub mod utf8;

pub use abridge::abridged;
pub use cuts::Cuts;
pub use decode::{DecodeError, decode};
pub use kind::Text;
pub(crate) use kind::misplaced;
pub use position::{Position, line_start};
