//! The macros' forms, and the parts of a pattern that the table of cases leaves out.

use automatch::{
    hml_pattern,
    html::{Document, Pattern, Value},
    match_html,
};
use std::borrow::Cow;

const SECTIONS: &str = "<!DOCTYPE html><html><head><title>Example page</title></head><body>
    <div> <h1>Section 1</h1> <p>Text1</p> </div>
    <div> <h1>Section 2</h1> <p>Text2</p> </div>
    <p> <h1>Unmatched</h1> <p>More text</p> </p>
    </body></html>";

/// Each match as `Debug` shows it, without its quotes.
pub fn found(pattern: Pattern, page: &str) -> String {
    String::from_iter(
        pattern.matches(&Document::parse(page)).map(|mm| format!("{mm:?}").replace('"', "")),
    )
}

#[test]
fn simple_extraction() {
    let doc = Document::parse(SECTIONS);
    let pairs = match_html!((div (h1 title) (p content)), &doc, format!("{}/{}", &mm["title"], &mm["content"]));
    assert_eq!(pairs.unwrap(), ["Section 1/Text1", "Section 2/Text2"]);
    assert!(match_html!((div (h2 title) ...), &doc, title).is_none());
}

#[test]
fn patterns_as_data() {
    let doc = Document::parse(SECTIONS);
    let pat1 = hml_pattern! { (div (h1 "Section 1") (p contents)) };
    let pat2 = hml_pattern! { (p (h1 title) (p contents)) };
    let texts = match_html!((or pat1 pat2), &doc, match mm.get("title") {
        Some(title) => format!("{title}: {}", &mm["contents"]),
        None => mm["contents"].to_owned(),
    });
    assert_eq!(texts.unwrap(), ["Text1", "Unmatched: More text"]);
    assert_eq!(match_html!(pat1.or(pat2), &doc, mm.len()), Some(vec![1, 2]));
    for stored in &[pat2] {
        let titles = match_html!((or (title name) stored), &doc, (name.map(|name| name.text()), mm["title"].len()));
        assert_eq!(titles.unwrap(), [(Some("Example page".into()), 0), (None, 9)]);
    }
}

#[test]
fn any_number_of_patterns_combine_in_order() {
    static PARTS: [Pattern; 3] =
        [hml_pattern!((i a)), hml_pattern!((b b)), hml_pattern!((or (i c) (_ ((id d)) ...)))];
    for count in [1, 2, 3, 7, 40] {
        let all = PARTS.iter().copied().cycle().take(3 * count).reduce(Pattern::or).unwrap();
        assert_eq!(
            found(all, "<i id=1>x</i><b>y</b>"),
            "{a: x}{c: x}{d: 1}".repeat(count) + &"{b: y}".repeat(count)
        );
    }
}

