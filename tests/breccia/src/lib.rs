//! Generated code must be clean under the strictest lints, whatever the standard names mean here.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts)]
#![deny(clippy::pedantic, clippy::allow_attributes)]

use automatch as renamed;
use renamed::breccia::Index;

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "Hides another of this name."]
        #[derive(Debug)]
        pub struct $name;
    )*};
}
shadow!(Result Option Some None Cow Borrowed Range Node Link Kind NODES LINKS);

/// Hides the standard crate.
pub mod core {}
/// Has the name by which generated code knows the runtime.
pub mod rt {}

/// Something of every kind that is generated.
pub static EVERYTHING: Index<'_> = renamed::breccia!("files/everything.brec");
/// A document without references, in a folder of its own.
pub static TERMS: Index<'_> = renamed::breccia!("./files/parts/terms.brec",);
/// A document that is read by the definition of 2025 because that is chosen.
pub static LATER: Index<'_> = renamed::breccia!("files/later.brec", definition = 2025);
/// No text at all.
pub static EMPTY: Index<'_> = renamed::breccia!("files/empty.brec");
