//! The enum form, as a program uses it. `tests/generated` holds its calls against the reference.

use automatch::{Error, Found, enums, strmatch};
use std::num::NonZeroU8;

strmatch! {
    /// One line of a log.
    #[derive(PartialEq)]
    #[matches("ping")]
    #[rejects("pong")]
    pub(crate) enum Event {
        /// Someone has come.
        #[matches("user ann took 3")]
        Login { "user " name:user; { " took " digit(1..):tries as u8; }(..1) },
        Move { "move " point:from; { " " point:to; }(1..) },
        #[rejects("ping")]
        Bare { "p" { "ung"; | "ang":"no field"; } },
        Ping { "ping" },
    }
    name { letter(1..) }
    point { digit:x as u8; "," digit:y as u8; }
}

strmatch! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
    #[repr(u8)]
    #[longest]
    enum Token {
        #[skip] Space { whitespace(1..) }
        #[skip] Comment { comment }
        #[default] If { "if" }
        Less { "<" }
        Shift { "<<" }
        Name { letter(1..) }
    }
    comment { "(*" { comment | !"*)" }(..) "*)" }
}

/// A parser can keep its tokens in a field, and the enum needs no lifetime.
struct Parser<'a> {
    tokens: std::iter::Peekable<enums::Tokens<'a, Token>>,
}

fn shown<E: std::fmt::Debug>(token: Result<Found<'_, E>, Error>) -> String {
    match token {
        Ok(token) => format!("{:?} {:?}", token.value, token.range()),
        Err(error) => format!("{error} {:?}", error.range()),
    }
}

#[test]
fn variants_have_fields_as_structs_do() {
    assert_eq!(Event::parse("user ann"), Ok(Event::Login { user: "ann", tries: None }));
    let Ok(Event::Move { from, to }) = Event::parse("move 1,2 3,4 5,6") else { panic!() };
    let from: EventMoveFrom<'_> = from;
    assert_eq!((from.x, from.as_str(), from.range(), to[1].y), (1, "1,2", 5..8, 6));
    assert_eq!(Event::full_match("pang"), Some(Event::Bare));
    assert_eq!(
        (Event::Ping.name(), Event::Ping.index(), Event::Bare.clone().index()),
        ("Ping", 3, 2)
    );
    assert_eq!(
        format!("{:?}", Event::parse("user é took 3").unwrap()),
        r#"Login { user: "é", tries: Some(3) }"#
    );
}

