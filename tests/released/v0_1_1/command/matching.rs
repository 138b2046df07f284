//! What `automatch match` reads, and `automatch explain --plan`.

use super::run;

const PAIR: &str = r#"letter:key; "=" digit:value as u8;"#;

#[test]
fn multiline() {
    let record = r#""<" any(,):body; ">""#;
    run(&["match", "--multiline", record], "-\n<a\nb> <c>")
        .gives(0, &[r#"2: body="a\nb""#, r#"3: body="c""#]);
    run(&["match", "--multiline", "--json", "digit newline"], "-\n-1\n")
        .gives(0, &[r#"{"file":"<stdin>","line":2,"text":"1\n","start":3,"end":5,"fields":{},"captures":[]}"#]);
    run(&["match", "--multiline", record], "<").gives(1, &[]);
    run(&["match", "--multiline", "--why", record], "").gives(2, &[]);
}

#[test]
fn charsets() {
    run(&["match", "--charset", "koi8-r", "letter(2)"], b"\xC4\xC1").gives(0, &[r#"1: "да""#]);
    run(&["match", "--charset", "koi8-r", "letter"], "\u{FEFF}é").gives(0, &[r#"1: "é""#]);
    run(&["match", "--charset", "nonsense", "any"], "a").gives(2, &[]);
}

#[test]
fn gzip() {
    let (file, lines) =
        ("strmatch/pairs.txt.gz", [r#"1: key="a" value="1""#, r#"2: key="b" value="2""#]);
    let bytes = include_bytes!("../files/strmatch/pairs.txt.gz");
    run(&["match", PAIR, file], "").gives(0, &lines);
    run(&["match", PAIR], bytes).gives(0, &lines);
    run(&["match", PAIR], &bytes[..bytes.len() - 4]).gives(2, &lines);
    run(&["match", "--gzip", "-c", "#[bytes] any \"=\" any", file], "").gives(0, &["2"]);
    run(&["match", "--find", "-c", r#"#[bytes] b"\x1F\x8B""#, file], "").gives(0, &["1"]);
}

#[test]
fn a_stored_enum() {
    let command = |options: &[&str], input: &str| {
        run(&[&["match", "-f", "strmatch/command.strmatch"], options].concat(), input)
    };
    command(&[], "get /a?b\nset 300\nquit").gives(0, &[r#"1: Get key="a""#, r#"3: Quit "quit""#]);
    command(&["--json"], "set 7").gives(
        0,
        &[concat!(
            r#"{"file":"<stdin>","line":1,"text":"set 7","start":0,"end":5,"fields":{"value":7},"#,
            r#""captures":[{"name":"value","text":"7","start":4,"end":5}],"arm":"Set"}"#,
        )],
    );
    command(&["--csv"], "get /a\nset 7\nquit")
        .gives(0, &["arm-name,key,value", "Get,a,", "Set,,7", "Quit,,"]);
}

#[test]
fn a_stored_module_that_converts_by_a_function() {
    let colour = r#"use colour from "strmatch/colours.strmatch"  colour"#;
    run(&["match", "--find", "--csv", colour], "#12x #ff").gives(0, &["rgb", "255"]);
}

/// What `explain` says follows the engine, so only its flags are held.
#[test]
fn explain() {
    for option in ["--plan", "--tier", "--rust", "--dot"] {
        let part = run(&["explain", option, "-f", "strmatch/command.strmatch"], "");
        assert!(part.status == 0 && !part.output.is_empty(), "{part:?}");
    }
    assert_eq!(run(&["explain", "--plan", PAIR], "").status, 0);
}
