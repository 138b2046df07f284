//! Takes a Wikipedia article apart into typed records, and prints them as JSON: its infobox, each section with its
//! paragraphs, its tables with their spans filled in, and its links as absolute addresses.
//!
//! Give it the path of a saved article and the address that it came from, or nothing for a small sample.

use automatch::{
    hml_pattern,
    html::{Document, GridError, Url, Value},
};
use serde::Serialize;
use std::{borrow::Cow, error::Error, io::Write, process::ExitCode};

hml_pattern! {
    /// A row that is no label with a value, such as the logo, is passed over by the `_`.
    #[derive(Serialize)]
    struct Infobox = (table ((class "infobox")) (caption title)? (or facts @ { (tr (th label) (td value)) } _)*)
}

hml_pattern! {
    /// A section is a heading and all that follows it up to the next, of which only the paragraphs are kept.
    #[derive(Serialize)]
    struct Body = (div !(h2 ...)* sections @ {
        (h2 (has (span ((class "mw-headline")) heading)))
        (or (p paragraphs) !(h2 ...))*
    }+)
}

hml_pattern! { struct Table = (table ((class "wikitable")) content as Value) }
hml_pattern! { struct Anchor = (a ((href href)) label) }

/// A row of a table whose first two columns are a title and a year.
#[derive(Serialize)]
struct Film<'a> {
    title: Cow<'a, str>,
    year: u16,
    /// The other columns.
    notes: Vec<Cow<'a, str>>,
}

#[derive(Serialize)]
struct Link<'a> {
    label: Cow<'a, str>,
    address: String,
}

/// All that is taken from a page.
#[derive(Serialize)]
pub struct Article<'a> {
    infobox: Option<Infobox<'a>>,
    sections: Vec<BodySections<'a>>,
    films: Vec<Film<'a>>,
    links: Vec<Link<'a>>,
}

/// The film in a row, unless that has no year, as a row of headings does not.
fn film<'a>(row: &[Option<Value<'a>>]) -> Option<Film<'a>> {
    let mut texts = row.iter().map(|cell| cell.as_ref().map(Value::text).unwrap_or_default());
    Some(Film { title: texts.next()?, year: texts.next()?.parse().ok()?, notes: texts.collect() })
}

/// Reads the page that was fetched from `address`.
pub fn article<'a>(doc: &'a Document<'_>, address: &Url) -> Result<Article<'a>, GridError> {
    let mut films = Vec::new();
    for table in Table::matches(doc) {
        films.extend(table.content.grid()?.iter().filter_map(|row| film(row)));
    }
    let links = Anchor::matches(doc).filter_map(|Anchor { href, label }| {
        Some(Link { label, address: doc.resolve(&href, address).ok()?.into() })
    });
    Ok(Article {
        infobox: Infobox::matches(doc).next(),
        sections: Body::matches(doc).flat_map(|body| body.sections).collect(),
        films,
        links: links.collect(),
    })
}

const SAMPLE: &str = "<div>
    <table class=infobox><caption>Fritz Lang<tr><td colspan=2><img src=lang.png><tr><th>Born<td>Vienna</table>
    <h2><span class=mw-headline>Life</span></h2>
    <p>He worked in <a href=/wiki/Berlin>Berlin</a>.<figure></figure><p>He left in 1933.
    <h2><span class=mw-headline>Films</span></h2>
    <table class=wikitable>
        <tr><th>Title<th>Year<th>Sound
        <tr><th><a href=Metropolis>Metropolis</a><td>1927<td rowspan=2>silent
        <tr><th>Spione<td>1928
    </table></div>";

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let page = match arguments.next() {
        Some(path) => std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?,
        None => SAMPLE.into(),
    };
    let address = arguments.next().unwrap_or_else(|| "https://en.wikipedia.org/wiki/".into());
    let address = Url::parse(&address).map_err(|error| format!("{address}: {error}"))?;
    let json = serde_json::to_string_pretty(&article(&Document::from_bytes(&page), &address)?)?;
    match writeln!(std::io::stdout(), "{json}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
