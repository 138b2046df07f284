//! Resolved references, in a form that can be static data.

use alloc::borrow::Cow;
use core::ops::Range;

/// Stretches of a text, in order.
pub type Ranges = Cow<'static, [Range<usize>]>;

/// The resolution of one well-formed reference, or the purview of a note.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// The number of its command point.
    pub point: u32,
    /// Its referrers.
    pub referrers: Cow<'static, [Ranges]>,
    /// Its referent.
    pub target: Target,
}

/// A referent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// None, because of a fault or since the command is a note.
    Broken,
    /// A resource that was not followed.
    Unchecked,
    /// A non-fractal resource.
    Resource {
        /// Its path.
        file: Cow<'static, str>,
    },
    /// Something in the same document.
    Local {
        /// The number of the fractum.
        number: u32,
        /// The text in its head, or none for the whole fractum.
        ranges: Ranges,
    },
    /// Something in another document.
    Foreign {
        /// Its path.
        file: Cow<'static, str>,
        /// The number of the fractum.
        number: u32,
        /// The line of the fractum.
        line: u32,
        /// The text in its head, or none for the whole fractum.
        ranges: Ranges,
    },
}
