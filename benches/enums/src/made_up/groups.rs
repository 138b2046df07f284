//! Names for a regex's groups, since only those make the fields of a variant.

use regex_syntax::ast::{self, Ast, GroupKind};

/// `regex` with its groups named `f0` and so on, and how many there are. A group within another no longer
/// captures, so that each field is plain text.
pub fn named(regex: &str) -> (String, usize) {
    let parsed = ast::parse::Parser::new().parse(regex).expect("the regex is valid");
    let groups = ast::visit(&parsed, Groups(Vec::new())).unwrap_or_default();
    let (mut named, mut copied, mut count, mut outer_end) = (String::new(), 0, 0, 0);
    for ast::Span { start, end } in groups {
        named += &regex[copied..=start.offset];
        copied = start.offset + 1;
        if start.offset < outer_end {
            named += "?:";
        } else {
            named += &format!("?<f{count}>");
            (count, outer_end) = (count + 1, end.offset);
        }
    }
    (named + &regex[copied..], count)
}

/// Collects the groups that have only a number.
struct Groups(Vec<ast::Span>);

impl ast::Visitor for Groups {
    type Output = Vec<ast::Span>;
    type Err = ();

    fn visit_pre(&mut self, node: &Ast) -> Result<(), ()> {
        if let Ast::Group(group) = node
            && matches!(group.kind, GroupKind::CaptureIndex(_))
        {
            self.0.push(group.span);
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, ()> {
        Ok(self.0)
    }
}
