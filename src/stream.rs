//! Matching in a stream that need not fit in memory.
//!
//! ```
//! automatch::strmatch! { struct Pair = word(1..):key; "=" digit(1..):value as u32; }
//!
//! let file = "width=80\r\nheight=24\r\n".as_bytes();
//! let (mut lines, mut area) = (Pair::MATCHER.read_lines(file), 1);
//! while let Some(pair) = lines.next() {
//!     area *= pair?.value;
//! }
//! assert_eq!(area, 1920);
//! # Ok::<(), automatch::stream::Error>(())
//! ```
//!
//! [Streams](crate::manual::streams) is its page of the manual.

pub use automatch_runtime::stream::{
    Chunks, Error, ErrorKind, Lines, Matcher, Matches, Place, Source,
};
