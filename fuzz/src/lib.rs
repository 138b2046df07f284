//! What the fuzz targets share.

/// A pattern or rules, and what to run them on, which comes after a line of `===`.
pub fn halves(text: &str) -> (&str, &str) {
    text.split_once("\n===\n").unwrap_or((text, ""))
}

/// Whether a pattern might import from a file, which a fuzzer must not be let to name.
pub fn may_read_files(pattern: &str) -> bool {
    pattern.split("from").skip(1).any(|after| !after.starts_with(" std"))
}
