//! The part of a plan that the compiler writes and an explanation reads.

/// What a step looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Looks {
    /// The next child.
    Child,
    /// A descendant that a `has` or an `all` tries. Most fail, so that tells nothing.
    Candidate,
    /// The next child, of which there must be none.
    End,
    /// The element's start tag.
    Attributes,
    /// The element's text.
    Content,
    /// The element's descendants, for one that matches.
    Descendants,
    /// The element's descendants, of which none may match.
    Absence,
}
