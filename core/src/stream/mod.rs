//! Matching in a stream that need not fit in memory.
//!
//! | Stage | File | Does |
//! |---|---|---|
//! | Get bytes | `source` | reads them, or takes those that were pushed |
//! | Make them text | `decoder` | byte-order marks, UTF-16, and bytes that are not valid |
//! | Keep some of it | `window` | the text in memory, and the line and offset of each position |
//! | Match lines | `line_reader`, `lines` | one whole match for each |
//! | Match anywhere | `matches`, `scan` | a search of each window |
//! | Know what is settled | `horizon`, `viable` | the first attempt that more text could change |

mod decoder;
mod error;
mod horizon;
mod line_reader;
mod lines;
mod matcher;
mod matches;
mod scan;
mod source;
mod viable;
mod window;

pub use error::{Error, ErrorKind, Explained};
pub use line_reader::LineReader;
pub use lines::Lines;
pub use matcher::{Matcher, Rival, Sealed};
pub use matches::Matches;
#[cfg(feature = "std")]
pub use source::room_to_read;
pub use source::{Chunks, Source};
pub use window::Place;

/// How many bytes a line or an attempt may have, unless the caller says otherwise.
const DEFAULT_LIMIT: usize = 64 << 20;
