//! `hooman!`, `hooman_schema!` and `automatch::hooman`.

mod serde;
mod syntax;
mod warnings;

/// The path of a stored document.
fn stored(name: &str) -> String {
    format!("{}/files/hooman/{name}", env!("CARGO_MANIFEST_DIR"))
}
