//! Two-way rules: parse, check, emit.

mod check;
mod emit;
mod expand;
mod loops;
mod parse;

use super::{automaton::Tables, uses};
use crate::diagnostic::{Diagnostics, Place, Source};
use automatch_runtime::hashdot::{
    Link,
    rules::{self, Code, Pattern, Program, RuleSide},
};
pub use expand::expand_rules;
use std::{ops::Range, rc::Rc, slice};

const UNREACHABLE_RULE: &str = "unreachable_rule";
const LOOPING_RULES: &str = "looping_rules";
const MISSPELT_VARIABLE: &str = "misspelt_variable";
/// The warnings about rules.
pub const RULE_LINTS: [&str; 3] = [UNREACHABLE_RULE, LOOPING_RULES, MISSPELT_VARIABLE];

/// A rule as it was written.
#[derive(Debug)]
struct Rule<'t> {
    left: Link<'t>,
    right: Link<'t>,
    range: Range<usize>,
}

/// Rules without mistakes, and their automata.
#[derive(Debug)]
pub struct RuleSet<'t> {
    source: &'t Rc<Source>,
    rules: Vec<Rule<'t>>,
    lefts: Tables,
    rights: Tables,
    parts: Tables,
}

impl<'t> RuleSet<'t> {
    /// Reads and checks the text of `source`. Fails after recording why.
    pub fn compile(source: &'t Rc<Source>, errors: &mut Diagnostics) -> Option<Self> {
        let set = Self::new(source, parse::rules(source, errors)?);
        set.interpret(|program| check::check(&set, program, errors));
        Some(set)
    }

    /// The same rules with their sides exchanged, so that a query finds the right ones.
    #[must_use]
    pub fn reversed(self) -> Self {
        let reverse = |Rule { left, right, range }| Rule { left: right, right: left, range };
        Self::new(self.source, self.rules.into_iter().map(reverse).collect())
    }

    fn new(source: &'t Rc<Source>, rules: Vec<Rule<'t>>) -> Self {
        let lefts = || rules.iter().map(|rule| rule.left.hashdots()).enumerate();
        let parts = lefts()
            .filter(|(_, dots)| dots.len() > 1)
            .flat_map(|(index, dots)| dots.iter().map(move |dot| (index, slice::from_ref(dot))));
        let (lefts, parts) = (Tables::new(lefts()), Tables::new(parts));
        let rights = Tables::new(rules.iter().map(|rule| rule.right.hashdots()).enumerate());
        Self { source, rules, lefts, rights, parts }
    }

    /// Runs the rules without a build. They give the macro's answers, by unification.
    pub fn interpret<T>(&self, run: impl FnOnce(&Program<'_>) -> T) -> T {
        let patterns: Vec<_> =
            self.rules.iter().map(|rule| [&rule.left, &rule.right].map(patterns)).collect();
        let rules: Vec<_> = (self.rules.iter().zip(&patterns))
            .map(|(rule, [left, right])| {
                let code = |source, target| {
                    if is_constant(source, target) { Code::Constant } else { Code::Unified }
                };
                rules::Rule {
                    left: RuleSide { patterns: left, code: code(&rule.left, &rule.right) },
                    right: RuleSide { patterns: right, code: code(&rule.right, &rule.left) },
                }
            })
            .collect();
        let [lefts, rights, parts] =
            [&self.lefts, &self.rights, &self.parts].map(Tables::automaton);
        run(&Program { rules: &rules, lefts, rights, parts, size: self.size() })
    }

    /// The line on which each rule begins.
    pub fn lines(&self) -> Vec<usize> {
        let (mut line, mut at) = (1, 0);
        let lines = self.rules.iter().map(|rule| {
            line += self.source.text[at..rule.range.start].matches('\n').count();
            at = rule.range.start;
            line
        });
        lines.collect()
    }

    fn size(&self) -> usize {
        self.sides().map(|side| rules::size(side.hashdots())).sum()
    }

    fn sides(&self) -> impl Iterator<Item = &Link<'t>> {
        self.rules.iter().flat_map(|rule| [&rule.left, &rule.right])
    }

    fn place(&self, rule: usize) -> Place {
        Place::Text(self.source.clone(), self.rules[rule].range.clone())
    }
}

fn patterns<'l>(side: &'l Link<'_>) -> Vec<Pattern<'l>> {
    let dots = side.hashdots().iter();
    dots.map(|dot| Pattern { prefix: dot.prefix(), tag: dot.tag(), arguments: dot.arguments() })
        .collect()
}

/// Whether replacing `source` by `target` takes neither a test nor an argument of the match.
fn is_constant(source: &Link<'_>, target: &Link<'_>) -> bool {
    uses(target.hashdots()).is_empty() && !uses(source.hashdots()).iter().any(|it| it.is_repeat())
}
