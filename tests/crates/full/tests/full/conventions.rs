//! The languages' types keep the same conventions.

use automatch::{breccia, compat, dynamic, hashdot, hooman, html, stream, strmatch};
use std::{error::Error, fmt::Debug};

/// The message of an error that has the traits of all, and shows that message in `unwrap`.
fn shown<E: Error + Clone + Eq + Send + Sync + 'static>(error: &E) -> String {
    assert_eq!(format!("{error:?}"), error.to_string());
    error.to_string()
}

#[test]
fn an_error_begins_with_its_place_and_its_message() {
    macro_rules! check {
        ($error:expr, $placed:expr, $place:expr) => {{
            let ((line, column), placed) = ($place, $placed);
            assert_eq!((placed.line(), placed.column()), (line, column));
            let message: &str = placed.message();
            let start = format!("line {line}, column {column}: {message}");
            assert!(shown($error).starts_with(&start), "{}", $error);
        }};
    }
    let error = strmatch!("\né" digit).parse("\néx").unwrap_err();
    check!(&error, &error, (2, 2));
    let error = dynamic::Pattern::new(r#""\né" digit"#).unwrap().parse("\néx").unwrap_err();
    check!(&error, &error, (2, 2));
    let page = html::Document::parse("\né<p>x");
    let error = automatch::match_html!((p inside), &page, inside.grid().map(drop))
        .unwrap()
        .remove(0)
        .unwrap_err();
    check!(&error, &error, (2, 5));
    let error = html::Document::parse_xml("<a>\né</b>").unwrap_err();
    check!(&error, &error, (2, 2));
    let error = hashdot::Link::parse("#a\n#é*").unwrap_err();
    check!(&error, &error, (2, 3));
    let error = hooman::Document::parse("a 1\nb: 2").unwrap_err();
    check!(&error, &error, (2, 2));
    check!(&error, &error.faults()[0], (2, 2));
    let error = breccia::Index::parse("a").unwrap().resolve("`b`").unwrap_err();
    check!(&error, &error.faults()[0], (1, 1));

    let rules = automatch::hashdot_rules!(
        #[allow(looping_rules)]
        "#a = #b; #b = #a"
    );
    let error = rules.expand(&"#a".parse().unwrap()).unwrap_err();
    assert!(shown(&error).starts_with("the rules loop"));
}

#[test]
fn so_does_whatever_else_has_a_place() {
    macro_rules! check {
        ($placed:expr, $place:expr) => {{
            let (placed, (line, column)) = (&$placed, $place);
            let message: &str = placed.message();
            assert_eq!((placed.line(), placed.column()), (line, column));
            assert!(
                placed.to_string().starts_with(&format!("line {line}, column {column}: {message}"))
            );
        }};
    }
    check!(dynamic::Pattern::new("digit\n digit+").unwrap_err(), (2, 7));
    let feed = html::Document::from_feed(b"<rss>\na & b</rss>").unwrap();
    check!(feed.repairs()[0], (2, 3));
    let page = html::Document::parse("\n <p>");
    let explanation = automatch::hml_pattern! { (p (b)) }.explain(&page);
    check!(explanation.near_misses()[0], (2, 2));
    let settings = hooman::Document::parse("hooman\n  classifier a-b").unwrap();
    check!(settings.warnings()[0], (2, 14));

    let mut lines = strmatch!("é" digit).read_lines("é1\néx".as_bytes());
    lines.next().unwrap().unwrap();
    let error = lines.next().unwrap().unwrap_err();
    let message: &str = error.message();
    assert_eq!(error.to_string(), format!("line 2, column 2: {message}"));
}

#[test]
fn the_range_of_a_mistake_counts_in_the_source_as_it_was_given() {
    for source in ["'é' digit+", "\u{FEFF}'é' digit+"] {
        let error = dynamic::Pattern::new(source).unwrap_err();
        assert_eq!((&source[error.range()], error.offset()), ("+", source.len() - 1));
    }
    let regex = "\u{FEFF}é(a";
    assert_eq!(&regex[dynamic::Pattern::from_regex(regex).unwrap_err().range()], "(");
}

/// Fails to build if one of these cannot be shown, or shared between threads.
const _: () = {
    const fn shared<T: Debug + Send + Sync>() {}
    macro_rules! each {
        ($module:ident: $($name:ty),*) => {{
            use $module::*;
            $(shared::<$name>();)*
        }};
    }
    each!(automatch: Capture, Captures, Error, List<&str>);
    each!(automatch: CaptureTree, Found<u8>);
    each!(compat: Captures, Match, Regex, RegexSet, SetMatches);
    each!(dynamic: Builder, Capture, Error, Field, Found, Mismatch, Pattern, Shape, Value);
    each!(stream: Chunks, Error, ErrorKind, Place);
    each!(html: Explanation, GridError, NearMiss, Repair, XmlError);
    each!(html: Document, MatchMap, Matches, Pattern, Value, Variables);
    each!(hashdot: Argument, Bindings, Found, HashDot, Hit, Link, Rules, Steps, Values, ValuesIter);
    each!(breccia: Comment, Entry, Excerpt, Fault, Files, Fractum, Index, Library, Reference);
    each!(breccia: Referent, Simulacrum);
    each!(hooman: Children, Date, Document, Entries<Value>, EntriesIter<Value>, Fault, Integer);
    each!(hooman: Inclusion, Loader, Location, Resolution, Variable, Warning);
};
