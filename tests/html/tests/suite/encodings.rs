//! Pages as they are saved and served.

use automatch::{html::Document, match_html};
use encoding_rs::{KOI8_R, WINDOWS_1252};

fn texts(doc: &Document<'_>) -> String {
    match_html!((p ((title title)?) text), doc, format!("{}{text}", &mm["title"])).unwrap().concat()
}

#[test]
fn every_saved_form_gives_the_same_matches() {
    for head in ["", "<meta charset=utf-8>"] {
        for line_end in ["\n", "\r\n", "\r"] {
            let page = format!("<!DOCTYPE html>\n{head}<p title='é\n€'>“a”\nb</p>")
                .replace('\n', line_end);
            let marked = format!("\u{FEFF}{page}");
            let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
                Vec::from_iter(text.encode_utf16().flat_map(bytes))
            };
            let (little, big) = (wide(&marked, u16::to_le_bytes), wide(&marked, u16::to_be_bytes));
            let expected = Document::parse(&page).html();
            for bytes in [
                page.as_bytes(),
                marked.as_bytes(),
                &little,
                &big,
                &little[2..],
                &big[2..],
                &WINDOWS_1252.encode(&page).0,
            ] {
                let doc = Document::from_bytes(bytes);
                assert_eq!(
                    (texts(&doc).as_str(), &doc.html()),
                    ("é\n€“a” b", &expected),
                    "{bytes:?}"
                );
            }
        }
    }
}

#[test]
fn a_mark_comes_before_the_transport_and_that_before_a_meta() {
    let page = |head: &str| KOI8_R.encode(&format!("{head}<p>да")).0.into_owned();
    let late = format!(
        "<script>{}'<meta charset=gbk>'</script><!-- <meta charset=gbk> --><meta charset=nonsense>",
        " ".repeat(2000)
    );
    for head in [
        "<META CHARSET='KOI8-R'>",
        &format!("{late}<meta content='text/html; Charset = \"koi8-r\"' http-equiv=content-type>"),
    ] {
        assert_eq!(texts(&Document::from_bytes(&page(head))), "да");
        assert_eq!(texts(&Document::from_bytes_with_charset(&page(head), "text/html")), "да");
    }
    for charset in ["koi8-r", "text/html;charset=KOI8-R"] {
        assert_eq!(
            texts(&Document::from_bytes_with_charset(&page("<meta charset=gbk>"), charset)),
            "да"
        );
        assert_eq!(
            texts(&Document::from_bytes_with_charset("\u{FEFF}<p>да".as_bytes(), charset)),
            "да"
        );
    }
    assert_eq!(texts(&Document::from_bytes("<meta charset=utf-16><p>да".as_bytes())), "да");
}

#[test]
fn damaged_utf8_is_still_utf8() {
    assert_eq!(texts(&Document::from_bytes(&"<p>да".as_bytes()[..6])), "д\u{FFFD}");
    assert_eq!(texts(&Document::from_bytes(b"<meta charset=utf-8><p>\xC3\xA9\xFF.")), "é\u{FFFD}.");
    assert_eq!(texts(&Document::from_bytes(b"<p>caf\xE9")), "café");
}

#[test]
fn windows_1252_that_is_utf8_in_places_is_not_taken_for_it() {
    let text = "« café\u{A0}» „groß“ für";
    assert_eq!(
        texts(&Document::from_bytes(
            &WINDOWS_1252.encode(&format!("<meta charset=utf-8><p>{text}")).0
        )),
        text
    );
}

#[test]
fn a_meta_counts_wherever_it_stands_and_an_xml_declaration_after_that() {
    let (meta, xml) = ("<meta charset=koi8-r>", "<?xml version='1.0' encoding='koi8-r'?>");
    for head in [
        format!("<style>{}</style>{meta}", "x".repeat(140_000)),
        format!("<div>{}</div>{meta}", "x".repeat(2000)),
        format!("<textarea><meta charset=gbk></textarea>{meta}<meta charset=gbk>"),
        "<meta charset='' http-equiv=Content-Type content='text/html; charset=koi8-r'>".into(),
        "<meta http-equiv=content-type content=\"charset='gbk\"><meta http-equiv=content-type content='charset=koi8-r\n'>".into(),
        xml.into(),
        format!("<?xml version='1.0' encoding='gbk'?>{meta}"),
    ] {
        assert_eq!(texts(&Document::from_bytes(&KOI8_R.encode(&format!("{head}<p>да")).0)), "да");
    }
    // Wherever the first look at the page ends.
    for padding in 4060..4100 {
        let page = format!("{}{meta}<p>да", " ".repeat(padding));
        assert_eq!(texts(&Document::from_bytes(&KOI8_R.encode(&page).0)), "да");
    }
    let japanese =
        encoding_rs::SHIFT_JIS.encode("<?xml version=\"1.0\" encoding=\"Shift_JIS\"?><p>日本語").0;
    assert_eq!(texts(&Document::from_bytes(&japanese)), "日本語");
    for ignored in [format!(" {xml}"), xml.replace("'k", "' k"), xml.replace("koi8-r", "utf-16")] {
        assert_eq!(texts(&Document::from_bytes(format!("{ignored}<p>да").as_bytes())), "да");
    }
}

#[test]
fn a_header_is_read_by_the_rules_for_mime_types() {
    let page = b"<meta charset=windows-1251><p>\xC4\xC1";
    for (header, expected) in [
        ("text/html; charset=koi8-r, text/html; charset=koi8-r", "да"),
        ("text/html; x-charset=utf-16; charset=koi8-r", "да"),
        ("text/html; charset=koi8-r; charset=gbk", "да"),
        ("text/html; charset=koi8-r, text/html, */*, nonsense", "да"),
        ("text/html; charset=gbk, text/html; charset=\"koi\\8-r\"", "да"),
        ("text/html; x=\"\\\", a/b; charset=gbk\"; charset=koi8-r", "да"),
        ("text/html; charset='koi8-r'", "да"),
        ("charset=koi8-r", "да"),
        ("text/plain; charset=koi8-r, text/html", "ДБ"),
        ("text/html; x-charset=koi8-r", "ДБ"),
    ] {
        assert_eq!(texts(&Document::from_bytes_with_charset(page, header)), expected, "{header}");
    }
}
