//! The errors and the warning about routes.

use super::{
    Route, UNREACHABLE_ARM, WILDCARD,
    arms::{Arm, Input},
};
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    hashdot::{MOST_REPORTS, frozen::Freezer, habits, report_syntax, uses},
};
use automatch_runtime::hashdot::{
    HashDot, Link,
    automaton::{Automaton, NONE},
    syntax::{self, Syntax},
};
use std::{collections::BTreeSet, rc::Rc};

/// A route's index must fit 16 bits.
const MOST_ROUTES: usize = 50_000;

/// The routes of all arms, in order, unless mistakes are recorded.
pub(super) fn routes<'t>(arms: &'t [Arm], errors: &mut Diagnostics) -> Vec<Route<'t>> {
    let mut routes = Vec::new();
    for (arm, Arm { patterns, place, .. }) in arms.iter().enumerate() {
        if routes.len() + patterns.len() > MOST_ROUTES {
            errors.error(place, format!("this exceeds the limit of {MOST_ROUTES} routes"));
            break;
        }
        let mut first_names = None;
        for source in patterns {
            let link = syntax::link(&source.text, Syntax::Route);
            let Ok(link) =
                link.map_err(|error| report_syntax(source, &error, Syntax::Route, errors))
            else {
                continue;
            };
            let names = locals(source, &link, errors);
            if *first_names.get_or_insert_with(|| names.clone()) != names {
                errors
                    .error(&whole(source), "this route has other variables than the arm's first")
                    .help(
                        "give it an arm of its own, or write `:_` for a value that is not needed",
                    );
            }
            routes.push(Route { link, arm });
        }
    }
    routes
}

/// The names that `link` binds, and whether each is a group. Each must do for a local.
fn locals(
    source: &Rc<Source>,
    link: &Link<'_>,
    errors: &mut Diagnostics,
) -> BTreeSet<(String, bool)> {
    let mut names = BTreeSet::new();
    for it in uses(link.hashdots()).iter().filter(|it| !it.is_repeat() && it.name != WILDCARD) {
        let name = it.name;
        // A name is never decoded, so it is a part of the text.
        let start = name.as_ptr().addr() - source.text.as_ptr().addr();
        let place = Place::Text(source.clone(), start..start + name.len());
        if !crate::item::is_identifier(name) {
            errors
                .error(&place, format!("`{name}` cannot be the name of a local"))
                .help("a variable of a route is named as in Rust, such as `:user_id`");
        } else if it.spot.1 > 0 && habits::is_type(name) {
            errors
                .error(&place, format!("`:{name}` would be another variable, not a type"))
                .help(habits::CONVERT);
        }
        names.insert((name.to_owned(), it.is_group));
    }
    names
}

/// Warns of each route that an earlier one without a guard covers, and of each arm after `_`.
pub(super) fn reachability(
    input: &Input,
    routes: &[Route<'_>],
    automaton: &Automaton<'_>,
    errors: &mut Diagnostics,
) {
    let freezer = Freezer::new(routes.iter().map(|route| &route.link));
    let sources: Vec<_> = input.arms.iter().flat_map(|arm| &arm.patterns).collect();
    let live = routes.iter().enumerate().take_while(|(_, route)| route.arm < input.fallback);
    let covered = live.filter_map(|(index, route)| {
        let frozen = freezer.freeze(&route.link, Some(WILDCARD));
        let first = automaton.first(frozen.hashdots(), |other| {
            let Route { link, arm } = &routes[other as usize];
            other as usize == index
                || input.arms[*arm].guard.is_none() && is_whole_match(link, frozen.hashdots())
        });
        (first != NONE && first as usize != index).then_some((index, first as usize))
    });
    for (index, first) in covered.take(MOST_REPORTS) {
        let message =
            format!("this route is never reached, since {:?} matches first", sources[first].text);
        errors
            .warning(UNREACHABLE_ARM, &whole(sources[index]), message)
            .help("put it before that one");
    }
    for arm in input.arms.iter().skip(input.fallback + 1).take(MOST_REPORTS) {
        errors
            .warning(
                UNREACHABLE_ARM,
                &arm.place,
                "this arm is never reached, since `_` matches first",
            )
            .help("put `_` last");
    }
}

/// What the automaton leaves open: that `route` reaches to the end, and that its repeats are equal.
fn is_whole_match(route: &Link<'_>, dots: &[HashDot<'_>]) -> bool {
    let arguments = |(dot, at): (usize, usize), is_group| {
        let all = dots[dot].arguments();
        if is_group { all } else { &all[at..=at] }
    };
    route.hashdots().len() == dots.len()
        && uses(route.hashdots()).iter().all(|it| {
            it.name == WILDCARD
                || arguments(it.spot, it.is_group) == arguments(it.first, it.is_group)
        })
}

fn whole(source: &Rc<Source>) -> Place {
    Place::Text(source.clone(), 0..source.text.len())
}
