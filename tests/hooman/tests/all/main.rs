//! Hooman, through the public API.

mod agreement;
mod cases;
mod deserializing;
mod formulas;
mod inclusions;
mod limits;
mod lines;
mod macros;
mod memory;
mod mistakes;
mod model;
mod rules;
mod security;
mod spellings;
mod structure;
mod warnings;

use automatch::hooman::{Document, Error, FaultKind};
use std::fs;
use tempfile::TempDir;

/// The document as JSON, with `'` for `"`.
#[track_caller]
fn json(text: &str) -> String {
    shown(Document::parse(text))
}

#[track_caller]
fn shown(result: Result<Document, Error>) -> String {
    result.unwrap().to_json().replace('"', "'")
}

/// Asserts that `text` has one fault, at this line and column, whose message or help has `words`.
#[track_caller]
fn refused(text: &str, kind: FaultKind, place: (usize, usize), words: &str) {
    let error = only_fault(Document::parse(text), kind, words);
    assert_eq!((error.line(), error.column()), place, "{error}");
}

#[track_caller]
fn only_fault<T>(result: Result<T, Error>, kind: FaultKind, words: &str) -> Error {
    let Err(error) = result else { panic!("it was accepted") };
    assert_eq!((error.faults().len(), error.kind()), (1, kind), "{error}");
    assert!(error.to_string().contains(words), "{error}");
    error
}

fn indented(text: &str, depth: usize) -> String {
    text.lines().map(|line| format!("{}{line}\n", " ".repeat(depth))).collect()
}

/// `data`, and after it a header with `syntax`. Both are indented by one space a level.
fn with_syntax(syntax: &str, data: &str) -> String {
    format!("{data}\nhooman\n syntax\n{}", indented(syntax, 2))
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Loads the first of `files`.
fn load(files: &[(&str, &str)]) -> Result<Document, Error> {
    Document::load(folder(files).path().join(files[0].0))
}

/// Each fault's place and the inclusions that led there, without folders.
fn places(error: &Error) -> Vec<String> {
    let chain = |fault: &automatch::hooman::Fault| {
        let places = [fault.location()].into_iter().chain(fault.included_from());
        let short = places.map(|at| at.to_string().rsplit(['/', '\\']).next().unwrap().to_owned());
        Vec::from_iter(short).join(" < ")
    };
    error.faults().iter().map(chain).collect()
}
