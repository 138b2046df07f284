//! A document's `syntax` as flat tables, which `hooman_schema!` can emit as static data.

mod patterns;
mod rules;
mod structure;
mod unused;

use super::{Document, Format, Pos, Variable, faults::Faults, prelude::*};
use core::{cmp::Ordering, ops::Range};
pub use patterns::{GROUPS, Groups, Matchers, Pattern};
pub(super) use {structure::Marks, unused::warn_of_unused_rules};

/// The `structure`, `rules` and `library`.
#[derive(Clone, Debug, Default)]
pub struct Syntax<'s> {
    /// The root's first. There are none without a `structure`.
    pub branches: Cow<'s, [Branch]>,
    /// The children of each branch, in the order they are declared.
    pub shapes: Cow<'s, [Shape<'s>]>,
    /// Lists of indices into `shapes`.
    pub lists: Cow<'s, [usize]>,
    /// In the order they are written.
    pub rules: Cow<'s, [Rule]>,
    /// Those of all rules.
    pub conditions: Cow<'s, [Condition<'s>]>,
    /// Sorted pairs of a name and a rule. A rule has no effect on a branch that has none of its
    /// names, unless one of them is empty.
    pub triggers: Cow<'s, [(&'s str, usize)]>,
    /// The post-conditions that are JavaScript.
    pub formulas: Cow<'s, [Script<'s>]>,
    /// The scripts that run before them.
    pub library: Cow<'s, [Script<'s>]>,
}

/// What a complex variable may hold. A recursion is two shapes with one branch.
#[derive(Clone, Debug, Default)]
pub struct Branch {
    /// Its stretch of `shapes`.
    pub shapes: Range<usize>,
    /// In `lists`, the shapes without a `*`, sorted by name.
    pub named: Range<usize>,
    /// In `lists`, the shapes that are mandatory or have a default.
    pub needed: Range<usize>,
    /// The shape with a `*`.
    pub any: Option<usize>,
}

/// One line of the `structure`.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'s> {
    /// With a `*`, only a label.
    pub name: &'s str,
    /// Whether it has a `!`.
    pub is_mandatory: bool,
    /// The value and the tag that an absent variable takes.
    pub default: Option<(&'s str, &'s str)>,
    /// What it holds, if it is complex.
    pub branch: Option<usize>,
}

/// Pre-conditions and post-conditions.
#[derive(Clone, Debug)]
pub struct Rule {
    /// In `conditions`.
    pub before: Range<usize>,
    /// In `conditions`.
    pub after: Range<usize>,
    /// The pre-condition `type` as a test of names, for branches that have no `type`.
    pub selector: Option<(usize, Test)>,
}

/// A name, and what its value must be.
#[derive(Clone, Copy, Debug)]
pub struct Condition<'s> {
    /// The variable.
    pub name: &'s str,
    /// The regex or the formula.
    pub source: &'s str,
    /// How `source` is run.
    pub test: Test,
    /// The tag of its guillemots.
    pub tag: &'s str,
    /// What the tag means.
    pub format: Format,
    /// The name of its file.
    pub file: &'s str,
    /// The line in that file.
    pub line: u32,
}

/// How a condition is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// By comparing: the regex is a plain word.
    Word,
    /// By the matcher with this index.
    Pattern(usize),
    /// It is the formula with this index, which any value satisfies.
    Formula(usize),
}

/// JavaScript.
#[derive(Clone, Copy, Debug)]
pub struct Script<'s> {
    /// The code.
    pub source: &'s str,
    /// The name of its file.
    pub file: &'s str,
    /// The line in that file.
    pub line: u32,
    /// Its place in the document, unless it comes from a compiled schema.
    pub at: Option<Pos>,
}

/// A syntax that was read at run time, with its regexes compiled.
pub struct Parsed<'s> {
    /// The tables.
    pub syntax: Syntax<'s>,
    patterns: patterns::Patterns<'s>,
}

impl<'s> Parsed<'s> {
    pub(super) fn new(header: &'s Document, faults: &mut Faults) -> Self {
        let mut parsed =
            Self { syntax: Syntax::default(), patterns: patterns::Patterns::default() };
        let section =
            |name| header.header().child("syntax")?.child(name).filter(Variable::is_complex);
        if let Some(structure) = section("structure") {
            structure::read(structure, &mut parsed.syntax, faults);
        }
        let mut reader = rules::Reader { header, parsed: &mut parsed, faults };
        section("rules").iter().flat_map(Variable::children).for_each(|rule| reader.rule(rule));
        section("library")
            .iter()
            .flat_map(Variable::children)
            .for_each(|entry| reader.library(entry));
        parsed.syntax.triggers.to_mut().sort_unstable_by(|one, other| compare(one.0, other.0));
        parsed
    }

    /// The regexes that [`Test::Pattern`] counts.
    #[must_use]
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns.list
    }
}

/// The order of sorted names. Shorter ones go first, so most comparisons read no text, and a
/// numbered list is in order already.
#[inline]
pub(super) fn compare(one: &str, other: &str) -> Ordering {
    one.len().cmp(&other.len()).then_with(|| one.bytes().cmp(other.bytes()))
}

impl Matchers for Parsed<'_> {
    fn run<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>> {
        self.patterns.list[pattern].run(text)
    }

    fn run_caseless<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>> {
        self.patterns.run_caseless(pattern, text)
    }
}

impl Syntax<'_> {
    /// The shape that `branch` declares by this very name.
    #[must_use]
    pub fn named(&self, branch: &Branch, name: &str) -> Option<usize> {
        let named = &self.lists[branch.named.clone()];
        let found = named.binary_search_by(|&shape| compare(self.shapes[shape].name, name));
        found.ok().map(|index| named[index])
    }

    /// Whether the selector of a rule picks a variable called `name`.
    pub fn selects(
        &self,
        (condition, test): (usize, Test),
        name: &str,
        matchers: &dyn Matchers,
    ) -> bool {
        match test {
            Test::Pattern(pattern) => matchers.run(pattern, name).is_some(),
            _ => self.conditions[condition].source.eq_ignore_ascii_case(name),
        }
    }
}
