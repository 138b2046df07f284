//! `hashdot_rules!` and `hashdot_match!`.
//!
//! Both read their patterns with the runtime's parser and build an automaton of them. Rules then
//! become functions, and routes a DFA.

mod automaton;
mod frozen;
mod habits;
mod routes;
mod rules;

use crate::diagnostic::{Diagnostics, Place, Source};
use automatch_runtime::hashdot::{
    Argument, HashDot,
    syntax::{ParseError, Syntax},
};
pub use routes::{RouteTables, expand_match};
pub use rules::{RULE_LINTS, RuleSet, expand_rules};
use std::{collections::HashMap, rc::Rc};

/// How many errors, and how many warnings of one kind, are reported. Drawing each takes a pass over
/// the text.
const MOST_REPORTS: usize = 100;

/// Records a mistake in the text of `source`.
pub fn report_syntax(
    source: &Rc<Source>,
    error: &ParseError,
    syntax: Syntax,
    errors: &mut Diagnostics,
) {
    let habit = matches!(syntax, Syntax::Route | Syntax::Rule)
        .then(|| habits::help(&source.text, error.offset(), syntax));
    errors.error(&Place::Text(source.clone(), error.range()), error.message()).help =
        habit.flatten().or(error.help()).map(str::to_owned);
}

/// Where an argument is: the index of its hashdot, and its own.
type Spot = (usize, usize);

/// One use of a variable.
#[derive(Clone, Copy)]
struct Use<'l> {
    name: &'l str,
    is_group: bool,
    spot: Spot,
    /// Where the name is first used.
    first: Spot,
}

impl Use<'_> {
    fn is_repeat(&self) -> bool {
        self.spot != self.first
    }
}

/// The uses of variables in `dots`, in order.
fn uses<'l>(dots: &'l [HashDot<'_>]) -> Vec<Use<'l>> {
    let (mut firsts, mut uses) = (HashMap::new(), Vec::new());
    for (index, dot) in dots.iter().enumerate() {
        for (at, argument) in dot.arguments().iter().enumerate() {
            if let Some(name) = argument.name() {
                let (spot, is_group) = ((index, at), matches!(argument, Argument::Group(_)));
                uses.push(Use { name, is_group, spot, first: *firsts.entry(name).or_insert(spot) });
            }
        }
    }
    uses
}
