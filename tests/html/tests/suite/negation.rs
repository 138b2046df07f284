//! `!`, and the other tests of attributes.

use crate::language::found;
use automatch::hml_pattern;

#[test]
fn an_element_can_lack_a_descendant() {
    let page = "<li>a<li><b><s>b</s></b><li><i>c</i>";
    assert_eq!(found(hml_pattern!((li !(has (s ...)) item)), page), "{item: a}{item: c}");
    assert_eq!(found(hml_pattern!((li !(has (s ...)))), page), "{}{}");
    assert_eq!(found(hml_pattern!((li item !(or (has (s ...)) (has "c")))), page), "{item: a}");
}

#[test]
fn an_attribute_can_be_absent_or_have_another_value() {
    let page = "<a>1</a><a rel=me class='x y'>2</a><a rel=up class=x>3</a>";
    assert_eq!(found(hml_pattern!((a (!(rel)) n)), page), "{n: 1}");
    assert_eq!(found(hml_pattern!((a (!(rel "me")) n)), page), "{n: 1}{n: 3}");
    assert_eq!(found(hml_pattern!((a (!(rel (or "me" (text "u" any)))) n)), page), "{n: 1}");
    assert_eq!(found(hml_pattern!((a ((class "x") !(class "y")) n)), page), "{n: 3}");
}

#[test]
fn an_attribute_can_be_absent_or_have_one_value() {
    let page = r#"<entry><link rel="replies" href="/c"/><link href="/post"/></entry>"#;
    let elements = hml_pattern!((entry (has (or (link ((rel "alternate") (href u))) (link (!(rel) (href u)))))));
    let attributes = hml_pattern!((entry (has (link ((or (rel "alternate") !(rel)) (href u))))));
    assert_eq!([found(elements, page), found(attributes, page)], ["{u: /post}"; 2]);
    // With one value, `or` is the name of an attribute.
    assert_eq!(found(hml_pattern!((a ((or (text digit:n;))))), "<a or=1></a>"), "{n: 1}");
}

#[test]
fn a_repetition_can_stop_at_an_element() {
    let sections = hml_pattern!((div !(h2 ...)* r @ { (h2 title) (or (p text) !(h2 ...))* }+));
    assert_eq!(
        found(sections, "<div><p>0<h2>A</h2><p>1<hr>x<p>2<h2>B</h2></div>"),
        "{r: [{title: A, text: [1, 2]}, {title: B, text: []}]}"
    );
}

#[test]
fn keywords_of_html_have_no_case() {
    assert_eq!(
        found(hml_pattern!((input ((TYPE "hidden") (name n)))), "<input type=HIDDEN name=a>"),
        "{n: a}"
    );
    assert_eq!(
        found(
            hml_pattern!((form ((method "POST") !(lang "en")))),
            "<form method=post></form><form method=post lang=EN>"
        ),
        "{}"
    );
    assert_eq!(
        found(
            hml_pattern!((or (_ ((name "a"))) (_ ((type "a"))))),
            "<input name=A><svg type=A></svg>"
        ),
        ""
    );
}
