//! Breccia: outlines, indexed by fractum.
//!
//! [`Index::parse`] reads a text, a [`Library`] reads files that refer to one another, and
//! [`breccia!`](crate::breccia!) does so while the crate builds. The
//! [manual](crate::manual::breccia) has the language.
//!
//! ```
//! use automatch::breccia::{Index, Kind};
//!
//! let index = Index::parse("Release\n    + Tag it.\n    !! The key expires in May.\n")?;
//! let alarm = index.resolve("`key expires` @ `^^Release$`")?;
//! assert_eq!((alarm.kind(), alarm.line()), (Kind::AlarmPoint, 3));
//! # Ok::<(), automatch::breccia::Error>(())
//! ```

pub use automatch_runtime::breccia::{
    Audience, Comment, Definition, Entry, Error, ErrorKind, Excerpt, Fault, FaultKind, Files, Form,
    Fractum, Index, Kind, Library, Loader, Reference, Referent, ReferentialCommand, Similarity,
    Simulacrum,
};

/// Indexes a Breccia file while the crate builds, and gives the [`Index`](crate::breccia::Index) as
/// static data.
///
/// The path starts from the folder of `Cargo.toml`. Every reference is resolved, those to other
/// files too, and any fault fails the build with its file and line. Editing the file, or one that it
/// refers to, builds the crate again. `definition = 2025` or `definition = 2021` after the path
/// chooses a [`Definition`](crate::breccia::Definition).
///
/// ```
/// use automatch::breccia::Index;
///
/// static RUNBOOK: Index = automatch::breccia!("examples/breccia/runbook.brec");
///
/// assert_eq!(RUNBOOK.title().unwrap(), "Runbook of the search service");
/// assert!(RUNBOOK.references().all(|reference| reference.referent().is_some()));
/// ```
#[macro_export]
macro_rules! breccia {
    ($($path:tt)*) => {
        $crate::__private::breccia::expand! { [$crate] ($($path)*) }
    };
}
