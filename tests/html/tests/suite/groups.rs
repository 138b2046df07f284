//! Groups, records, and elements with names, in each form of the macros.

use crate::language::found;
use automatch::{
    hml_pattern,
    html::{Document, Value},
    match_html,
};

const GLOSSARY: &str = "<dl><dt>A<dd>1<dt>B<dt>C<dd>2<dd>3</dl>";

#[test]
fn a_repeated_record_is_a_list_of_structs() {
    hml_pattern! { #[derive(PartialEq)] struct Glossary = (dl entries @ { (dt term) (dd meanings)* }*) }
    let doc = Document::parse(GLOSSARY);
    let entry = |term: &'static str, meanings: &[&'static str]| GlossaryEntries {
        term: term.into(),
        meanings: meanings.iter().map(|&meaning| meaning.into()).collect(),
    };
    assert_eq!(
        Vec::from_iter(Glossary::matches(&doc)),
        [Glossary { entries: vec![entry("A", &["1"]), entry("B", &[]), entry("C", &["2", "3"])] }]
    );
}

#[test]
fn an_absent_field_leaves_the_others_in_step() {
    hml_pattern! {
        struct Shop = (main (all cards @ { (div ((class "card")) (has (h2 name as String)) (has (b price as u8))?) }))
    }
    let page = String::from(
        "<main><div class=card><h2>A</h2></div><div class=card><h2>B</h2><b>5</b></div>",
    );
    // No field borrows, so neither struct has a lifetime.
    let shop: Shop = Shop::matches(&Document::parse(&page)).next().unwrap();
    drop(page);
    assert_eq!(
        format!("{:?}", shop.cards.clone()),
        r#"[ShopCards { name: "A", price: None }, ShopCards { name: "B", price: Some(5) }]"#
    );
}

