//! Any text as a pattern, on any page as HTML, as XML and as a feed.

#![no_main]

use automatch::html::Document;
use automatch_compiler::html::{Field, compile_text};
use automatch_fuzz::{halves, may_read_files};

fn read(field: Field<'_>) {
    match field {
        Field::Value(value) => {
            drop((value.text(), value.raw_text(), value.html(), value.path(), value.attr("id")));
            drop((value.tag(), value.attrs(), value.parent(), value.line(), value.grid()));
            value.children().chain(value.next_siblings()).for_each(|node| drop(node.range()));
        }
        Field::List(items) => items.into_iter().for_each(read),
        Field::Record(fields) => fields.into_iter().for_each(|(_, field)| read(field)),
        Field::Scalar(_) | Field::Absent => {}
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (pattern, page) = halves(text);
    let xml = Document::parse_xml(page).ok();
    // A doctype is kept as it was written, so its defaults and entities would be applied twice.
    if let Some(written) =
        xml.as_ref().map(Document::html).filter(|written| !written.contains("<!"))
    {
        assert_eq!(Document::parse_xml(&written).unwrap().html(), written);
    }
    if !may_read_files(pattern)
        && let (Some(compiled), _) = compile_text(pattern, "fuzz", false)
    {
        for document in xml
            .into_iter()
            .chain(Document::from_feed(page.as_bytes()))
            .chain([Document::parse(page)])
        {
            compiled.interpret(|pattern| {
                pattern.matches(&document).flatten().for_each(read);
                drop(pattern.explain(&document));
            });
        }
    }
});
