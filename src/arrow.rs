//! Runs a pattern on an Arrow column of strings or bytes, and gives a typed column for each field.
//!
//! ```
//! use arrow_array::{StringArray, cast::AsArray, types::UInt16Type};
//!
//! let pattern = automatch::strmatch! { "status=" digit(3):status as u16; };
//! let lines = StringArray::from(vec!["status=200", "none"]);
//! let batch = automatch::arrow::full_match(&pattern, &lines)?.into_batch();
//! assert_eq!(Vec::from_iter(batch["status"].as_primitive::<UInt16Type>()), [Some(200), None]);
//! # Ok::<(), arrow_schema::ArrowError>(())
//! ```
//!
//! The types are those of Arrow 59. [Columns](crate::manual::columns) is its page of the manual.

pub use automatch_runtime::arrow::{
    Columns, Pattern, contains, find, full_match, is_match, schema,
};
