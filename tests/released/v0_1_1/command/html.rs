//! `automatch html`.

use super::run;

#[test]
fn a_stored_pattern_with_records() {
    let page = "<dl><dt>Ebb<dd>low<dt>Neap</dl><dl hidden></dl>";
    run(&["html", "-f", "html/glossary.hml"], page).gives(
        0,
        &[r#"{"entries":[{"term":"Ebb","meanings":["low"]},{"term":"Neap","meanings":[]}]}"#],
    );
    run(&["html", "--csv", "(p r @ { (b n as u8) })"], "<p><b>1")
        .gives(0, &["r", r#""{""n"":1}""#]);
}

#[test]
fn feeds() {
    let (item, row) = ("(item (title name) (link url))", r#"{"name":"Café – tea","url":"/?a&b"}"#);
    run(&["html", "--feed", item, "html/damaged.rss"], "")
        .gives(0, &[row])
        .reports("html/damaged.rss:2:");
    let quiet = run(&["html", "--feed", "--allow", "feed_repairs", item, "html/damaged.rss"], "");
    assert_eq!(quiet.gives(0, &[row]).errors, "");
    run(&["html", "--feed", item], "no element").gives(2, &[]);
}

#[test]
fn namespaces() {
    run(&["html", "--xml", r#"#[namespace(a = "urn:a")] (a:e x)"#], "<e xmlns='urn:a'>1</e>")
        .gives(0, &[r#"{"x":"1"}"#]);
}

#[test]
fn why() {
    run(&["html", "--why", "(b n as u8)"], "<b>1</b>\n<b>x</b>")
        .gives(0, &[r#"{"n":1}"#])
        .reports("<stdin>:2:1");
    run(&["html", "--why", "(b n as u8)"], "<b>x</b>").gives(1, &[]).reports("<stdin>:1:1");
}
