//! What the wrappers in `automatch` hand to a macro.

use proc_macro2::{TokenStream, TokenTree};

/// A macro's input: `[crate path] (what the user wrote)`. The wrappers supply the path, so that the
/// dependency may be renamed.
pub(crate) struct Call {
    pub root: TokenStream,
    pub input: TokenStream,
}

impl Call {
    pub fn parse(tokens: TokenStream) -> Self {
        let mut groups = tokens.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        });
        Self { root: groups.next().unwrap_or_default(), input: groups.last().unwrap_or_default() }
    }
}
