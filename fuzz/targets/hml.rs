//! Any text as a pattern, on any page as HTML and as XML.

#![no_main]

use automatch::html::Document;
use automatch_compiler::html::{Field, compile_text};
use automatch_fuzz::{halves, may_read_files};

fn read(field: Field<'_>) {
    match field {
        Field::Value(value) => {
            drop((value.text(), value.raw_text(), value.html(), value.path(), value.attr("id")))
        }
        Field::List(items) => items.into_iter().for_each(read),
        Field::Scalar(_) | Field::Absent => {}
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (pattern, page) = halves(text);
    let xml = Document::parse_xml(page).ok();
    // A doctype is kept as quick-xml read it, which may not be as it was written.
    if let Some(written) =
        xml.as_ref().map(Document::html).filter(|written| !written.contains("<!"))
    {
        assert_eq!(Document::parse_xml(&written).unwrap().html(), written);
    }
    if !may_read_files(pattern)
        && let (Some(compiled), _) = compile_text(pattern, "fuzz", false)
    {
        for document in xml.into_iter().chain([Document::parse(page)]) {
            compiled.interpret(|pattern| pattern.matches(&document).flatten().for_each(read));
        }
    }
});
