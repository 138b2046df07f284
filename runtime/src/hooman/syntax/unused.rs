//! Warns of rules that can never apply, since a slip in a name switches a rule off unseen.

use crate::{
    hooman::{
        Document, Variable, WarningKind, doubts::Doubts, faults::excerpt, limits, prelude::*,
    },
    spelling::{DidYouMean, nearest},
};
use alloc::collections::BTreeSet;

/// Comparing two spellings takes quadratic time, so suggestions are only sought among this many
/// names, of at most [`LONGEST_COMPARED`] bytes.
const MOST_COMPARED: usize = 500;
const LONGEST_COMPARED: usize = 48;

/// The simple variables of a structure.
#[derive(Default)]
struct Declared<'d> {
    names: BTreeSet<&'d str>,
    /// Whether a `*` lets a simple variable have any name.
    is_open: bool,
}

impl<'d> Declared<'d> {
    fn add(&mut self, shape: Variable<'d>) {
        match shape.as_str() {
            Some(text) if text.contains('*') && text.chars().all(|c| "*! \t".contains(c)) => {
                self.is_open = true
            }
            Some(_) => _ = self.names.insert(shape.name()),
            None => shape.children().for_each(|child| self.add(child)),
        }
    }
}

/// Adds a warning for each condition that names a variable which the structure does not have.
pub(in crate::hooman) fn warn_of_unused_rules(document: &Document, doubts: &mut Doubts) {
    let section = |name| document.get("hooman/syntax")?.get(name).filter(Variable::is_complex);
    let (Some(structure), Some(rules)) = (section("structure"), section("rules")) else { return };
    let mut declared = Declared::default();
    declared.add(structure);
    let unknown = rules.children().flat_map(|rule| mentions(rule, &declared));
    let unknown = unknown.filter(|(name, _)| !declared.names.contains(name.as_str()));
    for (name, condition) in unknown.take(limits::WARNINGS) {
        let is_short = |name: &&str| name.len() <= LONGEST_COMPARED;
        let known = declared.names.iter().copied().filter(is_short).take(MOST_COMPARED);
        let near = Some(name.as_str()).filter(is_short).and_then(|name| nearest(name, known));
        if near.is_some() || !declared.is_open {
            let name = excerpt(&name);
            let message =
                format_args!("the structure has no simple variable `{name}` for this rule");
            let help = near.map(|near| DidYouMean(near).to_string());
            doubts.add(WarningKind::UnusedRule, condition.record().at, message, help.as_deref());
        }
    }
}

/// The names that `rule` speaks of, each with its condition.
fn mentions<'d>(rule: Variable<'d>, declared: &Declared<'_>) -> Vec<(String, Variable<'d>)> {
    let selector = rule.get("type").and_then(|selector| selector.as_str());
    let is_word = |text: &&str| text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    // The arrow is the one child that has children.
    let conditions = rule
        .children()
        .flat_map(|child| child.children().chain((!child.is_complex()).then_some(child)));
    let mention = |condition: Variable<'d>| match (condition.name(), selector) {
        ("value", Some(_)) => None,
        ("type", Some(_)) if declared.names.contains("type") => None,
        ("type", Some(_)) => Some((selector.filter(is_word)?.to_ascii_lowercase(), condition)),
        (name, _) => Some((name.to_owned(), condition)),
    };
    conditions.filter_map(mention).collect()
}
