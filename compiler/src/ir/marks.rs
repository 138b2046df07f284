//! Where the blocks of `std` lie in a pattern, so that an error can name one instead of its insides.

use super::{Node, Pattern};

/// A pattern in which each such block is wrapped in a capture with a site from [`Self::FIRST_SITE`] on. Only the
/// machine's program is made from it, so a mark stands in the way of no optimisation of the other tiers.
pub(crate) struct Marked {
    pub pattern: Pattern,
    /// The name of the block at each of those sites.
    pub blocks: Vec<String>,
}

impl Marked {
    /// It is beyond the number of captures that the limits allow.
    pub const FIRST_SITE: usize = 1 << 30;

    /// The pattern without its marks.
    pub fn plain(&self) -> Pattern {
        fn strip(node: &Node) -> Node {
            if let Node::Capture(Marked::FIRST_SITE.., body) = node {
                strip(body)
            } else {
                node.map(strip)
            }
        }
        let Pattern { root, rules, names, unit } = &self.pattern;
        Pattern {
            root: strip(root),
            rules: rules.iter().map(strip).collect(),
            names: names.clone(),
            unit: *unit,
        }
    }
}
