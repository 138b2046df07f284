//! Makes up sites, as routes and as Rust. The build script includes this file too.

use fastrand::Rng;
use std::{collections::HashSet, fmt::Write};

const NOUNS: &str = "users posts comments orders items teams repos issues files tags events keys \
    projects invoices payments sessions branches releases members settings notifications hooks \
    deployments subscriptions labels reviews carts products categories addresses jobs logs \
    alerts reports collaborators environments gists stars followers messages";

/// A tag, or one of its arguments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Part {
    Tag(String),
    Value(String),
    Variable,
    Group,
}

/// What the routes of a site look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Resources within resources: `/api/v2/users:a/posts:b/tags`.
    Rest,
    /// The same, but each arm calls a function of its own, so that no two can share their code.
    Handlers,
    /// No variables: `/orders/payments-guide/logs`.
    Pages,
    /// One shape: `/resource17:a/item:b`.
    Uniform,
    /// Values that are spelled out, and groups: `/teams.keys:a`, `/files12::a`.
    Spelled,
}

/// The sites that are compiled, with their numbers of routes.
pub const SITES: [(Style, usize); 11] = [
    (Style::Rest, 10),
    (Style::Rest, 100),
    (Style::Rest, 1000),
    (Style::Handlers, 10),
    (Style::Handlers, 100),
    (Style::Handlers, 1000),
    (Style::Uniform, 10),
    (Style::Uniform, 100),
    (Style::Uniform, 1000),
    (Style::Pages, 100),
    (Style::Spelled, 100),
];

/// The numbers of rules that are compiled.
pub const RULE_COUNTS: [usize; 3] = [10, 100, 1000];

/// Routes of which no two match the same URL. The shapes take turns, so that every size has the same mix.
pub fn routes(style: Style, count: usize) -> Vec<Vec<Part>> {
    use {Part::*, Style::*};
    let (nouns, mut random) = (Vec::from_iter(NOUNS.split_whitespace()), Rng::with_seed(6));
    let (mut routes, mut seen) = (Vec::new(), HashSet::new());
    while routes.len() < count {
        let mut noun = || nouns[random.usize(..nouns.len())].to_owned();
        let (number, [a, b, c]) = (routes.len(), [noun(), noun(), noun()]);
        let api = || [Tag("api".into()), Tag(format!("v{}", number % 7 + 1))];
        let route = match (style, number % 5) {
            (Rest | Handlers, 0) => vec![Tag(a), Tag(b)],
            (Rest | Handlers, 1) => [&api()[..], &[Tag(a), Variable]].concat(),
            (Rest | Handlers, 2) => vec![Tag(format!("my-{a}")), Variable, Tag(b)],
            (Rest | Handlers, 3) => vec![Tag(format!("my-{a}")), Variable, Tag(b), Variable],
            (Rest | Handlers, _) => {
                [&api()[..], &[Tag(a), Variable, Tag(b), Variable, Tag(c)]].concat()
            }
            (Pages, 0) => vec![Tag(a)],
            (Pages, 1 | 2) => vec![Tag(a), Tag(b)],
            (Pages, _) => vec![Tag(a), Tag(format!("{b}-guide")), Tag(c)],
            (Uniform, _) => {
                vec![Tag(format!("resource{number}")), Variable, Tag("item".into()), Variable]
            }
            (Spelled, 0) => vec![Tag(format!("{a}{number}")), Group],
            (Spelled, 1 | 2) => vec![Tag(a), Value(b), Variable],
            (Spelled, _) => vec![Tag("chp".into()), Value(number.to_string()), Tag(a)],
        };
        if seen.insert(route.clone()) {
            routes.push(route);
        }
    }
    routes
}

/// A function that gives the index of the route that a URL matches, and the length of its values.
pub fn dispatcher(name: &str, style: Style, count: usize) -> String {
    let mut arms = String::new();
    for (index, route) in routes(style, count).iter().enumerate() {
        let (mut pattern, mut lengths) = (String::new(), Vec::new());
        for part in route {
            let name = char::from(b'a' + lengths.len() as u8);
            pattern += &match part {
                Part::Tag(tag) => format!("/{tag}"),
                Part::Value(value) => format!(".{value}"),
                Part::Variable => {
                    lengths.push(format!("{name}.len()"));
                    format!(":{name}")
                }
                Part::Group => {
                    lengths.push(format!("{name}.iter().map(|it| it.len()).sum::<usize>()"));
                    format!("::{name}")
                }
            };
        }
        let length = if lengths.is_empty() { "0".into() } else { lengths.join(" + ") };
        let index = match style {
            Style::Handlers => format!("crate::handler::<{index}>()"),
            _ => index.to_string(),
        };
        writeln!(arms, "{pattern:?} => Some(({index}, {length})),").unwrap();
    }
    format!(
        "fn {name}(url: &str) -> Option<(usize, usize)> {{\n\
         automatch::hashdot_match!(url, {{\n{arms}_ => None }}) }}\n"
    )
}

/// An expression for rules, half of them a sitemap under one tag and half redirects with variables.
pub fn rules(count: usize) -> String {
    let rule = |n: usize| match n % 2 {
        0 => format!("#chp.{n} = #page.{n}.1 #page.{n}.2;\n"),
        _ => format!("#old{n}:X #size:Y = #new{n}:Y:X;\n"),
    };
    format!("automatch::hashdot_rules!({:?})", String::from_iter((0..count).map(rule)))
}
