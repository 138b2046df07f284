//! `hooman!`, `hooman_schema!` and `automatch::hooman`.

mod documents;
mod inclusions;
mod schemas;
mod serde;
mod syntax;

use automatch::hooman::{Document, Error, FaultKind};

/// The data of a valid document, as JSON with `'` for `"`.
#[track_caller]
fn data(text: &str) -> String {
    Document::parse(text).unwrap().to_json().replace('"', "'")
}

/// The kind and the line of each fault.
#[track_caller]
fn faults<T>(result: Result<T, Error>) -> Vec<(FaultKind, usize)> {
    let error = result.err().expect("the document is accepted");
    error.faults().iter().map(|fault| (fault.kind(), fault.line())).collect()
}
