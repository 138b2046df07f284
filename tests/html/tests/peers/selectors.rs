//! Each row of the manual's table of CSS selectors against scraper. The rows are read from the manual itself.

use automatch::{
    html::{Document, Value},
    match_html,
};
use automatch_compiler::html::{Field, compile_text};
use fastrand::Rng;
use scraper::{ElementRef, Html, Selector};
use std::collections::{BTreeMap, BTreeSet, HashMap};

struct Row {
    selector: Selector,
    /// If only the first match in each of these counts.
    scope: Option<Selector>,
    pattern: &'static str,
}

fn rows() -> Vec<Row> {
    let (_, section) =
        include_str!("../../../../docs/html.md").split_once("## Beside CSS selectors").unwrap();
    let lines = section.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    Vec::from_iter(lines.take_while(|line| line.starts_with('|')).map(|line| {
        let code = Vec::from_iter(line.split('`').skip(1).step_by(2));
        let (pattern, selectors) = code.split_last().unwrap();
        let mut selectors = selectors.iter().map(|selector| Selector::parse(selector).unwrap());
        Row { selector: selectors.next().unwrap(), scope: selectors.next(), pattern }
    }))
}

/// The elements of `page` that the row's selector gives, by their numbers in the order of the page.
fn selected(row: &Row, page: &Html) -> BTreeSet<usize> {
    let all = page.root_element().descendent_elements();
    let numbers: HashMap<_, _> =
        all.enumerate().map(|(number, element)| (element.id(), number)).collect();
    let number = |element: ElementRef<'_>| numbers[&element.id()];
    match &row.scope {
        Some(scope) => page
            .select(scope)
            .filter_map(|scope| scope.select(&row.selector).next())
            .map(number)
            .collect(),
        None => page.select(&row.selector).map(number).collect(),
    }
}

/// What tells an element from every other: how many siblings follow it, and each element around it.
fn key(value: &Value<'_>) -> Vec<usize> {
    // A piece of an attribute stands for no element, but lies in one.
    let element = if value.tag().is_some() { Some(value.clone()) } else { value.parent() };
    std::iter::successors(element, Value::parent)
        .map(|element| element.next_siblings().count())
        .collect()
}

/// The same for the elements that the pattern's last variable stands for. `numbers` has each by its key.
fn matched(
    row: &Row,
    doc: &Document<'_>,
    numbers: &BTreeMap<Vec<usize>, usize>,
) -> BTreeSet<usize> {
    let (compiled, diagnostics) = compile_text(row.pattern, "manual", false);
    assert!(diagnostics.is_empty() && diagnostics.warnings().next().is_none(), "{diagnostics:?}");
    let mut fields = compiled.unwrap().interpret(|pattern| {
        Vec::from_iter(pattern.matches(doc).filter_map(|mut fields| fields.pop()))
    });
    let mut found = BTreeSet::new();
    while let Some(field) = fields.pop() {
        match field {
            Field::List(items) => fields.extend(items),
            Field::Value(value) => _ = found.insert(numbers[&key(&value)]),
            other => panic!("{other:?} is no element"),
        }
    }
    found
}

/// Compares each row on each page, and gives how many elements each has found.
fn compare(pages: impl Iterator<Item = String>) -> Vec<usize> {
    let rows = rows();
    let mut counts = vec![0; rows.len()];
    for page in pages {
        let (ours, theirs) = (Document::parse_as_browser(&page), Html::parse_document(&page));
        let keys = match_html!(element @ (_ ...), &ours, key(&element)).unwrap();
        let numbers = keys.into_iter().zip(0..).collect();
        for (row, count) in rows.iter().zip(&mut counts) {
            let expected = selected(row, &theirs);
            assert_eq!(
                matched(row, &ours, &numbers),
                expected,
                "{} on {:.2000}",
                row.pattern,
                page
            );
            *count += expected.len();
        }
    }
    counts
}

fn pick(random: &mut Rng, options: &str) -> String {
    random.choice(Vec::from_iter(options.split('|'))).unwrap().to_owned()
}

fn nodes(random: &mut Rng, parent: &str, room: u8) -> String {
    String::from_iter((0..random.u8(..6)).map(|_| {
        let tag = match (parent, random.u8(..8)) {
            (_, 0) => {
                return pick(
                    random,
                    "text| |&nbsp;|<!-- c -->|a<!-- c -->b|<script>1</script>|<br>",
                );
            }
            _ if room == 0 => return String::new(),
            ("ul", 2..) => "li".into(),
            ("table", 2..) => "tr".into(),
            ("tr", 2..) => pick(random, "td|td|th"),
            _ => pick(random, "a|a|article|div|h1|h2|h2|input|li|nav|p|p|s|span|table|ul"),
        };
        let attributes = String::from_iter(
            [
                ("class", "price|sale price| price  x sale|price-sale|PRICE sale"),
                ("id", "main|Main|main2"),
                ("href", "|a.pdf|.pdf|a.pdf?x|a.PDF|a\n.pdf"),
                (
                    "rel",
                    "|nofollow|NoFollow|not-nofollow|me\tnofollow up|nofollow.x|me&nbsp;nofollow",
                ),
                ("type", "hidden|HIDDEN|text|hidden "),
            ]
            .map(|(name, values)| {
                if random.bool() {
                    format!(" {name}='{}'", pick(random, values))
                } else {
                    String::new()
                }
            }),
        );
        format!("<{tag}{attributes}>{}</{tag}>", nodes(random, &tag, room - 1))
    }))
}

#[test]
fn each_row_agrees_on_random_pages() {
    let counts = compare(
        (0..300)
            .map(|seed| format!("<!DOCTYPE html>{}", nodes(&mut Rng::with_seed(seed), "body", 4))),
    );
    assert!(counts.len() >= 17 && counts.iter().all(|&count| count >= 10), "{counts:?}");
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn each_row_agrees_on_real_pages() {
    let pages = std::fs::read_dir(crate::pages())
        .unwrap()
        .map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap());
    // scraper reads `noscript` as a browser with scripting on does.
    let counts = compare(pages.map(|page| page.replace("noscript", "no-script")));
    assert!(counts.iter().filter(|&&count| count > 0).count() >= 14, "{counts:?}");
}
