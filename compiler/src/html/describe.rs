//! A part of a pattern as an explanation shows it.

use super::ast::{Kind, Part, Site, Test};
use automatch_runtime::text::abridged;
use std::fmt::{self, Display, Formatter};

/// How many characters of a part are shown. Each goes into the user's program.
const LONGEST: usize = 80;

impl Part {
    /// As it was written, but with `…` for the children of its elements.
    pub fn described(&self) -> String {
        abridged(&self.to_string(), LONGEST).into_owned()
    }
}

fn spaced(parts: &[Part]) -> String {
    Vec::from_iter(parts.iter().map(Part::to_string)).join(" ")
}

impl Display for Part {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Kind::Element(element) => {
                write!(f, "({}", element.name.as_ref().map_or("_", |name| &name.text))?;
                if !element.attributes.is_empty() {
                    write!(f, " ({})", spaced(&element.attributes))?;
                }
                f.write_str(if element.children.is_empty() { ")" } else { " …)" })
            }
            Kind::Attribute(name, Test::Any) => write!(f, "({name})"),
            Kind::Attribute(name, test) => write!(f, "({name} {test})"),
            Kind::Child(test) => test.fmt(f),
            Kind::Skip(site) => write!(f, "{}...", site.as_ref().map_or("", |site| &site.name)),
            Kind::Optional(inner) => write!(f, "{inner}?"),
            Kind::Repeat { body, at_least_once } => {
                write!(f, "{body}{}", if *at_least_once { '+' } else { '*' })
            }
            Kind::Or(arms) => write!(f, "(or {})", spaced(arms)),
            Kind::Has(inner) => write!(f, "(has {inner})"),
            Kind::All(inner) => write!(f, "(all {inner})"),
            Kind::Group(parts) => write!(f, "{{ {} }}", spaced(parts)),
            Kind::Record(site, inner) | Kind::Bound(site, inner) => write!(f, "{site} @ {inner}"),
            Kind::Not(inner) => write!(f, "!{inner}"),
        }
    }
}

impl Display for Test {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => f.write_str("_"),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Bind(site) => site.fmt(f),
            Self::Text(..) => f.write_str("(text …)"),
        }
    }
}

impl Display for Site {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.ty.iter().try_for_each(|ty| write!(f, " as {}", ty.text))
    }
}
