//! Checks that each part stands where it means something.

use super::{
    ast::{Element, Kind, Part, Test, may_fail},
    lints,
};
use crate::{diagnostic::Diagnostics, limits};
use automatch_runtime::html::Tag;

/// Checks one alternative at the top of a pattern.
pub(super) fn check(top: &Part, is_xml: bool, errors: &mut Diagnostics) {
    if top.is_single() {
        if !is_xml {
            lints::whole_pattern(top, errors);
        }
        return Checker { is_xml, choices: 0, errors }.part(top);
    }
    let help = match &top.kind {
        Kind::Group(_) | Kind::Record(..) => {
            "put the group in its parent, as in `(_ ... { … } ...)`, and repeat it for more"
        }
        Kind::Skip(_) => "put the run in an element, as in `(p ...)`",
        _ => "every element is tried, and each that matches is a result",
    };
    errors.error(&top.place, "a pattern must match one element or one text").help(help);
}

/// Whether `part` is a condition that can fail, so that its negation can hold.
fn is_search(part: &Part) -> bool {
    match &part.kind {
        Kind::Has(_) => true,
        Kind::Or(parts) | Kind::Group(parts) => parts.iter().all(is_search),
        Kind::Not(inner) => is_search(inner),
        _ => false,
    }
}

struct Checker<'e> {
    is_xml: bool,
    choices: usize,
    errors: &'e mut Diagnostics,
}

impl Checker<'_> {
    fn count(&mut self, part: &Part) {
        let is_plain = matches!(
            part.kind,
            Kind::Element(_)
                | Kind::Attribute(..)
                | Kind::Child(_)
                | Kind::Group(_)
                | Kind::Record(..)
                | Kind::Bound(..)
        );
        self.choices += usize::from(!is_plain);
        if !is_plain && self.choices == limits::HML_CHOICES.most + 1 {
            self.errors.error(&part.place, limits::HML_CHOICES);
        }
    }

    fn part(&mut self, part: &Part) {
        self.count(part);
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
            Kind::Repeat { body, .. } if body.is_condition() => {
                (self.errors.error(&body.place, "this takes no child, so it cannot be repeated"))
                    .help("`(all p)` takes every descendant that matches");
            }
            Kind::Repeat { body, .. } if matches!(body.kind, Kind::Skip(_)) => {
                self.errors
                    .error(&part.place, "a run takes any number of children already")
                    .help("leave out the mark after it");
            }
            Kind::Repeat { body, .. } => self.turn(body),
            Kind::Group(parts) => {
                if let Some(condition) =
                    parts.iter().find(|part| part.is_condition()).filter(|_| !part.is_condition())
                {
                    (self.errors.error(
                        &condition.place,
                        "this tests the element around the group, and not the children in it",
                    ))
                    .help("move it out of the group, or into one of the group's elements");
                }
                parts.iter().for_each(|part| self.part(part));
            }
            Kind::Record(_, inner) => self.part(inner),
            Kind::Bound(_, inner) if inner.is_single() => self.part(inner),
            Kind::Bound(_, inner) => {
                (self
                    .errors
                    .error(&inner.place, "`@` binds one child, and this does not match just one"))
                .help(
                    "for a record, write `name @ { … }`; for a descendant, `(has name @ (tag …))`",
                );
            }
            Kind::Not(inner) if is_search(inner) => self.negated(inner),
            Kind::Not(_) => {
                (self.errors.error(&part.place, "`!` goes before `(has …)`, before an attribute, or before a repeated child"))
                    .help("`!(has (s ...))` is an element without an `s` in it, `(a (!(rel)) ...)` one without a `rel`, and `!(h2 ...)*` any children but `h2`");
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

    /// Checks the body of a repetition. Only there can `!` stand before a child: elsewhere `(li !(s))` would look
    /// as if it asked for no `s`, and ask for one other child.
    fn turn(&mut self, body: &Part) {
        match &body.kind {
            Kind::Not(inner) if inner.is_single() => {
                self.count(body);
                self.negated(inner);
            }
            Kind::Or(arms) if arms.iter().all(|arm| !arm.is_condition()) => {
                self.count(body);
                arms.iter().for_each(|arm| self.turn(arm));
            }
            _ => self.part(body),
        }
    }

    fn negated(&mut self, inner: &Part) {
        self.part(inner);
        self.captures_nothing(inner);
    }

    fn captures_nothing(&mut self, negated: &Part) {
        if let Some(site) = negated.own_sites().first() {
            (self.errors.error(&site.place, format_args!("`{}` can never be captured, since it lies within `!`", site.name)))
                .help("write `...` for any content, `_` for any child, or `(name)` for any value of an attribute");
        }
    }

    fn attribute(&mut self, part: &Part) {
        match &part.kind {
            Kind::Not(inner) => self.captures_nothing(inner),
            _ => part.inner().into_iter().for_each(|inner| self.attribute(inner)),
        }
    }

    fn single(&mut self, part: &Part, message: &str) {
        if part.is_single() {
            return self.part(part);
        }
        let help = if part.is_condition() {
            "`(all p)` takes every descendant that matches"
        } else {
            "write an element, a string, a variable, `_`, or an `or` of those; a group here holds one of them"
        };
        self.errors.error(&part.place, message).help(help);
    }

    fn element(&mut self, element: &Element) {
        // The children of a void element get one error, below.
        let is_void = element.tag().is_some_and(|tag| tag.is(Tag::VOID))
            && !self.is_xml
            && element.name.as_ref().is_some_and(|name| !name.is_quoted);
        element.children.iter().filter(|_| !is_void).for_each(|child| self.part(child));
        element.attributes.iter().for_each(|attribute| self.attribute(attribute));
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
