//! `automatch match` with `--csv`, `--count` and `--replace`.

use super::run;

const PAIR: &str = r#"letter:key; "=" { digit:value; }(1..)"#;

#[test]
fn csv() {
    let shapes = r#"!" "(1..):text; " " { "-" digit }:n as i8; { "!":absent; }(..1) { digit:list as u8; }(..) { letter:inner; }:record;"#;
    run(&["match", "--csv", shapes], "a,\"b -123x\n=1 -4y").gives(
        0,
        &[
            "text,n,absent,list,record",
            r#""a,""b",-1,,"[2,3]","{""inner"":""x""}""#,
            r#"'=1,-4,,[],"{""inner"":""y""}""#,
        ],
    );
    run(&["match", "--csv", "-H", "digit"], "1").gives(0, &["file-name,matched-text", "<stdin>,1"]);
    run(&["match", "--csv", "digit:n;"], "a").gives(1, &["n"]);
}

#[test]
fn counts() {
    for option in ["-c", "--count"] {
        run(&["match", option, PAIR], "a=1\nb\nc=3").gives(0, &["2"]);
    }
    run(&["match", "-c", "--find", "digit"], "12\n3").gives(0, &["3"]);
    run(&["match", "-c", PAIR, "-", "strmatch/pairs.txt.gz"], "")
        .gives(0, &["<stdin>:0", "strmatch/pairs.txt.gz:2"]);
    run(&["match", "-c", PAIR], "none").gives(1, &["0"]);
}

#[test]
fn replacing() {
    run(&["match", "--replace", "-$value ${key}s $$ $0", PAIR], "a=12\nnone")
        .gives(0, &["-1 2 as $ a=12"]);
    let text = "(a=1, b=2)\r\nnone";
    run(&["match", "--find", "--replace", "$key", PAIR], text).gives(0, &["(a, b)"]);
    run(&["match", "--find", "--passthru", "--replace", "$key", PAIR], text)
        .gives(0, &["(a, b)", "none"]);
    run(&["match", "--multiline", "--replace", "$key", PAIR], text).gives(0, &["a", "b"]);
    run(&["match", "--passthru", "--replace", "$key", PAIR], "none").gives(1, &["none"]);
    run(&["match", "--passthru", "--replace", "$key", PAIR], b"\xE9=1\nb=2").gives(2, &["b"]);
}

#[test]
fn wrong_arguments() {
    run(&["match", "--replace", "$absent", PAIR], "a=1").gives(2, &[]).reports("absent");
    run(&["match", "--passthru", "--multiline", "--replace", "", PAIR], "a=1").gives(2, &[]);
}
