//! The macros of the features that are off. Each says which feature it needs. For `breccia!` and
//! `hooman!` rustc says so itself, since they have the names of their modules.

#[cfg(not(all(feature = "hashdot", feature = "hooman", feature = "html")))]
macro_rules! needs {
    ($dollar:tt $feature:literal: $($name:ident)*) => {$(
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar input:tt)*) => {
                ::core::compile_error! { ::core::concat!(
                    "`", ::core::stringify!($name), "!` needs the feature `", $feature,
                    "`; add it to the features of automatch in Cargo.toml",
                ) }
            };
        }
    )*};
}

#[cfg(not(feature = "hashdot"))]
needs!($ "hashdot": hashdot_match hashdot_rules);
#[cfg(not(feature = "hooman"))]
needs!($ "hooman": hooman_schema);
#[cfg(not(feature = "html"))]
needs!($ "html": hml_pattern match_html);
