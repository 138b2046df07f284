//! `examples/read_feed.rs`, and so `Document::from_feed`, against feedparser.

#[expect(dead_code, reason = "its `main` is for the command line")]
#[path = "../../../../examples/read_feed.rs"]
mod example;

use automatch::html::Document;
use encoding_rs::{KOI8_R, SHIFT_JIS, WINDOWS_1252};
use fastrand::Rng;
use std::{collections::BTreeMap, fs, path::Path};

const WORDS: [&str; 8] =
    ["tide", "Tom’s", "café", "“moon”", "salt &amp; pepper", "1\u{A0}km", "–", "½"];

/// The start, one entry and the end of each format. `P:` stands for a prefix.
const FORMATS: [[&str; 3]; 3] = [
    [
        "<rss version='2.0'><channel><title>All</title>",
        "<item><title>TITLE</title>\n<description><![CDATA[<p>x]]></description><link>LINK</link></item>",
        "</channel></rss>",
    ],
    [
        "<P:feed xmlns:P='http://www.w3.org/2005/Atom'><P:title>All</P:title>",
        "<P:entry><P:link rel='replies' href='http://example.org/c'/><P:link href='LINK'/>\n<P:title>TITLE</P:title></P:entry>",
        "</P:feed>",
    ],
    [
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:P='http://purl.org/rss/1.0/'><P:channel/>",
        "<P:item><P:link>LINK</P:link><P:title>TITLE</P:title></P:item>",
        "</rdf:RDF>",
    ],
];

/// A feed without its XML declaration.
fn feed(random: &mut Rng, [start, entry, end]: [&str; 3], has_prefix: bool) -> String {
    let entries = String::from_iter((0..3).map(|_| {
        let title = Vec::from_iter((0..5).map(|_| WORDS[random.usize(..WORDS.len())])).join(" ");
        let link = format!("http://example.org/?id={}&amp;from=feed", random.u16(..));
        entry.replace("TITLE", &format!("é {title}")).replace("LINK", &link) + "\n"
    }));
    let feed = format!("{start}\n{entries}{end}");
    if has_prefix { feed } else { feed.replace("P:", "").replace("xmlns:P", "xmlns") }
}

fn declared(label: &str, feed: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"{label}\"?>\n{feed}")
}

/// `feed` with each kind of damage.
fn damaged(feed: &str) -> Vec<(&'static str, Vec<u8>)> {
    let names = [
        ('’', "&rsquo;"),
        ('é', "&eacute;"),
        ('\u{A0}', "&nbsp;"),
        ('–', "&ndash;"),
        ('½', "&frac12;"),
    ];
    let entities = names.iter().fold(feed.to_owned(), |feed, (c, name)| feed.replace(*c, name));
    let legacy = |text: String| WINDOWS_1252.encode(&text).0.into_owned();
    vec![
        ("entities", declared("utf-8", &entities).into()),
        ("ampersands", declared("utf-8", &feed.replace("&amp;", "&")).into()),
        ("not-utf8", legacy(declared("utf-8", feed))),
        ("undeclared", legacy(feed.to_owned())),
        ("not-ascii", declared("us-ascii", feed).into()),
        ("not-latin1", declared("iso-8859-1", feed).into()),
        ("unknown", declared("klingon", feed).into()),
        (
            "all",
            legacy(declared("utf-8", &entities.replace("&amp;", "&").replace("&eacute;", "é"))),
        ),
    ]
}

/// The same feed, well-formed, in several encodings. What one lacks becomes a reference.
fn encoded(feed: &str) -> Vec<(&'static str, Vec<u8>)> {
    let wide = format!("\u{FEFF}{}", declared("utf-16", feed));
    let narrow = [WINDOWS_1252, KOI8_R, SHIFT_JIS]
        .map(|one| (one.name(), one.encode(&declared(one.name(), feed)).0.into()));
    narrow
        .into_iter()
        .chain([("utf-16", wide.encode_utf16().flat_map(u16::to_be_bytes).collect())])
        .collect()
}

/// An entry that was cut off before it had anything may or may not be counted.
fn with_content(entries: impl IntoIterator<Item = [String; 2]>) -> Vec<[String; 2]> {
    entries.into_iter().filter(|entry| entry.iter().any(|text| !text.is_empty())).collect()
}

#[test]
#[ignore = "needs Python"]
fn titles_and_links_are_those_that_feedparser_finds() {
    let (mut random, mut files) = (Rng::with_seed(1), BTreeMap::new());
    for (round, format) in FORMATS.into_iter().cycle().take(30).enumerate() {
        let (plain, prefixed) = (feed(&mut random, format, false), feed(&mut random, format, true));
        for (name, bytes) in encoded(&prefixed) {
            assert!(Document::from_xml_bytes(&bytes).is_ok());
            files.insert(format!("{round}-{name}"), bytes);
        }
        for (name, bytes) in damaged(&plain) {
            assert!(!Document::from_feed(&bytes).unwrap().repairs().is_empty(), "{name}");
            files.insert(format!("{round}-{name}"), bytes);
        }
        // feedparser reads all of a feed as windows-1252 if that ends within a character.
        for (end, _) in plain.char_indices().skip(format[0].len()).filter(|_| round < FORMATS.len())
        {
            files.insert(format!("{round}-cut-{end}"), declared("utf-8", &plain[..end]).into());
        }
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("damaged-feeds");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.join(name), bytes).unwrap());

    let mut theirs: BTreeMap<String, Vec<[String; 2]>> =
        serde_json::from_value(crate::python("feeds.py", &[folder.as_ref()])).unwrap();
    for (name, bytes) in &files {
        let doc = Document::from_feed(bytes).unwrap();
        let ours = with_content(example::entries(&doc).map(|entry| entry.map(String::from)));
        assert_eq!(ours, with_content(theirs.remove(name).unwrap()), "{name}: {}", doc.source());
        assert!(name.contains("cut") || ours.len() == 3, "{name}");
    }
    println!("feedparser agrees on {} feeds", files.len());
}

#[test]
fn a_sitemap_is_read_under_any_prefix_and_in_any_encoding() {
    let format = [
        "<P:urlset xmlns:P='http://www.sitemaps.org/schemas/sitemap/0.9'>",
        "<P:url><P:loc>/é</P:loc></P:url>",
        "</P:urlset>",
    ];
    for has_prefix in [false, true] {
        for (name, bytes) in encoded(&feed(&mut Rng::with_seed(1), format, has_prefix)) {
            let doc = Document::from_feed(&bytes).unwrap();
            assert_eq!(Vec::from_iter(example::entries(&doc)), [["", "/é"]; 3], "{name}");
        }
    }
}
