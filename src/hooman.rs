//! Hooman: configuration with schemas.
//!
//! ```
//! use automatch::hooman::Document;
//!
//! let document = Document::parse("server\n    Port 8080\n    names\n        + example.org\n")?;
//! assert_eq!(document.get("server/names/1").unwrap(), "example.org");
//! assert_eq!(document.get("server/port").unwrap().parse::<u16>()?, 8080);
//! # Ok::<(), automatch::hooman::Error>(())
//! ```
//!
//! [`hooman!`](crate::hooman!) embeds a document that is checked while building, and
//! [`hooman_schema!`](crate::hooman_schema) makes typed structs of a `structure`. The
//! [manual](crate::manual::hooman) has the language.

pub use automatch_runtime::hooman::{
    Children, Date, Document, Entries, EntriesIter, Error, Fault, FaultKind, Inclusion, Integer,
    Loader, Location, Resolution, Schema, Value, Variable, Warning, WarningKind,
};

/// Reads a Hooman file while building, and gives it as a [`Document`](crate::hooman::Document) in
/// static data.
///
/// The path starts from the folder of `Cargo.toml`. Every mistake is a compile error, and editing the
/// file or one that it includes rebuilds. `allow_folder = "…"` after the path lets inclusions reach
/// into another folder.
///
/// ```
/// use automatch::hooman::Document;
///
/// static DEFAULTS: Document = automatch::hooman!("examples/hooman/defaults.fud");
///
/// assert_eq!(DEFAULTS.get("server/port").unwrap(), "8080");
/// ```
#[macro_export]
macro_rules! hooman {
    ($($file:tt)*) => {
        $crate::__private::hooman::hooman! { [$crate] ($($file)*) }
    };
}

/// Makes structs of the `structure` in a Hooman file, and compiles its rules to native matchers.
///
/// The struct has `parse(text)` and `load(path)`, and is a [`Schema`](crate::hooman::Schema). The
/// path and `allow_folder` are as in [`hooman!`](crate::hooman!). Attributes go on every struct.
///
/// ```
/// automatch::hooman_schema! { pub struct Site = "examples/hooman/site.fud" }
///
/// let site = Site::parse("server\n    host example.org\n")?;
/// assert_eq!((site.server.host.as_str(), site.server.port), ("example.org", 80));
///
/// let error = Site::parse("server\n    host example.org\n    port http\n").unwrap_err();
/// assert_eq!((error.line(), error.column()), (3, 10));
/// # Ok::<(), automatch::hooman::Error>(())
/// ```
#[macro_export]
macro_rules! hooman_schema {
    ($($item:tt)*) => {
        $crate::__private::hooman::hooman_schema! { [$crate] ($($item)*) }
    };
}
