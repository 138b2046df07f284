//! What `automatch match` reads, and the ways in which it prints.

use super::run;
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

const PAIR: &str = r#"letter(1..):key; "=" digit(1..):value as u8;"#;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
}

/// The output of a run without errors.
fn output(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let (code, output, errors) = run(&[&["match"], arguments].concat(), input.as_ref(), &[]);
    assert_eq!((code, errors.as_str()), (0, ""), "{arguments:?}");
    output
}

#[test]
fn only_control_characters_are_escaped() {
    assert_eq!(output(&["any(..):w;"], "हिन्दी e\u{301}\u{1B}"), "1: w=\"हिन्दी e\u{301}\\u{1b}\"\n");
}

#[test]
fn a_charset_is_named() {
    assert_eq!(
        output(&["--charset", "windows-1252", PAIR], b"\xE9=1"),
        "1: key=\"é\" value=\"1\"\n"
    );
    let (code, output, errors) = run(&["match", "--count", PAIR], b"\xE9=1\nb=2", &[]);
    assert_eq!((code, output.as_str()), (2, "1\n"));
    assert!(errors.starts_with("<stdin>:1:1: error: ") && errors.contains("--charset"), "{errors}");
    let (_, _, errors) = run(&["match", "--charset", "shift_jis", PAIR], b"a=1\n\x81 ", &[]);
    assert_eq!(errors, "<stdin>:2:1: error: this is not valid Shift_JIS\n");
}

#[test]
fn a_match_spans_lines_on_request() {
    let pattern = r#""a" newline "b""#;
    assert_eq!(output(&["--multiline", pattern], "-\na\nb"), "2: \"a\\nb\"\n");
    let (code, _, errors) = run(&["match", pattern], b"a\nb", &[]);
    assert!(code == 1 && errors.contains("--multiline"), "{errors}");
    assert_eq!(run(&["--allow", "line_ends", "match", pattern], b"a\nb", &[]).2, "");
}

#[test]
fn matches_are_counted_tabled_and_replaced() {
    let text = "a=1 b=2\nnone\nc=3\n";
    assert_eq!(output(&["--count", PAIR], text), "1\n");
    assert_eq!(output(&["--find", "-cH", PAIR], text), "<stdin>:3\n");
    assert_eq!(output(&["--find", "--csv", PAIR], text), "key,value\na,1\nb,2\nc,3\n");
    assert_eq!(
        output(&["--csv", "any(..):cell;"], "=1+1\na,\"b\""),
        "cell\n'=1+1\n\"a,\"\"b\"\"\"\n"
    );
    let replace = ["--find", "--replace", "${value}$$$key", PAIR];
    assert_eq!(output(&replace, text), "1$a 2$b\n3$c\n");
    assert_eq!(output(&[&replace[..], &["--passthru"]].concat(), text), "1$a 2$b\nnone\n3$c\n");
    let (code, _, errors) = run(&["match", "--replace", "$kye", PAIR], b"", &[]);
    assert!(code == 2 && errors.contains("`key`"), "{errors}");
    let (code, _, errors) = run(&["match", "-H", "--replace", "$key", PAIR], b"", &[]);
    assert!(code == 2 && errors.contains("--with-filename"), "{errors}");
}

#[test]
fn gzip_is_undone_and_a_cut_loses_nothing_before_it() {
    assert_eq!(output(&["-c", PAIR], [gzip(b"a=1\n"), gzip(b"b=2\n")].concat()), "2\n");
    let whole =
        gzip(String::from_iter((0..20_000).map(|n| format!("a={}\n", n * n % 251))).as_bytes());
    for mode in ["--find", "--multiline"] {
        let files = [("cut.gz", &whole[..whole.len() - 9])];
        let (code, count, errors) = run(&["match", "-c", mode, PAIR, "cut.gz"], b"", &files);
        assert!(code == 2 && count.trim().parse::<u32>().unwrap() > 19_000, "{count}");
        assert!(
            errors.starts_with("cut.gz:") && errors.ends_with("the gzip data is cut off\n"),
            "{errors}"
        );
    }
}

/// A large file is sifted on other threads, and standard input is not.
#[test]
fn a_large_file_gives_what_a_pipe_does() {
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), Vec::new());
    while text.len() < 6 << 20 {
        let line: &[u8] = match random.u32(..60_000) {
            0 | 1 => b"a=1",
            2 => b"caf\xE9",
            3 => &[b'-'; 300_000],
            4..1000 => b"",
            _ => "rien à voir dans cette ligne".as_bytes(),
        };
        text.extend([line, [&b"\n"[..], b"\r\n", b"\r"][random.usize(..3)]].concat());
    }
    text.extend(b"b=2");
    let folder = super::folder(&[("large", &text)]);
    for pattern in [PAIR, r#"#[bytes] "=" digit | b"\xE9""#, r#""a=1"(..1)"#] {
        let find = ["--find"].into_iter().filter(|_| pattern.starts_with('#'));
        let run = |file| {
            let mut command = super::command(&["match", "-H", pattern, file]);
            command.args(find.clone()).current_dir(&folder);
            command.stdin(std::fs::File::open(folder.path().join("large")).unwrap());
            let output = command.output().unwrap();
            String::from_utf8([output.stdout, output.stderr].concat())
                .unwrap()
                .replace("<stdin>", "large")
        };
        let piped = run("-");
        assert!(piped.lines().count() >= 3, "{piped}");
        assert_eq!(run("large"), piped);
    }
}
