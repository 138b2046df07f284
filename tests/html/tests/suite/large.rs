//! Pages and patterns that would not end, or would overflow a stack, if anything were quadratic or recursive.

use crate::language::found;
use automatch::{hml_pattern, html::Document, match_html};
use automatch_html_tests::soup::Soup;
use automatch_runtime::html::testing;

fn depth(doc: &Document<'_>) -> usize {
    match_html!((_ ((id "last")) content), doc, content.path().len()).unwrap()[0]
}

#[test]
fn nesting_is_capped() {
    let page = "<ul><li>".repeat(64_000) + "<i id=last>";
    let doc = Document::parse(&page);
    assert_eq!((hml_pattern!((li ...)).matches(&doc).count(), depth(&doc)), (64_000, 512));
    for piece in ["<table><tr><td>", "<b>", "<svg><g>", "<template>", "<b><div>", "<form><object>"]
    {
        // What cannot stand in a table goes before it.
        let depth = depth(&Document::parse(&(piece.repeat(700) + "<x id=last>")));
        assert!((509..=512).contains(&depth), "{piece}: {depth}");
    }
    assert_eq!(
        depth(&Document::parse(&("<p>".repeat(5000) + "<hr id=last>" + &"</p>".repeat(5000)))),
        512
    );
}

#[test]
fn end_tags_beyond_the_cap_close_what_they_were_written_for() {
    let page =
        format!("<div id=outer>{}{}<hr id=last></div>", "<div>".repeat(600), "</div>".repeat(600));
    assert_eq!(
        [depth(&Document::parse(&page)), depth(&testing::handed_over(&page, false))],
        [4, 4]
    );
}

#[test]
fn both_builders_cap_in_the_same_way() {
    let mut compared = 0;
    for (soup, index) in Soup(fastrand::Rng::with_seed(3)).zip(0..crate::documents::rounds(60)) {
        let page = ["", "<table><td>"][index / 8 % 2].to_owned()
            + &"<span>".repeat(502 + index % 8)
            + &soup;
        if let Some(fast) = testing::on_fast_path(&page, true) {
            assert!(fast.html() == testing::handed_over(&page, true).html(), "{index}: {soup:?}");
            compared += 1;
        }
    }
    assert!(compared > 20);
}

#[test]
fn a_tag_may_have_any_number_of_attributes() {
    let attributes = String::from_iter((0..100_000).map(|n| format!(" a{n}={n}")));
    let page = format!("<b{attributes} a0=again>x");
    for doc in [Document::parse(&page), testing::handed_over(&page, false)] {
        assert_eq!(
            match_html!((b ((a99999 last) (a0 first)) "x"), &doc, format!("{first} {last}"))
                .unwrap(),
            ["0 99999"]
        );
    }
}

#[test]
fn formatting_is_not_copied_without_end() {
    let many = String::from_iter((0..2000).map(|n| format!("<p><b id={n}>x")));
    let large = format!("<p><b title={}>{}", "x".repeat(100_000), "<p>x".repeat(2000));
    for page in [many, large] {
        let doc = Document::parse(&page);
        assert!(doc.html().len() < 5 * page.len());
        assert_eq!(hml_pattern!((p "x")).or(hml_pattern!((p (b "x")))).matches(&doc).count(), 2000);
    }
}

#[test]
fn runs_and_repetitions_are_not_tried_in_every_combination() {
    let list = format!("<ul>{}", "<li>x".repeat(30_000));
    assert_eq!(found(hml_pattern!((ul ... a ... b... c ... (p))), &list), "");
    assert_eq!(found(hml_pattern!((ul (li a)* _* ... (li b)+ (or _ ...) _? (p))), &list), "");
    assert_eq!(found(hml_pattern!((_(has(_(has(_(has(p)))))))), &"<div>x".repeat(5000)), "");
}

#[test]
fn repeated_groups_are_not_tried_in_every_combination_and_take_no_stack() {
    let list = format!("<ul>{}", "<li>x".repeat(10_000));
    assert_eq!(found(hml_pattern!((ul { { _? (li)? _* }* a... }* (p))), &list), "");
    assert_eq!(found(hml_pattern!((ul ... r @ { (li x) ... (li y) }+ (p))), &list), "");
    // A variable that is used twice within a turn, and one on both sides of the loop.
    let list = format!("<ul id=a>{}", "<li>x".repeat(3000));
    assert_eq!(found(hml_pattern!((ul ((id id)) { (li x) _? (li x)? }* (p id))), &list), "");
    let doc = Document::parse(&list);
    assert_eq!(match_html!((ul r @ { (li x) ... }*), &doc, r.items().len()).unwrap(), [3000]);
}

#[test]
fn markers_that_stay_behind_are_not_searched_without_end() {
    for piece in ["<table><td><object></table>", "<template><td></template>"] {
        let page = piece.repeat(15_000) + &"<b><i></i></b>".repeat(15_000);
        assert_eq!(
            hml_pattern!((b(i))).matches(&testing::handed_over(&page, false)).count(),
            15_000
        );
    }
}

#[test]
fn lists_are_made_only_for_elements_that_match() {
    let page = "<div>".repeat(500) + &"<a></a>".repeat(300);
    assert_eq!(
        found(hml_pattern!((div (all (div (all (div (all (a x)))))) (has (h1 title)))), &page),
        ""
    );
    assert_eq!(
        hml_pattern!((div(all(div(all(div(all(a)))))))).matches(&Document::parse(&page)).count(),
        500
    );
}

#[test]
fn runs_are_remembered_while_a_variable_that_is_used_twice_keeps_its_value() {
    let page = format!("<div id=a>{}", "<p>x".repeat(20_000));
    assert_eq!(
        found(hml_pattern!((div ((id x)) ... (p a) ... (p b)* ... (a ((href x))))), &page),
        ""
    );
}
