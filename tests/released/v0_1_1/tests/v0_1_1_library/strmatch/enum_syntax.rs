//! The enum form and its attributes.

use crate::all;
use automatch::{List, strmatch};

#[test]
fn variants_and_their_fields() {
    strmatch! {
        use integer from std
        /// Documented.
        #[derive(PartialEq)]
        #[matches("ping")]
        #[rejects("pong")]
        pub(crate) enum Event {
            /// Documented too.
            #[matches("hi ann")]
            #[rejects("ping")]
            Login { "hi " name:user; { " " integer:age as u8; }(..1) },
            Move { "to " { digit:x as u8; }:place; { "," digit:more; }(..) }
            Ping { "ping"; },
        }
        name { letter(1..) }
    }
    let login: Event<'static> = Event::parse("hi ann 7").unwrap();
    assert_eq!(login.clone(), Event::Login { user: "ann", age: Some(7) });
    let Ok(Event::Move { place, more }) = Event::parse("to 1,2,3") else { panic!() };
    let (place, more): (EventMovePlace, List<&str>) = (place, more);
    assert_eq!((place.x, place.as_str(), &more[..]), (1, "1", &["2", "3"][..]));
    let (name, index): (&'static str, usize) = (Event::Ping.name(), Event::Ping.index());
    assert_eq!((name, index, login.index()), ("Ping", 2, 0));
}

#[test]
fn other_attributes_are_passed_on() {
    strmatch! {
        #[derive(serde::Serialize)]
        enum Reply { #[serde(rename = "ok")] Fine { digit:code as u8; } }
    }
    let reply: Reply = Reply::parse(&String::from("7")).unwrap();
    assert_eq!(serde_json::to_string(&reply).unwrap(), r#"{"ok":{"code":7}}"#);
}

#[test]
fn the_first_arm_wins_unless_the_longest_should() {
    strmatch! { enum First { One { "=" } Two { "==" } } }
    strmatch! {
        #[longest]
        enum Longest { One { "=" } Two { "==" } If { "if" } Name { letter(1..) } #[skip] Space { " " } }
    }
    assert_eq!(all(First::find_iter("==").map(|found| found.value.name())), ["One", "One"]);
    assert_eq!(First::parse("==").unwrap().name(), "Two");
    let tokens = Longest::tokens("if iffy ===").map(|token| token.unwrap().value.name());
    assert_eq!(all(tokens), ["If", "Name", "Two", "One"]);
    assert_eq!(Longest::find(" ").unwrap().value.name(), "Space");
}

#[test]
#[deny(unknown_lints)]
fn unreachable_arms_can_be_allowed() {
    strmatch! { #[allow(unreachable_arm)] enum Whole { Any { any } A { "a" } } }
    strmatch! { enum Single { Any { any } #[allow(unreachable_arm)] A { "a" } } }
    assert_eq!((Whole::parse("a").unwrap().index(), Single::find_each("a").count()), (0, 2));
}

#[test]
fn bytes() {
    strmatch! { #[bytes] #[derive(PartialEq)] enum Frame { Data { b"\xFF" any:byte; } Stop { b"\0" } } }
    let found: automatch::Found<Frame, [u8]> = Frame::find(b"a\xFF\xFE").unwrap();
    assert_eq!((found.as_bytes(), found.value), (&b"\xFF\xFE"[..], Frame::Data { byte: b"\xFE" }));
}
