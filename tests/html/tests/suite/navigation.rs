//! From a value to the nodes around it, and to its place in the source.

use automatch::{
    hml_pattern,
    html::{Document, Value},
    match_html,
};
use automatch_html_tests::soup::Soup;
use automatch_runtime::{html::testing, text::Position};

fn markup<'d>(values: impl Iterator<Item = Value<'d>>) -> String {
    Vec::from_iter(values.map(|value| value.html())).join("|")
}

#[test]
fn an_element_its_content_and_its_attribute_all_stand_for_the_element() {
    let doc = Document::parse(
        "<ul><li ID=a id=b title='&lt;'> <b>1</b><!-- -->x<!-- -->y</li> <li>2</ul>",
    );
    for value in match_html!(item @ (li ((title title)) content), &doc, [item, title, content])
        .unwrap()
        .concat()
    {
        assert_eq!(value.tag().unwrap(), "li");
        assert_eq!(
            Vec::from_iter(value.attrs().map(|(name, value)| format!("{name}={value}"))),
            ["id=a", "title=<"]
        );
        assert_eq!(value.parent().unwrap().tag().unwrap(), "ul");
        assert_eq!(markup(value.next_siblings()), " |<li>2</li>");
    }
    let children = match_html!(item @ (li ((id)) content), &doc, [item, content].map(|value| markup(value.children())));
    assert_eq!(children.unwrap(), [[" |<b>1</b>|<!-- -->x<!-- -->y"; 2]]);
}

#[test]
fn texts_runs_and_the_document_have_no_element() {
    let doc = Document::parse("<!DOCTYPE html><p>a<b>1</b> <i>2</i><hr>");
    let [text, run] = match_html!((p text run... (i ...)), &doc, [text, run]).unwrap().remove(0);
    assert!(
        text.tag().is_none() && text.attrs().next().is_none() && text.children().next().is_none()
    );
    assert_eq!(text.parent().unwrap().tag().unwrap(), "p");
    assert_eq!(markup(text.next_siblings()), "<b>1</b>| |<i>2</i>");
    assert_eq!(markup(run.next_siblings().next().unwrap().next_siblings()), "<i>2</i>");
    let root = Value::from(&doc);
    let [html] = &Vec::from_iter(root.children())[..] else { panic!() };
    assert!(root.tag().is_none() && root.parent().is_none() && html.parent().is_none());
}

/// The source of each element and text, in order.
fn sources<'d>(doc: &'d Document<'_>) -> Vec<&'d str> {
    let all = hml_pattern!(node).matches(doc);
    all.map(|mm| &doc.source()[mm.get("node").unwrap().range()]).collect()
}

#[test]
fn a_range_has_the_tags_that_the_source_has() {
    let page =
        "<ul><li><B id='>'>a&amp;</i></B ><br><li>b<!-- c --></ul><table><tr><td></td></table></p>";
    let row = "<tr><td></td>";
    let expected = [
        page,
        "",
        page,
        &page[..page.find("<table>").unwrap()],
        "<li><B id='>'>a&amp;</i></B ><br>",
        "<B id='>'>a&amp;</i></B >",
        "a&amp;",
        "<br>",
        "<li>b<!-- c -->",
        "b<!-- c -->",
        &format!("<table>{row}</table>"),
        row,
        row,
        "<td></td>",
        "</p>",
    ];
    assert_eq!(sources(&Document::parse(page)), expected);
    assert_eq!(sources(&testing::handed_over(page, false)), expected);
}

#[test]
fn each_kind_of_value_has_a_range_a_line_and_a_column() {
    let doc = Document::parse("\u{FEFF}<div id=é>\r\n <p>é $5</p>\r<i></i> <b>1</b><b>2</b></div>");
    let pattern = hml_pattern!((div ((id id)) (p (text any(..) "$" digit:n;)) r @ { (i content) none... (b _) } (b list)*));
    let mm = pattern.matches(&doc).next().unwrap();
    let record = mm.get("r").unwrap();
    let values = mm
        .iter()
        .map(|(_, value)| value)
        .chain(["content", "none"].map(|name| record.get(name).unwrap()));
    assert_eq!(
        Vec::from_iter(values.map(|value| (
            &doc.source()[value.range()],
            value.line(),
            value.column()
        ))),
        [
            ("é", 1, 9),
            ("5", 2, 8),
            ("<i></i> <b>1</b>", 3, 1),
            ("2", 3, 20),
            ("", 3, 4),
            ("", 3, 8)
        ]
    );
}

#[test]
fn in_xml_what_an_entity_brings_lies_at_its_reference() {
    let doc = Document::parse_xml(
        "<!DOCTYPE a [<!ENTITY e '<a>x</a>'>]><a><b c='\n'><![CDATA[<]]><?pi?></b>&e;</a>",
    )
    .unwrap();
    let inner = "<b c='\n'><![CDATA[<]]><?pi?></b>";
    assert_eq!(
        sources(&doc),
        [&format!("<a>{inner}&e;</a>"), inner, "<![CDATA[<]]>", "&e;", "&e;"]
    );
}

#[test]
fn any_page_has_ranges_within_its_source_and_the_positions_of_those() {
    for page in Soup(fastrand::Rng::with_seed(4)).take(crate::documents::rounds(300)) {
        let page = format!("{}{page}", "é\r\n".repeat(62));
        for doc in [Document::parse(&page), testing::handed_over(&page, false)] {
            for mm in hml_pattern!((or node (_ ((id id)?) content))).matches(&doc) {
                for (_, value) in &mm {
                    assert!(page.get(value.range()).is_some(), "{page:?}");
                    let Position { line, column } =
                        Position::of(page.as_bytes(), value.range().start);
                    assert_eq!((value.line(), value.column()), (line, column), "{page:?}");
                }
            }
        }
    }
}
