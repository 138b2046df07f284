//! Checks that each part stands where it means something.

use super::{
    ast::{Element, Kind, Part, Test, may_fail},
    lints,
};
use crate::{diagnostic::Diagnostics, limits};
use automatch_runtime::html::Tag;

/// Checks one alternative at the top of a pattern.
pub(super) fn check(top: &Part, is_xml: bool, errors: &mut Diagnostics) {
    let help = match &top.kind {
        Kind::Element(_) => return Checker { is_xml, choices: 0, errors }.part(top),
        Kind::Child(Test::Bind(_)) => {
            "an element stands in parentheses, as in `(p text)`; patterns that are values combine as `a.or(b)`"
        }
        Kind::Has(_) | Kind::All(_) | Kind::Repeat { .. } | Kind::Optional(_) => {
            "every element is tried, and each that matches is a result"
        }
        Kind::Child(Test::Literal(_)) => {
            "a pattern is no CSS selector: `div.price > span` is written `(div ((class \"price\")) ... (span price) ...)`, and text as `(_ \"text\")`"
        }
        _ => "put it in an element, as in `(_ \"text\")`",
    };
    errors.error(&top.place, "a pattern must begin with an element").help(help);
}

struct Checker<'e> {
    is_xml: bool,
    choices: usize,
    errors: &'e mut Diagnostics,
}

impl Checker<'_> {
    fn part(&mut self, part: &Part) {
        if !matches!(part.kind, Kind::Element(_) | Kind::Attribute(..) | Kind::Child(_)) {
            self.choices += 1;
            if self.choices == limits::HML_CHOICES.most + 1 {
                self.errors.error(&part.place, limits::HML_CHOICES);
            }
        }
        match &part.kind {
            Kind::Element(element) => self.element(element),
            Kind::Child(Test::Literal(text)) if text.is_empty() => {
                (self.errors.error(&part.place, "blank text is never a child"))
                    .help("an element with no children is `(tag)`");
            }
            Kind::Skip(Some(site)) if site.ty.as_ref().is_some_and(may_fail) => {
                (self.errors.error(&part.place, "a run cannot be converted"))
                    .help("a plain variable can be, and takes all of a text, or of an element's content; a run may be `as String` or `as Value`");
            }
            Kind::Attribute(..) | Kind::Child(_) | Kind::Skip(_) => {}
            Kind::Optional(inner) if matches!(inner.kind, Kind::Skip(_)) => {
                self.errors
                    .error(&part.place, "a run may be empty already")
                    .help("leave out the `?`");
            }
            Kind::Optional(inner) => self.part(inner),
            Kind::Repeat { body, .. } => {
                self.single(body, "only what matches one child can be repeated")
            }
            Kind::Has(inner) | Kind::All(inner) => {
                if !self.is_xml {
                    lints::descendant(inner, self.errors);
                }
                self.single(inner, "a descendant is one node, and this does not match just one")
            }
            Kind::Or(arms) => {
                if let Some(odd) =
                    arms.iter().find(|arm| arm.is_condition() != arms[0].is_condition())
                {
                    (self.errors.error(
                        &odd.place,
                        "an `or` cannot mix `has` or `all` with parts that take children",
                    ))
                    .help("put the `or` around two whole elements instead");
                }
                arms.iter().for_each(|arm| self.part(arm));
            }
        }
    }

    fn single(&mut self, part: &Part, message: &str) {
        if part.is_single() {
            return self.part(part);
        }
        let help = if part.is_condition() {
            "`(all p)` takes every descendant that matches"
        } else {
            "write an element, a string, a variable, `_`, or an `or` of those"
        };
        self.errors.error(&part.place, message).help(help);
    }

    fn element(&mut self, element: &Element) {
        // The children of a void element get one error, below.
        let is_void = element.tag().is_some_and(|tag| tag.is(Tag::VOID))
            && !self.is_xml
            && element.name.as_ref().is_some_and(|name| !name.is_quoted);
        element.children.iter().filter(|_| !is_void).for_each(|child| self.part(child));
        if !self.is_xml {
            lints::attributes(element, self.errors);
        }
        let Some(name) = &element.name else { return };
        let text = &name.text;
        if text.is_empty()
            || text.contains(|c: char| c.is_ascii_whitespace() || matches!(c, '/' | '>'))
        {
            self.errors
                .error(&name.place, format_args!("no element can be called {text:?}"))
                .help("a string right after `(` is a tag; to match text, write `(tag \"text\")`");
        }
        if self.is_xml || name.is_quoted {
            return;
        }
        let needs_children = |child: &&Part| !matches!(child.kind, Kind::Skip(None));
        if let Some(child) = element.children.iter().find(needs_children).filter(|_| is_void) {
            (self.errors.error(&child.place, format_args!("`{text}` is a void element, so it has no children")))
                .help(format_args!("attributes take two parentheses, as in `({text} ((name value)))`; for XML, put `#[xml]` before the pattern"));
        }
        lints::tag(name, self.errors);
    }
}
