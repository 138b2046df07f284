//! Compiling, and its errors.

use super::pattern;
use crate::{Failure, Shared};
use automatch::dynamic::{Builder, Error, Pattern};
use std::{fmt::Display, io, str::FromStr};

implements!(Pattern, Pattern<[u8]> => Clone + Display + Shared + FromStr<Err = Error> + 'static);
implements!(Builder => Clone + Default + Shared);
implements!(Error => Failure);

#[test]
fn sources() {
    let parsed: Pattern = "use integer from std  integer".parse().unwrap();
    assert!(parsed.is_match("-1"));
    assert_eq!(
        (parsed.as_str(), parsed.to_string().as_str()),
        ("use integer from std  integer", parsed.as_str())
    );
    assert!(pattern("\u{FEFF}digit").is_match("1"));
    let bytes: Pattern<[u8]> = Pattern::new_bytes(r#"b"\xFF" any"#).unwrap();
    assert_eq!(bytes.find(b"a\xFF\xFE").unwrap().as_bytes(), b"\xFF\xFE");
}

#[test]
fn regexes() {
    let regex = Pattern::from_regex("(?<n>[0-9])+").unwrap();
    assert_eq!(crate::all(regex.find("a12").unwrap().named("n")), ["1", "2"]);
    assert!(!regex.is_match("a12") && Pattern::from_regex("(").is_err());
    assert!(Builder::new().build_regex::<[u8]>(r"(?-u)\xFF").unwrap().is_match(b"\xFF"));
}

#[test]
fn a_stored_enum() {
    let command = pattern(include_str!("../../../files/strmatch/command.strmatch"));
    assert_eq!(
        ["get /a?b", "set 7", "quit"].map(|line| command.parse(line).unwrap().arm_index()),
        [0, 1, 2].map(Some)
    );
}

#[test]
fn mistakes() {
    let error: Error = Pattern::new("'é'\n  digt").unwrap_err();
    assert_eq!(
        (error.line(), error.column(), error.offset(), error.range(), error.module()),
        (2, 3, 7, 7..11, None)
    );
    let message: &str = error.message();
    assert!(
        !message.is_empty()
            && error.to_string().contains(message)
            && format!("{error:?}").contains(message)
    );
    assert!(error.help().is_none_or(|help: &str| error.to_string().contains(help)));
    assert!(format!("{error:#}").contains("  digt"));
    assert!(
        Pattern::new("digit:n as MyType;").is_err()
            && Pattern::new("digit:n as u8 with mine;").is_err()
    );

    let doubtful = pattern(r#"oneOf("a-z")"#);
    let warnings: &[Error] = doubtful.warnings();
    assert!(doubtful.is_match("-") && warnings.iter().all(|warning| warning.line() == 1));
}

#[test]
fn loaders_and_limits() {
    let builder = Builder::new().loader(|name: &str| match name {
        "net" => Ok("pub port { digit(1..5) }".to_owned()),
        "bad" => Ok("\npub port { digt }".to_owned()),
        _ => Err(io::Error::from(io::ErrorKind::NotFound)),
    });
    let import = |name: &str| builder.build::<str>(&format!("use port from {name:?}  port"));
    assert!(import("net").unwrap().is_match("80") && import("absent").is_err());
    let error = import("bad").unwrap_err();
    assert_eq!((error.module(), error.line()), (Some("bad"), 2));
    assert!(Pattern::new(r#"use colour from "files/strmatch/colours.strmatch"  colour"#).is_err());
    assert_eq!(
        [4, 5].map(|bytes| Builder::default().size_limit(bytes).build::<str>("digit").is_ok()),
        [false, true]
    );
}
