//! `name @ { … }` and `name @ (tag …)`.

use crate::{all, strings};
use automatch::{
    hml_pattern,
    html::{Document, Value},
    match_html,
};

const PAGE: &str = "<dl><dt>Ebb<dd>1<dd>2<dt>Neap</dl>";

#[test]
fn structs() {
    hml_pattern! {
        #[derive(PartialEq)]
        struct Glossary = (dl entries @ { (dt name) senses @ { (dd name as u8) }* }*)
    }
    let page = Document::parse(PAGE);
    let entries: Vec<GlossaryEntries> = Glossary::matches(&page).next().unwrap().entries;
    let senses = vec![GlossaryEntriesSenses { name: 1 }, GlossaryEntriesSenses { name: 2 }];
    assert_eq!(
        entries,
        [
            GlossaryEntries { name: "Ebb".into(), senses },
            GlossaryEntries { name: "Neap".into(), senses: vec![] }
        ]
    );
}

#[test]
fn single_optional_and_descendant_records() {
    hml_pattern! { struct Parts = (dl first @ { (dt term) } ... last @ { (dd term) }? (all terms @ { (dt term) })) }
    let page = Document::parse(PAGE);
    let Parts { first, last, terms, .. } = Parts::matches(&page).next().unwrap();
    let (first, last, terms): (PartsFirst, Option<PartsLast>, Vec<PartsTerms>) =
        (first, last, terms);
    assert_eq!((&*first.term, last.is_none(), &*terms[1].term), ("Ebb", true, "Neap"));
}

#[test]
fn values() {
    let page = Document::parse(PAGE);
    let entries: Value =
        match_html!((dl entries @ { (dt term) (dd senses)* }*), &page, entries).unwrap().remove(0);
    let [ebb, neap] = entries.items() else { panic!() };
    assert_eq!(strings(ebb.get("senses").unwrap().items()), ["1", "2"]);
    assert_eq!(
        (neap.get("term").unwrap().text(), neap.html()),
        ("Neap".into(), "<dt>Neap</dt>".into())
    );
    assert!(ebb.get("other").is_none());
    assert_eq!(match_html!((dd sense), ebb, sense.text()).unwrap(), ["1", "2"]);
}

#[test]
fn bound_elements() {
    hml_pattern! { struct Sense = (dl term @ (dt ...) sense as Value @ (dd n as u8) ...) }
    let page = Document::parse(PAGE);
    let found = Sense::matches(&page).next().unwrap();
    assert_eq!((&*found.term, found.sense.html().as_str(), found.n), ("Ebb", "<dd>1</dd>", 1));
    assert_eq!(match_html!(term @ (dt "Neap"), &page, term.html()).unwrap(), ["<dt>Neap</dt>"]);
}

#[test]
fn a_record_as_value_and_serde() {
    hml_pattern! {
        #[allow(decimal_conversion, lookahead_habits)]
        #[derive(serde::Serialize)]
        struct Entry = (dl term as Value @ { (dt name) } rest as Value @ { (dd _)* } ...)
    }
    let document = Document::parse(PAGE);
    let entry = Entry::matches(&document).next().unwrap();
    assert_eq!(entry.rest.html(), "<dd>1</dd><dd>2</dd>");
    let json = r#"{"term":{"name":"Ebb"},"rest":"1 2"}"#;
    assert_eq!(serde_json::to_string(&entry).unwrap(), json);
    assert_eq!(serde_json::to_string(&Entry::PATTERN.matches(&document).next()).unwrap(), json);
}
