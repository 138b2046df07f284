//! Breccia's definition of February 2025.

mod commands;
mod definitions;
mod patterns;

use automatch::breccia::{Index, Referent};

/// A stored document in the syntax of 2025.
static VOYAGE: Index = automatch::breccia!("files/breccia/voyage.brec");

/// The line of each reference's referent.
fn referents(index: &Index) -> Vec<Option<usize>> {
    crate::all(index.references().map(|reference| match reference.referent()? {
        Referent::Fractum(fractum) | Referent::Text(fractum, _) => Some(fractum.line()),
        other => panic!("{other:?}"),
    }))
}
