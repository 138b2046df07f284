//! The enum form: `enum Name { Arm { steps } … }`.

use super::{
    Parser,
    head::{Example, Head},
};
use crate::{
    diagnostic::{DidYouMean, Place},
    item::{self, Item},
    limits,
    strmatch::{
        ast::{self, Choice},
        lints::UNREACHABLE_ARM,
    },
    tokens::{self, Kind, Reader, Token},
};
use automatch_runtime::spelling::slips;
use proc_macro2::{Delimiter, Ident, TokenStream};
use std::collections::BTreeSet;

/// What an enum says of an arm, besides its steps.
pub(in crate::strmatch) struct ArmHead {
    pub name: ast::Name,
    pub ident: Ident,
    /// What each attribute for the variant has between its brackets.
    pub attributes: Vec<TokenStream>,
    pub examples: Vec<Example>,
    pub is_skipped: bool,
    pub may_be_unreachable: bool,
}

impl Parser<'_> {
    /// Reads an enum if one comes next, and takes the `attributes` before it.
    pub(super) fn enumeration(
        &mut self,
        reader: &mut Reader<'_>,
        attributes: &mut Vec<Reader<'_>>,
        head: &mut Head,
    ) {
        // A pattern's own block of that name keeps its meaning.
        let mut imported = head.uses.iter().flat_map(|import| &import.names);
        if imported.any(|name| name.text == "enum")
            || reader.rest.windows(2).skip(2).any(declares_enum)
        {
            return;
        }
        let Some(visibility) = reader.attempt(|ahead| {
            let visibility = item::visibility(ahead);
            ahead.keyword("enum").then_some(visibility)
        }) else {
            return;
        };
        let name = self.identifier(reader, "the enum's name");
        if reader.sees("<") {
            (self.errors.error(reader.place(), "the enum takes no parameters here"))
                .help("leave them out; the macro adds a lifetime if a field borrows");
        }
        let is_body = |kind: &Kind| matches!(kind, Kind::Group(Delimiter::Brace, _));
        if !reader.peek().is_some_and(is_body) && name.is_some() && !reader.sees("<") {
            self.expected(reader, "the arms in braces")
                .help("write `enum Name { Arm { steps } … }`");
        }
        while reader.peek().is_some_and(|kind| !is_body(kind)) {
            reader.next();
        }
        let (mut arms, mut bodies) = (Vec::new(), Vec::new());
        if let Some(body) = reader.group(Delimiter::Brace) {
            if body.is_empty() {
                self.errors
                    .error(reader.last, "the enum has no arms")
                    .help("an arm reads `Ping { \"ping\" }`");
            }
            self.arms(body, &mut arms, &mut bodies);
        }
        if let Err(limit) = limits::ARMS.check(arms.len()) {
            self.errors.error(&arms[limits::ARMS.most].name.place, limit);
            (arms, bodies) = Default::default();
        }
        let attributes = attributes.drain(..).map(|it| tokens::to_stream(it.rest)).collect();
        let name = name.unwrap_or_else(|| quote::format_ident!("__Enum"));
        head.item = Some(Item { attributes, visibility, name });
        head.arms = Some(arms);
        head.bodies = bodies;
    }

    fn identifier(&mut self, reader: &mut Reader<'_>, what: &str) -> Option<Ident> {
        let ident = reader.attempt(|ahead| {
            let before = *ahead;
            ahead.name()?;
            syn::parse2(tokens::to_stream(ahead.since(before))).ok()
        });
        if ident.is_none() {
            self.expected(reader, what);
        }
        ident
    }

    fn arms(&mut self, mut reader: Reader<'_>, arms: &mut Vec<ArmHead>, bodies: &mut Vec<Choice>) {
        let mut names = BTreeSet::new();
        while !reader.is_empty() {
            if let Some((arm, body)) = self.arm(&mut reader) {
                if !names.insert(arm.name.text.clone()) {
                    (self.errors.error(
                        &arm.name.place,
                        format_args!("there is an arm `{}` already", arm.name.text),
                    ))
                    .help("give it another name, or join the two with `|`");
                }
                arms.push(arm);
                bodies.push(body);
            } else {
                // The next arm begins after a comma or a block.
                let ends_arm = |token: &Token| {
                    matches!(token.kind, Kind::Punct(',') | Kind::Group(Delimiter::Brace, _))
                };
                while reader.next().is_some_and(|token| !ends_arm(token)) {}
            }
            reader.eat(",");
        }
    }

    fn arm(&mut self, reader: &mut Reader<'_>) -> Option<(ArmHead, Choice)> {
        let attributes = Vec::from_iter(std::iter::from_fn(|| reader.attribute()));
        let ident = self.identifier(reader, "the name of an arm")?;
        let text = ident.to_string().trim_start_matches("r#").to_owned();
        let name = ast::Name { text, place: Place::clone(reader.last) };
        let Some(body) = reader.group(Delimiter::Brace) else {
            let name = &name.text;
            let help = match reader.peek() {
                Some(Kind::Group(Delimiter::Parenthesis, _)) => {
                    format!(
                        "the named captures are the fields: `{name} {{ digit(1..):value as u32; }}`"
                    )
                }
                _ => format!("an arm reads `{name} {{ \"text\" }}`"),
            };
            let place =
                if reader.is_empty() || reader.sees(",") { reader.last } else { reader.place() };
            self.errors
                .error(place, format_args!("expected the steps of `{name}` in braces"))
                .help(help);
            return None;
        };
        let mut arm = ArmHead {
            name,
            ident,
            attributes: Vec::new(),
            examples: Vec::new(),
            is_skipped: false,
            may_be_unreachable: false,
        };
        attributes.into_iter().for_each(|attribute| self.arm_attribute(attribute, &mut arm));
        Some((arm, self.choice(body)))
    }

    fn arm_attribute(&mut self, whole: Reader<'_>, arm: &mut ArmHead) {
        let mut attribute = whole;
        let (place, name) = (attribute.place(), attribute.name().unwrap_or_default());
        let is_ours = |list: Reader<'_>| matches!(list.rest, [Token { kind: Kind::Name(name), .. }] if name == UNREACHABLE_ARM);
        match name {
            "skip" => arm.is_skipped = true,
            "matches" | "rejects" => return self.examples(name, attribute, &mut arm.examples),
            "allow" if attribute.group(Delimiter::Parenthesis).is_some_and(is_ours) => {
                arm.may_be_unreachable = true;
            }
            "bytes" | "longest" => {
                (self
                    .errors
                    .error(place, format_args!("`#[{name}]` holds for all arms or for none")))
                .help("put it before `enum`");
            }
            "cfg" => {
                (self.errors.error(
                    place,
                    "an arm cannot have `#[cfg]`, since the macro compiles all arms together",
                ))
                .help("put it before `enum`, and write the enum once for each case");
                return;
            }
            "token" | "regex" => {
                (self.errors.error(place, format_args!("an arm has no attribute `{name}`")))
                    .help("its pattern goes in its braces: `If { \"if\" }` or `Name { regex(\"[a-z]+\") }`");
                return;
            }
            _ => {
                match ["skip", "matches", "rejects"].into_iter().find(|own| slips(name, own) <= 1) {
                    Some(own) => {
                        (self.errors.error(place, format_args!("an arm has no attribute `{name}`")))
                            .help(DidYouMean(own))
                    }
                    None => arm.attributes.push(tokens::to_stream(whole.rest)),
                }
                return;
            }
        }
        if !attribute.is_empty() {
            self.errors.error(attribute.place(), "the attribute takes nothing more");
        }
    }
}

/// Whether two tokens begin the declaration of a block or a variable that is named `enum`.
fn declares_enum(pair: &[Token]) -> bool {
    matches!(&pair[0].kind, Kind::Name(name) if name == "enum")
        && matches!(pair[1].kind, Kind::Punct('=') | Kind::Group(Delimiter::Brace, _))
}
