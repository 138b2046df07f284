//! What each Cargo feature must bring when it is the only one. `.ci/released` builds this once for each.
//!
//! It also exports a module of patterns, which the tests import from across crates.

#![no_std]
#![forbid(unsafe_code)]
// A later release may add warnings, and this file cannot be edited to answer them.
#![allow(warnings, clippy::all)]

/// The type that `web::origin` converts a port to.
pub type Port = core::num::NonZeroU16;

automatch::strmatch_module! {
    /// Addresses on the web.
    pub mod web {
        pub origin { "https://" host:host; { ":" digit(1..):port as crate::Port; }(..1) }
        host { { letter | "." }(1..) }
    }
}

automatch::strmatch! {
    /// `strmatch!` needs no feature.
    pub struct Numbers = { digit(1..):numbers as u32; ","(..1) }(1..)
}

#[cfg(any(feature = "serde", feature = "full"))]
pub fn lists_serialise(list: automatch::List<u32>) -> impl serde::Serialize {
    list
}

#[cfg(any(feature = "html", feature = "defaults", feature = "full"))]
pub fn has_title(page: &str) -> bool {
    automatch::hml_pattern! { struct Title = (title text) }
    let document = automatch::html::Document::parse(page);
    automatch::match_html!(Title::PATTERN, &document, ()).is_some()
}

#[cfg(any(feature = "hashdot", feature = "defaults", feature = "full"))]
pub fn redirects(path: &str) -> Option<automatch::hashdot::Rules> {
    automatch::hashdot_match!(path, {
        "/old" => Some(automatch::hashdot_rules!("/old = /new")),
        _ => None,
    })
}

#[cfg(any(feature = "breccia", feature = "defaults", feature = "full"))]
pub static GLOSSARY: automatch::breccia::Index = automatch::breccia!("files/breccia/terms.brec");

#[cfg(any(feature = "hooman", feature = "hooman-js", feature = "full"))]
pub mod settings {
    pub static DEFAULTS: automatch::hooman::Document = automatch::hooman!("files/hooman/club.fud");
    automatch::hooman_schema! { pub struct Club = "files/hooman/club.fud" }
}

/// This document has formulas, so it builds only with JavaScript.
#[cfg(any(feature = "hooman-js", feature = "full"))]
pub static REGATTA: automatch::hooman::Document = automatch::hooman!("files/hooman/regatta.fud");
