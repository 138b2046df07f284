//! `breccia!` and `automatch::breccia`.

mod files;
mod fracta;
mod references;

use automatch::breccia::Index;

/// A stored document with every kind of fractum but a faulty one.
static HARBOUR: Index = automatch::breccia!("files/breccia/harbour.brec");

fn index(text: &str) -> Index<'_> {
    Index::parse(text).unwrap()
}
