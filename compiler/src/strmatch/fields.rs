//! The fields of a match: one for each name that is an identifier.

use super::ast::{Label, Name};
use crate::{
    diagnostic::Diagnostics,
    ir::{Node, Pattern},
    item::Type,
};

/// The field of every generated struct that is not the user's.
pub(super) const HIDDEN_FIELD: &str = "__match";

/// Stands for any number above one.
const MANY: u8 = 2;

#[derive(Clone)]
pub(crate) struct Field {
    pub name: Name,
    /// The capture sites that fill it.
    pub sites: Vec<usize>,
    pub value: Value,
    /// Each of those that is converted, and how. All have the same type.
    pub conversions: Vec<(usize, Type)>,
    /// How often a match captures it, at least and at most, up to [`MANY`].
    least: u8,
    most: u8,
}

#[derive(Clone)]
pub(crate) enum Value {
    Text,
    Converted(Type),
    /// A struct with these fields.
    Nested(Vec<Field>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arity {
    One,
    Optional,
    List,
}

impl Field {
    pub fn arity(&self) -> Arity {
        match (self.least, self.most) {
            (_, MANY) => Arity::List,
            (1, _) => Arity::One,
            _ => Arity::Optional,
        }
    }
}

/// `fields`, and every field within them.
pub(super) fn all(fields: &[Field]) -> Vec<&Field> {
    let within = fields.iter().flat_map(|field| match &field.value {
        Value::Nested(inner) => all(inner),
        _ => Vec::new(),
    });
    fields.iter().chain(within).collect()
}

/// Whether one of `fields`, or one within them, is a list.
pub(super) fn has_list(fields: &[Field]) -> bool {
    all(fields).iter().any(|field| field.arity() == Arity::List)
}

/// The types that `fields`, and those within them, are converted to.
pub(super) fn types(fields: &[Field]) -> Vec<&Type> {
    all(fields)
        .into_iter()
        .filter_map(|field| if let Value::Converted(ty) = &field.value { Some(ty) } else { None })
        .collect()
}

/// The fields of the match, in the order that their names first appear.
pub(super) fn of(pattern: &Pattern, sites: &[Label], errors: &mut Diagnostics) -> Vec<Field> {
    for label in sites {
        if let (Some(name), Some(_)) =
            (label.name.as_ref().filter(|name| !is_field_name(&name.text)), &label.ty)
        {
            (errors.error(
                &name.place,
                format_args!(
                    "{:?} cannot be the name of a field, which a typed capture needs",
                    name.text
                ),
            ))
            .help("use a Rust identifier");
        }
    }
    Collector { pattern, sites, errors }.node(&pattern.root, false)
}

pub(super) fn is_field_name(name: &str) -> bool {
    crate::item::is_identifier(name) && name != HIDDEN_FIELD
}

struct Collector<'a> {
    pattern: &'a Pattern,
    sites: &'a [Label],
    errors: &'a mut Diagnostics,
}

impl Collector<'_> {
    fn node(&mut self, node: &Node, in_rule: bool) -> Vec<Field> {
        match node {
            Node::Seq(nodes) => nodes.iter().fold(Vec::new(), |all, node| {
                let more = self.node(node, in_rule);
                self.merge(all, more, false)
            }),
            Node::Choice(arms) => {
                let arms: Vec<_> = arms.iter().map(|arm| self.node(arm, in_rule)).collect();
                arms.into_iter().reduce(|all, more| self.merge(all, more, true)).unwrap_or_default()
            }
            Node::Repeat { body, counts, .. } => {
                let cap = |count: u32| count.min(MANY.into()) as u8;
                scaled(self.node(body, in_rule), cap(counts.min), counts.max.map_or(MANY, cap))
            }
            Node::Capture(site, body) => self.capture(*site, body, in_rule),
            Node::Atomic(body) => self.node(body, in_rule),
            Node::Call(rule) if !in_rule => self.rules_from(*rule),
            _ => Vec::new(),
        }
    }

