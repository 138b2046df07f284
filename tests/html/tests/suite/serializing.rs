//! Values, match maps and generated structs, through serde.

use automatch::{
    hml_pattern,
    html::{Document, Value},
    match_html,
};
use serde::Serialize;

fn json(value: impl Serialize) -> String {
    serde_json::to_string(&value).unwrap()
}

#[test]
fn a_match_map_has_strings_sequences_and_maps_and_omits_what_is_absent() {
    let pattern =
        hml_pattern! { (dl ((id id) (lang lang)?) e @ { (dt k) (dd n as u8)? (dd v)* }*) };
    let doc = Document::parse("<dl id='a&amp;b'><dt>A <b>a</b><dd>1<dd>x<dd>y<dt>B</dl>");
    assert_eq!(
        json(pattern.matches(&doc).next()),
        r#"{"id":"a&b","e":[{"k":"A a","n":"1","v":["x","y"]},{"k":"B","v":[]}]}"#
    );
}

#[test]
fn a_record_is_its_text_only_if_it_has_no_variables() {
    hml_pattern! {
        #[derive(Serialize)]
        struct Part = (div title as Value @ (h2 ...) note as Value @ { (i n)? } body as Value @ { (p ...)* })
    }
    let doc = Document::parse("<div><h2>A</h2><p>1<p>2</div>");
    assert_eq!(json(Part::matches(&doc).next()), r#"{"title":"A","note":{},"body":"1 2"}"#);
}

#[test]
fn a_grid_is_rows_of_text() {
    let doc = Document::parse("<table><tr><td rowspan=2>a<td>b<tr></table>");
    let grids = match_html!((table content), &doc, content.grid().unwrap());
    assert_eq!(json(grids), r#"[[["a","b"],["a",null]]]"#);
}
