//! Character references and entities.

use super::{Fault, Parser, Text, declarations::Entity, quoted, text::is_space};
use crate::{
    Limit,
    html::tree::{
        Kind,
        references::{self, Characters, Context},
    },
};
use alloc::{rc::Rc, string::String, vec::Vec};
use core::ops::Range;

/// What entities and attribute defaults may add, roughly in bytes: to any document, and for each of its bytes.
/// A reference and a node cost something even if they are empty.
const BUDGET: usize = 4 << 20;
const BUDGET_PER_BYTE: usize = 32;
const REFERENCE_COST: usize = 16;
const NODE_COST: usize = 44;
/// Each is a level of recursion in the parser.
const NESTING: Limit = Limit { most: 32, what: "entities within one another" };

/// What keeps the expansion of entities finite, and linear in the source.
pub(super) struct Expansion {
    limit: Limit,
    spent: usize,
    /// The texts of the entities that are being read.
    active: Vec<Rc<str>>,
}

impl Expansion {
    pub fn for_source(len: usize) -> Self {
        let most = len.saturating_mul(BUDGET_PER_BYTE).saturating_add(BUDGET);
        let what = "bytes that entities and attribute defaults may add to a document of this size";
        Self { limit: Limit { most, what }, spent: 0, active: Vec::new() }
    }

    pub fn spend(&mut self, at: usize, cost: usize) -> Result<(), Fault> {
        self.spent = self.spent.saturating_add(cost);
        self.limit.check(self.spent).map_err(|limit| Fault::fatal(at, limit))
    }

    pub fn spend_on_node(&mut self, at: usize) -> Result<(), Fault> {
        self.spend(at, NODE_COST)
    }
}

/// What a reference stands for.
enum Meaning {
    Characters(Characters),
    Entity(Rc<str>),
}

const AMPERSAND: (Meaning, usize) = (Meaning::Characters(('&', None)), 1);

/// The length of the reference that `rest` begins with, if it means the same in XML as in HTML.
#[inline(always)]
pub(super) fn plain_reference(rest: &[u8]) -> Option<usize> {
    match references::predefined(rest) {
        Some((_, len)) => Some(len),
        None => numeric(rest).filter(|&(c, _)| !is_remapped(c)).map(|(_, len)| len),
    }
}

/// Whether HTML may read the number of `c` as a byte of windows-1252.
fn is_remapped(c: char) -> bool {
    ('\u{80}'..='\u{9F}').contains(&c)
}

/// The character reference that `rest` begins with, and its length.
pub(super) fn numeric(rest: &[u8]) -> Option<(char, usize)> {
    let (radix, start) = match rest {
        [b'&', b'#', b'x', ..] => (16, 3),
        [b'&', b'#', ..] => (10, 2),
        _ => return None,
    };
    let digits = rest[start..].iter().map_while(|&byte| char::from(byte).to_digit(radix));
    let (code, end) = digits.fold((0_u32, start), |(code, end), digit| {
        (code.saturating_mul(radix).saturating_add(digit), end + 1)
    });
    let c = char::from_u32(code).filter(|&c| c != '\0' && rest.get(end) == Some(&b';'))?;
    Some((c, end + 1))
}

