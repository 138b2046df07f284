//! A cluster gives the answers of one process, and of a plain loop.

use crate::{
    cluster::{Cluster, Executor, wait_until},
    logs, plain_summary, table,
};
use access_log::{PATTERN, traffic};
use std::{path::Path, process::Command};
use tempfile::TempDir;

fn many_files(lines: usize) -> TempDir {
    let folder = TempDir::new().unwrap();
    traffic::write(folder.path(), 24, lines).unwrap();
    folder
}

fn query(folder: &Path, sql: &str) -> Command {
    let mut command = logs(&["run", "--query", sql]);
    command.arg(folder);
    command
}

/// The example's summary, straight from the lines and with `call` as the match.
fn summary(folder: &Path, call: &str) -> Command {
    let columns = "r['status'], count(*), sum(r['size']), count(*) - count(r['status'])";
    query(
        folder,
        &format!("SELECT {columns} FROM (SELECT {call} AS r FROM lines) GROUP BY 1 ORDER BY 1"),
    )
}

#[test]
fn two_executors_group_many_files_as_one_process_and_a_plain_loop_do() {
    let (folder, cluster) = (many_files(500), Cluster::start());
    let expected = plain_summary(folder.path());
    let literal = format!("strmatch(line, '{PATTERN}')");
    let anchored = format!("strmatch_find(line, 'start {PATTERN}')");
    for call in [&literal, &anchored, "access(line)"] {
        assert_eq!(table(summary(folder.path(), call).output().unwrap()), expected, "{call}");
        assert_eq!(
            table(cluster.submit(&mut summary(folder.path(), call)).output()),
            expected,
            "{call}"
        );
    }
    assert!(cluster.executors.iter().all(Executor::has_worked));
}

#[test]
fn the_example_writes_parquet_on_a_cluster_and_answers_from_it() {
    let (folder, parquet, cluster) = (many_files(500), TempDir::new().unwrap(), Cluster::start());
    let client = cluster.submit(logs(&["run"]).args([folder.path(), parquet.path()]));
    assert_eq!(table(client.output()), plain_summary(folder.path()));
    assert!(parquet.path().read_dir().unwrap().count() > 0);
}

#[test]
fn structs_lists_and_filters_cross_the_network() {
    let (folder, cluster) = (many_files(100), Cluster::start());
    let sql = r#"SELECT strmatch_find(line, '" " { "/" !oneOf("/ ")(1..):steps; }(2..)') AS path, access(line) AS r
                 FROM lines WHERE strmatch_contains(line, '"\" 503 "') ORDER BY line LIMIT 20"#;
    let expected = table(query(folder.path(), sql).output().unwrap());
    assert!(
        expected.len() == 20 && expected.iter().any(|row| row[0].starts_with("{steps: [api, v2, "))
    );
    assert_eq!(table(cluster.submit(&mut query(folder.path(), sql)).output()), expected);
}

#[test]
fn the_work_of_an_executor_that_is_killed_midway_is_done_again() {
    let (folder, mut cluster) = (many_files(5000), Cluster::start());
    let mut client =
        cluster.submit(&mut summary(folder.path(), &format!("strmatch(line, '{PATTERN}')")));
    let victim = &mut cluster.executors[0];
    wait_until("an executor has results", || victim.has_worked() || !client.is_running());
    victim.process.kill();
    let was_midway = client.is_running();
    assert_eq!(table(client.output()), plain_summary(folder.path()));
    assert!(was_midway, "the query ended before the executor could be stopped");
}

#[test]
fn a_file_that_an_executor_cannot_read_is_named() {
    let (folder, cluster) = (many_files(10), Cluster::start());
    std::fs::write(folder.path().join("latin.log"), b"caf\xe9").unwrap();
    let output = cluster.submit(&mut summary(folder.path(), "access(line)")).output();
    let error = String::from_utf8(output.stderr).unwrap();
    assert!(error.contains("latin.log: line 1 is not UTF-8"), "{error}");
}
