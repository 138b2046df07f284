//! `as T with f`, and the functions of `convert`.

use crate::Failure;
use automatch::{convert, strmatch};
use std::{borrow::Cow, num::ParseIntError};

implements!(convert::Error => Failure);
implements!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize => convert::Integer);

fn tail(text: &str) -> Result<&str, &'static str> {
    text.strip_prefix('a').ok_or("no a")
}

#[test]
fn paths_and_closures() {
    strmatch! {
        #[matches("ab ff 2")]
        #[rejects("ab fff 2")]
        struct Entry = letter(2):rest as &'a str with tail; " " hexDigit(1..):byte as u8 with convert::hex;
            { " " digit:halves as u8 with (|text: &str| text.parse::<u8>().ok().filter(|n| n % 2 == 0).map(|n| n / 2)); }(1..)
    }
    let entry = Entry::parse("ab ff 2 8").unwrap();
    assert_eq!((entry.rest, entry.byte, &entry.halves[..]), ("b", 255, &[1, 4][..]));
    let fields =
        ["xb ff 2", "ab fff 2", "ab ff 3"].map(|text| Entry::parse(text).unwrap_err().field());
    assert_eq!(fields, [Some("rest"), Some("byte"), Some("halves")]);
    assert!(Entry::parse("xb ff 2").unwrap_err().message().contains("no a"));
}

#[test]
fn bytes() {
    let frame = strmatch! { #[bytes] any(2):id as u16 with (|id: &[u8]| id.try_into().map(u16::from_be_bytes)); };
    assert_eq!(frame.parse(b"\xFF\x01").unwrap().id, 0xFF01);
}

#[test]
fn in_modules_and_stored_files() {
    let price = strmatch! { use price from automatch_released_v0_1_1::money  price };
    assert_eq!(price.parse("9.99").unwrap().cents, 999);
    let colour = strmatch! { use colour from "files/strmatch/colours.strmatch"  colour };
    assert_eq!(colour.find("ab #12x #00ff80").unwrap().rgb, 0xFF80);
}

#[test]
fn integers() {
    let numbers: [Result<i16, ParseIntError>; 6] = [
        convert::hex("fF"),
        convert::hex(&b"-0x10"[..]),
        convert::octal("17"),
        convert::octal("+0o10"),
        convert::binary(b"101"),
        convert::binary("-0b11"),
    ];
    assert_eq!(numbers, [255, -16, 15, 8, 5, -3].map(Ok));
    assert!(["100", "", "g", "-1"].iter().all(|text| convert::hex::<u8>(text).is_err()));
    assert!(convert::octal::<u8>("8").is_err() && convert::binary::<u8>("2").is_err());
}

#[test]
fn unquoted() {
    assert!(matches!(convert::unquoted("'plain'"), Ok(Cow::Borrowed("plain"))));
    assert_eq!(
        convert::unquoted(br#""\"\\\/\n\t\u00e9\u{e9}\x41\ud83d\ude00""#).unwrap(),
        "\"\\/\n\tééA😀"
    );
    let error: convert::Error = convert::unquoted(r#""\q""#).unwrap_err();
    assert!(!error.to_string().is_empty() && convert::unquoted("bare").is_err());
}

#[test]
fn percent_decoded() {
    let decoded: Result<Cow<str>, convert::Error> = convert::percent_decoded(b"K%C3%b6ln+%2F");
    assert_eq!(decoded.unwrap(), "Köln+/");
    assert!(["%", "%zz", "%E9"].iter().all(|text| convert::percent_decoded(text).is_err()));
}

#[test]
fn unquoted_reads_a_line_continuation() {
    assert_eq!(automatch::convert::unquoted("\"a\\\n  b\"").unwrap(), "ab");
}