#[test]
#[deny(warnings, clippy::pedantic)]
fn records_nest_and_have_names_of_their_own() {
    struct Opaque;
    impl std::str::FromStr for Opaque {
        type Err = ();
        fn from_str(_: &str) -> Result<Self, ()> {
            Ok(Self)
        }
    }
    hml_pattern! {
        struct Book = (div (h1 title) note @ { (i text as Opaque) }? empty @ { (hr) }
            chapters @ { (h2 title) parts @ { (h3 title) body... as Value }* }+)
    }
    let doc = Document::parse(
        "<div><h1>B</h1><hr><h2>1</h2><h3>a</h3>x<p>y</p><h3>b</h3><h2>2</h2></div>",
    );
    let Book { title, note: None, empty: BookEmpty {}, chapters } =
        Book::matches(&doc).next().unwrap()
    else {
        panic!("there is a note")
    };
    // Another turn of the inner repetition comes first, and its run then ends at the first place that it can.
    let parts: &[BookChaptersParts<'_>] = &chapters[0].parts;
    assert_eq!([title, chapters[1].title.clone(), parts[1].title.clone()], ["B", "2", "b"]);
    assert_eq!([parts[0].body.html(), parts[1].body.html()], ["x<p>y</p>", ""]);
}

#[test]
fn in_a_match_map_a_record_is_a_value_with_fields() {
    let doc = Document::parse(GLOSSARY);
    let all =
        match_html!((dl entries @ { (dt term) (dd first)? (dd more)* }*), &doc, entries).unwrap();
    let [a, b, c] = all[0].items() else { panic!("{all:?}") };
    assert_eq!(format!("{a:?}"), r#"{"term": "A", "first": "1", "more": []}"#);
    assert!(b.get("first").is_none() && b.get("nothing").is_none() && all[0].get("term").is_none());
    assert_eq!((c.text(), c.html()), ("C 2 3".into(), "<dt>C</dt><dd>2</dd><dd>3</dd>".into()));
    assert_eq!(match_html!((dd n as u8), c, n).unwrap(), [2, 3]);
}

#[test]
fn groups_take_marks_and_stand_in_choices() {
    assert_eq!(found(hml_pattern!((dl { (dt k) (dd v) }+ ...)), GLOSSARY), "{k: [A], v: [1]}");
    assert_eq!(
        found(hml_pattern!((dl { ... (dt k) (dd v) }+ ...)), GLOSSARY),
        "{k: [A, C], v: [1, 2]}"
    );
    assert_eq!(found(hml_pattern!((dl { (dt k) (dt l) }? (dt m) ...)), GLOSSARY), "{m: A}");
    assert_eq!(
        found(hml_pattern!((dl (or r @ { (dt k) (dd v) } r @ { (dt k) } _)*)), GLOSSARY),
        "{r: [{k: A, v: 1}, {k: B}, {k: C, v: 2}]}"
    );
    let both = hml_pattern!((p pair @ { (has (b x)) (has (i y)) }?));
    assert_eq!(found(both, "<p><i>1</i><b>2</b><p><b>3</b>"), "{pair: {x: 2, y: 1}}{}");
}

#[test]
fn a_turn_gives_children_back_and_must_take_one() {
    assert_eq!(
        found(hml_pattern!((dl { (dt k)+ (dd v)* }* (dd last))), GLOSSARY),
        "{k: [[A], [B, C]], v: [[1], [2]], last: 3}"
    );
    assert_eq!(
        found(
            hml_pattern!((div r @ { (h2 title)? (p text)* }*)),
            "<div><p>0<h2>A</h2><p>1</div><div></div>"
        ),
        "{r: [{text: [0]}, {title: A, text: [1]}]}{r: []}"
    );
}

#[test]
fn grouped_rows_look_through_sections() {
    let page = "<table><thead><tr><th>A<tbody><tr><td>1<tr><td>2<tfoot><tr><th>B</table>";
    let groups = match_html!((table r @ { (tr (th name)) (tr (td n))* }*), &Document::parse(page), {
        Vec::from_iter(r.items().iter().map(|group| (group.text().into_owned(), group.children().count())))
    });
    assert_eq!(groups.unwrap(), [[("A 1 2".to_owned(), 3), ("B".to_owned(), 1)]]);
}

#[test]
fn an_element_can_be_bound_as_well_as_matched() {
    hml_pattern! { struct Row = row as Value @ (tr name @ (th (a ...)) n @ (td (b _)) as u8) }
    let doc = Document::parse(
        "<table><tr id=r><th><a>x</a><td><b>7</b><tr><th><a>y</a><td><b>z</b></table>",
    );
    let rows = Vec::from_iter(
        Row::matches(&doc).map(|row| (row.row.attr("id").unwrap(), row.name, row.n)),
    );
    assert_eq!(rows, [("r".into(), "x".into(), 7)]);
    assert_eq!(match_html!(cell @ (td (b "z")), &doc, cell.html()).unwrap(), ["<td><b>z</b></td>"]);
}

#[test]
fn a_text_or_a_variable_can_be_the_whole_pattern() {
    let page = "<title>a</title><p> a <!-- --><b>$5</b> <i>a</i>";
    assert_eq!(match_html!("a", &Document::parse(page), ()).unwrap().len(), 3);
    assert_eq!(found(hml_pattern!((text "$" digit:n;)), page), "{n: 5}");
    let doc = Document::parse(page);
    hml_pattern! { struct Node = node as Value }
    let names = Node::matches(&doc).map(|Node { node }| node.tag().unwrap_or_else(|| node.text()));
    assert_eq!(Vec::from_iter(names).join(" "), "html head title a body p a b $5 i a");
}

#[test]
fn a_record_as_value_is_its_children_and_has_its_fields() {
    // It has neither `Debug` nor `Clone`, which the struct must not ask of a type that it does not hold.
    struct Even;
    impl std::str::FromStr for Even {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            if text.ends_with(['0', '2', '4', '6', '8']) { Ok(Self) } else { Err(()) }
        }
    }
    hml_pattern! { struct Rest = (dl _ rest as Value @ { !(dt ...)* } ...) }
    hml_pattern! { struct Evens = (dl (or pairs as Value @ { (dt _) (dd n as Even) } _)*) }
    let doc = Document::parse(GLOSSARY);
    let rest = Rest::matches(&doc).next().unwrap();
    assert_eq!(rest.rest.html(), "<dd>1</dd>");
    assert_eq!(format!("{rest:?}"), r#"Rest { rest: "1" }"#);

    let evens = Evens::matches(&doc).next().unwrap();
    assert_eq!(format!("{:?}", evens.clone()), r#"Evens { pairs: [{"n": "2"}] }"#);
    assert_eq!(evens.pairs[0].html(), "<dt>C</dt><dd>2</dd>");

    let counts = match_html!((dl e as Value @ { (dt _) (dd _)* }*), &doc, Vec::len(&e));
    assert_eq!(counts.unwrap(), [3]);
}
