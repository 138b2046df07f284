//! What the macros say of files with mistakes.

use crate::{folder, with_syntax};
use automatch_compiler::hooman::{expand_document, expand_schema};

/// The expansions of `hooman!` and `hooman_schema!` on the first of `files`, after `prefix`.
fn expand(prefix: &str, files: &[(&str, &str)]) -> [String; 2] {
    let folder = folder(files);
    let path = folder.path().join(files[0].0);
    let call = |head| format!("[automatch] ({prefix} {head} {path:?})").parse().unwrap();
    [expand_document(call("")), expand_schema(call("struct Site ="))].map(|it| it.to_string())
}

#[test]
fn every_fault_is_a_compile_error_with_its_line_drawn() {
    let main =
        with_syntax("structure\n port\nrules\n +\n  ==>\n  port \\d+", "<-- part.fud\nprot 1");
    for expanded in expand("", &[("main.fud", &main), ("part.fud", "\nport é80")]) {
        assert_eq!(expanded.matches("compile_error").count(), 2, "{expanded}");
        assert!(
            expanded.contains(r"part.fud:2:6\n | port é80\n |      ^^^\nhelp: the rule is at"),
            "{expanded}"
        );
        assert!(expanded.contains(r"main.fud:1:5)\n--> "), "{expanded}");
        assert!(
            expanded.contains(r"main.fud:2:1\n | prot 1\n | ^^^^\nhelp: did you mean `port`?"),
            "{expanded}"
        );
    }
    for expanded in expand("", &[("main.fud", &"a: 1\n".repeat(70))]) {
        assert_eq!(expanded.matches("compile_error").count(), 70);
    }
}

#[test]
fn a_schema_needs_a_structure_and_sound_rules_but_no_data() {
    let schema = |syntax| expand("", &[("main.fud", &with_syntax(syntax, ""))])[1].clone();
    assert!(!schema("structure\n a !").contains("compile_error"));
    assert!(schema("rules").contains("has no `structure`"));
    assert!(schema("structure\n a\nrules\n +\n  ==>\n  a (").contains("unclosed group"));
    assert!(
        schema("structure\n a\nrules\n +\n  ==>\n  a\n   <<js\n    1 +\n   >>")
            .contains("SyntaxError")
    );
}

#[test]
fn every_file_that_was_read_causes_a_rebuild() {
    let main = with_syntax("structure\n a", "<-- part.fud");
    for expanded in expand(
        "",
        &[("main.fud", &main), ("part.fud", "a\n <<\n <-- text.txt\n >>"), ("text.txt", "")],
    ) {
        let watched = expanded
            .split("include_bytes ! (")
            .skip(1)
            .map(|rest| rest.split("\")").next().unwrap());
        let names = Vec::from_iter(watched.map(|path| path.rsplit(['/', '\\']).next().unwrap()));
        assert_eq!(names, ["main.fud", "part.fud", "text.txt"]);
    }
}

#[test]
fn a_rule_on_no_variable_is_a_warning() {
    let warnings = |prefix, structure: &str, rule: &str| {
        let text = with_syntax(&format!("structure\n{structure}\nrules\n +\n{rule}"), "");
        let [document, schema] = expand(prefix, &[("main.fud", &text)]).map(|expanded| {
            assert!(!expanded.contains("compile_error"), "{expanded}");
            expanded.matches("the structure has no simple variable").count()
        });
        assert_eq!(document, schema);
        document
    };
    assert_eq!(warnings("", " price", "  knid x\n  ==>\n  pirce x"), 2);
    assert_eq!(warnings("#[allow(unused_rule)]", " price", "  ==>\n  pirce x"), 0);
    assert_eq!(warnings("", " price", "  type pirce\n  ==>\n  value x"), 1);
    assert_eq!(warnings("", " price", "  type Price\n  ==>\n  value x"), 0);
    assert_eq!(warnings("", " type\n value", "  type date\n  ==>\n  value x"), 0);
    assert_eq!(warnings("", " price\n any *", "  other x\n  ==>\n  pirce x"), 1);
}

#[test]
fn the_warnings_of_the_library_are_shown_and_can_be_switched_off() {
    let syntax = "structure\n kind\n n\nrules\n +\n  kind a\n  ==>\n  n 1\nmodules\n rates";
    let text = with_syntax(syntax, "kind A\nn 2");
    for expanded in expand("", &[("main.fud", &text)]) {
        assert!(expanded.contains(r"main.fud:1:6\n | kind A\n |      ^"), "{expanded}");
        assert!(expanded.contains("only by letter case") && expanded.contains("lists `rates`"));
    }
    for expanded in expand("#[allow(precondition_case)]", &[("main.fud", &text)]) {
        assert!(!expanded.contains("only by letter case") && expanded.contains("lists `rates`"));
    }
}

#[test]
fn a_script_at_the_memory_limit_is_a_compile_error() {
    let script = "var a = [], b = Array(6e4); for (;;) a.push(Math.max.bind(...b))";
    let text = with_syntax(&format!("structure\n x\nlibrary\n +\n  <<js\n   {script}\n  >>"), "");
    for expanded in expand("", &[("main.fud", &text)]) {
        assert_eq!(expanded.matches("compile_error").count(), 1, "{expanded}");
        // On a busy machine the time is up first.
        assert!(expanded.contains("this script exceeds the limit of"), "{expanded}");
    }
}
