//! The files that macros read.

use crate::limits;
use automatch_runtime::{read, text};
use proc_macro2::TokenStream;
use quote::quote;
use std::{
    fs::File,
    path::{Path, PathBuf},
};

/// The help for a file that a macro does not find.
#[cfg(any(feature = "breccia", feature = "hashdot", feature = "hooman"))]
pub(crate) const WHERE_PATHS_START: &str = "the path starts from the folder of `Cargo.toml`";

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
    let bytes = File::open(path).and_then(|file| read::within(file, limits::FILE_SIZE));
    let bytes = bytes.map_err(|error| error.to_string())?;
    text::decode(&bytes).map_err(|error| error.to_string())
}
