//! Constraints on simple values.

use crate::{indented, json, refused, with_syntax};
use automatch::hooman::{
    Document,
    FaultKind::{Header, Rule, Syntax},
};

fn with(rule: &str, data: &str) -> String {
    with_syntax(&format!("rules\n +\n{}", indented(rule, 2)), data)
}

/// The variable `a`, under a rule with this tag and regex.
fn tagged(tag: &str, regex: &str, value: &str) -> String {
    with(&format!("==>\na\n <<{tag}\n  {regex}\n >>"), &format!("a {value}"))
}

#[test]
fn a_regex_must_take_the_whole_value() {
    let rule = "==>\nA x|xy|\\d+";
    assert_eq!(json(&with(rule, "a xy\nb\n a 12")), "{'a':'xy','b':{'a':'12'}}");
    for value in ["xyz", "1x", "XZ", ""] {
        let words = format!(
            "`b/a` is \"{value}\", which does not match `x|xy|\\d+`\n  help: the rule is on line 8"
        );
        refused(
            &with(rule, &format!("b\n a {value}")),
            Rule,
            (2, if value.is_empty() { 2 } else { 4 }),
            &words,
        );
    }
    refused(&with(rule, "a\n <<\n  x\n  x\n >>"), Rule, (1, 1), r#""x\nx""#);
    refused(&with(rule, "a\n b x"), Rule, (1, 1), "wants a simple value");
    refused(&with("==>\na word", "a Words"), Rule, (1, 3), "`word`");
}

#[test]
fn a_postcondition_ignores_case_and_the_value_keeps_its_own() {
    for (regex, value) in [
        ("(char|float)", "Float"),
        ("word", "WORD"),
        ("[A-Z]+", "abc"),
        ("é+", "É"),
        ("[^a-z]+", "AB"),
    ] {
        let text = with(&format!("==>\ntype {regex}"), &format!("type {value}"));
        assert_eq!(json(&text), format!("{{'type':'{value}'}}"));
    }
    refused(&with("==>\na (?-i)[A-Z]+", "a abc"), Rule, (1, 3), "does not match");
    refused(&with("==>\na [^a-z]+", "a ab"), Rule, (1, 3), "does not match");
    let document = Document::parse(&tagged("date", r"(\d+)y(\d+)m(\d+)d", "2026Y3M4D")).unwrap();
    assert_eq!(document.get("a").unwrap().as_date().unwrap().to_string(), "2026-03-04");
}

#[test]
fn a_rule_is_active_where_all_its_preconditions_hold() {
    let rule = "kind tcp\nport \\d+\n==>\nport 80|443\nhost .+";
    for data in [
        "kind udp\nport 1",
        "port 1",
        "kind tcp\nport x\nhost",
        "kind tcp\nport 80",
        "kind tcp\nb\n port 1",
    ] {
        assert!(Document::parse(&with(rule, data)).is_ok(), "{data}");
    }
    assert_eq!(
        Document::parse(&with(rule, "kind tcp\nport 1\nhost")).unwrap_err().faults().len(),
        2
    );
}

#[test]
fn rules_see_defaults_and_leave_branches_alone() {
    let syntax = "structure\n id *\n  type x\n  value\nrules\n 1\n  ==>\n  type a|b\n +\n  type a\n  ==>\n  value \\d";
    assert_eq!(
        json(&with_syntax(syntax, "type\n type b\na\n type b\n value x")),
        "{'type':{'type':'b'},'a':{'type':'b','value':'x'}}"
    );
    refused(
        &with_syntax(syntax, "one\n value 1"),
        Rule,
        (1, 1),
        "`one/type` has the default \"x\"",
    );
    refused(&with_syntax(syntax, "one\n type a\n value x"), Rule, (3, 8), "`one/value`");
}

#[test]
fn type_selects_a_variable_where_the_branch_has_no_type() {
    for selector in ["price", "PRICE", "cost|price", "Pr.*"] {
        let rule = format!("type {selector}\n==>\nvalue \\d+");
        assert_eq!(json(&with(&rule, "price 1\nvalue x")), "{'price':'1','value':'x'}");
        refused(&with(&rule, "name x\nprice x"), Rule, (2, 7), "`price` is \"x\"");
        assert!(Document::parse(&with(&rule, "type other\nprice x")).is_ok());
    }
    let rule = "type price\nvalue 0\n==>\nnote free";
    assert!(Document::parse(&with(rule, "price 1\nnote x")).is_ok());
    refused(&with(rule, "price 0\nnote x"), Rule, (2, 6), "`note`");
    let declared = "structure\n type\n price\nrules\n +\n  type price\n  ==>\n  value \\d";
    assert_eq!(json(&with_syntax(declared, "price x")), "{'price':'x'}");
}

#[test]
fn a_date_tag_checks_the_calendar() {
    let iso = r"(\d{4})-(\d{2})-(\d{2})";
    for day in ["2024-02-29", "2000-02-29", "2021-12-31", "2021-04-30"] {
        let document = Document::parse(&tagged("date[ymd]", iso, day)).unwrap();
        assert_eq!(document.get("a").unwrap().as_date().unwrap().to_string(), day);
    }
    for day in [
        "2021-07-38",
        "1900-02-29",
        "2021-04-31",
        "2021-13-01",
        "2021-00-01",
        "2021-01-00",
        "٢٠٢١-01-01",
    ] {
        refused(&tagged("date[ymd]", iso, day), Rule, (1, 3), "which is not a date");
    }
    for (tag, day) in
        [("date[dmy]", "14/3/2021"), ("DATE[MDY]", "3/14/2021"), ("date", "2021/3/14")]
    {
        let document = Document::parse(&tagged(tag, r"(\d+)/(\d+)/(\d+)", day)).unwrap();
        let (a, date) = (document.get("a").unwrap(), document.get("a").unwrap().as_date().unwrap());
        assert_eq!((a.as_str(), date.year, date.month, date.day), (Some(day), 2021, 3, 14));
    }
    assert_eq!(json(&tagged("date[ymd]", &format!("{iso}|never"), "never")), "{'a':'never'}");
    refused(&tagged("date[ymd]", r"(\d+)-\d+-\d+", "1"), Header, (9, 7), "needs groups");
    refused(&tagged("date[ymm]", iso, "1"), Header, (7, 5), "`date[ymd]`");
}

#[test]
fn a_number_tag_makes_a_number() {
    let numbers = [
        ("number[.2]", "0.50", "0.5"),
        ("number[.2]", "1.005", "1.005"),
        ("number[.]", "+007", "7"),
        ("number", "-.5e-3", "-0.5e-3"),
        ("number", "-0.0", "0"),
        ("number[,2]", "1.234.567,80", "1234567.8"),
        ("number[.2]", "1,234.5", "1234.5"),
        ("number[.]", "123456789012345678901234567890", "123456789012345678901234567890"),
        ("number[.]", "", "''"),
    ];
    for (tag, written, number) in numbers {
        assert_eq!(json(&tagged(tag, ".*", written)), format!("{{'a':{number}}}"));
    }
    for (tag, written) in [
        ("number[.2]", "1,5"),
        ("number[,2]", "0.500"),
        ("number", "1,000"),
        ("number", "1e999"),
        ("number", "1e"),
        ("number", "-"),
        ("number", "NaN"),
        ("number", "٣"),
    ] {
        refused(&tagged(tag, ".*", written), Rule, (1, 3), &format!("which is not a `{tag}`"));
    }
    let document = Document::parse(&tagged("number[,2]", ".*", "0,50")).unwrap();
    let a = document.get("a").unwrap();
    assert_eq!(
        (a.as_str(), a.as_f64(), a.parse(), a.tag()),
        (Some("0,50"), Some(0.5), Ok(0.5), Some("number[,2]"))
    );
    refused(&tagged("number[2]", ".*", "1"), Header, (7, 5), "`number[.2]`");
}

#[test]
fn malformed_rules_are_refused() {
    refused(&with("a x", ""), Header, (5, 4), "no `==>`");
    refused(&with("a x\n==>", ""), Header, (7, 5), "expected a post-condition");
    refused(&with("==>\na x\n==>\nb x", ""), Syntax, (8, 5), "already has a `==>`");
    refused(&with("==> a x", ""), Syntax, (6, 9), "a line of its own");
    refused(&with("==>\n a x", ""), Syntax, (7, 6), "at the depth of the arrow");
    refused("a\n ==>", Syntax, (2, 2), "belongs in a rule");
    refused(&with("==>\na\n b x", ""), Header, (7, 5), "has no children");
    refused(&with("==>\na éx(y", ""), Header, (7, 9), "in this regex: unclosed group");
    refused(&with("==>\na (?=x)", ""), Header, (7, 7), "look-around");
    refused(&tagged("nubmer", ".*", "1"), Header, (7, 5), "no tag `nubmer`");
    refused(&with("a\n <<js\n  1\n >>\n==>\nb x", ""), Header, (6, 5), "only be a post-condition");
}

#[test]
fn a_regex_takes_linear_time() {
    refused(&with("==>\na (x+x+)+y", &format!("a {}", "x".repeat(50_000))), Rule, (1, 3), "xxx…\"");
}
