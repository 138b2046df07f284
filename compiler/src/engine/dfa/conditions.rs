//! Automata cannot run conditions, but some say no more than a test of position does.

use crate::ir::{Look, Node, Pattern};
use std::borrow::Cow;

/// A pattern that matches as the simplified `pattern` does and has no conditions or recursion, if there
/// is one.
pub(super) fn remove(pattern: &Pattern) -> Option<Cow<'_, Pattern>> {
    if !pattern.any(&is_unsupported) {
        return Some(Cow::Borrowed(pattern));
    }
    let mut pattern = pattern.clone();
    rewrite(&mut pattern.root);
    (!pattern.any(&is_unsupported)).then_some(Cow::Owned(pattern))
}

fn is_unsupported(node: &Node) -> bool {
    match node {
        Node::Ahead { .. } | Node::Call(_) => true,
        Node::Literal(_)
        | Node::Class(_)
        | Node::Look(_)
        | Node::Seq(_)
        | Node::Choice(_)
        | Node::Repeat { .. }
        | Node::NonEmpty(_)
        | Node::Capture(..) => false,
    }
}

fn rewrite(node: &mut Node) {
    match node {
        Node::Seq(nodes) => {
            // As in `newline`: after a CR, a line starts unless an LF comes next.
            let no_lf = Node::literal(b"\n").ahead(true);
            for at in 1..nodes.len() {
                let follows_cr = matches!(&nodes[at - 1], Node::Literal(it) if it.ends_with(b"\r"));
                if follows_cr && nodes[at] == no_lf {
                    nodes[at] = Node::Look(Look::LineStart);
                }
            }
            nodes.iter_mut().for_each(rewrite);
        }
        Node::Choice(arms) => arms.iter_mut().for_each(rewrite),
        Node::Repeat { body, .. } | Node::NonEmpty(body) | Node::Capture(_, body) => rewrite(body),
        Node::Literal(_) | Node::Class(_) | Node::Look(_) | Node::Ahead { .. } | Node::Call(_) => {}
    }
}

#[cfg(test)]
mod tests {
    use crate::{ir::simplify, strmatch::compile_text};

    #[test]
    fn a_newline_is_no_condition() {
        let is_removed = |pattern| {
            super::remove(&simplify(&compile_text(pattern, "", None).unwrap().ir).unwrap())
                .is_some()
        };
        assert!(is_removed(r#"{ !newline(1..) newline }(2):lines; "- ""#));
        assert!(!is_removed(r#""a" !"\n" ? { } newline"#));
    }
}
