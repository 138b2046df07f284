//! Splits a text into rules. The runtime's parser reads their sides.

use super::Rule;
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    hashdot::{MOST_REPORTS, report_syntax},
    limits,
};
use automatch_runtime::hashdot::{
    Link,
    syntax::{self, Lexer, Scope, Syntax},
};
use std::{ops::Range, rc::Rc};

struct Parser<'t, 'e> {
    source: &'t Rc<Source>,
    at: usize,
    errors: &'e mut Diagnostics,
}

/// Fails after recording the first mistake of each rule.
pub(super) fn rules<'t>(source: &'t Rc<Source>, errors: &mut Diagnostics) -> Option<Vec<Rule<'t>>> {
    if let Err(limit) = limits::FILE_SIZE.check(source.text.len()) {
        errors.error(&Place::Text(source.clone(), 0..0), limit);
        return None;
    }
    let (mut parser, mut rules, mut mistakes) = (Parser { source, at: 0, errors }, Vec::new(), 0);
    while mistakes < MOST_REPORTS {
        let rest = parser.rest().trim_start_matches(|c: char| c == ';' || c.is_whitespace());
        if rest.is_empty() {
            break;
        }
        let start = source.text.len() - rest.len();
        parser.at = start;
        match parser.rule() {
            Some(rule) => rules.push(rule),
            None => (parser.at, mistakes) = (start + rule_length(rest), mistakes + 1),
        }
    }
    (mistakes == 0).then_some(rules)
}

impl<'t> Parser<'t, '_> {
    fn rule(&mut self) -> Option<Rule<'t>> {
        const EXAMPLE: &str = "a rule has two sides, as in `#old:X = #new:X`";
        let (start, mut scope) = (self.at, Scope::default());
        let left = self.side(&mut scope)?;
        let sign = self.at..self.at + 1;
        if !self.rest().starts_with('=') {
            return self.fail(self.since(start), "this rule has no `=`", EXAMPLE);
        } else if left.hashdots().is_empty() {
            return self.fail(sign, "this rule has no left side", EXAMPLE);
        } else if self.rest().starts_with("=>") || self.rest().starts_with("==") {
            return self.fail(sign.start..sign.end + 1, "the sign of a rule is `=`", EXAMPLE);
        }
        self.at = sign.end;
        let right = self.side(&mut scope)?;
        if right.hashdots().is_empty() {
            return self.fail(sign, "this rule has no right side", EXAMPLE);
        } else if self.rest().starts_with('=') {
            let help = "end each rule with `;`; a line break does not end one";
            return self.fail(self.at..self.at + 1, "this rule has a second `=`", help);
        }
        Some(Rule { left, right, range: self.since(start) })
    }

    fn side(&mut self, scope: &mut Scope<'t>) -> Option<Link<'t>> {
        let mut lexer = Lexer::new(&self.source.text, self.at, Syntax::Rule);
        let side = syntax::sequence(&mut lexer, scope);
        self.at = lexer.offset();
        side.map_err(|error| report_syntax(self.source, &error, Syntax::Rule, self.errors)).ok()
    }

    fn fail<T>(&mut self, range: Range<usize>, message: &str, help: &str) -> Option<T> {
        self.errors.error(&Place::Text(self.source.clone(), range), message).help(help);
        None
    }

    fn since(&self, start: usize) -> Range<usize> {
        start..start + self.source.text[start..self.at].trim_end().len()
    }

    fn rest(&self) -> &'t str {
        &self.source.text[self.at..]
    }
}

/// How far a faulty rule reaches: to the first `;` that is not in a quoted value.
fn rule_length(text: &str) -> usize {
    let (mut quote, mut last) = (None, b' ');
    let end = text.bytes().position(|byte| {
        let is_escaped = quote.is_some() && last == b'\\';
        match quote {
            None if last == b'.' && matches!(byte, b'\'' | b'"') => quote = Some(byte),
            Some(mark) if byte == mark && !is_escaped => quote = None,
            _ => {}
        }
        last = if is_escaped { b' ' } else { byte };
        quote.is_none() && byte == b';'
    });
    end.unwrap_or(text.len())
}
