//! Any bytes as XML and as a feed: the tree against roxmltree's, and the feed's repairs against the strict parse.

#![no_main]

use automatch::{
    hml_pattern,
    html::{Document, Value},
};
use automatch_fuzz::{
    mutate::{edit, store},
    reached,
};
use automatch_html_tests::xml::{self, expected_root, root};
use fastrand::Rng;

#[rustfmt::skip]
const PIECES: &[&[u8]] = &[
    b"<", b">", b"/", b"&", b";", b"\"", b"'", b"=", b" ", b"\r", b"\n", b"\t", b"]]>", b"<![CDATA[", b"<!--", b"-->", b"<?pi ", b"?>",
    b"<a>", b"</a>", b"<a/>", b"<html>", b"</html>", b"<script>", b"</script>", b"<br>", b" id='1'", b" ID=\"a\tb\"", b" b", b" c=d",
    b"&amp;", b"&nbsp;", b"&word;", b"&tree;", b"&e;", b"&#38;", b"&#60;", b"&#x0D;", b"&#146;", b"&#0;", b"&#xD800;", b"%p;",
    b"<!DOCTYPE r [<!ENTITY e '<a>&#38;lt;</a>'>]>", b"<!ENTITY e 'a&#10;b'>", b"<!ENTITY e '&e;'>", b"<!ENTITY e SYSTEM 'e'>",
    b"<!ENTITY % p '<!ENTITY e \"p\">'>", b"<!ATTLIST a id NMTOKEN ' 1 '>", b"<!ELEMENT a (b|c)*>",
    b"<?xml version='1.0' encoding='iso-8859-1'?>", b"<?xml version='1.0' encoding='shift_jis'?>", b"\xE9", b"\xC3\xA9", b"\xEF\xBB\xBF",
];

/// Checks that each node lies in the source, if that is known, and that each can be read.
fn read_all(doc: &Document<'_>, source: Option<&str>) {
    for found in hml_pattern!(node).matches(doc) {
        let node = found.get("node").unwrap();
        assert!(source.is_none_or(|source| source.get(node.range()).is_some()), "{source:?}");
        drop((node.text(), node.attrs().count(), node.line()));
    }
}

fn compare_modes(bytes: &[u8]) {
    let (strict, feed) = (Document::from_xml_bytes(bytes), Document::from_feed(bytes));
    let shown = bytes.escape_ascii();
    let feed = match feed {
        Ok(feed) => feed,
        Err(error) => {
            return assert!(strict.is_err() && !error.message().contains("from_feed"), "{shown}");
        }
    };
    read_all(&feed, None);
    assert!(feed.repairs().iter().all(|repair| !repair.to_string().is_empty()));
    if feed.repairs().is_empty() {
        assert_eq!(strict.as_ref().map(Document::html).ok(), Some(feed.html()), "{shown}");
    } else {
        reached("mended");
        // A feed also mends references to controls and a wrong encoding, which are no faults to a strict parse.
        let has = |part: &[u8]| bytes.windows(part.len()).any(|window| window == part);
        assert!(strict.is_err() || has(b"#") || has(b"encoding"), "{shown}");
    }
    // What was mended is well-formed when it is written. A doctype is kept as it was, and there may be several roots.
    let written = feed.html();
    if !written.contains("<!") && Value::from(&feed).children().count() == 1 {
        let again =
            Document::parse_xml(&written).unwrap_or_else(|error| panic!("{shown}: {error}"));
        assert_eq!(root(&again), root(&feed), "{shown}");
    }
}

fn compare_with_roxmltree(source: &str) {
    let strict = Document::parse_xml(source);
    if let Ok(doc) = &strict {
        reached("well-formed");
        read_all(doc, Some(source));
    }
    // roxmltree applies no defaults of attributes, and reads no parameter entity.
    if source.contains("<!ATTLIST") || source.contains('%') {
        return;
    }
    // It accepts `?>` within the XML declaration and `</:name>`, and takes `prefix:xmlns` for a declaration.
    let declaration = source.split_once("?>").map_or("", |(before, _)| before);
    let is_in_quotes = ['"', '\''].iter().any(|&quote| declaration.matches(quote).count() % 2 == 1);
    if is_in_quotes || ["<:", "</:", ":xmlns"].iter().any(|odd| source.contains(odd)) {
        return;
    }
    // It also turns a CR that a reference puts in an entity into LF. XML does that only to the line ends of the source.
    let declarations = source.rsplit_once("]>").map_or("", |(before, _)| before);
    if ["D;", "d;", "13;"].iter().any(|end| declarations.contains(end)) {
        return;
    }
    if let Some(expected) = expected_root(source) {
        reached("against roxmltree");
        assert_eq!(
            strict.as_ref().map(root).map_err(ToString::to_string),
            Ok(expected),
            "{source:?}"
        );
    }
}

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let (random, mut text) = (&mut Rng::with_seed(seed.into()), data[..size].to_vec());
    match random.u8(..16) {
        0..4 => return libfuzzer_sys::fuzzer_mutate(data, size, most),
        4..6 => text = xml::document(random, seed.is_multiple_of(2)).into_bytes(),
        6 => text.truncate(random.usize(..=size)),
        _ => edit(&mut text, PIECES, random),
    }
    store(&text, data, most)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    reached("runs");
    compare_modes(bytes);
    if let Ok(source) = str::from_utf8(bytes) {
        compare_with_roxmltree(source);
    }
});
