//! The list of attributes that may follow a tag.

use super::{Parser, habits, words};
use crate::{
    html::ast::{Kind, Part, Test},
    tokens::{self, Reader},
};
use proc_macro2::Delimiter;

const FORMS: &str = "an attribute is `(name \"value\")`, `(name variable)` or `(name)`, and `!` may stand before it";

/// Whether an attribute comes next, and not a tag.
fn begins_attribute(reader: &Reader<'_>) -> bool {
    reader.sees("!") || matches!(reader.peek(), Some(tokens::Kind::Group(..)))
}

/// Whether `reader` holds `or` and then several attributes. With one value, `or` is the name of an attribute.
fn is_choice(mut reader: Reader<'_>) -> bool {
    reader.keyword("or") && begins_attribute(&reader) && reader.rest.len() > 1
}

impl Parser<'_> {
    /// Reads the list if one comes next. Unlike a child, it does not begin with a tag.
    pub(super) fn attributes(&mut self, reader: &mut Reader<'_>) -> Vec<Part> {
        let list = reader.attempt(|ahead| {
            ahead
                .group(Delimiter::Parenthesis)
                .filter(|list| list.is_empty() || begins_attribute(list))
        });
        list.map(|list| self.attribute_list(list, Some(&mut Vec::new()))).unwrap_or_default()
    }

    /// `names` has those of the attributes so far, where one may not come twice.
    fn attribute_list(
        &mut self,
        mut list: Reader<'_>,
        mut names: Option<&mut Vec<String>>,
    ) -> Vec<Part> {
        let mut attributes = Vec::new();
        while !list.is_empty() {
            let (first, is_negated) = (list.place(), list.eat("!"));
            let Some(inner) = list.group(Delimiter::Parenthesis) else {
                list.expected("an attribute in parentheses", self.errors).help(FORMS);
                break;
            };
            let is_optional = list.eat("?");
            let Some(mut part) =
                self.attribute(inner, names.as_deref_mut().filter(|_| !is_negated))
            else {
                continue;
            };
            let sites = part.sites.clone();
            if is_negated {
                part = Part {
                    kind: Kind::Not(part.into()),
                    place: first.to(inner.last),
                    sites: sites.clone(),
                };
            }
            if is_optional {
                part = Part { place: part.place.clone(), kind: Kind::Optional(part.into()), sites };
            }
            attributes.push(part);
        }
        attributes
    }

    /// What stands in the parentheses of one attribute.
    fn attribute(
        &mut self,
        mut reader: Reader<'_>,
        names: Option<&mut Vec<String>>,
    ) -> Option<Part> {
        if is_choice(reader) {
            return self.spanning(&mut reader, |parser, reader| {
                reader.next();
                Some(parser.attribute_list(*reader, None))
                    .filter(|arms| !arms.is_empty())
                    .map(Kind::Or)
            });
        }
        let Some(name) = self.name(&mut reader) else {
            reader.expected("the name of an attribute", self.errors).help(FORMS);
            return None;
        };
        if let Some(names) = names {
            let is_same = |earlier: &String| {
                *earlier == name.text || (earlier.eq_ignore_ascii_case(&name.text) && !self.is_xml)
            };
            if names.iter().any(is_same) {
                (self.errors.error(&name.place, format_args!("the attribute `{}` is here twice", name.text)))
                    .help("one `class` may list several; for either of two values, write `(name (or \"a\" \"b\"))`");
            }
            names.push(name.text.clone());
        }
        let part = self.value(&name.text, &mut reader)?;
        if let Some(rest) = tokens::place_of(reader.rest) {
            (self.errors.error(&rest, "an attribute has one value"))
                .help(habits::after_value(&reader).unwrap_or(FORMS));
        }
        Some(part)
    }

    fn value(&mut self, name: &str, reader: &mut Reader<'_>) -> Option<Part> {
        self.spanning(reader, |parser, reader| {
            let test = if reader.is_empty() {
                Test::Any
            } else if let Some(literal) = words::literal(reader) {
                Test::Literal(literal)
            } else if let Some(variable) = reader.name() {
                parser.site(variable, reader.last, reader)?.map_or(Test::Any, Test::Bind)
            } else {
                let mut inner = reader.group(Delimiter::Parenthesis).unwrap_or(*reader);
                if inner.keyword("or") && !inner.is_empty() {
                    let arms = std::iter::from_fn(|| {
                        (!inner.is_empty()).then(|| parser.value(name, &mut inner))
                    });
                    return arms.collect::<Option<_>>().map(Kind::Or);
                } else if !inner.keyword("text") {
                    let help = if inner.sees("!") {
                        "`!` goes before a whole attribute, as in `!(rel \"me\")` or `(or (rel \"next\") !(rel))`"
                    } else {
                        FORMS
                    };
                    inner.expected("a string, a variable, `(text …)` or `(or …)`", parser.errors).help(help);
                    return None;
                }
                parser.text(inner)?
            };
            Some(Kind::Attribute(name.to_owned(), test))
        })
    }
}
