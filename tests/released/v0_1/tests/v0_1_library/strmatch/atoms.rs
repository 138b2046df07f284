//! Literals, classes, built-in blocks, methods and embedded regexes.

use crate::all;
use automatch::strmatch;

#[test]
fn literals_are_rusts() {
    accepts!({ "a\t\u{e9}" /* a comment */ 'b' '\'' r"\" r#"""# "" } ["a\téb'\\\""], rejects ["", "a"]);
    accepts!({ 'a'..'c' oneOf("+-é") } ["a+", "c-", "bé"], rejects ["d+", "a,", "A+"]);
    accepts!({ #[allow(regex_habits)] oneOf("a-z") r"\d+" } [r"-\d+", r"z\d+"], rejects [r"b\d+", "a1"]);
}

#[test]
fn built_in_classes() {
    accepts!({ any } ["a", "\n", "😀"], rejects ["", "ab"]);
    accepts!({ anyButNewline } ["é", "\t"], rejects ["\n", "\r"]);
    accepts!({ digit } ["0", "9"], rejects ["a", "٣"]);
    accepts!({ hexDigit } ["0", "f", "F"], rejects ["g"]);
    accepts!({ asciiLetter } ["a", "Z"], rejects ["é", "_"]);
    accepts!({ whitespace } [" ", "\n", "\u{a0}", "\u{2003}"], rejects ["\u{200b}"]);
    accepts!({ letter } ["a", "ж", "中"], rejects ["1", "_"]);
    accepts!({ uppercase lowercase } ["Aa", "Жß"], rejects ["aa", "AA", "中a"]);
    accepts!({ word } ["a", "_", "٣", "\u{301}"], rejects ["-", " "]);
    accepts!({ newline } ["\n", "\r", "\r\n"], rejects ["\n\r"]);
    accepts!({ newline(2) } ["\n\r", "\r\n\n"], rejects ["\r\n"]);
}

#[test]
fn tests_of_position() {
    assert_eq!(found!({ start digit | digit end } in "1\n234"), ["1", "4"]);
    assert_eq!(found!({ lineStart digit } in "12\n34\r\n56\r78"), ["1", "3", "5", "7"]);
    assert_eq!(found!({ digit lineEnd } in "12\n34\r\n56\r78"), ["2", "4", "6", "8"]);
    assert_eq!(
        found!({ wordBoundary digit(2) wordBoundary } in "12 é34 567 89_ -10"),
        ["12", "10"]
    );
}

#[test]
fn negation_takes_one_character() {
    accepts!({ !";" } ["a", "é"], rejects [";", "", "ab"]);
    accepts!({ !oneOf("\",") !digit !'a'..'c' } ["xyz"], rejects [",yz", "x1z", "xyb"]);
    accepts!({ !{ "a" | digit }(1..) } ["xyz"], rejects ["xa", "x1"]);
    assert_eq!(found!({ "/*" !"*/"(,) "*/" } in "/* a * b */ c /**/"), ["/* a * b */", "/**/"]);
}

#[test]
fn methods_of_strings() {
    accepts!({ "Straße".toUpperCase() "É".toLowerCase() } ["STRASSEé"], rejects ["StraßeÉ"]);
    accepts!({ "highTide".toSnakeCase() }["high_tide"], rejects["highTide"]);
    accepts!({ "high tide".toKebabCase() }["high-tide"], rejects["high tide"]);
    accepts!({ "high_tide".toCamelCase() }["highTide"], rejects["HighTide"]);
    accepts!({ "high-tide".toPascalCase() }["HighTide"], rejects["highTide"]);
    accepts!({ name.toSnakeCase().toUpperCase()  name = "lowTide" } ["LOW_TIDE"], rejects ["low_tide"]);
}

#[test]
fn ignoring_case() {
    accepts!({ "kσ".ignoreCase() "x" } ["KΣx", "\u{212a}ςx"], rejects ["kσX"]);
    accepts!({ pair.ignoreCase()  pair { 'a'..'c' oneOf("xy") } } ["BX", "cY"], rejects ["DX"]);
    accepts!({ !"q".ignoreCase() } ["a"], rejects ["q", "Q"]);
    accepts!({ "ß".ignoreCase() } ["ß", "ẞ"], rejects ["ss"]);
}

#[test]
fn embedded_regexes() {
    accepts!({ regex(r"(?i)ab|\p{Greek}{2,3}") regex(r"\d") } ["AB1", "αβ٣"], rejects ["α1", "ab"]);
    assert_eq!(found!({ regex(r"(?m)^[a-c&&[^b]]+?\b") } in "ac ca\nab\ncc"), ["ac", "cc"]);
    let price = strmatch! { regex(r"(?<currency>\p{Sc})( )?") digit(1..):amount as u32; };
    let found = price.find("only € 15").unwrap();
    assert_eq!((found.currency, found.amount), ("€", 15));
    assert_eq!(all(found.captures().map(|capture| capture.text)), ["€", " ", "15"]);

    // The two differences from the regex crate, and `is_match` wanting the whole input.
    assert_eq!(strmatch! { regex(r"(?<d>[0-9])+") }.parse("123").unwrap().d, ["1", "2", "3"]);
    assert_eq!(strmatch! { regex("(?:|a)*") }.find("aaa").unwrap().as_str(), "aaa");
    accepts!({ regex("b+") }["bb"], rejects["abba"]);
}

#[test]
fn bytes() {
    let frame = strmatch! {
        #[bytes] b"\xFF" any(2):id; b'a' b'\x80'..b'\xFE' oneOf(b"\x00\xFD") !b'x' letter(1..):name;
    };
    let input: &[u8] = b"\xFF\x00\xC3a\x90\xFD\xE9b\xC3\xA9";
    let found = frame.parse(input).unwrap();
    assert_eq!((found.id, found.name), (&b"\x00\xC3"[..], "bé".as_bytes()));
    assert_eq!((found.as_bytes(), found.range()), (input, 0..10));
    assert!(!frame.is_match(b"\xFF\x00\xC3a\xFF\xFD\xE9b"));
    assert_eq!(strmatch! { #[bytes] "é" digit(1..):n as u8; }.parse(b"\xC3\xA942").unwrap().n, 42);
}

#[test]
fn examples_before_a_pattern() {
    accepts!({ #[matches("1", "255")] #[rejects("256")] #[rejects("")] digit(1..):n as u8; } ["0"], rejects ["300"]);
    assert!(strmatch! { #[bytes] #[matches(b"\xFF")] #[rejects(b"ab")] any }.is_match(b"\x80"));
}
