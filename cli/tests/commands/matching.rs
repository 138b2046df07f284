//! `automatch match` and `explain`.

use super::{command, finish, run};
use std::{
    io::{BufRead, BufReader, Write},
    process::Command,
};

const PAIR: &str = r#"letter(1..):key; "=" digit(1..):value as u8;"#;

#[test]
fn whole_lines_are_matched_and_exit_codes_are_greps() {
    assert_eq!(
        run(&["match", PAIR], b"a=1\nb=300\nc=2 \n\xC3\xA9=3", &[]),
        (0, "1: key=\"a\" value=\"1\"\n4: key=\"é\" value=\"3\"\n".into(), String::new())
    );
    assert_eq!(run(&["match", PAIR], b"a\n", &[]), (1, String::new(), String::new()));
    let (code, output, errors) =
        run(&["match", "digit", "missing", "here"], b"", &[("here", b"7\n")]);
    assert_eq!((code, output.as_str()), (2, "here:1: \"7\"\n"));
    assert!(errors.starts_with("missing: error: "), "{errors}");
    assert_eq!(run(&["match", "-H", "digit"], b"7", &[]).1, "<stdin>:1: \"7\"\n");
}

#[test]
fn json_has_typed_fields_and_every_capture() {
    let (_, output, _) = run(
        &[
            "match",
            "--find",
            "--json",
            r#"{ letter:k; digit:v as u8; }:pairs;  { "!":loud; }(..1) { ","; digit:more; }(,)"#,
        ],
        b"- a1,2",
        &[],
    );
    let expected = concat!(
        r#"{"file":"<stdin>","line":1,"text":"a1,2","start":2,"end":6,"fields":{"pairs":{"k":"a","v":1},"loud":null,"more":["2"]},"#,
        r#""captures":[{"name":"pairs","text":"a1","start":2,"end":4},{"name":"k","text":"a","start":2,"end":3},"#,
        r#"{"name":"v","text":"1","start":3,"end":4},{"name":null,"text":",","start":4,"end":5},{"name":"more","text":"2","start":5,"end":6}]}"#,
    );
    assert_eq!(output.trim_end(), expected);
}

#[test]
fn the_item_form_can_be_pasted() {
    assert_eq!(
        run(&["match", "/// Doc.\n#[derive(Hash)] pub struct N = digit:n;"], b"1", &[]).1,
        "1: n=\"1\"\n"
    );
}

#[test]
fn misses_are_explained_on_request() {
    let (_, _, errors) = run(&["match", "--why", PAIR], b"a=x\nb=300\n", &[]);
    let expected = "<stdin>:1:3: expected a digit in `value`, found \"x\"\n<stdin>:2:1: `value` is \"300\", which is not a valid u8: number too large to fit in target type\n";
    assert_eq!(errors, expected);
}

#[test]
fn patterns_and_inputs_are_read_however_they_were_saved() {
    fn saved(text: &str) -> Vec<Vec<u8>> {
        let forms = ["\n", "\r\n", "\r"].into_iter().flat_map(|line_end| {
            let marked = format!("\u{FEFF}{}", text.replace('\n', line_end));
            let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
            [
                marked[3..].into(),
                marked.clone().into(),
                utf16(u16::to_le_bytes),
                utf16(u16::to_be_bytes),
            ]
        });
        forms.collect()
    }
    let inputs = saved(&"𐐀é=1\n\n".repeat(9000));
    for ((pattern, module), input) in saved("// pairs\nuse pair from \"module\"\npair\n")
        .iter()
        .zip(saved(&format!("// é\npub pair {{ {PAIR} }}")))
        .zip(inputs)
    {
        let (code, output, errors) = run(
            &["match", "-f", "pattern", "input"],
            b"",
            &[("pattern", pattern), ("module", &module), ("input", &input)],
        );
        assert_eq!((code, errors.as_str(), output.lines().count()), (0, "", 9000));
        assert_eq!(output.lines().last(), Some("17999: key=\"𐐀é\" value=\"1\""));
    }
}

#[test]
fn other_encodings_are_reported_unless_the_pattern_takes_bytes() {
    let (code, output, errors) = run(&["match", "any(..)"], b"caf\xE9\nok", &[]);
    assert_eq!((code, output.as_str()), (2, "2: \"ok\"\n"));
    assert!(errors.starts_with("<stdin>:1:4: error: this is not valid UTF-8"), "{errors}");
    assert!(
        run(&["match", "any(..)"], b"\xFF\xFEa\0\0\xD8", &[])
            .2
            .starts_with("<stdin>:1:2: error: this is not valid UTF-16")
    );
    assert!(run(&["match", "any(..)"], b"a\0b\0", &[]).2.contains("byte-order mark"));
    assert!(
        run(&["match", "-f", "p"], b"", &[("p", b"\n\"\xE9\"")])
            .2
            .starts_with("p: error: line 2 is not valid UTF-8")
    );
    assert_eq!(run(&["match", "#[bytes] any(..)"], b"caf\xE9", &[]).1, "1: b\"caf\\xe9\"\n");
}

#[test]
fn mistakes_are_drawn_or_listed() {
    let files: [(_, &[u8]); 3] = [
        ("p", b"use a from \"a\"\n  digt a"),
        ("a", b"use b from \"b\" pub a { b }"),
        ("b", b"use a from \"a\" pub b { any }"),
    ];
    let (code, _, errors) = run(&["match", "-f", "p"], b"", &files);
    assert!(code == 2 && errors.contains("2 |   digt a\n  |   ^^^^\n"), "{errors}");
    let expected = "b:1:12: error: these modules import one another: a → b → a (move what they share into a module of its own)\n\
                    p:2:3: error: unknown name `digt` (did you mean `digit`?)\n";
    assert_eq!(run(&["explain", "-f", "p", "--format", "short"], b"", &files).2, expected);
}

