//! Logs as they come on disk.

use crate::{logs, plain_summary, table};
use flate2::{Compression, write::GzEncoder};
use std::{fs, io::Write, process::Output};
use tempfile::TempDir;

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn run(logs_folder: &TempDir, more: &[&str]) -> Output {
    let parquet = TempDir::new().unwrap();
    logs(&["run"]).args([logs_folder.path(), parquet.path()]).args(more).output().unwrap()
}

fn error(output: Output) -> String {
    assert_eq!(output.status.code(), Some(1));
    String::from_utf8(output.stderr).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn line_ends_marks_compression_and_names_change_nothing() {
    let lines = Vec::from_iter(access_log::traffic::lines(1).take(700));
    let expected = plain_summary(folder(&[("a.log", lines.join("\n").as_bytes())]).path());
    let part = |index: usize, end: &str| lines[100 * index..][..100].join(end) + end;
    let odd = folder(&[
        ("crlf.log", part(0, " \r\n").as_bytes()),
        ("cr", part(1, "\r").as_bytes()),
        ("marked [1] *%20?#.log", format!("\u{feff}{}", part(2, "\n\n")).as_bytes()),
        ("old/access.log.1", part(3, "\n").trim_end_matches('\n').as_bytes()),
        ("access.log.2.gz", &gzip(part(4, "\n").as_bytes())),
        ("joined", &[gzip(part(5, "\n").as_bytes()), gzip(part(6, "\n").as_bytes())].concat()),
        ("empty.log", b""),
        (".hidden", b"\xff"),
    ]);
    assert_eq!(table(run(&odd, &[])), expected);
}

#[test]
fn a_line_that_does_not_match_is_kept_as_it_is() {
    let lines =
        ["\"an open quote", "\"quoted\" and, after a\ttab, more", "# no comment", "NULL", "a\0b"];
    let query = "SELECT encode(unmatched, 'hex') FROM requests ORDER BY unmatched";
    let kept = table(run(&folder(&[("a.log", lines.join("\n").as_bytes())]), &["--query", query]));
    let hex = |line: &str| vec![String::from_iter(line.bytes().map(|byte| format!("{byte:02x}")))];
    assert_eq!(kept, lines.map(hex));
}

#[test]
fn fields_reach_parquet_with_their_types() {
    let line = br#"::1 - - [20/Dec/2026:10:00:01 +0100] "GET /a HTTP/1.1" 304 -"#;
    let query = "SELECT client, time, arrow_typeof(status), size, agent IS NULL FROM requests";
    let rows = table(run(&folder(&[("a.log", line)]), &["--query", query]));
    assert_eq!(rows, [["::1", "2026-12-20T09:00:01", "UInt16", "", "true"]]);
}

#[test]
fn an_impossible_date_is_null_and_fails_nothing() {
    let line = br#"::1 - - [31/Feb/2026:10:00:01 +0100] "GET /a HTTP/1.1" 304 -"#;
    let query = "SELECT time IS NULL, status FROM requests";
    assert_eq!(table(run(&folder(&[("a.log", line)]), &["--query", query])), [["true", "304"]]);
}

#[test]
fn a_file_that_cannot_be_read_is_named_with_the_cause() {
    let cut = &gzip("a line\n".repeat(1000).as_bytes())[..30];
    for (bytes, cause) in [
        (&b"one\ncaf\xe9\n"[..], "line 2 is not UTF-8"),
        (b"\xff\xfeo\0n\0e\0", "line 1 is not UTF-8"),
        (&gzip(b"one\ntwo\n\xff"), "line 3 is not UTF-8"),
        (b"one\x1ftwo", "line 1 has the control character U+001F"),
        (cut, ""),
    ] {
        let error = error(run(&folder(&[("a.log", b"fine"), ("b.log", bytes)]), &[]));
        assert!(error.contains(&format!("b.log: {cause}")), "{error}");
    }
}

#[test]
fn folders_that_would_give_a_wrong_answer_are_refused() {
    assert!(error(run(&folder(&[]), &[])).contains("holds no files"));
    let used = folder(&[("a.log", b"a line")]);
    let output = logs(&["run"]).args([used.path(), used.path()]).output().unwrap();
    assert!(error(output).contains("is not empty"));
}

#[test]
fn logs_without_a_line_give_an_empty_answer() {
    assert!(table(run(&folder(&[("a.log", b"\n")]), &[])).is_empty());
}

#[test]
fn each_query_of_the_manual_has_an_answer() {
    let manual = include_str!("../../../../../docs/columns.md");
    let queries = Vec::from_iter(manual.split("```").filter_map(|block| block.strip_prefix("sql")));
    let logs = TempDir::new().unwrap();
    access_log::traffic::write(logs.path(), 2, 200).unwrap();
    assert!(queries.len() > 1);
    for query in queries {
        let rows = table(run(&logs, &["--query", query]));
        assert!(rows.len() > 1 && rows[0].iter().all(|cell| !cell.is_empty()), "{query}: {rows:?}");
    }
}
