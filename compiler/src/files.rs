//! The files that macros read.

use crate::limits;
use automatch_runtime::text;
use proc_macro2::TokenStream;
use quote::quote;
use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

/// The folder of the crate being built, from which the paths in its macros start.
pub(crate) fn crate_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// Items that make Cargo build again when one of `files` changes. `rt` is `automatch::__private`.
pub(crate) fn rebuild_on(files: &[PathBuf], rt: &TokenStream) -> TokenStream {
    let files = files.iter().map(|file| file.to_string_lossy());
    quote!(#(const _: &[#rt::u8] = #rt::include_bytes!(#files);)*)
}

/// Reads a pattern file in any of the encodings that editors save.
///
/// # Errors
///
/// Why it cannot be read, in words that follow the file's name.
pub fn read_file(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    let most = limits::FILE_SIZE.most as u64 + 1;
    File::open(path)
        .and_then(|file| file.take(most).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    limits::FILE_SIZE.check(bytes.len()).map_err(|limit| limit.to_string())?;
    text::decode(&bytes).map_err(|error| error.to_string())
}
