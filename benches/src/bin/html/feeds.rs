//! Parses feeds and takes the title and the link of every item, beside roxmltree.

use crate::{SAMPLE, pages::words};
use anyhow::{Context, Result, ensure};
use automatch::{hml_pattern, html::Document};
use automatch_bench::{heap, timing};
use fastrand::Rng;
use std::{hint::black_box, path::Path};

/// Calls its second argument with the title and the link of each item.
type Engine = fn(&str, &mut dyn FnMut(&str, &str));

/// Writes one item of a feed.
type Item = fn(&mut Rng) -> String;

const RSS: [&str; 2] = [
    "<rss version=\"2.0\" xmlns:dc=\"urn:dc\" xmlns:content=\"urn:content\" xmlns:itunes=\"urn:itunes\">\n<channel>",
    "\n</channel>\n</rss>\n",
];
const ATOM: [&str; 2] = ["<feed xmlns=\"http://www.w3.org/2005/Atom\">", "\n</feed>\n"];

const KINDS: [(&str, [&str; 2], Item); 5] = [
    ("RSS, headlines", RSS, headline),
    ("RSS, escaped HTML", RSS, escaped),
    ("RSS, articles in CDATA", RSS, article),
    ("RSS, a podcast", RSS, episode),
    ("Atom", ATOM, entry),
];

/// The feeds in `folder`, or else one seeded feed of each kind. Each has its name.
pub fn all(folder: Option<&Path>) -> Result<Vec<(String, String)>> {
    let Some(folder) = folder else {
        return Ok(Vec::from_iter(KINDS.into_iter().map(|(name, [start, end], item)| {
            let mut random = Rng::with_seed(1);
            let mut feed = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{start}");
            while feed.len() < 200_000 {
                feed += &item(&mut random);
            }
            (name.to_owned(), feed + end)
        })));
    };
    crate::pages::read(folder)
}

fn rss_item(random: &mut Rng, more: &str) -> String {
    let (title, path) = (words(random, 12, " "), words(random, 6, "-"));
    let query = if random.u8(..3) == 0 { "?from=rss&amp;medium=feed" } else { "" };
    let joint = [" ", " ", " ", " &amp; ", "&#8217;s "][random.usize(..5)];
    format!(
        "\n  <item>\n    <title>{title}{joint}{}</title>\n    <link>https://example.org/{path}{query}</link>\
         \n    <guid isPermaLink=\"false\">{}</guid>\n    <pubDate>Mon, 02 Mar 2026 10:00:00 GMT</pubDate>\
         \n    {more}\n  </item>",
        words(random, 3, " "),
        random.u64(..)
    )
}

fn paragraphs(random: &mut Rng, most: usize) -> String {
    String::from_iter((0..random.usize(1..=most)).map(|_| {
        let (text, path) = (words(random, 80, " "), words(random, 4, "/"));
        format!("<p>{text} <a href=\"/{path}\">{}</a></p>\n", words(random, 4, " "))
    }))
}

