//! Lists the links and titles of RSS, Atom or a sitemap, under any prefix and in any encoding. Whatever had to be
//! mended is told on standard error.
//!
//! Give it the paths of some files, or nothing for three small samples.

use automatch::{hml_pattern, html::Document};
use std::{
    borrow::Cow,
    io::{self, Write},
    process::ExitCode,
};

hml_pattern! {
    /// An entry has its children in any order, which `(or … _)*` allows for. `has` would do too, but it would also
    /// find the title of the `source` that an entry names.
    #[namespace(
        atom = "http://www.w3.org/2005/Atom",
        map = "http://www.sitemaps.org/schemas/sitemap/0.9",
        rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
        rss1 = "http://purl.org/rss/1.0/"
    )]
    struct Feed = (or
        (channel (or entries @ { (item (or (title titles) (link links) _)*) } _)*)
        (rdf:RDF (or entries @ { (rss1:item (or (rss1:title titles) (rss1:link links) _)*) } _)*)
        (atom:feed (or entries @ {
            (atom:entry (or (atom:title titles) (atom:link ((or (rel "alternate") !(rel)) (href links))) _)*)
        } _)*)
        (map:urlset (or entries @ { (map:url (or (map:loc links) _)*) } _)*)
        (map:sitemapindex (or entries @ { (map:sitemap (or (map:loc links) _)*) } _)*))
}

/// The title and the link of each entry. Each is empty if the entry has none.
pub fn entries<'a>(doc: &'a Document<'_>) -> impl Iterator<Item = [Cow<'a, str>; 2]> {
    let entries = Feed::matches(doc).flat_map(|feed| feed.entries);
    entries.map(|entry| {
        [entry.titles, entry.links].map(|all| all.into_iter().next().unwrap_or_default())
    })
}

const SAMPLES: [(&str, &[u8]); 3] = [
    (
        "RSS",
        b"<?xml version='1.0' encoding='utf-8'?><rss version='2.0'><channel>
          <item><title>Caf\xE9 &ndash; salt & pepper</title><link>https://example.org/?a=1&b=2</link></item>
          <item><title>Cut off</title><link>https://exa",
    ),
    (
        "Atom",
        b"<?xml version='1.0' encoding='koi8-r'?><a:feed xmlns:a='http://www.w3.org/2005/Atom'><a:entry>
          <a:link rel='replies' href='/c'/><a:link href='https://example.org/post'/><a:title>\xE4\xC1</a:title>
          </a:entry></a:feed>",
    ),
    (
        "sitemap",
        b"<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'><url><loc>https://example.org/</loc></url></urlset>",
    ),
];

fn list(name: &str, bytes: &[u8]) -> io::Result<()> {
    let (doc, mut out) =
        (Document::from_feed(bytes).map_err(io::Error::other)?, io::stdout().lock());
    doc.repairs().iter().for_each(|repair| eprintln!("{name}: {repair}"));
    if Feed::matches(&doc).next().is_none() {
        return Err(io::Error::other("this is not RSS, Atom or a sitemap"));
    }
    for [title, link] in entries(&doc) {
        writeln!(out, "{link}\t{title}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let paths = Vec::from_iter(std::env::args().skip(1));
    let samples = SAMPLES
        .into_iter()
        .filter(|_| paths.is_empty())
        .map(|(name, bytes)| (name, Ok(bytes.into())));
    let files = paths.iter().map(|path| (path.as_str(), std::fs::read(path)));
    let mut code = ExitCode::SUCCESS;
    for (name, bytes) in samples.chain(files) {
        match bytes.and_then(|bytes| list(name, &bytes)) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                eprintln!("{name}: {error}");
                code = ExitCode::FAILURE;
            }
            _ => {}
        }
    }
    code
}
