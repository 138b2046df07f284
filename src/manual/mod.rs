//! The manual. Its examples run as tests.

/// Each page has its own links for a Markdown reader. Those in `links.md` come first, and so win here.
macro_rules! pages {
    ($($(#[$tested:meta])? $name:ident $file:literal)*) => {$(
        $(#[cfg_attr(doctest, $tested)])?
        #[cfg_attr(not(doctest), doc = include_str!("links.md"))]
        #[doc = include_str!(concat!("../../docs/", $file))]
        pub mod $name {}
    )*};
}

pages! {
    tutorial "tutorial.md"
    reference "reference.md"
    matches "matches.md"
    many "many.md"
    #[cfg(feature = "std")] streams "streams.md"
    #[cfg(feature = "dynamic")] dynamic "dynamic.md"
    #[cfg(all(feature = "arrow", feature = "dynamic"))] columns "columns.md"
    from_regex "from-regex.md"
    #[cfg(feature = "html")] html "html.md"
    #[cfg(feature = "html")] xml "xml.md"
    #[cfg(feature = "hashdot")] hashdot "hashdot.md"
    #[cfg(feature = "breccia")] breccia "breccia.md"
    #[cfg(all(feature = "hooman-js", feature = "serde"))] hooman "hooman.md"
    service "service.md"
    cli "cli.md"
    limits "limits.md"
    performance "performance.md"
    architecture "architecture.md"
}
