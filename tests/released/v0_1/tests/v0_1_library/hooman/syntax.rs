//! Structure, rules and formulas, checked at run time.

use super::{data, faults};
use automatch::hooman::{Document, FaultKind, Loader};
use std::time::Duration;

/// A document that begins with `data`, so that its faults are on the first lines.
fn with(syntax: &str, data: &str) -> String {
    format!("{data}\nhooman\n syntax\n  {}", syntax.replace('\n', "\n  "))
}

fn formula(script: &str) -> String {
    format!("rules\n +\n  ==>\n  out\n   <<js\n    {script}\n   >>")
}

#[test]
fn structure() {
    let syntax = "structure\n a !\n b fallback\n mark\n  <<\n   !\n  >>\n list\n  item * !";
    assert_eq!(data(&with(syntax, "a")), "{'a':'','b':'fallback','mark':'!'}");
    assert_eq!(
        data(&with(syntax, "a\nb 1\nmark 2\nlist\n x 3")),
        "{'a':'','b':'1','mark':'2','list':{'x':'3'}}"
    );
    assert_eq!(faults(Document::parse(&with(syntax, "a\nstray 1"))), [(FaultKind::Structure, 2)]);
    for refused in ["b 1", "a\n child 1", "a\nlist"] {
        assert_eq!(
            Document::parse(&with(syntax, refused)).unwrap_err().kind(),
            FaultKind::Structure
        );
    }
    let tree = "structure\n node ...\n  leaf\n  node";
    assert_eq!(
        data(&with(tree, "node\n node\n  node\n   leaf 1")),
        "{'node':{'node':{'node':{'leaf':'1'}}}}"
    );
}

#[test]
fn rules_hold_where_their_pre_conditions_do() {
    let syntax = "rules\n +\n  kind boat|ship\n  ==>\n  crew \\d+";
    assert_eq!(
        data(&with(syntax, "a\n kind boat\n crew 3\nb\n kind raft\n crew few")),
        "{'a':{'kind':'boat','crew':'3'},'b':{'kind':'raft','crew':'few'}}"
    );
    assert_eq!(
        faults(Document::parse(&with(syntax, "kind ship\ncrew 3 or so"))),
        [(FaultKind::Rule, 2)]
    );

    let by_name = "rules\n +\n  type price|fee\n  ==>\n  value\n   <<number\n    .+\n   >>";
    assert_eq!(
        data(&with(by_name, "price 1.5\nfee 2\nother 3")),
        "{'price':1.5,'fee':2,'other':'3'}"
    );
}

#[test]
fn tags_make_numbers_and_dates() {
    let read = |tag: &str, regex: &str, value: &str| {
        let syntax = format!("rules\n +\n  ==>\n  v\n   <<{tag}\n    {regex}\n   >>");
        Document::parse(&with(&syntax, &format!("v {value}")))
    };
    for (tag, value) in [("number", "1234.5"), ("number[.2]", "1,234.50"), ("number[,]", "1.234,5")]
    {
        let document = read(tag, ".+", value).unwrap();
        let v = document.get("v").unwrap();
        assert_eq!((v.as_f64(), v.as_str(), v.tag()), (Some(1234.5), Some(value), Some(tag)));
    }
    assert_eq!(faults(read("number", ".+", "1,234")), [(FaultKind::Rule, 1)]);
    let groups = r"(\d+)/(\d+)/(\d+)";
    for (tag, value) in [("date[ymd]", "2024/2/29"), ("date[mdy]", "2/29/2024")] {
        let date = read(tag, groups, value).unwrap().get("v").unwrap().as_date().unwrap();
        assert_eq!((date.year, date.month, date.day), (2024_u16, 2_u8, 29_u8));
    }
    assert_eq!(faults(read("date[ymd]", groups, "2026/2/29")), [(FaultKind::Rule, 1)]);
}

#[test]
fn formulas() {
    let scripts = [
        ("6 * 7", "42"),
        ("hoo.top + branch.near + self", r#""TNS""#),
        ("path.join('/')", r#""box/in""#),
        ("let n = 2; return n > 1", r#""true""#),
        ("var n = 0.5; n + 1", "1.5"),
    ];
    for (script, json) in scripts {
        let text = with(&formula(script), "Top T\nbox\n in\n  near N\n  out S");
        assert_eq!(Document::parse(&text).unwrap().get("box/in/out").unwrap().to_json(), json);
    }
    for script in ["1 / 0", "undeclared"] {
        assert_eq!(
            Document::parse(&with(&formula(script), "out")).unwrap_err().kind(),
            FaultKind::Formula
        );
    }
}

#[test]
fn a_loader_sets_the_limits_of_formulas() {
    let endless = with(&formula("for (;;) {}"), "out");
    let hasty = Loader::new().formula_time(Duration::from_millis(20));
    assert_eq!(hasty.parse(&endless).unwrap_err().kind(), FaultKind::Limit);

    let hungry = with(&formula("new ArrayBuffer(16 << 20).byteLength"), "out");
    let patient = Loader::new().formula_time(Duration::from_secs(60));
    assert_eq!(patient.parse(&hungry).unwrap().to_json(), r#"{"out":16777216}"#);
    assert_eq!(
        patient.formula_memory(4 << 20).parse(&hungry).unwrap_err().kind(),
        FaultKind::Limit
    );
}
