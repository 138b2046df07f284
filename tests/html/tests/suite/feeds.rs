//! `Document::from_feed`.

use automatch::html::{Document, Repair};
use encoding_rs::SHIFT_JIS;

/// Asserts the markup of the mended feed, and a part of each repair.
fn mends(feed: impl AsRef<[u8]>, expected: &str, repairs: &[&str]) {
    let doc = Document::from_feed(feed.as_ref()).unwrap();
    let listed = Vec::from_iter(doc.repairs().iter().map(Repair::to_string));
    assert_eq!(doc.html(), expected, "{listed:#?}");
    assert!(
        listed.len() == repairs.len()
            && listed.iter().zip(repairs).all(|(one, part)| one.contains(part)),
        "{expected}: {listed:#?}"
    );
}

#[test]
fn references_are_read_as_in_html_or_kept() {
    mends("<t>a &amp; &#233;</t>", "<t>a &amp; é</t>", &[]);
    mends(
        "<t>Tom&rsquo;s\nsalt & pepper</t>",
        "<t>Tom’s\nsalt &amp; pepper</t>",
        &[
            "line 1, column 7: `&rsquo;` is not one of XML's own entities, and is not declared; it was read as in HTML",
            "line 2, column 6: this `&`",
        ],
    );
    mends(
        "<t u='?a&copy=1&nbsp;'>AT&T &no; &copy 1</t>",
        "<t u=\"?a&amp;copy=1\u{A0}\">AT&amp;T &amp;no; © 1</t>",
        &["kept", "as in HTML", "kept", "kept", "as in HTML"],
    );
    mends(
        "<t>&#146;&#xD800;&#X41;&#;</t>",
        "<t>’\u{FFFD}A&amp;#;</t>",
        &["windows-1252", "not the number", "not the number", "kept"],
    );
}

#[test]
fn tags_are_made_to_pair_up() {
    mends(
        "<a><d>x<br>y</d></i><t/></a>",
        "<a><d>x<br>y</br></d><t/></a>",
        &["expected `</br>`, found `</d>`", "left out"],
    );
    mends(
        "<t>1 < 2, a <b c</t>",
        "<t>1 &lt; 2, a &lt;b c</t>",
        &["column 6: this `<`", "column 13: this `<`"],
    );
    mends(
        "<t a=1 b a='2' \" c=x/>",
        "<t a=\"1\" b=\"\" c=\"x\"/>",
        &["in quotes", "in quotes", "twice", "cannot begin", "in quotes"],
    );
    mends(
        "Warning <b>x</b>\n<?xml version='1.0'?><rss/>.",
        "<b>x</b><rss/>",
        &["outside the root", "both were kept", "outside the root"],
    );
    let breaks = format!("<rss><d>{}</d><t>x</t></rss>", "<br>".repeat(600));
    assert!(Document::from_feed(breaks.as_bytes()).unwrap().html().ends_with("</d><t>x</t></rss>"));
}

#[test]
fn what_is_cut_off_in_its_text_is_left_out() {
    for end in [
        "<l>http://exa",
        "<l>a &am",
        "<l> <![CDATA[a",
        "<l>a</",
        "<l>",
        "<l href='a",
        "<!-",
        "<",
        "",
    ] {
        mends(
            format!("<rss><item><t>a</t>{end}"),
            "<rss><item><t>a</t></item></rss>",
            &["closed at the end"],
        );
    }
    mends(
        "<rss><item> <t>a",
        "<rss><item> </item></rss>",
        &["column 13: `<t>` is never closed; it was left out"],
    );
    mends(
        "<rss><item> ",
        "<rss><item> </item></rss>",
        &["`<item>` is never closed; it was closed"],
    );
    mends(&"<rss><t>é</t><t>é".as_bytes()[..18], "<rss><t>é</t></rss>", &["left out"]);
    assert_eq!(Document::from_feed(b"404").unwrap_err().message(), "there is no root element");
}

#[test]
fn a_wrong_encoding_is_put_right() {
    let feed = |label: &str, text: &[u8]| {
        [format!("<?xml version='1.0' encoding='{label}'?>\n<t>").as_bytes(), text, b"</t>"]
            .concat()
    };
    mends(
        feed("utf-8", b"caf\xE9 \x93x\x94"),
        "<t>café “x”</t>",
        &["line 2, column 7: this is not valid XML in UTF-8; all was read as windows-1252"],
    );
    mends(
        feed("utf-8", b"\xD0\xB4\xD0\xB0 caf\xE9"),
        "<t>да café</t>",
        &["what is not valid was read as windows-1252"],
    );
    for label in ["iso-8859-1", "us-ascii", "koi8-r", "euc-jp"] {
        mends(feed(label, "café’s".as_bytes()), "<t>café’s</t>", &["but is in UTF-8"]);
    }
    mends(feed("utf-16", "é".as_bytes()), "<t>é</t>", &["UTF-16, but is not"]);
    mends(feed("ansi", b"\xE9"), "<t>é</t>", &["\"ansi\" is not known", "windows-1252"]);
    mends(feed("iso-8859-1", b"\xE9"), "<t>é</t>", &[]);
    mends(
        feed("shift_jis", &[&SHIFT_JIS.encode("日本").0[..], b"\xFF"].concat()),
        "<t>日本\u{FFFD}</t>",
        &["U+FFFD"],
    );
    let japanese = feed("iso-2022-jp", &encoding_rs::ISO_2022_JP.encode("<a>日</a><b>本").0);
    mends(&japanese[..japanese.len() - 8], "<t><a>日</a></t>", &["left out"]);
    mends(b"<t>a <b \xE9</t>", "<t>a &lt;b é</t>", &["this `<`", "windows-1252"]);
    let served =
        Document::from_feed_with_charset(b"<t>\xC4\xC1</t>", "text/xml; charset=koi8-r").unwrap();
    assert_eq!((served.html().as_str(), served.repairs()), ("<t>да</t>", &[][..]));
}

#[test]
fn no_damage_takes_quadratic_time() {
    for piece in [
        "&",
        "&a",
        "<",
        "<b c=\"<b \" ",
        "</b>",
        "<b a='1' a",
        "<![CDATA[]",
        "<!DOCTYPE a [<!",
        "<?",
    ] {
        let feed = format!("<a><t/>{}", piece.repeat(20_000));
        assert!(Document::from_feed(feed.as_bytes()).unwrap().html().starts_with("<a><t/>"));
    }
}

#[test]
fn a_long_name_is_not_read_again_for_each_fault_within_its_element() {
    let feed = format!("<{}>{}", "a".repeat(300_000), "<i><b></i></c>".repeat(3000));
    let doc = Document::from_feed(feed.as_bytes()).unwrap();
    assert!(
        doc.repairs().len() == 6001
            && doc.repairs().iter().all(|repair| repair.message().len() < 200)
    );
    assert_eq!(automatch::match_html!(b @ (b), &doc, b.range().len()).unwrap(), [3; 3000]);
}