#[test]
fn colour_yields_to_no_color() {
    let has_colour =
        |command: &mut Command| finish(command.spawn().unwrap(), b"a=1").1.contains('\x1B');
    assert!(has_colour(command(&["match", PAIR]).env("CLICOLOR_FORCE", "1")));
    assert!(!has_colour(command(&["match", PAIR]).env("CLICOLOR_FORCE", "1").env("NO_COLOR", "1")));
    assert!(has_colour(&mut command(&["match", "--color", "always", PAIR])));
}

#[test]
fn each_line_is_answered_as_it_comes_and_a_closed_pipe_is_quiet() {
    let mut child = command(&["match", "digit"]).spawn().unwrap();
    let (mut output, mut line) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    child.stdin.as_mut().unwrap().write_all(b"1\r\n").unwrap();
    output.read_line(&mut line).unwrap();
    assert_eq!(line, "1: \"1\"\n");
    drop(output);
    assert_eq!(finish(child, &b"2\n".repeat(100_000)), (0, String::new(), String::new()));
}

#[test]
fn explain_shows_the_tier_the_rust_and_the_automaton() {
    let (code, output, _) = run(&["explain", PAIR], b"", &[]);
    assert!(code == 0 && output.starts_with("tier:     direct code\n"), "{output}");
    assert!(
        output.contains("\n    pub value: u8,\n") && output.contains("\ndigraph machine {\n"),
        "{output}"
    );
    assert!(
        run(&["explain", "--dot", r#"{ "a"(1..) "b"(..1) }(1..) "c""#], b"", &[])
            .1
            .starts_with("digraph dfa {\n")
    );
}

#[test]
fn explain_shows_the_plan_only_on_request() {
    let (code, plan, _) = run(&["explain", "--plan", PAIR], b"", &[]);
    let headings =
        Vec::from_iter(plan.lines().filter(|line| line.starts_with(char::is_alphabetic)));
    assert_eq!((code, headings), (0, vec!["decisions", "whole match", "search", "direct code"]));
    assert!(!run(&["explain", PAIR], b"", &[]).1.contains("decisions"));
}

#[test]
fn each_warning_of_a_pattern_can_be_switched_off() {
    for (warning, pattern) in [
        ("lookahead_habits", r#""a" !wordBoundary"#),
        ("taken_name", r#"word "-" word { "x" }"#),
        ("missing_space", r#""px"digit"#),
        ("decimal_conversion", "hexDigit(2):n as u8;"),
        ("nested_conversion", r#"nest  nest { { "(" nest(..1) ")" }:x as String; }"#),
        ("unreachable_arm", r#"enum E { A { digit } B { "1" } }"#),
    ] {
        let errors = |more: &[&str]| run(&[&["match", pattern], more].concat(), b"", &[]).2;
        assert!(errors(&[]).contains("warning"), "{warning}");
        assert_eq!(errors(&["--allow", warning]), "");
    }
}

#[test]
fn a_regex_habit_is_warned_of_in_the_pattern_and_in_its_files() {
    let files: [(&str, &[u8]); 2] = [
        ("warned", br#"pub low { oneOf("a-z") }"#),
        ("quiet", br#"#[allow(regex_habits)] pub low { oneOf("a-z") }"#),
    ];
    let check =
        |more: &[&str]| run(&[&["match", "--format", "short"], more].concat(), b"-", &files);
    let (code, output, errors) = check(&[r#"use low from "warned"  low"#]);
    assert_eq!((code, output.as_str()), (0, "1: \"-\"\n"));
    assert!(errors.starts_with("warned:1:11: warning: `oneOf` has no ranges"), "{errors}");
    assert_eq!(check(&[r#"use low from "quiet"  low"#]).2, "");
    assert_eq!(check(&["--allow", "regex_habits", r#"oneOf("a-z")"#]).2, "");
    let errors = check(&[r#"use low from "quiet"  low | oneOf("0-9")"#]).2;
    assert!(errors.starts_with("<pattern>:1:29: warning: "), "{errors}");
}

#[test]
fn an_enum_names_the_arm() {
    let pattern = br#"#[longest] enum E { If { "if" } Name { letter(1..):name; } Byte { digit(1..):n as u8; } }"#;
    let with = |options: &[&str], input: &[u8]| {
        run(&[options, &["-f", "e.strmatch"]].concat(), input, &[("e.strmatch", pattern)])
    };
    let found = "1: Name name=\"iffy\"\n1: If \"if\"\n1: Byte n=\"7\"\n";
    assert_eq!(with(&["match", "--find"], b"iffy if 300 7").1, found);
    assert!(with(&["match", "--json"], b"7").1.contains(r#""fields":{"n":7}"#));
    assert!(with(&["match", "--json"], b"7").1.contains(r#""arm":"Byte""#));
    let (code, _, why) = with(&["match", "--why"], b"7x\n300");
    assert!(
        code == 1 && why.contains("in `Byte`, found") && why.contains("`n` of `Byte`"),
        "{why}"
    );
    let explained = with(&["explain", "--tier", "--plan", "--rust"], b"").1;
    for part in ["  If: a literal", "decision tree", "# Name", "pub enum Match<'a>"] {
        assert!(explained.contains(part), "{part} is not in {explained}");
    }
}
