//! HML and its documents, through the public API. They are one program, which is quicker to build.

mod cases;
mod documents;
mod encodings;
mod explanations;
mod feeds;
mod grids;
mod groups;
mod language;
mod large;
mod mistakes;
mod namespaces;
mod navigation;
mod negation;
mod random;
mod random_xml;
mod serializing;
mod values;
mod xml;
