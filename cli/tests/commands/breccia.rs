//! `automatch breccia`.

use serde_json::{Value, json};

const GUIDE: &str = "\
Guide
    ── Tools ──
        + Sharpen the saw.
            : re `saw` see head @ terms/tools.brec
            : join `^^Saw$` @ terms/tools.brec
    Prices
        : private
        : see https://example.org
";
const DEAD: &[u8] = b"Saw\n    : see `^^Sew$`\n";
const FILES: [(&str, &[u8]); 8] = [
    ("docs/guide.brec", GUIDE.as_bytes()),
    ("docs/terms/tools.brec", b"Saw\r\n    - It has teeth.\r\n"),
    ("docs/notes.txt", b"\tnot Breccia"),
    ("docs/.hidden/draft.brec", b"\tnot searched"),
    ("bad/dead.brec", DEAD),
    ("bad/tab.brec", b"a\n\tb\n    : see gone.brec"),
    ("other/latin.brec", b"a\ncaf\xE9"),
    ("none/readme.txt", b""),
];

/// The exit code, the output and the errors. Standard input is `bad/dead.brec`.
fn run(arguments: &[&str]) -> (i32, String, String) {
    super::run(&[&["breccia"], arguments].concat(), DEAD, &FILES)
}

#[test]
fn check_passes_a_sound_folder_and_lists_its_urls() {
    let report = "docs/guide.brec:8:9: unchecked: https://example.org\nchecked 2 files: 3 references, 1 unchecked, 0 faults\n";
    assert_eq!(
        run(&["check", "docs", "docs/terms/../guide.brec"]),
        (0, String::new(), report.into())
    );
    assert_eq!(run(&["check", "--quiet", "docs"]), (0, String::new(), String::new()));
}

#[test]
fn check_reports_every_fault_and_exits_with_1() {
    let report = "\
bad/dead.brec:2:11: error: no head matches `^^Sew$` (the nearest head is \"Saw\", on line 1)
bad/tab.brec:2:1: error: a tab (U+0009) is not allowed (write spaces, four for each level of indentation)
bad/tab.brec:3:11: error: the file bad/gone.brec does not exist
checked 2 files: 2 references, 3 faults
";
    assert_eq!(run(&["check", "bad", "--format", "short"]), (1, String::new(), report.into()));
    let (code, _, drawn) = run(&["check", "-"]);
    assert_eq!(code, 1);
    assert!(
        drawn.contains("--> <stdin>:2:11\n  |\n2 |     : see `^^Sew$`\n  |           ^^^^^^^^\n"),
        "{drawn}"
    );
}

#[test]
fn check_goes_on_after_what_it_cannot_read_and_exits_with_2() {
    let (code, _, errors) = run(&["check", "gone.brec", "none", "other", "bad/dead.brec"]);
    assert_eq!(code, 2);
    for words in [
        "cannot read gone.brec",
        "none has no `.brec` file",
        "latin.brec: line 2 is not valid UTF-8",
        "Sew",
    ] {
        assert!(errors.contains(words), "{errors}");
    }
}

#[test]
fn outline_prints_a_tree() {
    let tree = "\
1  generic point        Guide
2  division               Tools
6  generic point          Prices
";
    assert_eq!(
        run(&["outline", "docs/guide.brec", "--depth", "2"]),
        (0, tree.into(), String::new())
    );
    assert_eq!(run(&["outline", "bad/dead.brec"]).0, 0);
    let (code, tree, errors) = run(&["outline", "bad/tab.brec"]);
    assert!(code == 1 && tree.lines().count() == 2 && errors.contains("a tab"));
}

#[test]
fn outline_prints_json() {
    let outline: Value =
        serde_json::from_str(&run(&["outline", "--json", "docs/guide.brec"]).1).unwrap();
    assert_eq!((&outline["title"], &outline["type"]), (&json!("Guide"), &json!("document")));
    let [tools, prices] = [0, 1].map(|child| &outline["children"][0]["children"][child]);
    assert_eq!((&tools["labels"], &prices["private"]), (&json!(["Tools"]), &json!(true)));
    let pointer = &tools["children"][0]["children"][0];
    let saw = GUIDE.find("saw").unwrap();
    assert_eq!(pointer["referrers"], json!([[[saw, saw + 3]]]));
    assert_eq!(
        pointer["referent"],
        json!({ "file": "docs/terms/tools.brec", "line": 1, "ranges": [] })
    );
    assert_eq!(prices["children"][1]["referent"], json!({ "unchecked": "https://example.org" }));
}

#[test]
fn show_prints_a_fractum_or_says_why_not() {
    assert_eq!(
        run(&["show", "docs/guide.brec", "`^^Saw$` @ terms/tools.brec"]),
        (0, "Saw\n    - It has teeth.\n".into(), "docs/terms/tools.brec:1: generic point\n".into())
    );
    for (indicator, words) in
        [("`^^Prizes$`", "the nearest head is \"Prices\""), ("", "single quotes")]
    {
        let (code, out, errors) = run(&["show", "docs/guide.brec", indicator]);
        assert!(code == 1 && out.is_empty() && errors.contains(words), "{errors}");
    }
    assert_eq!(run(&["show", "gone.brec", "`a`"]).0, 2);
}

#[test]
fn run_prints_the_simulacrum() {
    let (public, private) = GUIDE.split_at(GUIDE.find("    Prices").unwrap());
    let public = format!("{public}            - It has teeth.\n");
    assert_eq!(run(&["run", "docs/guide.brec"]), (0, format!("{public}{private}"), String::new()));
    assert_eq!(run(&["run", "docs/guide.brec", "--public"]), (0, public, String::new()));
    let (code, out, errors) = run(&["run", "bad/dead.brec"]);
    assert!(code == 0 && out.starts_with("Saw\n") && errors.starts_with("warning: no head"));
    let (code, out, errors) = run(&["run", "bad/tab.brec"]);
    assert!(code == 1 && out.is_empty() && errors.starts_with("error: a tab"));
}

#[test]
fn the_definition_can_be_chosen_and_notes_are_in_the_outline() {
    let files: [(_, &[u8]); 2] = [
        ("plain.brec", b"saw\n    : see\nSaws\n"),
        ("note.brec", b"A saw\n    : ad `saw` : It cuts.\n"),
    ];
    let run = |arguments: &[&str]| super::run(&[&["breccia"], arguments].concat(), b"", &files);
    assert_eq!(run(&["check", "plain.brec"]).0, 1);
    assert_eq!(run(&["check", "plain.brec", "--definition", "2025"]).0, 0);
    let (code, _, errors) = run(&["check", "plain.brec", "--definition", "2024"]);
    assert!(code == 2 && errors.contains("2021, 2025"), "{errors}");
    let outline: Value = serde_json::from_str(&run(&["outline", "--json", "note.brec"]).1).unwrap();
    let note = &outline["children"][0]["children"][0];
    assert_eq!(
        json!([note["type"], note["appendage"], note["purview"]]),
        json!(["note carrier", "It cuts.", [[[2, 5]]]])
    );
}
