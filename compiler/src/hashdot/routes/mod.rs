//! `hashdot_match!`: read the arms, check their routes, build the tables, emit.

mod arms;
mod check;
mod dfa;
mod emit;
mod placement;
mod shapes;

use super::automaton::Tables;
use crate::{call::Call, diagnostic::Diagnostics};
use automatch_runtime::hashdot::{Link, automaton::Automaton, router::Table};
use placement::Placement;
use proc_macro2::{Ident, Span, TokenStream};

const UNREACHABLE_ARM: &str = "unreachable_arm";
/// The variable that binds nothing, and need not equal its other uses.
const WILDCARD: &str = "_";

/// One pattern of an arm.
struct Route<'t> {
    link: Link<'t>,
    arm: usize,
}

/// The two automata of some routes.
#[derive(Debug)]
pub struct RouteTables {
    automaton: Tables,
    placement: Placement,
}

impl RouteTables {
    /// The DFA has up to about `most_edges`, or by default as many as suit `routes`.
    pub fn new(routes: &[&Link<'_>], most_edges: Option<usize>) -> Self {
        let automaton = Tables::new(routes.iter().map(|route| route.hashdots()).enumerate());
        Self { automaton, placement: Placement::new(&dfa::build(routes, most_edges)) }
    }

    /// The parts of a router, for running it without a build.
    pub fn parts(&self) -> (Table<'_>, Automaton<'_>) {
        (self.placement.table(), self.automaton.automaton())
    }
}

/// The name of a local that the user's expressions cannot see. Hygiene would not keep a unit struct
/// such as `index` from taking its place.
fn hidden(name: &str) -> Ident {
    Ident::new(&format!("hashdot_{name}"), Span::mixed_site())
}

/// Expands `hashdot_match!`.
pub fn expand_match(tokens: TokenStream) -> TokenStream {
    let Call { root, input, .. } = Call::parse(tokens);
    let mut errors = Diagnostics::default();
    let Some(input) = arms::read(input, &mut errors) else { return errors.failed_expression() };
    let routes = check::routes(&input.arms, &mut errors);
    if !errors.is_empty() {
        return errors.failed_expression();
    }
    let live = routes.iter().take_while(|route| route.arm < input.fallback);
    let tables = RouteTables::new(&Vec::from_iter(live.map(|route| &route.link)), None);
    check::reachability(&input, &routes, &tables.automaton.automaton(), &mut errors);
    emit::emit(&root, &input, &routes, &tables, &errors.warning_items())
}
