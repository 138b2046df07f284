//! `#[derive(Serialize)]` gives the named fields.

use automatch::strmatch;

strmatch! {
    #[derive(serde::Serialize)]
    #[serde(rename_all = "UPPERCASE")]
    struct Route = letter(1..):name; " "; { { digit:x as u8; digit:y as u8; }:points; }(,) { "!":urgent; }(..1)
}

strmatch! {
    #[cfg_attr(all(), derive(Debug, serde::Serialize))]
    struct Word = letter(1..):text;
}

#[test]
fn named_fields_are_serialised() {
    let json = serde_json::to_string(&Route::parse("a 1234").unwrap()).unwrap();
    assert_eq!(json, r#"{"NAME":"a","POINTS":[{"X":1,"Y":2},{"X":3,"Y":4}],"URGENT":null}"#);
    assert_eq!(serde_json::to_string(&Word::parse("é").unwrap()).unwrap(), r#"{"text":"é"}"#);
}

strmatch! {
    #[derive(serde::Serialize)]
    #[serde(tag = "kind", content = "data")]
    enum Event {
        #[serde(rename = "moved")]
        Move { { digit:x as u8; digit:y as u8; }:to; { " " letter:flags; }(..) }
        Stop { "stop" }
    }
}

#[test]
fn variants_are_serialised() {
    let json = |line| serde_json::to_string(&Event::parse(line).unwrap()).unwrap();
    assert_eq!(json("12 a b"), r#"{"kind":"moved","data":{"to":{"x":1,"y":2},"flags":["a","b"]}}"#);
    assert_eq!(json("stop"), r#"{"kind":"Stop"}"#);
}
