//! HTML and XML documents, and the results of [`hml_pattern!`](crate::hml_pattern) and
//! [`match_html!`](crate::match_html). The [manual](crate::manual::html) has the language.

pub use automatch_runtime::html::{
    Document, GridError, Repair, Searchable, Value, XmlError,
    matching::{Explanation, MatchMap, Matches, NearMiss, Pattern, Records, Variables},
};
#[cfg(feature = "url")]
pub use automatch_runtime::html::{Url, UrlError};

/// Compiles a pattern for the structure of HTML.
///
/// The value form is a [`Pattern`]:
///
/// ```
/// use automatch::{hml_pattern, html::Document};
///
/// let doc = Document::parse("<div><h1>Tides</h1> <p>Twice a <b>day</b>.</div>");
/// let section = hml_pattern! { (div (h1 title) (p content)) };
/// let mm = section.matches(&doc).next().unwrap();
/// assert_eq!((&mm["title"], &mm["content"]), ("Tides", "Twice a day."));
/// ```
///
/// The typed form defines a struct with a field for each variable:
///
/// ```
/// use automatch::{hml_pattern, html::Document};
///
/// hml_pattern! { pub struct Row = (tr (td name) (td year as u16) ...) }
///
/// let doc = Document::parse("<table><tr><th>Name<th>Year<tr><td>Rust<td>2015</table>");
/// let rows: Vec<Row> = Row::matches(&doc).collect();
/// assert_eq!((rows.len(), &*rows[0].name, rows[0].year), (1, "Rust", 2015));
/// ```
///
/// A record, `name @ { … }`, keeps together what each turn of a repetition captured, in a struct of its own:
///
/// ```
/// use automatch::{hml_pattern, html::Document};
///
/// hml_pattern! { struct Glossary = (dl entries @ { (dt term) (dd meanings)* }*) }
///
/// let doc = Document::parse("<dl><dt>Neap<dt>Ebb<dd>low water</dl>");
/// let entries: Vec<GlossaryEntries> = Glossary::matches(&doc).next().unwrap().entries;
/// assert_eq!((&*entries[1].term, &*entries[1].meanings[0]), ("Ebb", "low water"));
/// ```
///
/// The [manual](crate::manual::html) has the whole language.
#[macro_export]
macro_rules! hml_pattern {
    ($($pattern:tt)*) => {
        $crate::__private::html::hml_pattern! { [$crate] ($($pattern)*) }
    };
}

/// Evaluates a body for each match of a pattern: `match_html!(pattern, document, body)`.
///
/// It gives `None` if nothing matches, and else a `Vec` of the body's values. In the body, `mm` is the
/// [`MatchMap`], and each variable of a pattern that is written in place is a local.
///
/// ```
/// use automatch::{hml_pattern, html::Document, match_html};
///
/// let doc = Document::parse("<h1>Tides</h1><a href=/moon>why</a>");
/// let links = match_html!((a ((href url)) label), &doc, format!("{label}: {url}"));
/// assert_eq!(links.unwrap(), ["why: /moon"]);
///
/// let (heading, link) = (hml_pattern!((h1 title)), hml_pattern!((a ...)));
/// assert_eq!(match_html!((or heading link), &doc, mm.contains_key("title")), Some(vec![true, false]));
/// ```
#[macro_export]
macro_rules! match_html {
    ($($arguments:tt)*) => {
        $crate::__private::html::match_html! { [$crate] ($($arguments)*) }
    };
}
