//! What the command, which matches line by line, needs to know of a pattern.

use super::{Compiled, check};
use crate::{
    engine::Plan,
    ir::{self, Node},
};

impl Compiled {
    /// A pattern that finds, among many lines, those in which this one may match: anywhere, or as a `whole`. It has no
    /// conversions, so it may find more. There is none if it would exceed a limit.
    pub fn line_filter(&self, whole: bool) -> Option<Self> {
        let ir = ir::within_lines(&self.ir, whole);
        let plan = Plan::new(&ir, None, false, None).ok()?;
        let (warnings, fields, sites, files) = Default::default();
        Some(Self { ir, plan, warnings, enumeration: None, fields, sites, files })
    }

    /// Whether every match holds a line end.
    pub fn needs_line_end(&self) -> bool {
        check::can_match(&ir::within_lines(&self.ir, false), true).is_err()
    }

    /// Whether it spells out a line end anywhere that a match could hold, rather than just allowing one among others.
    pub fn names_line_end(&self) -> bool {
        fn names(node: &Node) -> bool {
            match node {
                Node::Literal(bytes) => bytes.contains(&b'\n'),
                Node::Class(class) => class.narrow.contains(b'\n') && class.narrow.len() <= 2,
                Node::Ahead { .. } | Node::Behind { .. } => false,
                _ => node.children().iter().any(names),
            }
        }
        names(&self.ir.root) || self.ir.rules.iter().any(names)
    }

    /// The names of its captures, with those of every arm.
    pub fn capture_names(&self) -> impl Iterator<Item = &str> {
        let of_arms = self.enumeration.iter().flat_map(|it| &it.arms).flat_map(|arm| &arm.ir.names);
        self.ir.names.iter().chain(of_arms).flatten().map(String::as_str)
    }
}
