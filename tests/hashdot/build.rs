//! Writes the rules of `cases.toml`, and random rules and routes, as calls of the macros.
//!
//! `AUTOMATCH_SEED` chooses the random ones.

#[path = "tests/hashdot/patterns.rs"]
mod patterns;

use std::{collections::BTreeSet, env, fs, path::Path};

fn write_table(file: &str, rows: impl IntoIterator<Item = String>) {
    let table = format!("&[\n{}]", String::from_iter(rows));
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(file), table).unwrap();
}

fn rules(text: &str) -> String {
    format!("({text:?}, hashdot_rules!(#[allow(unreachable_rule, looping_rules)] {text:?})),\n")
}

/// A function that gives the index of the route, and its variables in alphabetical order.
fn routes(routes: &[String]) -> String {
    let arms = routes.iter().enumerate().map(|(index, route)| {
        let used = patterns::VARIABLES.iter().filter(|name| route.contains(&format!(":{name}")));
        let values = used.map(|name| format!("format!(\"{{{name}:?}}\"),"));
        format!("{route:?} => Some(({index}, vec![{}])),\n", String::from_iter(values))
    });
    let arms = String::from_iter(arms);
    format!("(&{routes:?}, |url| hashdot_match!(#[allow(unreachable_arm)] url, {{ {arms} _ => None }})),\n")
}

fn main() {
    println!("cargo::rerun-if-changed=cases.toml");
    println!("cargo::rerun-if-env-changed=AUTOMATCH_SEED");
    let cases: toml::Table = fs::read_to_string("cases.toml").unwrap().parse().unwrap();
    let cases = cases["case"].as_array().unwrap().iter();
    let texts = BTreeSet::from_iter(cases.filter_map(|case| case.get("rules")?.as_str()));
    write_table("cases.rs", texts.into_iter().map(rules));

    let random = &mut patterns::seeded();
    write_table("rules.rs", (0..60).map(|_| rules(&patterns::rules(random))));
    write_table("routes.rs", (0..30).map(|_| routes(&patterns::routes(random))));
}
