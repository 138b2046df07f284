//! The languages' types keep the same conventions.

use automatch::{breccia, hashdot, hooman, html, strmatch};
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
            let start = format!("line {line}, column {column}: {}", placed.message());
            assert!(shown($error).starts_with(&start), "{}", $error);
        }};
    }
    let error = strmatch!("\né" digit).parse("\néx").unwrap_err();
    check!(&error, &error, (2, 2));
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
    each!(html: Document, MatchMap, Matches, Pattern, Value, Variables);
    each!(hashdot: Argument, Bindings, Found, HashDot, Hit, Link, Rules, Steps, Values, ValuesIter);
    each!(breccia: Comment, Entry, Excerpt, Fault, Files, Fractum, Index, Library, Reference);
    each!(breccia: Referent, Simulacrum);
    each!(hooman: Children, Date, Document, Entries<Value>, EntriesIter<Value>, Fault, Integer);
    each!(hooman: Inclusion, Loader, Location, Resolution, Variable);
};
