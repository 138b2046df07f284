//! The grammar: lines, the table of fracta, commands, and allowed whitespace.

mod bullet;
pub mod command;
pub mod indicator;
pub mod lines;
pub mod outline;
mod referential;
pub mod spellings;
pub mod whitespace;
pub mod words;

pub use outline::Node;
pub use referential::{Form, ReferentialCommand, Similarity};
