//! HML and its documents, through the public API. They are one program, which is quicker to build.

mod cases;
mod documents;
mod encodings;
mod language;
mod large;
mod mistakes;
mod random;
mod values;
mod xml;
