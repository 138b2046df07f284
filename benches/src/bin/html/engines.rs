//! Each library's way to take every link from a page.

use automatch::{hml_pattern, html::Document};
use std::sync::LazyLock;

/// Calls its second argument with the `href` of each `a`.
pub type Engine = fn(&str, &mut dyn FnMut(&str));

pub const ENGINES: [(&str, Engine); 4] =
    [("automatch", automatch), ("lol_html", lol_html), ("scraper", scraper), ("tl", tl)];

fn automatch(page: &str, link: &mut dyn FnMut(&str)) {
    for mm in hml_pattern!((a ((href url)) ...)).matches(&Document::parse(page)) {
        link(&mm["url"]);
    }
}

fn lol_html(page: &str, link: &mut dyn FnMut(&str)) {
    use lol_html::{
        ElementContentHandlers, HtmlRewriter, Selector, Settings, html_content::Element,
    };
    static SELECTOR: LazyLock<Selector> = LazyLock::new(|| "a[href]".parse().unwrap());
    let handler = ElementContentHandlers::default().element(|element: &mut Element<'_, '_>| {
        link(&element.get_attribute("href").unwrap_or_default());
        Ok(())
    });
    let settings = Settings::new()
        .append_element_content_handler((std::borrow::Cow::Borrowed(&*SELECTOR), handler));
    let mut rewriter = HtmlRewriter::new(settings, |_: &[u8]| {});
    rewriter.write(page.as_bytes()).unwrap();
    rewriter.end().unwrap();
}

fn scraper(page: &str, link: &mut dyn FnMut(&str)) {
    static SELECTOR: LazyLock<scraper::Selector> =
        LazyLock::new(|| scraper::Selector::parse("a[href]").unwrap());
    scraper::Html::parse_document(page)
        .select(&SELECTOR)
        .filter_map(|element| element.attr("href"))
        .for_each(link);
}

fn tl(page: &str, link: &mut dyn FnMut(&str)) {
    let dom = tl::parse(page, tl::ParserOptions::default()).unwrap();
    let anchors = dom.nodes().iter().filter_map(tl::Node::as_tag).filter(|tag| tag.name() == "a");
    anchors
        .filter_map(|tag| tag.attributes().get("href")?)
        .for_each(|href| link(&href.as_utf8_str()));
}

/// The links that an engine finds, up to their first `&`: lol_html and tl do not decode references.
pub fn links(engine: Engine, page: &str) -> Vec<String> {
    let mut links = Vec::new();
    engine(page, &mut |link| links.extend(link.split(['&', '\'', '"']).next().map(str::to_owned)));
    links
}
