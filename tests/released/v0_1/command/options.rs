//! The options that every subcommand has, help, and completions.

use super::run;
use std::{io, process::Command};

const SUBCOMMANDS: [&str; 7] =
    ["match", "explain", "html", "breccia", "hashdot", "hooman", "completions"];

#[test]
fn help_and_version() {
    for option in ["-h", "--help", "help"] {
        let help = run(&[option], "");
        assert!(help.status == 0 && SUBCOMMANDS.iter().all(|name| help.output.contains(name)));
    }
    for name in SUBCOMMANDS {
        let help = run(&[name, "--help"], "");
        assert!(help.status == 0 && help.output.contains(&format!("automatch {name}")));
    }
    for option in ["-V", "--version"] {
        run(&[option], "").gives(0, &[concat!("automatch ", env!("CARGO_PKG_VERSION"))]);
    }
    run(&["match", "--no-such-option", "any"], "").gives(2, &[]);
}

#[test]
fn completions() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = run(&["completions", shell], "");
        assert!(script.status == 0 && script.output.contains("allow-folder"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_automatch"));
    command.args(["match", "any(..)", "hooman/club.fud"]).current_dir(super::FILES).stdout(writer);
    let finished = command.output().unwrap();
    assert_eq!((finished.status.code(), finished.stderr), (Some(0), Vec::new()));
}

#[test]
fn colour() {
    assert!(run(&["--color", "always", "match", "any"], "a").output.contains("\x1b["));
    for when in ["never", "auto"] {
        run(&["match", "--color", when, "any"], "a").gives(0, &[r#"1: "a""#]);
    }
    run(&["html", "--color", "always", "(b x)"], "<b>1").gives(0, &[r#"{"x":"1"}"#]);
}

#[test]
fn formats_of_errors() {
    let short = run(&["match", "--format", "short", "digit unknownName"], "").gives(2, &[]);
    assert!(
        short.errors.starts_with("<pattern>:1:7: error: ") && short.errors.lines().count() == 1
    );
    run(&["--format", "full", "match", "digit unknownName"], "")
        .gives(2, &[])
        .reports("digit unknownName");
}

#[test]
fn every_warning_can_be_switched_off() {
    let mut arguments = vec!["match", r#"oneOf("a-z")"#];
    for warning in [
        "regex_habits",
        "unknown_tags",
        "unreachable_rule",
        "looping_rules",
        "misspelt_variable",
        "unused_rule",
    ] {
        arguments.extend(["--allow", warning]);
    }
    assert_eq!(run(&arguments, "-").gives(0, &[r#"1: "-""#]).errors, "");
}