fn escape(html: &str) -> String {
    html.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn headline(random: &mut Rng) -> String {
    let more = format!("<description>{}</description>", words(random, 40, " "));
    rss_item(random, &more)
}

fn escaped(random: &mut Rng) -> String {
    let more = format!("<description>{}</description>", escape(&paragraphs(random, 6)));
    rss_item(random, &more)
}

fn article(random: &mut Rng) -> String {
    let more = format!(
        "<dc:creator><![CDATA[{}]]></dc:creator>\n    <content:encoded><![CDATA[{}]]></content:encoded>",
        words(random, 2, " "),
        paragraphs(random, 20)
    );
    rss_item(random, &more)
}

fn episode(random: &mut Rng) -> String {
    let (path, length) = (words(random, 5, "/"), random.u32(..));
    let more = format!(
        "<enclosure url=\"https://example.org/{path}.mp3\" length=\"{length}\" type=\"audio/mpeg\"/>\
         \n    <itunes:image href=\"https://example.org/{path}.jpg\"/>\n    <itunes:duration>{}</itunes:duration>\
         \n    <itunes:explicit>false</itunes:explicit>\n    <itunes:summary>{}</itunes:summary>",
        random.u16(..),
        words(random, 60, " ")
    );
    rss_item(random, &more)
}

fn entry(random: &mut Rng) -> String {
    let (title, path) = (words(random, 12, " "), words(random, 6, "-"));
    format!(
        "\n  <entry>\n    <id>tag:example.org,2026:{path}</id>\n    <updated>2026-03-02T10:00:00Z</updated>\
         \n    <link rel=\"alternate\" type=\"text/html\" href=\"https://example.org/{path}\"/>\
         \n    <title type=\"text\">{title}</title>\n    <author><name>{}</name></author>\
         \n    <summary type=\"html\">{}</summary>\n  </entry>",
        words(random, 2, " "),
        escape(&paragraphs(random, 2))
    )
}

fn automatch(feed: &str, found: &mut dyn FnMut(&str, &str)) {
    hml_pattern! {
        #[xml]
        struct Item = (or
            (item (has (title title)) (has (link url)))
            (entry (has (title title)) (has (link ((href url))))))
    }
    Item::matches(&Document::parse_xml(feed).unwrap())
        .for_each(|item| found(&item.title, &item.url));
}

fn roxmltree(feed: &str, found: &mut dyn FnMut(&str, &str)) {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let doc = roxmltree::Document::parse_with_options(feed, options).unwrap();
    for item in doc.descendants().filter(|node| matches!(node.tag_name().name(), "item" | "entry"))
    {
        let child = |name| item.children().find(|child| child.tag_name() == name);
        let named = |name| match item.tag_name().namespace() {
            Some(namespace) => child((namespace, name).into()),
            None => child(name.into()),
        };
        if let (Some(title), Some(link)) = (named("title"), named("link")) {
            let url = link.attribute("href").or(link.text());
            found(title.text().unwrap_or_default(), url.unwrap_or_default());
        }
    }
}

/// Only reads the events. It builds no tree, and looks at no attribute or text.
fn quick_xml(feed: &str, _: &mut dyn FnMut(&str, &str)) {
    let mut reader = quick_xml::Reader::from_str(feed);
    while !matches!(black_box(reader.read_event()).unwrap(), quick_xml::events::Event::Eof) {}
}

/// What an engine finds, with its whitespace collapsed as automatch does.
fn items(engine: Engine, feed: &str) -> Vec<String> {
    let mut items = Vec::new();
    engine(feed, &mut |title, url| {
        items.push(Vec::from_iter(format!("{title} {url}").split_ascii_whitespace()).join(" "));
    });
    items
}

pub fn check(feeds: &[(String, String)]) -> Result<()> {
    for (name, feed) in feeds {
        Document::parse_xml(feed).with_context(|| format!("cannot parse {name}"))?;
        let expected = items(automatch, feed);
        ensure!(!expected.is_empty(), "{name} has no items");
        ensure!(items(roxmltree, feed) == expected, "roxmltree finds other items in {name}");
    }
    Ok(())
}

pub fn report(feeds: &[(String, String)]) {
    println!(
        "\n| Feed | kB | Items | automatch | roxmltree | quick-xml's events | × roxmltree | Memory ÷ source |\n|---|{}",
        "--:|".repeat(7)
    );
    for (name, feed) in feeds {
        let mut runs = [automatch as Engine, roxmltree, quick_xml]
            .map(|run| move || run(black_box(feed), &mut |title, url| _ = black_box((title, url))));
        let times =
            timing::medians(&mut runs.each_mut().map(|run| run as &mut dyn FnMut()), SAMPLE);
        let size = feed.len() as f64;
        let memory = heap::measure(|| drop(Document::parse_xml(feed))).bytes_allocated as f64;
        println!(
            "| {name} | {:.0} | {} | {} | {:.2} | {:.2} |",
            size / 1e3,
            items(automatch, feed).len(),
            crate::rates(size, &times),
            times[1] / times[0],
            memory / size
        );
    }
}
