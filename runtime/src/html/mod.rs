//! HTML documents, and what the code generated for HML calls.
//!
//! `parse` builds the flat arena in `tree`, on which `matching` runs. The compiler needs only
//! `tags` and `looks`, so the macros do not wait for html5ever to build.

#[cfg(feature = "html")]
mod document;
#[cfg(feature = "url")]
mod links;
mod looks;
#[cfg(feature = "html")]
pub mod matching;
#[cfg(feature = "html")]
mod parse;
mod tags;
#[cfg(feature = "html")]
mod tree;
#[cfg(feature = "html")]
mod value;

pub use looks::Looks;
pub use tags::{MOST_DEPTH, Tag};
#[cfg(feature = "url")]
pub use url::{ParseError as UrlError, Url};
#[cfg(feature = "html")]
pub use {
    document::{Document, testing},
    parse::{Repair, XmlError},
    value::{GridError, Searchable, Value},
};
