//! Resolution within one document.

use crate::{fault, faults, index, referents};
use automatch::breccia::{ErrorKind, FaultKind::*};

const TOOLS: &str = "\
Tools
    Saw
        - Teeth
    Plane
        - Teeth
        - A blade, and a second
          Blade
    ── Spare parts ──
Shop
";

/// What a command resolves to under the head `parent`, which is on line 10.
fn referent(parent: &str, command: &str) -> String {
    referents(&index(&format!("{TOOLS}{parent}\n    : {command}"))).remove(0)
}

#[test]
fn each_pattern_is_sought_in_the_body_of_the_next() {
    assert_eq!(referent("a", "see `Teeth` @ `^^Plane$` @ `^^Tools$`"), "5");
    assert_eq!(referent("a", "see `Plane` @ `^^Plane$`"), "broken");
    assert_eq!(referent("a", "see `(A) blade.*(second)`"), "6 A|second");
    assert_eq!(referent("a", "see `^^a$`"), "10");
    assert_eq!(referent("a", "see `^^Shop$` @ #fragment"), "9");
}

#[test]
fn a_reference_does_not_match_itself_and_a_head_counts_once() {
    assert_eq!(referent("a", "see `Shop`"), "9");
    assert_eq!(referent("a", "see `lade`"), "6");
}

#[test]
fn a_pattern_reaches_over_any_number_of_blank_lines() {
    for blanks in [0, 1, 2, 30, 31, 32, 100] {
        let gap = "  \n".repeat(blanks);
        for pattern in [r"first.*(?: |\R)+.*t$", r"^^f.*(?:\R *)+.*last"] {
            let text = format!("a\nfirst one\n{gap} the last\nb\n    : see `{pattern}`");
            assert_eq!(referents(&index(&text)), ["2"], "{blanks} {pattern}");
        }
    }
}

#[test]
fn an_inferred_head_is_a_whole_head_or_label() {
    for (parent, command, expected) in [
        ("saw", "see", "2"),
        ("saw", "see same", "broken"),
        ("* Saw \\ comment", "see same", "2"),
        ("── Saw", "see", "2"),
        ("Sa", "see", "broken"),
        ("S.w", "see", "broken"),
        ("Teeth", "see @ `^^Saw$`", "3"),
        ("Teeth", "see", "broken"),
        ("A  blade, and\n  a second blade", "see", "6"),
        ("SPARE PARTS", "see head", "8"),
        ("- a plane", "re `plane` see head", "4"),
        ("- a plane", "re `p...e` see head", "4"),
        ("- a plane", "re `plane` see same head", "broken"),
        ("- a blade", "re `blade` see head", "broken"),
        ("- second blade", "re `.*second blade` see head", "6"),
    ] {
        assert_eq!(referent(parent, command), expected, "{parent}: {command}");
    }
    assert_eq!(referents(&index("ΟΔΌΣ \u{212A}\nx\n    οδός k\n        : see")), ["1"]);
}

#[test]
fn an_inferred_term_is_in_the_indicated_head_or_else_its_body() {
    for (parent, command, expected) in [
        ("- a blade", "re `blade` see @ `^^- A blade`", "6 blade|Blade"),
        ("- a blade", "re `blade` see same @ `^^Tools$`", "6 blade"),
        ("- a blade", "re `(bl)a(de)` see same", "6 bl|de"),
        ("- teeth", "re `teeth` see", "3 Teeth"),
        ("- a blade", "re `blade` see @ `^^Saw$`", "broken"),
        ("second blade", "see term", "6 second\n          Blade"),
    ] {
        assert_eq!(referent(parent, command), expected, "{parent}: {command}");
    }
}

#[test]
fn a_referrer_is_not_its_own_inferred_referent() {
    assert!(
        fault("- a drill\n    : re `drill` see").contains("no other head has the term `drill`")
    );
    assert!(fault(" a drill\n: re `drill` see").contains("no other head has the term `drill`"));
    assert!(fault("Drill\n    : see").contains("no other head is \"Drill\""));
}

