//! Reads the doctype and its internal subset. Nothing external is read.

use super::{Fault, Parser, Text, declarations::Entity, references::numeric, text::is_space};
use crate::html::tree::Kind;
use alloc::{collections::BTreeMap, rc::Rc, string::String, vec::Vec};
use core::ops::Range;

/// A piece of a declaration.
#[derive(Clone, Copy)]
enum Word<'t> {
    Bare(&'t str),
    /// The start and the end of what lies between quotes.
    Quoted(usize, usize),
    /// Names in parentheses.
    Choice,
}

/// The words from `at` up to a `>` or a `[`, and where that is.
fn words<'t>(text: &Text<'t>, mut at: usize) -> Option<(Vec<Word<'t>>, usize)> {
    let mut words = Vec::new();
    loop {
        let start = text.end_of_spaces(at);
        let rest = text.rest(start);
        let len = |ends: &dyn Fn(u8) -> bool| rest.iter().skip(1).position(|&byte| ends(byte));
        let word;
        (word, at) = match *rest.first()? {
            b'>' | b'[' => return Some((words, start)),
            quote @ (b'"' | b'\'') => {
                let end = start + 1 + len(&|byte| byte == quote)?;
                (Word::Quoted(start + 1, end), end + 1)
            }
            b'(' => (Word::Choice, start + 1 + len(&|byte| b")>".contains(&byte))?),
            b')' => {
                at = start + 1;
                continue;
            }
            _ => {
                let end = start + 1 + len(&|byte| is_space(byte) || b"\"'(>[".contains(&byte))?;
                (Word::Bare(&text.text[start..end]), end)
            }
        };
        words.push(word);
    }
}

impl Parser<'_> {
    pub(super) fn doctype(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let start = text.end_of_spaces(at + "<!DOCTYPE".len());
        let Some((words, mut end)) = words(text, start) else {
            return self.unfinished(text, at, "doctype");
        };
        if words.is_empty() {
            self.faults.report(
                text.place(at),
                format_args!("this doctype has no name"),
                "it was kept",
            )?;
        }
        self.declarations.is_xhtml |= text.text[start..end].contains("XHTML");
        if text.rest(end).starts_with(b"[") {
            let close = self.subset(text, end + 1)?.and_then(|end| text.find(b">", end));
            let Some(close) = close else { return self.unfinished(text, at, "doctype") };
            end = close;
        }
        self.add_range(text, Kind::Doctype, start..end).map(|()| end + 1)
    }

    /// Reads declarations, and gives the offset of the `]` after them, unless `text` ends first.
    fn subset(&mut self, text: &Text<'_>, mut at: usize) -> Result<Option<usize>, Fault> {
        loop {
            let rest = text.rest(at);
            let next = match rest {
                [] => None,
                [b']', ..] => return Ok(Some(at)),
                [b'<', b'!', b'-', b'-', ..] => text.find(b"-->", at + 4).map(|end| end + 3),
                [b'<', b'?', ..] => text.find(b"?>", at + 2).map(|end| end + 2),
                [b'<', b'!', ..] => match words(text, at + 2) {
                    Some((words, end)) => self.declare(text, at, &words).map(|()| Some(end + 1))?,
                    None => None,
                },
                [b'%', ..] => Some(self.parameter_reference(text, at)?),
                _ => Some(at + 1),
            };
            let Some(next) = next else { return Ok(None) };
            at = next;
        }
    }

    fn parameter_reference(&mut self, text: &Text<'_>, at: usize) -> Result<usize, Fault> {
        let end = text.end_of_name(at + 1);
        if let Some(Entity::Internal(entity)) =
            self.declarations.parameter_entities.get(&text.text[at + 1..end])
        {
            self.expand(&entity.clone(), text.origin(at..end), |parser, inner| {
                parser.subset(inner, 0).map(drop)
            })?;
        } else {
            self.declarations.has_gap = true;
        }
        Ok(end)
    }

    /// Takes in the declaration at `at`. Those of elements and notations matter only to validation.
    fn declare(&mut self, text: &Text<'_>, at: usize, words: &[Word<'_>]) -> Result<(), Fault> {
        use Word::Bare;
        if self.declarations.has_gap && !self.declarations.stands_alone {
            return Ok(());
        }
        let is_well_formed = match words {
            [Bare("ENTITY"), Bare("%"), rest @ ..] => {
                declare_entity(&mut self.declarations.parameter_entities, text, rest)
            }
            [Bare("ENTITY"), rest @ ..] => {
                declare_entity(&mut self.declarations.entities, text, rest)
            }
            [Bare("ATTLIST"), Bare(element), rest @ ..] => {
                self.declare_attributes(text, element, rest)?
            }
            _ => true,
        };
        if is_well_formed {
            return Ok(());
        }
        self.faults.report(
            text.place(at),
            format_args!("this declaration is malformed"),
            "it was left out",
        )
    }

    /// Tells whether the `words` after the name of `element` are well-formed.
    fn declare_attributes(
        &mut self,
        text: &Text<'_>,
        element: &str,
        mut words: &[Word<'_>],
    ) -> Result<bool, Fault> {
        use Word::{Bare, Choice, Quoted};
        let mut declared = Vec::new();
        while !words.is_empty() {
            let (name, is_tokenized, rest) = match words {
                [Bare(name), Bare("CDATA"), rest @ ..] => (*name, false, rest),
                [Bare(name), Bare("NOTATION"), Choice, rest @ ..]
                | [Bare(name), Bare(_) | Choice, rest @ ..] => (*name, true, rest),
                _ => return Ok(false),
            };
            let mut default = None;
            words = match rest {
                [Bare("#REQUIRED" | "#IMPLIED"), rest @ ..] => rest,
                [Bare("#FIXED"), Quoted(start, end), rest @ ..]
                | [Quoted(start, end), rest @ ..] => {
                    self.attribute_value(text, *start..*end, default.insert(String::new()))?;
                    rest
                }
                _ => return Ok(false),
            };
            if Text::of_source(name).end_of_name(0) != name.len() {
                return Ok(false);
            }
            declared.push((name, is_tokenized, default));
        }
        let list = self.declarations.attributes.entry(element.into()).or_default();
        for (name, is_tokenized, default) in declared {
            list.declare(name, is_tokenized, default);
        }
        Ok(true)
    }
}

/// Adds an entity to `entities`. Tells whether its `words` are well-formed.
fn declare_entity(
    entities: &mut BTreeMap<String, Entity>,
    text: &Text<'_>,
    words: &[Word<'_>],
) -> bool {
    let (name, entity) = match *words {
        [Word::Bare(name), Word::Quoted(start, end)] => {
            (name, Entity::Internal(replacement_text(text, start..end)))
        }
        [Word::Bare(name), Word::Bare("SYSTEM" | "PUBLIC"), Word::Quoted(..), ..] => {
            (name, Entity::External)
        }
        _ => return false,
    };
    entities.entry(name.into()).or_insert(entity);
    true
}

/// The value of an entity with LF for each line end, and with its character references replaced. References to
/// entities wait until it is used.
fn replacement_text(text: &Text<'_>, value: Range<usize>) -> Rc<str> {
    let value = text.text[value].replace("\r\n", "\n").replace('\r', "\n");
    let (mut replaced, mut rest) = (String::new(), &*value);
    while let Some(at) = rest.find('&') {
        let (c, len) = numeric(&rest.as_bytes()[at..]).unwrap_or(('&', 1));
        replaced.push_str(&rest[..at]);
        replaced.push(c);
        rest = &rest[at + len..];
    }
    (replaced + rest).into()
}