    fn capture(&mut self, site: usize, body: &Node, in_rule: bool) -> Vec<Field> {
        let (inner, Label { name, ty }) = (self.node(body, in_rule), &self.sites[site]);
        let Some(name) = name.clone().filter(|name| is_field_name(&name.text)) else {
            return inner;
        };
        let conversions = Vec::from_iter(ty.clone().map(|ty| (site, ty)));
        let field =
            |value| vec![Field { name, sites: vec![site], conversions, value, least: 1, most: 1 }];
        // A struct around a recursive call would hold itself, and be as deep as the input.
        let recurs = in_rule && body.any(&|node| matches!(node, Node::Call(_)));
        match ty {
            None if !inner.is_empty() && !recurs => field(Value::Nested(inner)),
            _ => self.merge(field(ty.clone().map_or(Value::Text, Value::Converted)), inner, false),
        }
    }

    /// The names within a rule and all that it calls, as lists.
    fn rules_from(&mut self, first: usize) -> Vec<Field> {
        let (mut rules, mut done, mut all) = (vec![first], 0, Vec::new());
        while let Some(&rule) = rules.get(done) {
            let rule = &self.pattern.rules[rule];
            rule.walk(&mut |node| match node {
                Node::Call(callee) if !rules.contains(callee) => rules.push(*callee),
                _ => {}
            });
            let more = self.node(rule, true);
            all = self.merge(all, more, false);
            done += 1;
        }
        scaled(all, 0, MANY)
    }

    /// The fields of two parts that run in turn, or that are `alternatives`.
    fn merge(&mut self, mut all: Vec<Field>, more: Vec<Field>, alternatives: bool) -> Vec<Field> {
        if alternatives {
            let is_missing =
                |field: &&mut Field| !more.iter().any(|other| other.name.text == field.name.text);
            all.iter_mut().filter(is_missing).for_each(|field| field.least = 0);
        }
        for other in more {
            let Some(field) = all.iter_mut().find(|field| field.name.text == other.name.text)
            else {
                all.push(Field { least: if alternatives { 0 } else { other.least }, ..other });
                continue;
            };
            (field.least, field.most) = if alternatives {
                (field.least.min(other.least), field.most.max(other.most))
            } else {
                ((field.least + other.least).min(MANY), (field.most + other.most).min(MANY))
            };
            field.sites.extend(&other.sites);
            field.conversions.extend(other.conversions.iter().cloned());
            field.value = self.common(std::mem::replace(&mut field.value, Value::Text), other);
        }
        all
    }

    /// The value of a name that is captured both as `value` and as `other`.
    fn common(&mut self, value: Value, other: Field) -> Value {
        let inner = |value| if let Value::Nested(fields) = value { fields } else { Vec::new() };
        let show = |value: &Value| match value {
            Value::Converted(ty) => format!("`{}`", ty.text),
            _ => "text".to_owned(),
        };
        match (&value, &other.value) {
            (Value::Text, Value::Text) => value,
            (Value::Converted(a), Value::Converted(b)) if a.text == b.text => value,
            (Value::Converted(_), _) | (_, Value::Converted(_)) => {
                let Name { text, place } = &other.name;
                let place = if let Value::Converted(ty) = &other.value { &ty.place } else { place };
                (self.errors.error(
                    place,
                    format_args!(
                        "`{text}` is {} here, but {} before",
                        show(&other.value),
                        show(&value)
                    ),
                ))
                .help("give both the same type, or different names");
                value
            }
            _ => Value::Nested(self.merge(inner(value), inner(other.value), true)),
        }
    }
}

fn scaled(mut fields: Vec<Field>, least: u8, most: u8) -> Vec<Field> {
    for field in &mut fields {
        (field.least, field.most) =
            ((field.least * least).min(MANY), (field.most * most).min(MANY));
    }
    fields
}
