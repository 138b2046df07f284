//! What a failed `parse` says.

use automatch::{Error, strmatch};
use std::str::FromStr;

macro_rules! message {
    ({ $($pattern:tt)* } $input:expr) => {
        strmatch! { $($pattern)* }.parse($input).unwrap_err().to_string()
    };
}

#[test]
fn an_error_says_where_and_what_was_expected() {
    assert_eq!(
        message!({ digit(2):day; "." digit(2):month; } "24.1x"),
        r#"line 1, column 5: expected a digit in `month`, found "x""#
    );
    assert_eq!(
        message!({ digit(1..):n; " px" } "12 "),
        r#"line 1, column 4: expected "px" (of " px"), found the end of the input"#
    );
    assert_eq!(
        message!({ digit(1..):n; } "12é"),
        r#"line 1, column 3: expected a digit or the end of the input, found "é""#
    );
    assert_eq!(
        message!({ "GET" | "PUT" | "POST" } "x"),
        r#"line 1, column 1: expected "GET", "PUT" or "POST", found "x""#
    );
    assert_eq!(
        message!({ { letter(1..) newline }(2) "." } "é\r\nab\n\t"),
        r#"line 3, column 1: expected ".", found "\t""#
    );
}

#[test]
fn classes_and_conditions_are_put_in_words() {
    let cause = |message: String| message["line 1, column 1: expected ".len()..].to_owned();
    assert_eq!(cause(message!({ !oneOf(",;") } ";")), r#"any character but "," or ";", found ";""#);
    assert_eq!(
        cause(message!({ letter | digit | "_" } "-")),
        r#"a letter, a digit or "_", found "-""#
    );
    assert_eq!(cause(message!({ 'a'..'f' } "g")), r#"'a'..'f', found "g""#);
    assert_eq!(cause(message!({ !"*/" any } "*/")), r#"something other than "*/", found "*""#);
    assert_eq!(cause(message!({ wordBoundary any } " ")), r#"a word boundary, found " ""#);
}

#[test]
fn a_condition_that_holds_is_not_blamed() {
    assert_eq!(
        message!({ !"if" ? { letter(1..) } } "if"),
        r#"line 1, column 1: expected something other than "if" or the end of the input, found "i""#
    );
    assert_eq!(
        message!({ #[bytes] b'\x80'..b'\xFF' } b"a"),
        r#"line 1, column 1: expected 0x80..0xFF, found "a""#
    );
}

#[test]
fn a_long_input_gets_the_same_words_as_a_short_one() {
    let pattern = strmatch! { { "ab" | digit }(,) { "." | "!" } };
    let [short, long] = [1, 9000]
        .map(|count| pattern.parse(&("ab".repeat(count) + &"x".repeat(count))).unwrap_err());
    assert_eq!((short.message(), long.offset()), (long.message(), 18_000));
    assert_eq!(long.message(), r#"expected "ab", a digit, or "!" or ".", found "x""#);
}

#[test]
fn the_offset_lies_between_characters() {
    let error = strmatch! { "aé" }.parse("aè").unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column(), error.field()), (1, 1, 2, None));
}

#[test]
fn a_failed_conversion_names_its_field_and_its_reason() {
    let error = strmatch! { "n=" digit(1..):count as u8; }.parse("n=300").unwrap_err();
    assert_eq!((error.offset(), error.field()), (2, Some("count")));
    assert_eq!(
        error.message(),
        r#"`count` is "300", which is not a valid u8: number too large to fit in target type"#
    );

    #[derive(Debug)]
    struct Never;
    impl FromStr for Never {
        type Err = Self;
        fn from_str(_: &str) -> Result<Self, Self> {
            Err(Self)
        }
    }
    assert!(
        message!({ any(..):it as Never; } &"x".repeat(999))
            .ends_with(r#"xxx…", which is not a valid Never: Never"#)
    );
}

#[test]
fn an_error_outlives_its_input() {
    fn parse() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        strmatch! { digit }.parse(&String::from("x"))?;
        Ok(())
    }
    assert_eq!(parse().unwrap_err().downcast::<Error>().unwrap().offset(), 0);
}
