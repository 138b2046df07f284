//! Documents as a source and as a subject of serde.

mod access;
mod de;
mod ser;
