//! Conversions outside the user's program, where only the standard library's types are known.

use super::ast::Label;
use automatch_runtime::engine::Entry;
use std::{fmt::Display, net, str::FromStr};

/// What a conversion gave.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Converted {
    /// A number or a truth value, as Rust displays it.
    Scalar(String),
    Other,
}

/// Tries a conversion, unless `ty` is not known.
pub(super) fn convert(ty: &str, text: &[u8]) -> Option<Result<Converted, String>> {
    fn parse<T: FromStr<Err: Display> + Display>(text: &[u8]) -> Result<String, String> {
        let text = str::from_utf8(text).map_err(|_| "it is not UTF-8")?;
        text.parse::<T>().map(|value| value.to_string()).map_err(|error| error.to_string())
    }
    macro_rules! known {
        ($($scalar:ident)*; $($other:ty),*) => {
            match ty.trim_start_matches("::").trim_start_matches("std::").trim_start_matches("core::").trim_start_matches("net::") {
                $(stringify!($scalar) => Some(parse::<$scalar>(text).map(Converted::Scalar)),)*
                $(stringify!($other) => Some(parse::<$other>(text).map(|_| Converted::Other)),)*
                _ => None,
            }
        };
    }
    use net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
    known!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool; char, String, IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr)
}

/// Why a capture among `entries` does not convert. If all do, a type that could not be tried.
pub(super) fn check_all<'s>(
    sites: &'s [Label],
    input: &[u8],
    entries: &[Entry],
) -> Result<Option<&'s str>, String> {
    let mut untried = None;
    for entry in entries {
        if let Label { name: Some(name), ty: Some(ty) } = &sites[entry.site()] {
            let text = &input[entry.span.range()];
            match convert(&ty.text, text) {
                Some(Err(why)) => {
                    let text = String::from_utf8_lossy(text);
                    return Err(format!(
                        "`{}` is {text:?}, which is not a valid {}: {why}",
                        name.text, ty.text
                    ));
                }
                Some(Ok(_)) => {}
                None => untried = Some(ty.text.as_str()),
            }
        }
    }
    Ok(untried)
}
