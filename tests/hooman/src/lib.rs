//! Generated code must be clean under the strictest lints, whatever the standard names mean here.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts)]
#![deny(clippy::pedantic, clippy::allow_attributes)]

use automatch as renamed;

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "Hides the standard one."]
        #[derive(Debug)]
        pub struct $name;
    )*};
}
shadow!(Result Option Some None Ok Err Clone PartialEq Vec String Box Default Path Cow Document);

/// Hides the standard crate.
pub mod core {}

renamed::hooman_schema! {
    #[allow(missing_module)]
    /// Something of every kind that is generated.
    pub struct Everything = "schemas/everything.fud";

    #[cfg(any())]
    pub struct Everything = "schemas/missing.fud";

    #[derive(Clone, Eq)]
    #[cfg_attr(not(doc), derive(Debug, PartialEq))]
    struct Private = "schemas/names.fud";
}

/// A document in a constant.
pub const EMBEDDED: renamed::hooman::Document = renamed::hooman!(
    #[allow(missing_module)]
    "schemas/everything.fud"
);

/// Whether `text` fits a schema whose fields nothing reads.
#[must_use]
pub fn has_odd_names(text: &str) -> bool {
    Private::parse(text).is_ok()
}
