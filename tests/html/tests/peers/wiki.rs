//! `examples/scrape_wiki.rs` against html5lib and pandas.

#[expect(dead_code, reason = "its `main` is for the command line")]
#[path = "../../../../examples/scrape_wiki.rs"]
mod example;

use automatch::html::{Document, Url};
use serde_json::Value;

/// Each library has its own rules for the spaces in a text.
fn drop_whitespace(value: &mut Value) {
    match value {
        Value::String(text) => text.retain(|c| !c.is_whitespace()),
        Value::Array(items) => items.iter_mut().for_each(drop_whitespace),
        Value::Object(fields) => fields.values_mut().for_each(drop_whitespace),
        _ => {}
    }
}

/// What the example takes from a page, once that has been compared.
fn compared(name: &str) -> Value {
    let (path, address) = (crate::pages().join(name), "https://en.wikipedia.org/wiki/Article");
    let bytes = std::fs::read(&path).unwrap();
    let doc = Document::from_bytes(&bytes);
    let mut ours =
        serde_json::to_value(example::article(&doc, &Url::parse(address).unwrap()).unwrap())
            .unwrap();
    let mut theirs = crate::python("wiki.py", &[path.as_ref(), address.as_ref()]);
    [&mut ours, &mut theirs].into_iter().for_each(drop_whitespace);
    assert_eq!(ours["infobox"], theirs["infobox"]);
    for part in ["sections", "films", "links"] {
        let [ours, theirs] = [&ours, &theirs].map(|all| all[part].as_array().unwrap());
        ours.iter().zip(theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
        assert_eq!(ours.len(), theirs.len(), "{part}");
    }
    ours
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS and Python"]
fn the_infobox_sections_films_and_links_are_those_that_python_finds() {
    let (mozilla, films) = (compared("wiki-mozilla.html"), compared("wiki-time-loop-films.html"));
    let lists = [
        &mozilla["infobox"]["facts"],
        &mozilla["sections"],
        &mozilla["links"],
        &films["films"],
        &films["links"],
    ];
    assert_eq!(lists.map(|list| list.as_array().unwrap().len()), [6, 8, 848, 72, 475]);
}
