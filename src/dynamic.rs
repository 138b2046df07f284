//! Patterns that a program gets at run time, in the language of [`strmatch!`](crate::strmatch).
//!
//! ```
//! use automatch::dynamic::Pattern;
//!
//! let setting = r#""user=" word(1..):user;"#;
//! let pattern = Pattern::new(setting)?;
//! let found = pattern.find("login user=ada from ::1").unwrap();
//! assert_eq!(found.named("user").next(), Some("ada"));
//! # Ok::<(), automatch::dynamic::Error>(())
//! ```
//!
//! [Patterns at run time](crate::manual::dynamic) is its page of the manual.

pub use automatch_compiler::dynamic::{
    Builder, Capture, Each, Error, Field, Found, Matches, Mismatch, Pattern, Shape, Split, Tokens,
    Value,
};
