//! What stands before the pattern: attributes, and the item form's `struct Name =` or enum.

use super::{ArmHead, Parser};
use crate::{
    diagnostic::{Diagnostics, DidYouMean, Place, nearest},
    engine::Forced,
    ir::Unit,
    item::Item,
    strmatch::{
        ast::{Choice, Declaration, Use},
        builtin::{GroupKind, IGNORE_CASE},
        lints,
    },
    tokens::{Kind, Reader, Token, allow_among_others, switch_off},
};
use proc_macro2::Delimiter;

const OWN_ATTRIBUTES: [&str; 3] = ["bytes", "matches", "rejects"];

#[derive(Default)]
pub(in crate::strmatch) struct Head {
    pub item: Option<Item>,
    /// The arms, if the item is an enum, and the steps of each.
    pub arms: Option<Vec<ArmHead>>,
    pub bodies: Vec<Choice>,
    /// The place of `#[longest]`, if it is there.
    pub longest: Option<Place>,
    /// Declarations that stand among the steps of arms.
    pub(super) misplaced: Vec<Declaration>,
    /// What the parser has learnt of the whole source.
    pub(super) groups: Vec<(&'static str, GroupKind)>,
    pub uses: Vec<Use>,
    pub unit: Unit,
    /// The place of `#[bytes]`, if it is there.
    pub bytes: Option<Place>,
    pub examples: Vec<Example>,
    /// The plan that the project's own tests ask for with `#[__tier(…)]`.
    pub forced: Option<Forced>,
}

/// A `#[matches]` or `#[rejects]`.
pub(in crate::strmatch) struct Example {
    pub should_match: bool,
    pub input: Vec<u8>,
    pub place: Place,
}

/// Reads the head, and any `<` and `>` around the pattern.
pub(in crate::strmatch) fn head(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Head {
    let mut parser = Parser::new(errors, reader.rest);
    let mut head = Head::default();
    let mut others = parser.preamble(reader, &mut head);
    if let Some(skip) = others.iter().position(|it| { *it }.keyword("skip")) {
        (parser
            .errors
            .error(others.remove(skip).place(), "`#[skip]` belongs to an arm of an enum"))
        .help("put it before the arm whose tokens are to be dropped");
    }
    parser.enumeration(reader, &mut others, &mut head);
    if head.arms.is_none() {
        let advice = "a variable is declared after the matching part";
        head.item = Item::parse(reader, &mut others, advice, parser.errors);
        if head.item.is_some() {
            others = parser.preamble(reader, &mut head);
        }
        if let Some(place) = &head.longest {
            (parser.errors.error(place, "`#[longest]` chooses among the arms of an enum"))
                .help("in a choice, put the longer alternative first");
        }
    }
    for mut attribute in others {
        let (place, name) = (attribute.place(), attribute.name().unwrap_or_default());
        if name == "allow"
            && let Some(names) = attribute.group(Delimiter::Parenthesis)
        {
            switch_off(names, &lints::ALL, parser.errors);
        } else if name != "doc" {
            let error =
                parser.errors.error(place, format_args!("a pattern has no attribute `{name}`"));
            match nearest(name, OWN_ATTRIBUTES) {
                _ if nearest(name, [IGNORE_CASE]).is_some() => {
                    error.help("write `{ … }.ignoreCase()`")
                }
                Some(known) => error.help(DidYouMean(known)),
                None => error.help("other attributes go before `struct Name =`, in the item form"),
            }
        }
    }
    Head { misplaced: parser.misplaced, groups: parser.groups, ..head }
}

impl Parser<'_> {
    /// Reads attributes and imports into `head`, and gives the attributes that are not ours.
    fn preamble<'t>(&mut self, reader: &mut Reader<'t>, head: &mut Head) -> Vec<Reader<'t>> {
        let mut others = Vec::new();
        loop {
            let before = reader.rest.len();
            head.uses.extend(self.uses(reader));
            if allow_among_others(reader, &lints::ALL, self.errors) {
                continue;
            } else if let Some(attribute) = reader.attribute() {
                others.extend(self.own_attribute(attribute, head).is_none().then_some(attribute));
            } else if reader.eat("<") {
                match reader.rest {
                    [inner @ .., Token { kind: Kind::Punct('>'), .. }] => reader.rest = inner,
                    _ => drop(
                        self.errors
                            .error(reader.last, "this `<` has no `>` at the end of the pattern"),
                    ),
                }
            }
            if reader.rest.len() == before {
                return others;
            }
        }
    }

    fn own_attribute(&mut self, mut attribute: Reader<'_>, head: &mut Head) -> Option<()> {
        match attribute.name()? {
            "bytes" => (head.unit, head.bytes) = (Unit::Byte, Some(attribute.last.clone())),
            "longest" => head.longest = Some(attribute.last.clone()),
            "__tier" => {
                head.forced = Some(match attribute.group(Delimiter::Parenthesis)?.name()? {
                    "direct" => Forced::Direct,
                    "dfa" => Forced::Dfa,
                    "lazy" => Forced::Lazy,
                    "machine" => Forced::Machine,
                    _ => return None,
                });
            }
            name @ ("matches" | "rejects") => {
                self.examples(name, attribute, &mut head.examples);
                return Some(());
            }
            _ => return None,
        }
        if !attribute.is_empty() {
            self.errors.error(attribute.place(), "the attribute takes nothing more");
        }
        Some(())
    }

    /// Reads what follows the `name` of `#[matches]` or `#[rejects]`.
    pub(super) fn examples(
        &mut self,
        name: &str,
        mut attribute: Reader<'_>,
        examples: &mut Vec<Example>,
    ) {
        let mut inputs = attribute.group(Delimiter::Parenthesis).unwrap_or(attribute);
        loop {
            let Some(input) = inputs.take(example_input) else {
                return self
                    .expected(&inputs, "a string")
                    .help(format_args!("write `#[{name}(\"…\")]`"));
            };
            examples.push(Example {
                should_match: name == "matches",
                input,
                place: inputs.last.clone(),
            });
            if (inputs.eat(","), inputs.is_empty()).1 {
                break;
            }
        }
        if !attribute.is_empty() {
            self.errors.error(attribute.place(), "the attribute takes nothing more");
        }
    }
}

fn example_input(kind: &Kind) -> Option<Vec<u8>> {
    match kind {
        Kind::Str(text) => Some(text.clone().into_bytes()),
        Kind::ByteStr(bytes) => Some(bytes.clone()),
        _ => None,
    }
}

/// Passes over doc comments, which reach a macro as attributes.
pub(super) fn skip_docs(reader: &mut Reader<'_>) {
    while reader.attempt(|ahead| ahead.attribute()?.keyword("doc").then_some(())).is_some() {}
}
