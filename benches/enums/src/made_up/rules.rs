//! A list of regexes as an enum.

use regex_syntax::ast::{self, Ast, GroupKind};

/// The enum `name` with an arm for each of `regexes`, and a field for each group.
pub fn source(name: &str, regexes: &[&str]) -> String {
    let arm = |regex: &&str| {
        let parsed = ast::parse::Parser::new().parse(regex).expect("the regex is valid");
        let groups = ast::visit(&parsed, Groups(Vec::new())).unwrap_or_default();
        let mut named = regex.to_string();
        for (index, &start) in groups.iter().enumerate().rev() {
            named.insert_str(start + 1, &format!("?<f{index}>"));
        }
        (format!("regex({named:?})"), groups.len())
    };
    super::enumeration(name, &Vec::from_iter(regexes.iter().map(arm)), "")
}

/// Collects the offset of each group that has only a number.
struct Groups(Vec<usize>);

impl ast::Visitor for Groups {
    type Output = Vec<usize>;
    type Err = ();

    fn visit_pre(&mut self, node: &Ast) -> Result<(), ()> {
        if let Ast::Group(group) = node
            && matches!(group.kind, GroupKind::CaptureIndex(_))
        {
            self.0.push(group.span.start.offset);
        }
        Ok(())
    }

    fn finish(self) -> Result<Vec<usize>, ()> {
        Ok(self.0)
    }
}
