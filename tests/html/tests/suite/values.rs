//! What can be asked of a value.

use automatch::{
    hml_pattern,
    html::{Document, Value},
    match_html,
};
use std::borrow::Cow;

fn describe(value: &Value<'_>) -> String {
    format!(
        "{value}|{}|{}|{}",
        value.html(),
        value.path()[2..].join("/"),
        value.attr("ID").unwrap_or_default()
    )
}

#[test]
fn each_kind_of_value_has_text_markup_a_path_and_attributes() {
    let doc = Document::parse(
        "<div id='a &lt; b'><p id=p><b id=b>1</b></p> 2 &amp; <i id=i>3</i><hr>4<u>$5</u></div>",
    );
    let pattern =
        hml_pattern!((div ((id id)) (p content) text node run... (u (text "$" any:piece;))));
    let mm = pattern.matches(&doc).next().unwrap();
    assert_eq!(
        Vec::from_iter(mm.iter().map(|(_, value)| describe(value))),
        [
            "a < b|a &lt; b|div|a < b",
            "1|<b id=\"b\">1</b>|div/p|b",
            "2 &| 2 &amp; |div|",
            "3|<i id=\"i\">3</i>|div|i",
            "4|<hr>4|div|",
            "5|5|div/u|"
        ]
    );
    assert_eq!(match_html!((u content), &doc, content.items().len()), Some(vec![1]));
}

#[test]
fn whole_content_has_the_attributes_of_its_element() {
    let doc = Document::parse("<a href=/x><b>label</b></a>");
    assert_eq!(match_html!((a label), &doc, label.attr("href")), Some(vec![Some("/x".into())]));
}

#[test]
fn plain_text_is_borrowed_from_the_source() {
    let doc = Document::parse(
        "<p> one two, three and four & five </p><p><b>six</b></p><p>one two, three and four  five</p>",
    );
    assert_eq!(
        match_html!((p text), &doc, matches!(text.text(), Cow::Borrowed(_))).unwrap(),
        [true, true, false]
    );
}

#[test]
fn a_script_has_its_own_text() {
    let doc = Document::parse("<div><script>a <  b</script>c</div>");
    assert_eq!(
        match_html!((script code), &doc, (code.text(), code.html())).unwrap(),
        [("a < b".into(), "a <  b".into())]
    );
    assert_eq!(match_html!((div first _), &doc, first.text()).unwrap(), ["a < b"]);
}

#[test]
fn a_value_is_searched_without_what_lies_around_it() {
    let doc = Document::parse(
        "<b>0</b><table><tr><td><b>1</b><tbody><tr><td><b>2</b><tr><td><b>3</b></table>",
    );
    let bold = |value: &Value<'_>| {
        match_html!((or (b x) (tbody x)), value, x.to_string()).unwrap_or_default().concat()
    };
    let found = match_html!((table (tr (td cell)) run... (tr ((id id)?) _)), &doc, [bold(&cell), bold(&run), run.html()]);
    assert_eq!(found.unwrap(), [["1", "2", "<tr><td><b>2</b></td></tr>"]]);
    assert_eq!(
        match_html!((table (tr cells)*), &doc, (bold(&cells), cells.text())).unwrap(),
        [("123".to_owned(), "1 2 3".into())]
    );
}

#[test]
fn raw_text_keeps_its_whitespace() {
    let doc = Document::parse("<pre>\nif a &lt; b:\r\n    <b>go</b><br><style>x</style></pre>");
    assert_eq!(match_html!((pre code), &doc, code.raw_text()).unwrap(), ["if a < b:\n    go\n"]);
}
