//! `automatch match` and `automatch explain`.

use super::run;

const PAIR: &str = r#"letter(1..):key; "=" digit(1..):value as u8;"#;

#[test]
fn whole_lines_and_their_captures() {
    run(&["match", PAIR], "a=1\nb=x\r\nc=300\ré=4")
        .gives(0, &[r#"1: key="a" value="1""#, r#"4: key="é" value="4""#]);
    run(&["match", "digit; any(..);", "-"], "1a\tb").gives(0, &[r#"1: "1" "a\tb""#]);
    run(&["match", "digit(2)"], "12\n123").gives(0, &[r#"1: "12""#]);
    run(&["match", "letter"], b"\xFF\xFE\xE9\0\n\0").gives(0, &[r#"1: "é""#]);
    run(&["match", "#[bytes] any(2):two;"], b"a\xFF").gives(0, &[r#"1: two=b"a\xff""#]);
}

#[test]
fn exit_statuses() {
    run(&["match", PAIR], "none").gives(1, &[]);
    run(&["match", "unknownName"], "").gives(2, &[]).reports("unknownName");
    run(&["match", PAIR, "absent.txt", "-"], "a=1")
        .gives(2, &[r#"<stdin>:1: key="a" value="1""#])
        .reports("absent.txt");
}

#[test]
fn find_and_why() {
    run(&["match", "--find", "digit(1..)"], "a1 23\n\n4")
        .gives(0, &[r#"1: "1""#, r#"1: "23""#, r#"3: "4""#]);
    run(&["match", "--why", PAIR], "a=1\nb=x")
        .gives(0, &[r#"1: key="a" value="1""#])
        .reports("<stdin>:2:3:");
}

#[test]
fn names_of_files() {
    let flag = r#""flag " any(..):colour;"#;
    run(&["match", flag, "common/flag.fud"], "").gives(0, &[r#"1: colour="blue""#]);
    for option in ["-H", "--with-filename"] {
        run(&["match", option, flag, "common/flag.fud"], "")
            .gives(0, &[r#"common/flag.fud:1: colour="blue""#]);
    }
    run(&["match", flag, "-", "common/flag.fud"], "flag red")
        .gives(0, &[r#"<stdin>:1: colour="red""#, r#"common/flag.fud:1: colour="blue""#]);
}

#[test]
fn stored_patterns() {
    for option in ["-f", "--file"] {
        run(&["match", option, "strmatch/record.strmatch", "-"], "w=5%")
            .gives(0, &[r#"1: key="w" amount="5" unit="%""#]);
    }
    run(&["match", r#"use greeting from "strmatch/utf16.strmatch"  greeting"#], "grüß dich")
        .gives(0, &[r#"1: "grüß dich""#]);
}

#[test]
fn json() {
    run(&["match", "--json", "--find", "letter; digit:n as u8;"], "-\n-é1").gives(0, &[concat!(
        r#"{"file":"<stdin>","line":2,"text":"é1","start":1,"end":4,"fields":{"n":1},"captures":["#,
        r#"{"name":null,"text":"é","start":1,"end":3},{"name":"n","text":"1","start":3,"end":4}]}"#,
    )]);
    let shapes = r#"{ letter(4):on as bool; }:inner; { digit:list; }(,) { "!":absent; }(..1)"#;
    run(&["match", "--json", shapes], "true1").gives(0, &[concat!(
        r#"{"file":"<stdin>","line":1,"text":"true1","start":0,"end":5,"#,
        r#""fields":{"inner":{"on":true},"list":["1"],"absent":null},"captures":["#,
        r#"{"name":"inner","text":"true","start":0,"end":4},{"name":"on","text":"true","start":0,"end":4},"#,
        r#"{"name":"list","text":"1","start":4,"end":5}]}"#,
    )]);
    run(&["match", "--json", "#[bytes] any(2)"], b"a\xFF").gives(0, &[
        r#"{"file":"<stdin>","line":1,"text":[97,255],"start":0,"end":2,"fields":{},"captures":[]}"#,
    ]);
}

/// What `explain` says follows the engine, so only its flags and the kind of each part are held.
#[test]
fn explain() {
    let parts = [("--tier", "\n"), ("--rust", "fn "), ("--dot", "digraph")];
    let everything = run(&["explain", PAIR], "");
    assert_eq!(everything.status, 0);
    for (option, sign) in parts {
        let part = run(&["explain", option, PAIR], "");
        assert!(part.status == 0 && part.output.contains(sign), "{part:?}");
        assert!(everything.output.contains(&part.output) && everything.output != part.output);
    }
    for option in ["-f", "--file"] {
        assert!(
            run(&["explain", "--dot", option, "strmatch/record.strmatch"], "")
                .output
                .starts_with("digraph")
        );
    }
    run(&["explain", "unknownName"], "").gives(2, &[]);
}
