//! Documents as a source and as a subject of serde.

mod access;
mod de;
mod decoys;
mod entry;
mod members;
mod search;
mod ser;
mod spelling;