impl Parser<'_> {
    /// Reads a reference that is not plain.
    #[inline(never)]
    pub(super) fn reference_in_text(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        if self.open.is_empty() {
            return self.text(text, Kind::RawText, at..at + 1).map(|()| at + 1);
        }
        let (meaning, len) = self.meaning(text, at)?;
        let origin = text.origin(at..at + len);
        match meaning {
            Meaning::Characters((first, second)) => {
                if text.reference.is_some() {
                    self.expansion.spend_on_node(origin.start)?;
                }
                let characters = String::from_iter([first].into_iter().chain(second));
                self.add_decoded(Kind::RawText, &characters, origin);
            }
            Meaning::Entity(entity) => self.expand(&entity, origin, |parser, inner| {
                parser.content(inner, 0)?;
                if parser.open.len() > inner.floor {
                    let name = parser.name_of(parser.parent);
                    let cause = format_args!("`<{name}>` is never closed in this entity");
                    parser.faults.report(
                        inner.place(0),
                        cause,
                        "it was closed at the end of that",
                    )?;
                    parser.close_from(inner.floor);
                }
                Ok(())
            })?,
        }
        Ok(at + len)
    }

    /// Has `read` read the text of an entity, for the reference at `origin` in the source.
    pub(super) fn expand(
        &mut self,
        entity: &Rc<str>,
        origin: Range<usize>,
        read: impl FnOnce(&mut Self, &Text<'_>) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (at, active) = (origin.start, &mut self.expansion.active);
        if active.iter().any(|outer| Rc::ptr_eq(outer, entity)) {
            return Err(Fault::fatal(
                at,
                "this entity expands without end, since one refers to itself",
            ));
        }
        active.push(entity.clone());
        NESTING.check(active.len()).map_err(|limit| Fault::fatal(at, limit))?;
        self.expansion.spend(at, REFERENCE_COST + entity.len())?;
        read(self, &Text::of_entity(entity, origin, self.open.len()))?;
        self.expansion.active.pop();
        Ok(())
    }

    /// Adds the value of an attribute to `value`: with its references replaced, and a space for each tab and line end.
    pub(super) fn attribute_value(
        &mut self,
        text: &Text<'_>,
        Range { start: mut at, end }: Range<usize>,
        value: &mut String,
    ) -> Result<(), Fault> {
        while at < end {
            let rest = &text.input.bytes[at..end];
            let plain = rest.iter().take_while(|&&byte| byte != b'&' && !is_space(byte)).count();
            value.push_str(&text.text[at..at + plain]);
            at += plain;
            at += match rest[plain..] {
                [] => 0,
                [b'&', ..] => {
                    let (meaning, len) = self.meaning(text, at)?;
                    match meaning {
                        Meaning::Characters((first, second)) => {
                            value.extend([first].into_iter().chain(second))
                        }
                        Meaning::Entity(entity) => {
                            self.expand(&entity, text.origin(at..at + len), |parser, inner| {
                                parser.attribute_value(inner, 0..inner.text.len(), value)
                            })?;
                        }
                    }
                    len
                }
                // In an entity, line ends are normalised already, and these two came from references.
                [b'\r', b'\n', ..] if text.reference.is_none() => 1,
                _ => {
                    value.push(' ');
                    1
                }
            };
        }
        Ok(())
    }

    /// What the `&` at `at` begins, and the length of that.
    fn meaning(&mut self, text: &Text<'_>, at: usize) -> Result<(Meaning, usize), Fault> {
        let (place, rest) = (text.place(at), text.rest(at));
        let of_html = references::reference(&text.text[at..], Context::Attribute)
            .map(|(characters, len)| (Meaning::Characters(characters), len));
        if let Some((c, len)) = references::predefined(rest).or_else(|| numeric(rest)) {
            return Ok(match of_html {
                Some(meant @ (Meaning::Characters((other, _)), _))
                    if other != c && self.faults.are_mended() =>
                {
                    let cause = format_args!("this is the number of a control character");
                    self.faults.mend(
                        place,
                        cause,
                        "it was read as a byte of windows-1252, as in HTML",
                    );
                    meant
                }
                _ => (Meaning::Characters((c, None)), len),
            });
        }
        let remedy =
            if of_html.is_some() { "it was read as in HTML" } else { "it was kept as text" };
        let end = text.end_of_name(at + 1);
        if rest.starts_with(b"&#") {
            self.faults.report(
                place,
                format_args!("this is not the number of a character"),
                remedy,
            )?;
        } else if end == at + 1 || !text.rest(end).starts_with(b";") {
            let cause = format_args!("this `&` begins no reference, and must be written `&amp;`");
            self.faults.report(place, cause, remedy)?;
        } else {
            let name = &text.text[at + 1..end];
            let (shown, is_external) = match self.declarations.entities.get(name) {
                Some(Entity::Internal(entity)) => {
                    return Ok((Meaning::Entity(entity.clone()), end + 1 - at));
                }
                declared => (quoted(name), declared.is_some()),
            };
            if is_external {
                let cause =
                    format_args!("`&{shown};` is an external entity, and those are never read");
                return self.faults.report(place, cause, "it was kept as text").map(|()| AMPERSAND);
            } else if of_html.is_none() || !self.declarations.is_xhtml {
                let cause = format_args!(
                    "`&{shown};` is not one of XML's own entities, and is not declared"
                );
                self.faults.report(place, cause, remedy)?;
            }
        }
        Ok(of_html.unwrap_or(AMPERSAND))
    }
}
