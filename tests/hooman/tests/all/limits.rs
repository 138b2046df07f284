//! Documents at and beyond the limits.

use crate::{only_fault, with_syntax};
use automatch::hooman::{Document, FaultKind::Limit, Loader, Resolution};

fn nested(depth: usize) -> String {
    (0..depth).map(|depth| format!("{}a\n", " ".repeat(depth))).collect()
}

#[test]
fn the_deepest_document_goes_through_every_stage() {
    let rule = "rules\n +\n  ==>\n  x\n   <<js\n    path.length\n   >>";
    let data = format!("{}{}x", nested(255), " ".repeat(255));
    let document =
        Document::parse(&with_syntax(&format!("structure\n a ...\n  a\n  x\n{rule}"), &data))
            .unwrap();
    assert_eq!(document.get(&format!("{}x", "a/".repeat(255))).unwrap(), "255");
    assert_eq!(
        document.deserialize::<serde_json::Value>().unwrap().to_string(),
        document.to_json()
    );
    assert_eq!(document, document.clone());
    assert!(
        Document::parse(&with_syntax(
            &format!("structure\n{}", crate::indented(&nested(253), 1)),
            &nested(253)
        ))
        .is_ok()
    );
    assert_eq!(
        only_fault(Document::parse(&nested(1000)), Limit, "256 levels of nesting").line(),
        257
    );
}

#[test]
fn explosions_end_with_their_cause() {
    let explode = |leaf: String| {
        let loader =
            Loader::new().resolver(|inclusion| match inclusion.path.parse::<u8>().unwrap() {
                0 => Resolution::Text(leaf.clone()),
                level => Resolution::Text(format!("<-- {}\n", level - 1).repeat(10)),
            });
        loader.parse("<-- 12")
    };
    only_fault(explode("+ x".into()), Limit, "50000 inclusions");
    only_fault(explode(format!("+ {}", "x".repeat(10_000))), Limit, "repeated inclusions");
    let endless = Loader::new().resolver(|it| Resolution::Text(format!("<-- {}x", it.path)));
    only_fault(endless.parse("<-- x"), Limit, "64 inclusions within inclusions");
    let default = format!("structure\n id *\n  text {}", "x".repeat(1 << 20));
    only_fault(
        Document::parse(&with_syntax(&default, &"+\n".repeat(1000))),
        Limit,
        "bytes in a document",
    );
}

#[test]
fn huge_regexes_are_refused() {
    let rule = |regex: &str| {
        Document::parse(&with_syntax(&format!("rules\n +\n  ==>\n  a {regex}"), "a x"))
    };
    only_fault(rule(&"x?".repeat(40_000)), Limit, "65536 bytes in a regex");
    only_fault(rule("((x{1000}){1000}){1000}"), Limit, "compiled regexes");
    only_fault(
        rule(&format!("{}x{}", "(".repeat(200), ")".repeat(200))),
        Limit,
        "nesting in a regex",
    );
    assert!(rule(&format!("{}x{}", "(".repeat(127), ")".repeat(127))).is_ok());
}

#[test]
fn many_rules_on_much_data_are_refused() {
    let rules = format!("rules\n{}", " +\n  a x\n  ==>\n  a x\n".repeat(2000));
    let long = format!("a {}", "y".repeat(100_000));
    only_fault(Document::parse(&with_syntax(&rules, &long)), Limit, "1000 passes of the rules");
    assert!(Document::parse(&with_syntax(&rules, "a y")).is_ok());
}

#[test]
fn a_name_has_a_greatest_length() {
    assert!(Document::parse(&"a".repeat(1024)).is_ok());
    only_fault(Document::parse(&"a".repeat(1025)), Limit, "1024 bytes in a name");
    only_fault(Document::parse(&format!("a\n <<{}\n >>", "a".repeat(1025))), Limit, "or a tag");
}

#[test]
fn faults_stop_at_a_thousand() {
    let error = Document::parse(&"a: 1\n".repeat(5000)).unwrap_err();
    assert_eq!((error.faults().len(), error.faults()[1000].kind()), (1001, Limit));
}

#[test]
fn a_hundred_thousand_siblings_are_numbered_and_found() {
    let document = Document::parse(&"+ x\n".repeat(100_000)).unwrap();
    assert_eq!(document.children().len(), 100_000);
    assert_eq!(document.get("76543").unwrap().location().line(), 76_543);
    assert_eq!(document.get("100001"), None);
}
