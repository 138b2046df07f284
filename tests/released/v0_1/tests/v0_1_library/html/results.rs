//! Structs, match maps, values, and `match_html!`.

use crate::{Shared, all, strings};
use automatch::{
    hml_pattern,
    html::{Document, MatchMap, Matches, Pattern, Records, Searchable, Value, Variables},
    match_html,
};
use std::{
    borrow::Cow,
    fmt::Display,
    future::ready,
    iter::FusedIterator,
    pin::pin,
    task::{Context, Poll, Waker},
};

hml_pattern! {
    /// Every kind of field.
    #[derive(PartialEq, serde::Serialize)]
    pub struct Boat = (div ((id id as u32) (title nickname)?)
        (h2 name)
        (p (text digit(1..):metres as u8; " m"))
        (ul (li crew)*)
        notes... as String)
}
hml_pattern! { struct Cell = (td content as Value) }
hml_pattern! { struct Year = (td year as u16) }

implements!(Pattern => Shared + Copy);
implements!(MatchMap, Value, Variables, Boat, Year => Shared + Clone);
implements!(Matches, Variables, Records<Year> => Shared + FusedIterator);
implements!(Value => Display);
implements!(&Document, &Value, Value => Searchable<'static> + Into<Value<'static>>);

const BOATS: &str = "<div id=7><h2>Tern</h2><p>12 m<ul><li>Ann<li>Bo</ul>For <b>sale</b></div>";

#[test]
fn the_struct_form() {
    let document = Document::parse(BOATS);
    let mut boats: Records<Boat> = Boat::matches(&document);
    let boat = boats.next().unwrap();
    let (name, nickname, crew): (Cow<str>, Option<Cow<str>>, Vec<Cow<str>>) =
        ("Tern".into(), None, vec!["Ann".into(), "Bo".into()]);
    let notes = "For sale".to_owned();
    assert_eq!(boat, Boat { id: 7_u32, nickname, name, metres: 12_u8, crew, notes });
    assert!(boats.next().is_none());
    assert_eq!(
        serde_json::to_string(&boat).unwrap(),
        r#"{"id":7,"nickname":null,"name":"Tern","metres":12,"crew":["Ann","Bo"],"notes":"For sale"}"#
    );
    assert_eq!(&Boat::PATTERN.matches(&document).next().unwrap()["name"], "Tern");
}

#[test]
fn a_struct_has_a_lifetime_only_if_it_borrows() {
    let page = String::from("<table><tr><td>1999<td><i>soon</i>");
    let document = Document::parse(&page);
    let cells: Vec<Cell<'_>> = all(Cell::matches(&document));
    assert_eq!(cells[1].content.html(), "<i>soon</i>");
    let years: Vec<Year> = all(Year::matches(&document));
    drop(cells);
    drop(document);
    drop(page);
    assert_eq!(all(years.iter().map(|cell| cell.year)), [1999]);
}

#[test]
fn nested_repetitions_give_nested_lists() {
    hml_pattern! { struct Grid = (table (tr (td cells as u8)+)*) }
    let document = Document::parse("<table><tr><td>1<td>2<tr><td>3</table>");
    assert_eq!(Grid::matches(&document).next().unwrap().cells, [vec![1, 2], vec![3]]);
}

#[test]
fn match_maps() {
    let document = Document::parse("<a href=/x>X</a><hr>");
    let link = hml_pattern! { (a ((href url) (title tip)?) label) };
    let map: MatchMap = link.matches(&document).next().unwrap();
    assert_eq!((&map["url"], &map["tip"], &map["label"]), ("/x", "", "X"));
    assert_eq!((map.len(), map.is_empty()), (2, false));
    assert!(map.contains_key("url") && !map.contains_key("tip") && map.get("tip").is_none());
    assert_eq!(map.get("label").unwrap().text(), "X");
    let variables: Variables = map.iter();
    assert_eq!(all(variables.map(|(name, _)| name)), ["url", "label"]);
    assert_eq!(strings((&map).into_iter().map(|(_, value)| value)), ["/x", "X"]);
    assert!(hml_pattern! { (hr) }.matches(&document).next().unwrap().is_empty());
}

