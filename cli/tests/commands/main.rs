//! The `automatch` binary, run as a user runs it.

mod breccia;
mod hashdot;
mod hooman;
mod html;
mod matching;
mod streams;

use std::{
    fs,
    io::Write,
    process::{Child, Command, Stdio},
};
use tempfile::TempDir;

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, bytes)).unwrap();
    }
    folder
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automatch"));
    command.args(arguments).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit code, the output and the errors.
fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    // The command may end without reading.
    child.stdin.take().map(|mut stdin| stdin.write_all(input));
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn run(arguments: &[&str], input: &[u8], files: &[(&str, &[u8])]) -> (i32, String, String) {
    let folder = folder(files);
    finish(command(arguments).current_dir(&folder).spawn().unwrap(), input)
}

#[test]
#[cfg(unix)]
fn the_examples_of_the_manual_give_what_it_shows() {
    let pages =
        [include_str!("../../../docs/cli.md"), include_str!("../../../docs/architecture.md")];
    let examples =
        Vec::from_iter(pages.iter().flat_map(|page| page.split("```console\n$ ").skip(1)));
    assert!(examples.len() >= 10);
    for example in examples {
        let (line, shown) = example.split_once("```").unwrap().0.split_once('\n').unwrap();
        let script = line.replace("automatch ", "\"$0\" --color never ") + " 2>&1";
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_automatch")]).current_dir("..");
        assert_eq!(String::from_utf8(shell.output().unwrap().stdout).unwrap(), shown, "{line}");
    }
}

#[test]
fn every_command_has_examples_and_completions() {
    let commands = ["match", "explain", "html", "breccia", "hashdot", "hooman", "completions"];
    for command in commands.map(|name| vec![name, "--help"]).into_iter().chain([vec!["--help"]]) {
        let (code, help, _) = run(&command, b"", &[]);
        assert!(code == 0 && help.contains("\nExample"), "{help}");
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let (code, script, _) = run(&["completions", shell], b"", &[]);
        assert!(
            code == 0 && script.contains("outline") && script.contains("allow-folder"),
            "{shell}"
        );
    }
}
