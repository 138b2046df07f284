//! Rust's tokens, from a macro's input or from text, each with its place.

mod allow;
mod lex;
mod reader;

use crate::{
    diagnostic::{Diagnostics, Place},
    limits,
};
pub(crate) use allow::{allow, allow_among_others, switch_off};
pub(crate) use lex::lex;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
pub(crate) use reader::Reader;
use syn::Lit;

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub place: Place,
    /// The token as rustc gave it, for the parts that are passed on.
    pub rust: Option<TokenTree>,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// An identifier, without any `r#`.
    Name(String),
    Punct(char),
    Str(String),
    Char(char),
    ByteStr(Vec<u8>),
    Byte(u8),
    /// A whole number, or the greatest one if it is greater still.
    Number(u64),
    /// A literal that patterns have no use for.
    OtherLiteral,
    Group(Delimiter, Vec<Token>),
}

impl Kind {
    fn of_literal(literal: &Lit) -> Self {
        match literal {
            _ if !literal.suffix().is_empty() => Self::OtherLiteral,
            Lit::Str(text) => Self::Str(text.value()),
            Lit::Char(c) => Self::Char(c.value()),
            Lit::ByteStr(bytes) => Self::ByteStr(bytes.value()),
            Lit::Byte(byte) => Self::Byte(byte.value()),
            Lit::Int(number) if !number.base10_digits().starts_with('-') => {
                Self::Number(number.base10_parse().unwrap_or(u64::MAX))
            }
            _ => Self::OtherLiteral,
        }
    }

    fn of_name(name: &str) -> Self {
        Self::Name(name.trim_start_matches("r#").to_owned())
    }
}

/// Converts a macro's input. Fails if it is nested too deeply.
pub(crate) fn from_stream(stream: TokenStream, errors: &mut Diagnostics) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    convert(stream, 0, &mut tokens, errors).map(|()| tokens)
}

fn convert(
    stream: TokenStream,
    depth: usize,
    into: &mut Vec<Token>,
    errors: &mut Diagnostics,
) -> Option<()> {
    for tree in stream {
        let place = Place::of(tree.span());
        let kind = match &tree {
            TokenTree::Ident(name) => Kind::of_name(&name.to_string()),
            TokenTree::Punct(punct) => Kind::Punct(punct.as_char()),
            TokenTree::Literal(literal) => Kind::of_literal(&Lit::new(literal.clone())),
            TokenTree::Group(group) => {
                if let Err(limit) = limits::NESTING.check(depth + 1) {
                    errors.error(&Place::of(group.span_open()), limit);
                    return None;
                }
                // What a `macro_rules!` fragment such as `$text:literal` was wrapped in.
                if group.delimiter() == Delimiter::None {
                    convert(group.stream(), depth + 1, into, errors)?;
                    continue;
                }
                let mut inner = Vec::new();
                convert(group.stream(), depth + 1, &mut inner, errors)?;
                Kind::Group(group.delimiter(), inner)
            }
        };
        into.push(Token { kind, place, rust: Some(tree) });
    }
    Some(())
}

/// The place from the first of `tokens` to the last.
pub(crate) fn place_of(tokens: &[Token]) -> Option<Place> {
    Some(tokens.first()?.place.to(&tokens.last()?.place))
}

/// Turns tokens back into Rust's, with their spans if they had any.
pub(crate) fn to_stream(tokens: &[Token]) -> TokenStream {
    match place_of(tokens) {
        Some(Place::Text(source, range)) => source.text[range].parse().unwrap_or_default(),
        _ => tokens.iter().filter_map(|token| token.rust.clone()).collect(),
    }
}
