//! The trees of HTML documents.

use automatch::html::Document;
use automatch_html_tests::{authority, soup::Soup};

/// `usual`, times any `AUTOMATCH_ROUNDS`.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("AUTOMATCH_ROUNDS").map_or(1, |times| times.parse().unwrap())
}

pub fn body(doc: &Document<'_>) -> String {
    let html = doc.html();
    html[html.find("<body>").unwrap() + 6..html.rfind("</body>").unwrap()].to_owned()
}

#[test]
fn tag_soup_gets_the_tree_of_html5ever() {
    let count = rounds(4000);
    let fast =
        Soup(fastrand::Rng::with_seed(1)).take(count).filter(|page| authority::check(page)).count();
    println!("{fast} of {count} pages of soup stayed on the fast path");
    assert!(fast > count * 3 / 4 && fast < count);
}

#[test]
fn everyday_sloppiness_stays_on_the_fast_path_wherever_it_is_cut_off() {
    let page = "<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.0 Strict//EN\">\r\n<HTML lang=en><head><title>a &amp b</title>\
        <noscript><img src=x></noscript></head><script><!-- w('<script></script>') --></script><body><body class='b'>\
        <p>é<div><b><p>x</b>y</div></p><a href=1><div><a href = \"2>\">z</div></span><ul><li>1<li>2</ul></br>\
        <table>t<form><tr><td><font>3<td><select><option>4</table></form><svg viewbox=0><![CDATA[<]]><path/></svg>\
        <pre>\n5</pre><!-- c --!></body></html>\n<!-- cached -->\n";
    for end in (0..=page.len()).filter(|&end| page.is_char_boundary(end)) {
        assert!(authority::check(&page[..end]), "{:?}", &page[..end]);
    }
}

#[test]
fn a_paragraph_with_its_own_end_tag_keeps_what_was_written_in_it() {
    for (source, expected) in [
        ("<p>a<div>b</div>c</p>d", "<p>a<div>b</div>c</p>d"),
        ("<p>a<p>b</p></p>", "<p>a<p>b</p></p>"),
        ("<p>a<p>b<hr></p>c</p></p>", "<p>a<p>b<hr></p>c</p><p></p>"),
        ("<p>a<hr><p>b</p>c</p>", "<p>a<hr><p>b</p>c</p>"),
        ("<p>a<div></p></div>", "<p>a</p><div><p></p></div>"),
        ("<div><p>a<hr></div></p>", "<div><p>a</p><hr></div><p></p>"),
        ("<p>a</p><hr></p>", "<p>a</p><hr><p></p>"),
    ] {
        for source in [source.to_owned(), format!("{source}\0")] {
            assert_eq!(body(&Document::parse(&source)), expected, "{source:?}");
        }
    }
    assert_eq!(
        body(&Document::parse_as_browser("<p>a<div>b</div></p>")),
        "<p>a</p><div>b</div><p></p>"
    );
}

#[test]
fn a_document_can_own_its_source_and_be_shared() {
    let doc = Document::parse(&String::from("<i>a</i>")).into_owned();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| body(&doc)).join().unwrap()), "<i>a</i>");
}
