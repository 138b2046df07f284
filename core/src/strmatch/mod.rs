//! The types that users of `strmatch!` handle: matchers, captures and errors.

mod captures;
mod convert;
#[cfg(feature = "native")]
pub mod enums;
mod error;
mod explanation;
mod iterate;
mod list;
#[cfg(feature = "native")]
mod matcher;
mod pieces;
mod record;
mod stored;
mod tree;

pub use crate::text::Text;
pub use captures::{Capture, Captures, Named};
pub use convert::{ByDebug, ByDisplay, ByNothing, Outcome, Unconverted, Why, Wording, reason, why};
pub use error::Error;
pub use explanation::Conversion;
pub use iterate::Progress;
pub use list::List;
#[cfg(feature = "native")]
pub use matcher::{Matcher, Matches, Pattern, Split};
pub use pieces::{Splitter, around, replaced};
pub use record::{Part, Record, Report, Scope, debug_match, debug_variant};
pub use stored::{Pieces, Readable, Stored, View};
pub use tree::{CaptureNode, CaptureTree};
