//! What release 0.1.1 added to the `automatch` command. Frozen: see the README of `tests/released`.
//!
//! Cargo gives the path of a binary only to the tests of its own package, so `cli/tests/v0_1_1_command.rs`
//! includes this module. It uses nothing but the standard library.

mod html;
mod languages;
mod matching;
mod styles;

use std::{
    io::Write,
    process::{Command, Stdio},
};

/// The folder of the stored files, in which the command runs.
const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/released/v0_1_1/files");

#[derive(Debug)]
struct Outcome {
    status: i32,
    output: String,
    errors: String,
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = Command::new(env!("CARGO_BIN_EXE_automatch"))
        .args(arguments)
        .current_dir(FILES)
        .env_remove("CLICOLOR_FORCE")
        .env_remove("NO_COLOR")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let finished = child.wait_with_output().unwrap();
    Outcome {
        status: finished.status.code().unwrap(),
        output: String::from_utf8(finished.stdout).unwrap(),
        errors: String::from_utf8(finished.stderr).unwrap(),
    }
}

impl Outcome {
    /// Asserts the exit status, and every line of standard output.
    #[track_caller]
    fn gives(self, status: i32, lines: &[&str]) -> Self {
        let expected = String::from_iter(lines.iter().map(|line| format!("{line}\n")));
        assert_eq!((self.status, &self.output), (status, &expected), "{}", self.errors);
        self
    }

    /// Asserts that standard error has `text`: a place or a name, but never the wording of a message.
    #[track_caller]
    fn reports(self, text: &str) -> Self {
        assert!(self.errors.contains(text), "{text:?} is not in {:?}", self.errors);
        self
    }
}