#[test]
fn an_error_names_the_arms_that_came_furthest() {
    for (input, arm, message) in [
        ("move 1,2 3;", "Move", r#"expected "," in `to` of `Move`, found ";""#),
        ("pi", "Ping", r#"expected "ng" (of "ping") in `Ping`, found the end of the input"#),
        ("ping!", "Ping", r#"expected the end of the input in `Ping`, found "!""#),
        (
            "pong",
            "Bare",
            r#"expected "ung", "ang" or "ing" (of "ping") in `Bare` or `Ping`, found "o""#,
        ),
        (
            "x",
            "Login",
            r#"expected "user ", "move ", "p" or "ping" in `Login`, `Move` or 2 other arms, found "x""#,
        ),
        (
            "user a took 300",
            "Login",
            r#"`tries` of `Login` is "300", which is not a valid u8: number too large to fit in target type"#,
        ),
    ] {
        let error = Event::parse(input).unwrap_err();
        assert_eq!((error.arm(), error.message()), (Some(arm), message));
    }
}

#[test]
fn tokens_are_the_longest_and_go_on_after_an_error() {
    let tokens =
        Vec::from_iter(Token::tokens("if iffy<<< (* a (* b *) *)\r\n 12§ é\n\n?").map(shown));
    let expected = [
        "If 0..2",
        "Name 3..7",
        "Shift 7..9",
        "Less 9..10",
        r#"line 2, column 2: no arm matches "12§" 29..33"#,
        "Name 34..36",
        r#"line 4, column 1: no arm matches "?" 38..39"#,
    ];
    assert_eq!(tokens, expected);

    let mut parser = Parser { tokens: Token::tokens(" if ").peekable() };
    assert_eq!(parser.tokens.peek().map(|token| token.as_ref().unwrap().as_str()), Some("if"));
    assert_eq!((parser.tokens.count(), Token::default() as u8), (1, 2));
}

#[test]
fn a_refused_arm_leaves_its_text_to_the_others() {
    strmatch! {
        enum Number {
            Byte { digit(1..):n as NonZeroU8; }
            Point { "." }
            Nine { "9" }
        }
    }
    let tokens = Vec::from_iter(Number::tokens("12.300.393").map(shown));
    let refused = |text| {
        format!(
            "`n` of `Byte` is \"{text}\", which is not a valid NonZeroU8: number too large to fit in target type"
        )
    };
    let expected = [
        "Byte { n: 12 } 0..2".to_owned(),
        "Point 2..3".to_owned(),
        format!("line 1, column 4: {} 3..6", refused("300")),
        "Point 6..7".to_owned(),
        format!("line 1, column 8: {} 7..8", refused("393")),
        "Nine 8..9".to_owned(),
        r#"line 1, column 10: no arm matches "3" 9..10"#.to_owned(),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn searches_replace_and_split() {
    let text = "x ping, user bo!";
    assert_eq!(Event::replace_all(text, |found| found.value.name()), "x Ping, Login!");
    assert_eq!(Vec::from_iter(Event::split(text)), ["x ", ", ", "!"]);
    assert_eq!(Vec::from_iter(Event::find_each(text).map(|found| found.range())), [8..15, 2..6]);
    assert_eq!(Event::prefix_match(&text[2..]), Event::find(text));
    assert!(
        Event::MATCHER.contains(text)
            && !Event::is_match(text)
            && Event::prefix_match(text).is_none()
    );
}

#[test]
fn arms_may_be_over_bytes() {
    strmatch! {
        #[derive(PartialEq)]
        #[bytes]
        enum Frame { Start { b"\xFF" } Data { b'\x01' any(2):body; } }
    }
    let frames =
        Vec::from_iter(Frame::tokens(b"\xFF\x01\xC3\0\x80").map(|it| it.map(|it| it.as_bytes())));
    assert_eq!(frames[..2], [Ok(&b"\xFF"[..]), Ok(b"\x01\xC3\0")]);
    assert_eq!(frames[2].as_ref().unwrap_err().message(), r#"no arm matches "\x80""#);
    assert_eq!(Frame::parse(b"\x01ab"), Ok(Frame::Data { body: b"ab" }));
}

/// The generated code must not depend on what these names mean where it stands.
#[test]
fn arms_and_fields_may_have_any_name() {
    #[expect(non_upper_case_globals)]
    const text: u8 = 0;
    strmatch! {
        enum Option { None { "n" } Some { "s" letter:text; letter:r#type; } Ok { "k" digit:name as u8; } Value { "v" } Text { "t"(1..) } }
    }
    let names = Vec::from_iter(Option::tokens("nsabk1vt").map(|it| it.unwrap().value.name()));
    assert_eq!(names[usize::from(text)..], ["None", "Some", "Ok", "Value", "Text"]);
}

#[test]
fn a_block_named_enum_keeps_its_meaning() {
    assert!(strmatch! { enum b { "!" } enum { "a" } b = "b" }.is_match("ab!"));
}

#[test]
fn a_lexer_that_backs_up_gets_through_a_long_input() {
    strmatch! { #[longest] enum Backing { A { "a" } Long { "a"(1..) "b" } } }
    let input = "a".repeat(if cfg!(debug_assertions) { 30_000 } else { 1_000_000 });
    assert_eq!(Backing::tokens(&input).filter(Result::is_ok).count(), input.len());
}

#[test]
fn a_copy_of_a_lexer_goes_on_from_the_same_place() {
    strmatch! {
        #[derive(PartialEq)]
        enum Token { #[skip] Space { whitespace(1..) } Byte { digit(1..):n as u8; } Digit { digit } Name { letter(1..) } }
    }
    let text = "é ?? b?c\n 1234 ";
    let all = Vec::from_iter(Token::tokens(text));
    let (mut tokens, mut end) = (Token::tokens(text), 0);
    for (index, token) in all.iter().enumerate() {
        assert_eq!(tokens.remainder(), &text[end..]);
        assert_eq!(Vec::from_iter(tokens.clone()), all[index..]);
        assert_eq!(tokens.next().as_ref(), Some(token));
        end = token.as_ref().map_or_else(|error| error.range().end, |found| found.range().end);
    }
    // `Byte` has failed on 1234, and a copy must remember not to try it on 234.
    assert_eq!(all.len(), 9);
    let last = all[8].as_ref().unwrap();
    assert_eq!((&last.value, last.line(), last.column()), (&Token::Digit, 2, 5));
}
