//! `as T with f`, and the functions of `automatch::convert`.

use automatch::{convert, strmatch};
use fastrand::Rng;
use std::borrow::Cow;

#[test]
fn a_function_may_give_a_result_or_an_option() {
    fn initial(text: &str) -> Option<char> {
        text.chars().find(char::is_ascii_uppercase)
    }
    strmatch! { struct Entry = letter(1..):first as char with initial; "=" hexDigit(1..):id as u8 with convert::hex; }

    let entry = Entry::parse("aBc=12").unwrap();
    assert_eq!((entry.first, entry.id), ('B', 18));
    let error = Entry::parse("aBc=123").unwrap_err();
    assert_eq!((error.field(), error.range()), (Some("id"), 4..7));
    assert!(error.message().contains("number too large"), "{error}");
    assert_eq!(Entry::parse("abc=12").unwrap_err().field(), Some("first"));
    assert!(!Entry::is_match("abc=12"));
    assert_eq!(Vec::from_iter(Entry::find_iter("a=1 A=100 B=ff").map(|entry| entry.id)), [255]);
}

#[test]
fn a_result_may_borrow_and_repeat() {
    strmatch! {
        use quoted from std
        struct Texts = { quoted:texts as Cow<'a, str> with convert::unquoted; }(1..)
            { "/" !"/"(..):tail as &'a str with (|text: &'a str| text.strip_suffix('!')); }(..1)
    }
    let found = Texts::parse(r#""a""b\n"/c!"#).unwrap();
    assert!(matches!(&found.texts[..], [Cow::Borrowed("a"), Cow::Owned(b)] if b == "b\n"));
    assert_eq!(found.tail, Some("c"));
}

#[test]
fn each_capture_of_a_name_has_its_own_function() {
    let number = strmatch! {
        { "0x" hexDigit(1..) }:n as i32 with convert::hex;
        | "0b" digit(1..):n as i32 with convert::binary;
        | "0" digit(1..):n as i32 with convert::octal;
        | digit(1..):n as i32;
    };
    assert_eq!(
        ["0x10", "0b10", "010", "10"].map(|text| number.parse(text).unwrap().n),
        [16, 2, 8, 10]
    );
}

#[test]
fn a_path_may_be_generic_or_qualified() {
    let pair = strmatch! { digit:a as u8 with str::parse::<u8>; digit:b as u8 with <u8 as std::str::FromStr>::from_str; };
    assert_eq!(pair.full_match("12").map(|found| (found.a, found.b)), Some((1, 2)));
}

#[test]
fn over_bytes_a_function_gets_bytes() {
    fn length(bytes: &[u8]) -> Option<u16> {
        bytes.try_into().ok().map(u16::from_be_bytes)
    }
    let frame =
        strmatch! { #[bytes] any(2):size as u16 with length; any(..):id as u8 with convert::hex; };
    assert_eq!(
        frame.full_match(b"\x01\xFFa0").map(|found| (found.size, found.id)),
        Some((511, 160))
    );
    assert!(!frame.is_match(b"\x01\xFF\xFF"));
}

#[test]
fn numbers_come_back_from_each_radix() {
    let mut random = Rng::with_seed(1);
    for number in (0..500).map(|_| random.i64(..) >> random.u8(..64)).chain([i64::MIN, i64::MAX]) {
        let (sign, size) = (if number < 0 { "-" } else { "" }, number.unsigned_abs());
        assert_eq!(convert::hex(&format!("{sign}{size:X}")), Ok(number));
        assert_eq!(convert::hex(&format!("{sign}{size:#x}")), Ok(number));
        assert_eq!(convert::octal(&format!("{sign}{size:#o}")), Ok(number));
        assert_eq!(convert::binary(&format!("{sign}{size:#b}")), Ok(number));
    }
    assert_eq!(convert::hex("0b1"), Ok(0xB1));
    for text in ["", "0x", "0x-1", "-0x-1", "0x0x1", "100", "-1", "é"] {
        assert!(convert::hex::<u8>(text).is_err(), "{text:?}");
    }
}

#[test]
fn unquoted_reads_what_json_does() {
    let pieces = [
        "a", "é", r"\n", r"\t", r"\b", r"\f", r"\/", r"\\", r#"\""#, r"\u00e9", r"\ud83d",
        r"\ude00", r"\u12",
    ];
    let mut random = Rng::with_seed(1);
    for _ in 0..5000 {
        let inner =
            String::from_iter((0..random.u8(..5)).map(|_| pieces[random.usize(..pieces.len())]));
        let text = format!("\"{inner}\"");
        let ours = convert::unquoted(&text).ok().map(Cow::into_owned);
        assert_eq!(ours, serde_json::from_str::<String>(&text).ok(), "{text}");
    }
    assert_eq!(convert::unquoted(r"'\u{1F600}\x41\0\''").unwrap(), "😀A\0'");
    for (text, meaning) in
        [("'a\\\n  b'", "ab"), ("'\\\r\n\tb'", "b"), ("'a\\\n'", "a"), (r"'\-\ '", "- ")]
    {
        assert_eq!(convert::unquoted(text).unwrap(), meaning);
    }
    for text in [
        "",
        "\"",
        "a",
        "\"a'",
        r#""\""#,
        r#""\u{}""#,
        r#""\u{110000}""#,
        r#""\xFF""#,
        r#""C:\Users""#,
        r#""a" + "b""#,
        r#""\u+123""#,
    ] {
        assert!(convert::unquoted(text).is_err(), "{text}");
    }
}

#[test]
fn percent_decoding_refuses_what_it_cannot_read() {
    assert!(matches!(convert::percent_decoded("a+b"), Ok(Cow::Borrowed("a+b"))));
    assert_eq!(convert::percent_decoded("K%C3%b6ln%2520").unwrap(), "Köln%20");
    let message = |text| convert::percent_decoded(text).unwrap_err().to_string();
    assert_eq!(message("100%"), "the `%` at byte 3 lacks its two hexadecimal digits");
    assert_eq!(message("%C3"), "it does not decode to UTF-8");
}
