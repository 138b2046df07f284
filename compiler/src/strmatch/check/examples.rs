//! Runs `#[matches]` and `#[rejects]`.

use crate::{
    diagnostic::Diagnostics,
    engine::Assembled,
    strmatch::{ast::Label, parse::Example},
};
use automatch_runtime::{
    engine::{Machine, Program},
    strmatch::Error,
};
use std::{fmt::Display, net, str::FromStr};

pub(in crate::strmatch) fn run_examples(
    examples: &[Example],
    machine: &Assembled,
    sites: &[Label],
    errors: &mut Diagnostics,
) {
    if examples.is_empty() {
        return;
    }
    machine.with_program(|program| {
        for Example { should_match, input, place } in examples {
            if program.utf8 && str::from_utf8(input).is_err() {
                errors
                    .error(place, "this example is not UTF-8")
                    .help("put `#[bytes]` before the pattern");
                continue;
            }
            match (verdict(program, input, sites), should_match) {
                (Err(why), true) => {
                    errors.error(place, format_args!("this example does not match: {why}"));
                }
                (Ok(None), false) => {
                    errors.error(place, "this example matches, but is meant to be rejected");
                }
                (Ok(Some(ty)), false) => (errors.error(
                    place,
                    "the text of this example matches, but it is meant to be rejected",
                ))
                .help(format_args!(
                    "the compiler cannot run the conversion to `{ty}`; test that in a `#[test]`"
                )),
                _ => {}
            }
        }
    });
}

/// Why `input` does not match. If it does, a type whose conversion could not be tried.
fn verdict<'s>(
    program: &Program<'_>,
    input: &[u8],
    sites: &'s [Label],
) -> Result<Option<&'s str>, String> {
    if let Some(error) = Error::mismatch(program, input) {
        return Err(error.to_string());
    }
    let mut untried = None;
    for entry in Machine::whole(program, input).iter().flat_map(|log| &log.entries) {
        if let Label { name: Some(name), ty: Some(ty) } = &sites[entry.site()] {
            let text = String::from_utf8_lossy(&input[entry.span.range()]);
            match convert(&ty.text, &text) {
                Some(Err(why)) => {
                    return Err(format!(
                        "`{}` is {text:?}, which is not a valid {}: {why}",
                        name.text, ty.text
                    ));
                }
                Some(Ok(())) => {}
                None => untried = Some(ty.text.as_str()),
            }
        }
    }
    Ok(untried)
}

/// Tries a conversion, if `ty` is surely one of the standard library's types.
fn convert(ty: &str, text: &str) -> Option<Result<(), String>> {
    fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<(), String> {
        text.parse::<T>().map(drop).map_err(|error| error.to_string())
    }
    macro_rules! known {
        ($($plain:ident)*; $($net:ident)*) => {
            match ty.trim_start_matches("::").trim_start_matches("std::net::").trim_start_matches("core::net::") {
                $(stringify!($plain) => Some(parse::<$plain>(text)),)*
                $(stringify!($net) => Some(parse::<net::$net>(text)),)*
                _ => None,
            }
        };
    }
    known!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char String; IpAddr Ipv4Addr Ipv6Addr SocketAddr)
}
