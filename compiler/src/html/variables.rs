//! The variables of a pattern, and what each holds.

use super::ast::{Kind, Part, Site, Test};
use crate::{
    diagnostic::{Diagnostics, Place},
    item::Type,
};

#[derive(Clone)]
pub(super) struct Variable {
    pub name: String,
    pub place: Place,
    pub ty: Option<Type>,
    /// How many lists lie around its values.
    pub depth: usize,
    pub is_optional: bool,
    /// The numbers of its sites, in order.
    pub sites: Vec<usize>,
    /// Its fields, if it is a record.
    pub fields: Option<Vec<Variable>>,
}

impl Variable {
    /// Its fields, if it is a record with a struct of its own. A record `as Value` has none.
    pub fn struct_fields(&self) -> Option<&[Self]> {
        self.fields.as_deref().filter(|_| self.ty.is_none())
    }

    /// The types that it or the fields of its struct have.
    pub fn held_types(&self) -> Vec<&Type> {
        let fields = self.struct_fields().unwrap_or_default();
        self.ty.iter().chain(fields.iter().flat_map(Self::held_types)).collect()
    }

    /// The types that it or its fields have.
    #[cfg(feature = "html-interpreter")]
    pub fn types(&self) -> Vec<&Type> {
        self.ty.iter().chain(self.fields.iter().flatten().flat_map(Self::types)).collect()
    }
}

pub(super) struct Found {
    /// In the order of their first sites.
    pub variables: Vec<Variable>,
    /// The sites of each variable that is used twice in one match, in order.
    pub ties: Vec<Vec<usize>>,
}

pub(super) fn find(alternatives: &[&Part], errors: &mut Diagnostics) -> Found {
    let mut finder = Finder { ties: Vec::new(), errors };
    let variables = finder.all(alternatives.iter().copied(), true);
    Found { variables, ties: finder.ties }
}

struct Finder<'e> {
    ties: Vec<Vec<usize>>,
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
        sites: vec![*number],
        fields: None,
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
            Kind::Group(parts) => self.all(parts.iter(), false),
            Kind::Has(inner) => self.part(inner),
            Kind::Record(site, inner) => {
                vec![Variable { fields: Some(self.part(inner)), ..of_site(site) }]
            }
            Kind::Bound(site, inner) => {
                let more = self.part(inner);
                self.join(vec![of_site(site)], more, false)
            }
            // Any variable in it has had its error.
            Kind::Not(_) => Vec::new(),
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
            all = self.join(all, more, alternatives);
        }
        all
    }

    fn join(
        &mut self,
        mut all: Vec<Variable>,
        more: Vec<Variable>,
        alternatives: bool,
    ) -> Vec<Variable> {
        for variable in &mut all {
            variable.is_optional |=
                alternatives && !more.iter().any(|other| other.name == variable.name);
        }
        for other in more {
            match all.iter_mut().find(|variable| variable.name == other.name) {
                Some(variable) => self.merge(variable, other, alternatives),
                None => {
                    all.push(Variable { is_optional: other.is_optional || alternatives, ..other })
                }
            }
        }
        all
    }

    fn merge(&mut self, variable: &mut Variable, other: Variable, alternatives: bool) {
        let (name, here, before) = (&other.name, describe(&other), describe(variable));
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
        } else if other.fields.is_some() && !alternatives {
            (self.errors.error(&other.place, format_args!("there is a record `{name}` already")))
                .help("give each record a name of its own");
        } else if let (Some(fields), Some(more)) = (&mut variable.fields, other.fields) {
            *fields = self.join(std::mem::take(fields), more, true);
        }
        variable.sites.extend(other.sites);
        if alternatives {
            variable.is_optional |= other.is_optional;
        } else {
            variable.is_optional &= other.is_optional;
            self.ties.push(variable.sites.clone());
        }
    }
}

fn describe(variable: &Variable) -> String {
    let record = if variable.depth == 0 { "a record" } else { "records" };
    let item = match (&variable.ty, &variable.fields) {
        (Some(ty), Some(_)) => format!("{record} as `{}`", ty.text),
        (Some(ty), None) => format!("`{}`", ty.text),
        (None, Some(_)) => record.to_owned(),
        (None, None) => "text".to_owned(),
    };
    match variable.depth {
        0 => item,
        depth => format!("a list of {}{item}", "lists of ".repeat(depth - 1)),
    }
}
