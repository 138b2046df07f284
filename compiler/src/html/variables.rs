//! The variables of a pattern, and what each holds.

use super::ast::{Kind, Part, Site, Test};
use crate::{
    diagnostic::{Diagnostics, Place},
    item::Type,
};
use std::ops::RangeInclusive;

#[derive(Clone)]
pub(super) struct Variable {
    pub name: String,
    pub place: Place,
    pub ty: Option<Type>,
    /// How many lists lie around its values.
    pub depth: usize,
    pub is_optional: bool,
    /// Its first site and its last.
    pub sites: RangeInclusive<usize>,
}

pub(super) struct Found {
    /// In the order of their first sites.
    pub variables: Vec<Variable>,
    /// The names that are used twice in one match, each with the sites from its first use to its last.
    pub ties: Vec<(String, RangeInclusive<usize>)>,
}

pub(super) fn find(alternatives: &[&Part], errors: &mut Diagnostics) -> Found {
    let mut finder = Finder { ties: Vec::new(), errors };
    let variables = finder.all(alternatives.iter().copied(), true);
    Found { variables, ties: finder.ties }
}

struct Finder<'e> {
    ties: Vec<(String, RangeInclusive<usize>)>,
    errors: &'e mut Diagnostics,
}

fn of_site(site: &Site) -> Variable {
    let Site { name, place, number, ty, is_optional, is_list } = site;
    Variable {
        name: name.clone(),
        place: place.clone(),
        ty: ty.clone(),
        depth: usize::from(*is_list),
        is_optional: *is_optional,
        sites: *number..=*number,
    }
}

impl Finder<'_> {
    fn part(&mut self, part: &Part) -> Vec<Variable> {
        match &part.kind {
            Kind::Element(element) => {
                self.all(element.attributes.iter().chain(&element.children), false)
            }
            Kind::Attribute(_, test) | Kind::Child(test) => match test {
                Test::Any | Test::Literal(_) => Vec::new(),
                Test::Bind(site) => vec![of_site(site)],
                Test::Text(_, sites) => sites.iter().map(of_site).collect(),
            },
            Kind::Skip(site) => site.iter().map(of_site).collect(),
            Kind::Optional(inner) => self
                .part(inner)
                .into_iter()
                .map(|inner| Variable { is_optional: true, ..inner })
                .collect(),
            Kind::Repeat { body: inner, .. } | Kind::All(inner) => self
                .part(inner)
                .into_iter()
                .map(|inner| Variable { depth: inner.depth + 1, ..inner })
                .collect(),
            Kind::Or(arms) => self.all(arms.iter(), true),
            Kind::Has(inner) => self.part(inner),
        }
    }

    /// The variables of parts that all match, or that are `alternatives`.
    fn all<'p>(
        &mut self,
        mut parts: impl Iterator<Item = &'p Part>,
        alternatives: bool,
    ) -> Vec<Variable> {
        let mut all = parts.next().map(|first| self.part(first)).unwrap_or_default();
        for part in parts {
            let more = self.part(part);
            for variable in &mut all {
                variable.is_optional |=
                    alternatives && !more.iter().any(|other| other.name == variable.name);
            }
            for other in more {
                match all.iter_mut().find(|variable| variable.name == other.name) {
                    Some(variable) => self.merge(variable, &other, alternatives),
                    None => all
                        .push(Variable { is_optional: other.is_optional || alternatives, ..other }),
                }
            }
        }
        all
    }

    fn merge(&mut self, variable: &mut Variable, other: &Variable, alternatives: bool) {
        let (name, here, before) = (&other.name, describe(other), describe(variable));
        if here != before {
            (self
                .errors
                .error(&other.place, format_args!("`{name}` is {here} here, but {before} before")))
            .help("give both the same type, or different names");
        } else if other.depth > 0 && !alternatives {
            (self.errors.error(
                &other.place,
                format_args!("`{name}` is a list already, from another repetition"),
            ))
            .help("give each list a name of its own");
        }
        variable.sites = *variable.sites.start()..=*other.sites.end();
        if alternatives {
            variable.is_optional |= other.is_optional;
        } else {
            variable.is_optional &= other.is_optional;
            self.ties.push((name.clone(), variable.sites.clone()));
        }
    }
}

fn describe(variable: &Variable) -> String {
    let item =
        variable.ty.as_ref().map_or_else(|| "text".to_owned(), |ty| format!("`{}`", ty.text));
    match variable.depth {
        0 => item,
        depth => format!("a list of {}{item}", "lists of ".repeat(depth - 1)),
    }
}
