//! HashDot: links, routes and two-way rules.
//!
//! [`Link`] reads and prints a link, [`hashdot_rules!`](crate::hashdot_rules) compiles rules that rewrite
//! links, and [`hashdot_match!`](crate::hashdot_match) compiles routes. The
//! [manual](crate::manual::hashdot) has the language.

pub use automatch_runtime::hashdot::{
    Argument, Bindings, Found, HashDot, Link,
    router::{Values, ValuesIter},
    rules::{Hit, Relation, RewriteError, RewriteErrorKind, Rules, Steps},
    syntax::ParseError,
};

/// Compiles two-way HashDot rules into [`Rules`](crate::hashdot::Rules).
///
/// The rules stand in a string literal, or in a file whose path starts at the crate's `Cargo.toml`:
/// `hashdot_rules!(include "site.hashdot")`.
///
/// ```
/// use automatch::{hashdot::{Link, Rules}, hashdot_rules};
///
/// const SITE: Rules = hashdot_rules!("#book = #chp.1 #chp.2;  #chp.1 = #chp.1.1 #chp.1.2");
///
/// let pages = SITE.expand(&Link::parse("#book")?)?;
/// assert_eq!(pages.to_string(), "#chp.1.1#chp.1.2#chp.2");
/// assert_eq!(SITE.contract(&pages)?.to_string(), "#book");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The [manual](crate::manual::hashdot) has the whole language.
#[macro_export]
macro_rules! hashdot_rules {
    ($($rules:tt)*) => {
        $crate::__private::hashdot::hashdot_rules! { [$crate] ($($rules)*) }
    };
}

/// Runs the first arm whose route matches the whole of a URL.
///
/// The URL is read as [`Link::from_url`](crate::hashdot::Link::from_url) reads it, and one that is
/// not valid takes the `_` arm. `:name` becomes a local `Cow<str>`, and `::name` a local
/// [`Values`](crate::hashdot::Values).
///
/// ```
/// let page = |path: &str| {
///     automatch::hashdot_match!(path, {
///         "/shoes:size/color:name" => format!("{name} shoes in {size}"),
///         "/search::terms" => terms.join(" and "),
///         _ => "not found".to_owned(),
///     })
/// };
///
/// assert_eq!(page("/shoes.42/color.dark%20red"), "dark red shoes in 42");
/// assert_eq!(page("/search.boots.socks?page=2"), "boots and socks");
/// assert_eq!(page("/shoes.42"), "not found");
/// ```
///
/// The [manual](crate::manual::hashdot) has the whole language.
#[macro_export]
macro_rules! hashdot_match {
    ($($input:tt)*) => {
        $crate::__private::hashdot::hashdot_match! { [$crate] ($($input)*) }
    };
}
