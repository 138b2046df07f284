//! `Value::grid`.

use automatch::{
    html::{Document, GridError},
    match_html,
};

/// The rows with spaces between them, and `.` for a slot without a cell.
fn grid(content: &str) -> Result<String, GridError> {
    let page = format!("<table>{content}</table>");
    let doc = Document::parse(&page);
    let rows = match_html!((table content), &doc, content.grid()).unwrap().remove(0)?;
    let texts = rows.iter().map(|row| {
        String::from_iter(
            row.iter().map(|slot| slot.as_ref().map_or(".".into(), |cell| cell.text())),
        )
    });
    Ok(Vec::from_iter(texts).join(" "))
}

#[test]
fn cells_fill_the_slots_that_they_span() {
    for (content, expected) in [
        ("", ""),
        ("<caption>x<tr><th>a<td>b<tr><td>c", "ab c."),
        ("<tr><td rowspan=2 colspan=2>a<td>b<tr><td>c<tr><td>d<td colspan=2>e", "aab aac dee"),
        ("<tr><td>a<td rowspan=2>b<tr><td colspan=3>c", "ab. cbc"),
        ("<tr><td rowspan=3>a<td>b<tbody><tr><td>c", "ab a. a. c."),
        ("<tr><td rowspan=0>a<td>b<tr><td rowspan=2>c<tbody><tr><td>d", "ab ac ac d."),
        ("<tfoot><tr><td>f<tbody><tr><td>b<thead><tr><td>h", "b h f"),
        ("<colgroup span=2><colgroup span=9><col><col span=2><tr><td>a<tr>", "a.... ....."),
        (
            "<tr><td colspan=' +2px'>a<td colspan=0>b<td colspan=-2>c<td colspan=x rowspan=''>d",
            "aabcd",
        ),
        ("<tr><td>a<table><tr><td>b<td>c</table>", "a b c"),
    ] {
        assert_eq!(grid(content).unwrap(), expected, "{content}");
    }
}

#[test]
fn spans_are_clamped_and_their_product_is_limited() {
    assert_eq!(grid("<tr><td colspan=99999999999999999999999>a").unwrap(), "a".repeat(1000));
    assert_eq!(grid("<tr><td rowspan=70000>a").unwrap(), ["a"; 65534].join(" "));
    let wide = format!("<tr>{}{}", "<td colspan=1000>".repeat(100), "<tr>".repeat(100));
    for content in ["<tr><td colspan=9999 rowspan=99999>", &wide] {
        let error = grid(content).unwrap_err().to_string();
        assert!(
            error.starts_with("line 1, column 8: this exceeds the limit of 4194304 slots"),
            "{error}"
        );
    }
}

#[test]
fn only_a_table_has_a_grid_and_its_cells_are_elements() {
    let doc = Document::parse("<table><tr><th id=a>x</table>");
    let cell = match_html!(table @ (table ...), &doc, table.grid().unwrap()[0][0].clone().unwrap())
        .unwrap()
        .remove(0);
    assert_eq!((cell.tag().unwrap(), cell.attr("id").unwrap()), ("th".into(), "a".into()));
    assert!(cell.grid().unwrap_err().to_string().contains("column 12: only a `table`"));
}
