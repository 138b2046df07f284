//! Generated code must be clean under the strictest lints, whatever the standard names mean here.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts)]
#![deny(clippy::pedantic, clippy::allow_attributes)]

pub use renamed as reexported;

/// A port that is not zero.
pub type Port = core::num::NonZeroU16;

renamed::strmatch_module! {
    mod hosts {
        pub host { { letter | "." }(1..) }
    }

    /// Addresses on the web.
    pub mod web {
        use host from hosts
        use scheme from "schemes.strmatch"
        pub origin { scheme:scheme; "://" host:host; { ":" digit(1..):port as crate::Port; }(..1) }
    }
}

/// Patterns among names that hide the standard ones.
pub mod shadowed {
    macro_rules! shadow {
        ($($name:ident)*) => {$(
            #[doc = "Hides the standard one."]
            #[derive(Debug)]
            pub struct $name;
        )*};
    }
    shadow!(Result Option Some None Ok Err Clone Debug Vec String Box Iterator Default Match Engine);

    /// Hides the standard crate.
    pub mod core {}

    renamed::strmatch! {
        /// Something of every kind that is generated.
        #[derive(PartialEq)]
        pub struct Everything =
            use origin from crate::web
            origin:firstOrigin; { " " { "a" | "ab" | letter(1..) wordBoundary }:words; }(,)
            { "?" ? { "?" nest:nest; } } { digit(2) "-" hexDigit(2) }(..1):code; { { "x"(1..) "y"(..1) }(1..) "z" }(..1)
            nest { "(" nest(,) ")" }
    }

    renamed::strmatch! {
        #[cfg(any())]
        pub struct Everything = { "the other one":inner; }:outer;
    }

    renamed::strmatch! { struct Private = digit:unread; { letter:alsoUnread; }:nested; }

    renamed::hml_pattern! {
        /// Every kind of field.
        #[derive(PartialEq)]
        pub struct Listing = (ul ((id id)? (port port as crate::Port)) (has (b (text digit:digit as u8;))) (li item)+ ...)
    }

    renamed::hml_pattern! {
        /// Records within one another, in a loop.
        #[derive(PartialEq)]
        pub struct Outline = (div !(has (s)) sections @ { (h2 title) port @ { (b port as crate::Port) }? ... }*)
    }

    renamed::hml_pattern! { #[allow(unknown_tags)] struct Unread = (dvi unread as renamed::html::Value) }

    /// How many children the lists in `page` have, if it has any.
    #[must_use]
    pub fn items(page: &str) -> ::core::option::Option<usize> {
        let (doc, unread) = (renamed::html::Document::parse(page), Unread::PATTERN);
        let counts =
            renamed::match_html!((or (ul ((id unused)?) item*) unread), &doc, item.items().len())?;
        (Unread::matches(&doc).count() == 0).then(|| counts.iter().sum())
    }

    /// Whether `text` is a digit and a letter, or a byte.
    #[must_use]
    pub fn is_code(text: &str) -> bool {
        Private::is_match(text)
            || renamed::strmatch! { #[bytes] any:unread as u8; }.is_match(text.as_bytes())
    }
}
