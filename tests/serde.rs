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