#[test]
fn values() {
    let page = "<main id=m> a&lt;  <b class=c>b</b><br>c<script>x</script><p>d</p></main>";
    let document = Document::parse(page);
    let map = hml_pattern! { (main content) }.matches(&document).next().unwrap();
    let content: &Value = map.get("content").unwrap();
    assert_eq!((content.text(), content.to_string()), ("a< b c d".into(), "a< b c d".to_owned()));
    assert_eq!(content.html(), r#" a&lt;  <b class="c">b</b><br>c<script>x</script><p>d</p>"#);
    assert_eq!(content.path(), ["html", "body", "main"]);
    assert_eq!((content.attr("id"), content.attr("class")), (Some("m".into()), None));
    assert_eq!(content.items().len(), 1);

    let children = match_html!((main child*), &document, child.clone()).unwrap().remove(0);
    assert_eq!((children.items().len(), children.items()[1].attr("class")), (6, Some("c".into())));
    let poem = Document::parse("<pre>a  &amp;<br> b</pre>");
    assert_eq!(match_html!((pre lines), &poem, lines.raw_text()).unwrap(), ["a  &\n b"]);
    assert_eq!(Value::from(&poem).text(), "a & b");
}

#[test]
fn the_locals_of_match_html() {
    let document = Document::parse(BOATS);
    let found = match_html!(
        (div ((id id as u32) (title tip)?) (h2 name) _ (ul (li crew)*) ...),
        &document,
        {
            let (id, tip, name, crew): (u32, Option<Value>, Value, Value) = (id, tip, name, crew);
            format!("{id} {} {name} {} {}", tip.is_some(), crew.items()[1], &mm["name"])
        },
    );
    assert_eq!(found.unwrap(), ["7 false Tern Bo Tern"]);
    assert_eq!(match_html!((h1 title), &document, title.text()), None);
    let numbers = Document::parse("<ol><li>1<li>2</ol>");
    assert_eq!(match_html!((ol (li n as u8)*), &numbers, n), Some(vec![vec![1, 2]]));
}

#[test]
fn the_body_of_match_html_is_in_a_loop_of_the_caller() {
    fn numbers(page: &str) -> Result<Option<Vec<u8>>, std::num::ParseIntError> {
        let document = Document::parse(page);
        Ok(match_html!((li item), &document, match &*item.text() {
            "skip" => continue,
            "stop" => return Ok(None),
            text => text.parse()?,
        }))
    }
    assert_eq!(numbers("<li>1<li>skip<li>2"), Ok(Some(vec![1, 2])));
    assert_eq!(numbers("<li>1<li>stop"), Ok(None));
    assert!(numbers("<li>x").is_err());
}

#[test]
fn the_body_of_match_html_may_await() {
    let document = Document::parse("<li>1<li>2");
    let doubled = pin!(async { match_html!((li n as u8), &document, ready(n * 2).await) });
    assert_eq!(
        doubled.poll(&mut Context::from_waker(Waker::noop())),
        Poll::Ready(Some(vec![2, 4]))
    );
}

#[test]
fn patterns_are_values_and_search_values() {
    static LINK: Pattern = hml_pattern! { (a ((href url)) ...) };
    const IMAGE: Pattern = hml_pattern! { (img ((src url))) };
    let document =
        Document::parse("<a href=0></a><main><img src=1><a href=2></a><q cite=3></q></main>");
    let either: Matches = LINK.or(IMAGE).matches(&document);
    assert_eq!(all(either.map(|map| map["url"].to_owned())), ["0", "1", "2"]);
    assert_eq!(match_html!(IMAGE.or(LINK), &document, mm.len()), Some(vec![1, 1, 1]));

    let main = match_html!((main content), &document, content).unwrap().remove(0);
    let urls = match_html!((or LINK IMAGE (q ((cite url)))), &main, mm["url"].to_owned());
    assert_eq!(urls.unwrap(), ["1", "2", "3"]);
    assert_eq!(LINK.matches(main).count(), 1);
}