#[test]
fn the_body_is_part_of_the_function_around_it() {
    fn sum(page: &str) -> Result<u32, std::num::ParseIntError> {
        let (doc, mut sum) = (Document::parse(page), 0);
        match_html!((li n), &doc, sum += n.text().parse::<u32>()?,);
        Ok(sum)
    }
    assert_eq!((sum("<li>1<li>2"), sum("<li>x").is_err()), (Ok(3), true));

    macro_rules! wrapped {
        ($pattern:tt, $page:expr, $body:expr) => {
            match_html!($pattern, &Document::parse($page), $body)
        };
    }
    assert_eq!(
        wrapped!((b type), "<b>x", format!("{mm:?} {}", r#type)).unwrap(),
        [r#"{"type": "x"} x"#]
    );
}

#[test]
fn locals_have_the_types_of_their_variables() {
    let doc = Document::parse("<ul id=7><li>1<li>2</ul><ul><li>x</ul>");
    let lists = match_html!((ul ((id id as u8)?) (li n as u8)* (li rest)*), &doc, (id, n, rest.items().len()));
    assert_eq!(lists.unwrap(), [(Some(7), vec![1, 2], 0), (None, vec![], 1)]);
}

#[test]
fn the_typed_form_has_a_field_for_each_variable() {
    hml_pattern! {
        #[derive(Debug)]
        struct Table = (table ((id type)?) (caption title as Value)? (tr (th (text "#" digit(1..):rank as u8;)) (td cells)*)*)
    }
    let doc = Document::parse("<table><tr><th>#1<td>a<td>b<tfoot><tr><th>#2</table>");
    let [table] = &Vec::from_iter(Table::matches(&doc))[..] else { panic!() };
    let Table { r#type: None::<Cow<'_, str>>, title: None, rank, cells } = table.clone() else {
        panic!("{table:?}")
    };
    assert_eq!((rank, cells), (vec![1, 2], vec![vec!["a".into(), "b".into()], vec![]]));
    assert_eq!(found(Table::PATTERN, "<table id=t></table>"), "{type: t, rank: [], cells: []}");
}

#[test]
fn a_struct_that_borrows_nothing_outlives_its_document() {
    hml_pattern! {
        #[derive(Default, PartialEq)]
        struct Price = (or (b name as String) (i cents as u32))
    }
    fn prices(page: &str) -> Vec<Price> {
        Price::matches(&Document::parse(page)).collect()
    }
    assert_eq!(
        prices("<b>x</b><i>y</i><i>5</i>"),
        [
            Price { name: Some("x".into()), cents: None },
            Price { cents: Some(5), ..Price::default() }
        ]
    );
}

#[test]
fn names_and_numbers_keep_their_spelling() {
    let page =
        "<My-Tag DATA-1=a xml:lang=b x--y=c tabindex=-1><text>007</text><b>-1.50</b></my-tag>";
    let pattern = hml_pattern!((my-TAG ((data-1 a) (XML:lang b) (x--y c) (tabindex -1)) ("text" 007) (b -1.50)));
    assert_eq!(found(pattern, page), "{a: a, b: b, c: c}");
    assert_eq!(
        found(
            hml_pattern!((svg ((viewBox v)) (linearGradient))),
            "<svg viewbox=1><lineargradient/>"
        ),
        "{v: 1}"
    );
    assert_eq!(found(hml_pattern!((x-y v)), "<x-yz>a</x-yz><x-y/>b"), "{v: b}");
}

#[test]
fn a_space_tells_a_variable_before_a_run_from_a_captured_run() {
    let page = "<p>a<br>b</p>";
    assert_eq!(found(hml_pattern!((p x ...)), page), "{x: a}");
    assert_eq!(found(hml_pattern!((p x...)), page), "{x: a b}");
}

#[test]
fn attributes_take_every_kind_of_test() {
    let pattern = hml_pattern!((a ((rel (or "next" (text "p" any(,)))) (href (text use ipv4 from std "//" ipv4:host; { "/" letter(1..):step; }(,))) (class " b  a ")) ...));
    let link = |rel, class| {
        format!("<a rel={rel} rel=next href='//10.0.0.1/x/&#121;' class='{class}'></a>")
    };
    assert_eq!(found(pattern, &link("prev", "a\nc\tb")), "{host: 10.0.0.1, step: [x, y]}");
    assert_eq!(found(pattern, &(link("up", "a b") + &link("next", "a bb"))), "");
}

#[test]
fn text_is_one_child_across_comments_and_ignored_tags() {
    assert_eq!(
        found(hml_pattern!((span (text "$" digit(1..):n;))), "<span>$<!-- -->1</i>2</span>"),
        "{n: 12}"
    );
    assert_eq!(found(hml_pattern!((p " a \n b" (br))), "<p>a&#32;\r\nb <br>&#10;</p>"), "{}");
}

#[test]
fn an_element_is_tried_again_for_a_variable_that_is_used_after_it() {
    assert_eq!(
        found(
            hml_pattern!((div (ul ... (li x) y...) (p x))),
            "<div><ul><li>a<li>b<li>c</ul><p>b</div>"
        ),
        "{x: b, y: c}"
    );
}

#[test]
#[should_panic(expected = "there is no variable `titel`")]
fn indexing_by_a_name_that_the_pattern_lacks_is_a_bug() {
    match_html!((h1 title), &Document::parse(SECTIONS), mm["titel"].len());
}

#[test]
#[deny(warnings)]
fn a_body_may_always_leave() {
    fn first(page: &str) -> String {
        let _: Option<Vec<()>> =
            match_html!((p text as Value), &Document::parse(page), return text.to_string());
        String::new()
    }
    assert_eq!(first("<p>a<p>b"), "a");
}

#[test]
fn a_name_that_a_macro_passes_in_can_be_a_run_or_come_before_one() {
    macro_rules! both {
        ($name:ident) => {
            hml_pattern!((or (ul $name... as String) (ol $name as String _...)))
        };
    }
    assert_eq!(found(both!(x), "<ul><li>1<li>2</ul><ol><li>3<li>4"), "{x: 1 2}{x: 3}");
}

#[test]
fn a_variable_that_is_used_twice_in_one_alternative_is_free_in_another() {
    assert_eq!(
        found(hml_pattern!((or (p (q x x)*) (b (text { digit:x; }(1..))))), "<b>12</b>"),
        "{x: [1, 2]}"
    );
}
