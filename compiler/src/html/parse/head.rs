//! What stands before a pattern: attributes, and the typed form's `struct Name =`.

use crate::{
    diagnostic::Diagnostics,
    html::LINTS,
    item::Item,
    strmatch,
    tokens::{Reader, allow_among_others, switch_off},
};
use proc_macro2::Delimiter;
use std::collections::BTreeMap;

#[derive(Default)]
pub(in crate::html) struct Head {
    pub item: Option<Item>,
    pub dialect: Dialect,
}

/// How the names in a pattern are meant.
#[derive(Default)]
pub(in crate::html) struct Dialect {
    /// Whether it has `#[xml]`, or declares a namespace.
    pub is_xml: bool,
    /// The namespace of each prefix that `#[namespace]` declares.
    namespaces: BTreeMap<String, String>,
}

impl Dialect {
    /// The namespace of `name` and what follows its prefix, if that prefix is declared.
    pub fn resolve(&self, name: &str) -> Option<(String, String)> {
        let (prefix, local) = name.split_once(':')?;
        Some((self.namespaces.get(prefix)?.clone(), local.to_owned()))
    }

    /// Reads what follows `namespace` in an attribute.
    fn declare(&mut self, mut reader: Reader<'_>, errors: &mut Diagnostics) {
        const FORM: &str = "write `#[namespace(atom = \"http://www.w3.org/2005/Atom\")]`";
        self.is_xml = true;
        let list = reader
            .group(Delimiter::Parenthesis)
            .filter(|list| !list.is_empty() && reader.is_empty());
        let Some(mut list) = list else {
            return errors
                .error(reader.place(), "expected prefixes with their namespaces")
                .help(FORM);
        };
        while !list.is_empty() {
            let place = list.place();
            let pair = list.attempt(|ahead| {
                let prefix = ahead.name().filter(|_| ahead.eat("="))?;
                ahead.string().map(|namespace| (prefix, namespace))
            });
            let Some((prefix, namespace)) = pair.filter(|(_, namespace)| !namespace.is_empty())
            else {
                return errors.error(place, "expected a prefix, `=` and a namespace").help(FORM);
            };
            if self.namespaces.insert(prefix.to_owned(), namespace.to_owned()).is_some() {
                (errors.error(place, format_args!("the prefix `{prefix}` is declared twice")))
                    .help("give each namespace a prefix of its own, and match either with `or`");
            }
            list.eat(",");
        }
    }
}

pub(in crate::html) fn head(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Head {
    let mut head = Head::default();
    let mut others = attributes(reader, &mut head, errors);
    head.item = Item::parse(
        reader,
        &mut others,
        "a pattern alone is a value, for `let` or `static`",
        errors,
    );
    others.extend(attributes(reader, &mut head, errors));
    for mut other in others {
        let (place, name) = (other.place(), other.name().unwrap_or_default());
        if name == "namespace" {
            head.dialect.declare(other, errors);
        } else if name == "allow"
            && let Some(names) = other.group(Delimiter::Parenthesis)
        {
            switch_off(names, &lints(), errors);
        } else if name != "doc" {
            (errors.error(place, format_args!("a pattern has no attribute `{name}`")))
                .help("it has `#[xml]`, `#[namespace(…)]` and `#[allow(…)]`; others go before `struct Name =`");
        }
    }
    head
}

/// The warnings of HML, and those that a `(text …)` can get.
fn lints() -> Vec<&'static str> {
    [&LINTS[..], &strmatch::LINTS].concat()
}

/// Whether `(prefix = "` comes next.
fn begins_declarations(mut reader: Reader<'_>) -> bool {
    let list = reader.group(Delimiter::Parenthesis);
    list.is_some_and(|mut list| list.name().is_some() && list.eat("=") && list.string().is_some())
}

/// Reads attributes, and gives those that are not ours.
fn attributes<'t>(
    reader: &mut Reader<'t>,
    head: &mut Head,
    errors: &mut Diagnostics,
) -> Vec<Reader<'t>> {
    let mut others = Vec::new();
    loop {
        while allow_among_others(reader, &lints(), errors) {}
        let Some(attribute) = reader.attribute() else { return others };
        let mut words = attribute;
        match words.name() {
            Some("xml") if words.is_empty() => head.dialect.is_xml = true,
            // With any other form, it may be meant for one of the struct's derives.
            Some("namespace") if begins_declarations(words) => head.dialect.declare(words, errors),
            _ => others.push(attribute),
        }
    }
}
