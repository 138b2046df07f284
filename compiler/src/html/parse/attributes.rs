//! The list of attributes that may follow a tag.

use super::{Parser, habits, words};
use crate::{
    html::ast::{Kind, Part, Test},
    tokens::{self, Reader},
};
use proc_macro2::Delimiter;

const FORMS: &str = "an attribute is `(name \"value\")`, `(name variable)` or `(name)`";

impl Parser<'_> {
    /// Reads the list if one comes next. Unlike a child, it does not begin with a tag.
    pub(super) fn attributes(&mut self, reader: &mut Reader<'_>) -> Vec<Part> {
        let list = reader.attempt(|ahead| {
            ahead
                .group(Delimiter::Parenthesis)
                .filter(|list| matches!(list.peek(), None | Some(tokens::Kind::Group(..))))
        });
        let Some(mut list) = list else { return Vec::new() };
        let (mut attributes, mut names) = (Vec::new(), Vec::<String>::new());
        while !list.is_empty() {
            let Some(mut attribute) = list.group(Delimiter::Parenthesis) else {
                list.expected("an attribute in parentheses", self.errors).help(FORMS);
                break;
            };
            let is_optional = list.eat("?");
            let Some(name) = words::name(&mut attribute) else {
                attribute.expected("the name of an attribute", self.errors).help(FORMS);
                continue;
            };
            if names.iter().any(|earlier| {
                *earlier == name.text || (earlier.eq_ignore_ascii_case(&name.text) && !self.is_xml)
            }) {
                (self.errors.error(&name.place, format_args!("the attribute `{}` is here twice", name.text)))
                    .help("one `class` may list several; for either of two values, write `(name (or \"a\" \"b\"))`");
            }
            let Some(part) = self.value(&name.text, &mut attribute) else { continue };
            if let Some(rest) = tokens::place_of(attribute.rest) {
                self.errors
                    .error(&rest, "an attribute has one value")
                    .help(habits::after_value(&attribute).unwrap_or(FORMS));
            }
            names.push(name.text);
            let (place, sites) = (part.place.clone(), part.sites.clone());
            attributes.push(if is_optional {
                Part { kind: Kind::Optional(part.into()), place, sites }
            } else {
                part
            });
        }
        attributes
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
                    (inner.expected("a string, a variable, `(text …)` or `(or …)`", parser.errors))
                        .help(FORMS);
                    return None;
                }
                parser.text(inner)?
            };
            Some(Kind::Attribute(name.to_owned(), test))
        })
    }
}