#[test]
fn without_re_the_referrer_is_the_whole_head() {
    let index = index("a\n b\n    : see `^^a`");
    let referrers = Vec::from_iter(index.references().next().unwrap().referrers().flatten());
    assert_eq!(referrers, [&(0..5)]);
}

#[test]
fn every_fault_is_reported_on_the_line_of_its_bullet() {
    let text = ": see `^^a`\na\n    : re `b` see `^^c`\n    : see\n      `^^a` @ `^^d`\n    : see `^^e`\ne\ne\n    : see `^^a\\R`\n    : see `^^e\\Re`";
    assert_eq!(
        faults(text),
        [
            (MisplacedReference, 1, 3),
            (BrokenReference, 3, 10),
            (BrokenReference, 3, 18),
            (BrokenReference, 4, 5),
            (AmbiguousReference, 6, 11),
            (AmbiguousReference, 10, 11),
        ]
    );
}

#[test]
fn a_fault_says_what_is_there_instead() {
    let message =
        |command| fault(&format!("{TOOLS}    : {command}")).split_once(": ").unwrap().1.to_owned();
    assert_eq!(
        message("see `^^Plain$`"),
        "no head matches `^^Plain$` (the nearest head is \"Plane\", on line 4)"
    );
    assert!(
        message("see `^^- Teeth`")
            .starts_with("`^^- Teeth` matches more than one head: on line 3 and on line 5")
    );
    assert!(message(r"see `Saw\R.`").contains("runs from the head on line 2 into the next"));
    assert!(message("re `Saw` see").ends_with("(the parent is \"Shop\", on line 9)"));
}

#[test]
fn the_nearest_head_is_found_among_many() {
    let heads = String::from_iter((0..3000).map(|n| format!("Chapter {n} of the book\n")));
    let fault = fault(&format!("{heads}    : see `^^Chaptre 1234 of the book$`"));
    assert!(fault.ends_with("\"Chapter 1234 of the book\", on line 1235)"), "{fault}");
}

#[test]
fn references_that_repeat_a_mistake_do_not_hide_the_nearest_head() {
    let references = "    : see `qabcdz` @ https://example.org\n".repeat(70);
    let fault = fault(&format!("start\n{references}x abcd x\nscope\n    : see `^^qabcdz$`"));
    assert!(fault.ends_with("\"x abcd x\", on line 72)"), "{fault}");
}

#[test]
fn only_private_matter_may_refer_to_private_matter() {
    let text = "\
secret
    plan
        : see `^^secret$`
    : private
open
    : see `^^plan$`
    : privately see `^^plan$`
        why
    : see `^^why$`
    : join `^^(secret)$`
";
    assert_eq!(faults(text), [6, 9, 10].map(|line| (PrivateReferent, line, 7)));
    let index = index(text);
    let private =
        index.fracta().filter(|fractum| fractum.is_private()).map(|fractum| fractum.line());
    assert_eq!(Vec::from_iter(private), [1, 2, 3, 4, 7, 8]);
}

#[test]
fn an_indicator_can_be_resolved_on_its_own() {
    let index = index(TOOLS);
    assert_eq!(index.resolve(" `Teeth` @\n`^^Saw$`\n").unwrap().line(), 3);
    for (indicator, column, words) in [
        ("", 1, "the indicator is empty"),
        ("^^Saw$", 1, "a pattern goes between backticks"),
        ("Saw", 1, "a pattern goes between backticks"),
        ("`Teeth`", 1, "more than one head"),
        ("`Teeth` @ `Sew`", 11, "the nearest head is \"Saw\""),
        ("`a` @ b.brec", 7, "only a `Library` reads files"),
        ("`a` @ https://example.org", 7, "never fetched"),
        ("non-fractal a", 13, "has no fracta"),
    ] {
        let error = index.resolve(indicator).unwrap_err();
        let (ErrorKind::Unresolved, [fault]) = (error.kind(), error.faults()) else {
            panic!("{error}")
        };
        assert!(
            fault.column() == column && fault.to_string().contains(words),
            "{indicator}: {fault}"
        );
    }
}
