//! The types that captures are converted to.

use crate::{
    diagnostic::{Diagnostics, Place},
    tokens::{self, Kind, Reader},
};
use proc_macro2::TokenStream;
use std::{fmt::Display, net, str::FromStr};

/// What follows `as`.
#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub tokens: TokenStream,
    /// The type as messages show it.
    pub text: String,
    pub place: Place,
}

/// What a conversion gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Converted {
    /// A number or a truth value, as Rust displays it.
    Scalar(String),
    Other,
}

impl Type {
    /// Parses a type that can implement `FromStr`: a path, or something in brackets. An error shows the `example`.
    pub fn parse(reader: &mut Reader<'_>, example: &str, errors: &mut Diagnostics) -> Option<Self> {
        let start = *reader;
        let (mut depth, mut wants_more) = (0_usize, true);
        while let Some(kind) = reader.peek().filter(|_| !reader.sees(";")) {
            match kind {
                Kind::Punct('<') => depth += 1,
                Kind::Punct('>') => depth = depth.saturating_sub(1),
                Kind::Punct(':' | '&') => {}
                _ if depth == 0 && !wants_more => break,
                _ => {}
            }
            wants_more = matches!(kind, Kind::Punct(':' | '&'));
            reader.next();
        }
        let written = reader.since(start);
        let (tokens, place) = (tokens::to_stream(written), tokens::place_of(written));
        let place = place.unwrap_or_else(|| Place::clone(reader.last));
        let text = tokens.to_string().replace(' ', "");
        match syn::parse2(tokens.clone()) {
            Ok(syn::Type::Reference(_)) => (errors
                .error(&place, "a capture cannot be converted to a reference"))
            .help("leave out `as …`: the field then borrows the text"),
            Ok(_)
                if written
                    .iter()
                    .any(|token| matches!(&token.kind, Kind::Name(name) if name == "Self")) =>
            {
                errors
                    .error(&place, "`Self` would mean the match itself here")
                    .help("write the name of the type");
            }
            Ok(_) if text.starts_with("Option<") || text.starts_with("Vec<") => {
                errors.error(&place, format_args!("no text converts to `{text}`")).help(
                    "name the type of one item: the field is an `Option` where the part is optional, and a list where it repeats",
                );
            }
            Ok(_) => {
                return Some(Self { text, tokens, place });
            }
            Err(_) => {
                errors.error(&place, "expected a type").help(format_args!("write `{example}`"))
            }
        }
        None
    }

    /// Tries a conversion outside the user's program, unless the type is not the standard library's.
    pub fn convert(&self, text: &[u8]) -> Option<Result<Converted, String>> {
        fn parse<T: FromStr<Err: Display> + Display>(text: &[u8]) -> Result<String, String> {
            let text = str::from_utf8(text).map_err(|_| "it is not UTF-8")?;
            text.parse::<T>().map(|value| value.to_string()).map_err(|error| error.to_string())
        }
        macro_rules! known {
        ($($scalar:ident)*; $($other:ty),*) => {
            match self.text.trim_start_matches("::").trim_start_matches("std::").trim_start_matches("core::").trim_start_matches("net::") {
                $(stringify!($scalar) => Some(parse::<$scalar>(text).map(Converted::Scalar)),)*
                $(stringify!($other) => Some(parse::<$other>(text).map(|_| Converted::Other)),)*
                _ => None,
            }
        };
    }
        use net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
        known!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool; char, String, IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr)
    }
}
