//! What a failed `parse` says.

use automatch::{Error, strmatch};
use std::{
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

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
    assert_eq!(long.message(), r#"expected "ab", a digit, "!" or ".", found "x""#);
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

#[test]
fn an_error_outlives_its_input_and_is_read_on_any_thread() {
    fn has_every_auto_trait<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}

    let pattern = strmatch! { digit(1..):n as u8; "!" };
    for (input, field, expected) in [
        ("12?", None, r#"line 1, column 3: expected a digit or "!", found "?""#),
        (
            "300!",
            Some("n"),
            r#"line 1, column 1: `n` is "300", which is not a valid u8: number too large to fit in target type"#,
        ),
    ] {
        let error = pattern.parse(&String::from(input)).unwrap_err();
        has_every_auto_trait(&error);
        assert_eq!(error.field(), field);
        let unread = error.clone();
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| assert_eq!(error.to_string(), expected));
            }
        });
        assert_eq!((error.field(), &error), (field, &unread));
    }
    assert_eq!(pattern.parse("12?a").unwrap_err(), pattern.parse("34?b").unwrap_err());
    assert_ne!(pattern.parse("12?").unwrap_err(), pattern.parse("1?").unwrap_err());
}

/// A long input is explained at once if it fails near its start, and otherwise later.
#[test]
fn what_follows_a_miss_does_not_change_its_error() {
    let pattern = strmatch! {
        nest(,) "."
        nest { "(" { nest | !"ab" letter(1..3):word; | { digit(,) ")" } ? { digit } | newline }(,) ")" }
    };
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..200 {
        let pieces = ["(", "(1)", "(é\r\n)", "b", "xyz", "\n"];
        let head = String::from_iter((0..random.usize(..60)).map(|_| pieces[random.usize(..6)]));
        let short = format!("({head}{}##", ["ab", "12", "", ")"][random.usize(..4)]);
        let long = short.clone() + &"#".repeat(20_000);
        assert_eq!(
            pattern.parse(&long).unwrap_err(),
            pattern.parse(&short).unwrap_err(),
            "{short:?}"
        );
    }
}

#[test]
fn an_empty_capture_within_a_line_break_is_on_the_line_that_it_ends() {
    let error = strmatch! { "a\r" digit(,):n as u8; "\nbcdef" }.parse("a\r\nbcdef").unwrap_err();
    assert_eq!((error.offset(), error.line(), error.column()), (2, 1, 3));
}

#[test]
fn an_error_names_a_block_of_std_and_has_one_flat_list() {
    assert_eq!(
        message!({ use ipv4 from std  "to " ipv4:host; } "to x"),
        r#"line 1, column 4: expected `ipv4` in `host`, found "x""#
    );
    assert_eq!(
        message!({ "1" { "ms" | oneOf("hms") } } "1x"),
        r#"line 1, column 2: expected "ms", "h", "m" or "s", found "x""#
    );
}
