//! What the definition of 2025 adds to references, and its notes.

use crate::{fault, faults, index, library, referents};
use automatch::breccia::{Audience, FaultKind::*};

/// Its note dates it to 2025.
const SHOP: &str = "\
Shop
    : note : Closed on Sundays.
    power tools
    tools
        - A saw (small) cuts
          soft wood.
    ━━━━━━━
     Hand  tools
    ───────
        Plane irons
";

/// What a command resolves to under the head `parent`, which is on line 11.
fn referent(parent: &str, command: &str) -> String {
    referents(&index(&format!("{SHOP}{parent}\n    : {command}"))).remove(0)
}

#[test]
fn an_anchor_leads_to_a_bullet_or_a_title() {
    for (pattern, expected) in [
        ("`^*tools`", "4"),
        ("`^*Hand`", "broken"),
        ("`^+Hand`", "7"),
        ("`^+tools`", "broken"),
        ("`^^Hand`", "7"),
        ("`^^Plane`", "10"),
        ("`^^plane`i @ `^+hand tools$`ip", "10"),
    ] {
        assert_eq!(referent("a", &format!("see {pattern}")), expected, "{pattern}");
    }
    assert_eq!(referents(&index("power tools\na\n    : see `^*tools`")), ["broken"]);
}

#[test]
fn a_match_stays_within_one_head_and_out_of_the_parent() {
    assert_eq!(referent("a", "see `(saw).+(o)d`s"), "5 saw|o");
    assert_eq!(referent("a", "see `wood.+Hand`s"), "broken");
    assert_eq!(referent("- a saw", "see `saw`"), "5");
    assert!(fault("Saw\n    : see `saw`i").contains("the head of the parent is left out"));
    // Only the leftmost pattern passes over the parent.
    assert_eq!(referents(&index("Saw\n    : see `^*teeth` @ `^*Saw`\n    teeth")), ["3"]);
}

#[test]
fn a_variable_stands_for_literal_text_of_the_subject() {
    for (parent, command, expected) in [
        ("tools", "see `^*${same}$`", "4"),
        ("power\n  tools \\ and\n  more", "see `^*${same}$`", "3"),
        ("power\n\u{A0}diagram\n  drill", "see `^*${same} `", "3"),
        ("── no\n Plane\n irons too", "see `^*${same} irons$`", "10"),
        ("- a saw (small)", r"re `saw.*` see `${same}`", "5"),
        ("- s.w", "re `s.w` see `${same}`", "broken"),
        ("- power\n   tools", "re `power.*ls`s see `^*${same}`", "3"),
        ("- power, no tools", "re `(power).*(tools)` see `${same}`", "3"),
        ("- irons of a plane", "re `(irons).*(plane)` see `${2} ${1}`i", "10"),
        ("- cuts soft", "re `cuts soft` see `${same}`", "broken"),
        ("- cuts soft", "re `cuts soft` see `${same}`p", "5"),
        ("- Plane, not saw", "re `Plane|saw` see `${same}`", "10"),
        ("- tools", "re `tools` see `saw` @ `^*${same}`", "5"),
    ] {
        assert_eq!(referent(parent, command), expected, "{parent}: {command}");
    }
}

#[test]
fn one_pattern_with_two_values_makes_two_searches() {
    let text = "a\nb\n- a b\n    : re `a` see `^*${same}$`\n    : re `b` see `^*${same}$`";
    assert_eq!(referents(&index(text)), ["1", "2"]);
}

#[test]
fn a_missing_pattern_is_the_subject_at_the_start_of_a_head() {
    for command in ["see", "see also", "see e.g.", "cf.", "cf. e.g.", "e.g.", "q.v.", "join"] {
        assert_eq!(referent("hand tools", command), "7", "{command}");
        assert_eq!(referent("- a PLANE", &format!("re `PLANE` {command} @ `^+Hand`")), "10");
    }
    assert_eq!(referent("- a saw", "re `saw` see"), "broken");
}

#[test]
fn a_faulty_subject_or_variable_gets_one_fault_at_its_cause() {
    for (command, column, words) in [
        ("re `x`i see `${same}`", 10, "`x`i is not in the head"),
        ("re `x*`i see", 10, "matches an empty text"),
        ("re `(a)|(x)`i see", 10, "has a group that captures nothing"),
        ("re `(a)` see `${2}`", 21, "`${2}` names a group that the pattern after `re` lacks"),
        ("re `${same}` see", 11, "`${same}` has no value here"),
        ("re `a` see `^*${same}x`", 18, "`^*${same}x` with \"a\" for `${same}`"),
        ("ad `x` : so", 10, "`x` is not in the head of this note's parent"),
    ] {
        let fault = fault(&format!("a\n    : {command}"));
        assert!(fault.starts_with(&format!("line 2, column {column}: ")), "{command}: {fault}");
        assert!(fault.contains(words), "{command}: {fault}");
    }
}

#[test]
fn a_parent_needs_a_head_only_if_text_is_taken_from_it() {
    assert_eq!(referents(&index(": see `^*a`\n: note : so\na")), ["3"]);
    for command in ["cf.", "see `${same}`", "re `a`i see `a`", "ad `a` : so"] {
        assert_eq!(faults(&format!(": {command}\na"))[0].0, MisplacedReference, "{command}");
    }
}

#[test]
fn an_appendage_is_free_text() {
    for (command, appendage) in [
        ("see `^*b` : It`s @ `odd : so.", Some("It`s @ `odd : so.")),
        ("see https://example.org :\n      One \\ no\n \u{A0}no\n      two.", Some("One two.")),
        ("private : Not yet.", Some("Not yet.")),
        ("see ` : |^*b`", None),
        ("note", None),
    ] {
        let text = format!("a\n    : {command}\nb");
        let index = index(&text);
        assert_eq!(index.diagnostics(), []);
        assert_eq!(index.get(2).unwrap().appendage().as_deref(), appendage);
    }
    assert_eq!(index("- a : b").get(1).unwrap().appendage(), None);
}

#[test]
fn a_note_has_its_purview() {
    let text =
        "a b a\n    : ad `a` : 1\n    : on `(a) b (a)` note : 2\n    : note : 3\n    : see x:y";
    let index = index(text);
    let purviews = Vec::from_iter(index.fracta().skip(2).map(|point| point.purview()));
    assert_eq!(format!("{purviews:?}"), "[[[0..1], [4..5]], [[0..1, 4..5]], [[0..6]], []]");
    assert_eq!(index.references().count(), 1);
}

#[test]
fn the_simulacrum_follows_the_later_commands() {
    let text = "\
checks
    : join : They are the same.
    : privately note : Secret.
    : ad `gone` : A dead note changes nothing.
── ──
 Checks
    + Test.
";
    let expected = text.replace("    : privately note : Secret.", "    + Test.");
    assert_eq!(index(text).simulacrum(Audience::Public).unwrap().to_string(), expected);
    assert_eq!(faults("a\n    : see `^*b`\nb\n    : private"), [(PrivateReferent, 2, 7)]);
}

#[test]
fn a_file_is_breccia_by_its_name_or_if_a_fractum_is_wanted() {
    let text =
        "saw\n    : cf. e.g. b.txt\n    : see b.brec\n    : see `Saw` @ b.txt\n    : see @ b.txt";
    let files = [("a.brec", text), ("b.brec", "Saw"), ("b.txt", "Saw")];
    let index = library(&files).open("a.brec").unwrap();
    assert_eq!(referents(&index), ["resource b.txt", "b.brec:1", "b.txt:1", "b.txt:1"]);
}
