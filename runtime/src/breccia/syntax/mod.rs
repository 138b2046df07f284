//! The grammar: lines, the table of fracta, commands, and allowed whitespace.

mod bullet;
pub mod command;
pub mod indicator;
pub mod lines;
pub mod outline;
pub mod whitespace;
pub mod words;

pub use command::{Form, ReferentialCommand, Similarity};
pub use outline::Node;
