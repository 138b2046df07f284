//! Functions for a capture's `as T with f`. Each takes a `&str` or a `&[u8]`.
//!
//! ```
//! use automatch::{convert, strmatch};
//! use std::borrow::Cow;
//!
//! strmatch! {
//!     struct Entry = use quoted from std
//!         quoted:name as Cow<'a, str> with convert::unquoted; " #" hexDigit(6):colour as u32 with convert::hex;
//! }
//!
//! let entry = Entry::parse(r#""deep \"sea\"" #00ff80"#)?;
//! assert_eq!((&*entry.name, entry.colour), (r#"deep "sea""#, 0xFF80));
//! # Ok::<(), automatch::Error>(())
//! ```

pub use automatch_runtime::convert::{
    Error, Integer, binary, hex, octal, percent_decoded, unquoted,
};
