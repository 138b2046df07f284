//! `Pattern::explain`.

use automatch::{hml_pattern, html::Document};
use automatch_compiler::html::compile_text;

/// Asserts what the macro's pattern and the interpreter's both say.
macro_rules! explains {
    ($pattern:tt, $page:expr, $expected:expr) => {{
        let doc = Document::parse($page);
        assert_eq!(hml_pattern!($pattern).explain(&doc).to_string(), $expected);
        let compiled = compile_text(stringify!($pattern), "test", false).0.unwrap();
        assert_eq!(compiled.interpret(|pattern| pattern.explain(&doc).to_string()), $expected);
    }};
}

#[test]
fn the_closest_elements_come_first() {
    explains!(
        (tr (td name) (td year as u16)),
        "<table>\n<tr><th>Name\n<tr><td>A<td>n/a\n<tr><td>B<td>1\n<tr><td>C\n<tr><td>D<td>2\n<td class=x>\n</table>",
        "1 match\n\
         line 6, column 1: in this <tr>, the child <td class=\"x\"> on line 7 is left over; \
         to allow more children, end `(tr …)` with `...`\n\
         line 3, column 1: in this <tr>, expected `year as u16`, found \"n/a\" in <td> on line 3\n\
         line 5, column 1: in this <tr>, expected `(td …)`, but <tr> on line 5 has no more children"
    );
}

#[test]
fn a_child_that_is_left_over_is_named_with_the_remedy() {
    explains!(
        (a ((href u))),
        "\n<a href=/k>Kettle</a>",
        "no match\nline 2, column 1: in this <a>, the child \"Kettle\" on line 2 is left over; \
         to allow more children, end `(a ((href u)))` with `...`"
    );
}

#[test]
fn a_failure_within_a_child_or_a_descendant_is_named() {
    explains!(
        (ul r @ { (li (a ((href url)) label)) (hr)? }*),
        "<ul><li><a href=1>x</a>\n<li><a name=2>y</a></ul>",
        "no match\nline 1, column 1: in this <ul>, expected `(href url)`, found <a name=\"2\"> on line 2"
    );
    explains!(
        (div (has (or (b ((class "price")) price) (i price)))),
        "<div><p>x</p></div>\n<div><b class=cost>1</b><p></div>",
        "no match\n\
         line 2, column 1: in this <div>, expected `(class \"price\")`, found <b class=\"cost\"> on line 2\n\
         line 1, column 1: in this <div>, `(has (or (b ((class \"price\")) …) (i …)))` \
         fails because <div> on line 1 has no such descendant"
    );
}

#[test]
fn choices_negations_and_absent_tags_are_named() {
    explains!((p (or (b x) "a")), "<p>text", "no match\nline 1, column 1: in this <p>, expected `(or (b …) \"a\")`, found \"text\" on line 1");
    explains!(
        (p !(has (s _))),
        "<p><s>x",
        "no match\nline 1, column 1: in this <p>, `!(has (s …))` fails because <p> on line 1 has such a descendant"
    );
    explains!((or (article x) (main)), "<p>", "no match: there is no `(article …)` or `(main)`");
}

#[test]
fn a_near_miss_has_its_place_and_its_part() {
    let explanation = hml_pattern!((a(!(rel)))).explain(&Document::parse("\né<a rel=me></a>"));
    let [miss] = explanation.near_misses() else { panic!("{explanation}") };
    assert_eq!((miss.line(), miss.column(), miss.part()), (2, 2, "!(rel)"));
}
