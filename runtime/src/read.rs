//! Reads that end, even if their source does not.

use crate::Limit;
use std::{
    io::{self, Read},
    string::ToString,
    vec::Vec,
};

/// The bytes of `reader`, or one more than `limit` allows.
///
/// # Errors
///
/// Those of the reader.
pub fn up_to(reader: impl Read, limit: Limit) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit.most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// All the bytes of `reader`.
///
/// # Errors
///
/// Those of the reader, or that it has more than `limit` allows.
pub fn within(reader: impl Read, limit: Limit) -> io::Result<Vec<u8>> {
    let bytes = up_to(reader, limit)?;
    check(bytes.len(), limit).map(|()| bytes)
}

pub(crate) fn check(length: usize, limit: Limit) -> io::Result<()> {
    limit.check(length).map_err(|limit| io::Error::other(limit.to_string()))
}
