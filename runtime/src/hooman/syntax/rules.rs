//! Reads the `rules` and the `library`.

use super::{Condition, Parsed, Rule, Script, Test, patterns::Request};
use crate::hooman::{
    Document, FaultKind, Format, Pos, Variable,
    faults::{Faults, Files, Pending, excerpt},
    read::ARROW,
};
use core::ops::Range;

pub(super) struct Reader<'r, 's> {
    pub header: &'s Document,
    pub parsed: &'r mut Parsed<'s>,
    pub faults: &'r mut Faults,
}

impl<'s> Reader<'_, 's> {
    pub fn rule(&mut self, rule: Variable<'s>) {
        let Some(arrow) = rule.child(ARROW) else {
            return self.fault(rule, "this rule has no `==>`").help(
                "under a `+`, write any pre-conditions, a line with `==>`, and the post-conditions",
            );
        };
        if !arrow.is_complex() {
            self.fault(arrow, "expected a post-condition after `==>`");
        }
        let before = self.conditions(rule.children().filter(|child| child.name() != ARROW), false);
        let after = self.conditions(arrow.children(), true);
        let selector =
            rule.child("type").and_then(|variable| self.selector(variable, before.clone()));
        let syntax = &mut self.parsed.syntax;
        let selected = selector.map(|(condition, test)| {
            // The triggers are in lower case, so any other word must wait for every branch.
            let source = syntax.conditions[condition].source;
            if test == Test::Word && !has_capitals(source) { source } else { "" }
        });
        let names = syntax.conditions[after.clone()].iter().map(|condition| condition.name);
        let index = syntax.rules.len();
        syntax.triggers.to_mut().extend(names.chain(selected).map(|name| (name, index)));
        syntax.rules.to_mut().push(Rule { before, after, selector });
    }

    fn conditions(
        &mut self,
        variables: impl Iterator<Item = Variable<'s>>,
        is_after: bool,
    ) -> Range<usize> {
        let start = self.parsed.syntax.conditions.len();
        for variable in variables {
            let condition = self.condition(variable, is_after);
            self.parsed.syntax.conditions.to_mut().extend(condition);
        }
        start..self.parsed.syntax.conditions.len()
    }

    fn condition(&mut self, variable: Variable<'s>, is_after: bool) -> Option<Condition<'s>> {
        if variable.is_complex() {
            self.fault(variable, "a condition is a name and a regex, and has no children")
                .help("a rule speaks of the simple variables of one branch");
            return None;
        }
        let (tag, script) = (variable.tag().unwrap_or_default(), self.script(variable));
        let source = script.source.trim_ascii();
        let format = Format::of(tag)
            .map_err(|help| {
                self.fault(variable, "the tag of this condition is malformed").help(help)
            })
            .ok()?;
        let test = match (tag, format) {
            ("js", _) if is_after => {
                self.parsed.syntax.formulas.to_mut().push(script);
                Test::Formula(self.parsed.syntax.formulas.len() - 1)
            }
            ("js", _) => {
                self.fault(variable, "a formula can only be a post-condition")
                    .help("move it after `==>`");
                return None;
            }
            ("", _) | (_, Format::Number(_) | Format::Date(_)) => {
                let is_date = matches!(format, Format::Date(_));
                self.test(Request { source, is_date, ignores_case: false }, variable)?
            }
            _ => {
                (self.fault(variable, format_args!("a condition has no tag `{}`", excerpt(tag))))
                    .help("it may have `number[…]`, `date[…]`, `js` or none");
                return None;
            }
        };
        let Script { file, line, .. } = script;
        Some(Condition { name: variable.name(), source, test, tag, format, file, line })
    }

    fn test(&mut self, request: Request<'s>, variable: Variable<'_>) -> Option<Test> {
        let is_word =
            request.source.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        if is_word && !request.is_date {
            return Some(Test::Word);
        }
        self.parsed.patterns.add(request, text_pos(variable), self.faults).map(Test::Pattern)
    }

    fn selector(
        &mut self,
        variable: Variable<'s>,
        mut before: Range<usize>,
    ) -> Option<(usize, Test)> {
        let conditions = &self.parsed.syntax.conditions;
        let index = before.find(|&index| conditions[index].name == "type")?;
        let source = conditions[index].source;
        // Names are in lower case, so most regexes serve as they are.
        let request = Request { source, is_date: false, ignores_case: has_capitals(source) };
        Some((index, self.test(request, variable)?))
    }

    pub fn library(&mut self, entry: Variable<'s>) {
        if entry.is_complex() || entry.tag() != Some("js") {
            return (self.fault(entry, "an entry of the `library` is JavaScript"))
                .help("under a `+`, put it between `<<js` and `>>`");
        }
        let script = self.script(entry);
        self.parsed.syntax.library.to_mut().push(script);
    }

    fn script(&self, variable: Variable<'s>) -> Script<'s> {
        let at = text_pos(variable);
        Script {
            source: variable.text(),
            file: self.header.file(at.file).0,
            line: at.line,
            at: Some(at),
        }
    }

    fn fault(&mut self, variable: Variable<'_>, message: impl core::fmt::Display) -> &mut Pending {
        self.faults.add(FaultKind::Header, variable.record().at, message)
    }
}

fn has_capitals(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_uppercase())
}

/// Where the value begins, between guillemots too.
fn text_pos(variable: Variable<'_>) -> Pos {
    let record = variable.record();
    match record.value_at {
        (0, _) => record.at,
        (line, column) => Pos { line, column, ..record.at },
    }
}
