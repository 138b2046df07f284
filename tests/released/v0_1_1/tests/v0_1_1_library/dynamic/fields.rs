//! The fields and captures of a match, and their shapes.

use super::pattern;
use crate::{Shared, all};
use automatch::dynamic::{
    Capture, Field, Found, Shape,
    Value::{self, *},
};
use std::hash::Hash;

implements!(Found<'static, 'static>, Found<'static, 'static, [u8]> => Clone + Shared);
implements!(Value<'static, 'static>, Value<'static, 'static, [u8]> => Clone + PartialEq + Shared);
implements!(Capture<'static, 'static>, Capture<'static, 'static, [u8]> => Clone + Eq + Hash + Shared);
implements!(Field<'static>, Shape<'static> => Copy + Shared);

const SHAPES: &str =
    r#"letter:key; { "!":mark; }(..1) { digit:list as u8; }(..) { "=" letter:inner; }:record;"#;

#[test]
fn fields() {
    let shapes = pattern(SHAPES);
    let found = shapes.parse("a12=b").unwrap();
    assert_eq!(
        all(found.fields()),
        [
            ("key", Text("a")),
            ("mark", Absent),
            ("list", List(vec![Unsigned(1), Unsigned(2)])),
            ("record", Record(vec![("inner", Text("b"))])),
        ]
    );
    assert_eq!(
        (found.fields().len(), found.field("key"), found.field("other")),
        (4, Some(Text("a")), None)
    );
    assert_eq!(
        (all(found.named("list")), found.arm(), found.arm_index()),
        (vec!["1", "2"], None, None)
    );
}

#[test]
fn captures() {
    let pair = pattern("letter; digit:n;");
    let found = pair.find("-a1").unwrap();
    let captures = found.captures().map(|Capture { name, text, range, .. }| (name, text, range));
    assert_eq!(all(captures), [(None, "a", 1..2), (Some("n"), "1", 2..3)]);
}

#[test]
fn conversions() {
    for (conversion, text, value) in [
        ("bool", "true", Bool(true)),
        ("i8", "-1", Signed(-1_i128)),
        ("u128", "1", Unsigned(1_u128)),
        ("f32", "0.5", F32(0.5_f32)),
        ("f64", "0.5", F64(0.5_f64)),
        ("char", "é", Text("é")),
        ("String", "a", Text("a")),
        ("std::net::Ipv4Addr", "10.0.0.1", Text("10.0.0.1")),
        ("u8 with convert::hex", "ff", Unsigned(255)),
        ("u8 with convert::octal", "17", Unsigned(15)),
        ("i8 with automatch::convert::binary", "-11", Signed(-3)),
        ("Cow<'a, str> with convert::unquoted", r#""\n""#, Decoded("\n".into())),
        ("Cow<'a, str> with convert::percent_decoded", "%41", Decoded("A".into())),
    ] {
        let converting = pattern(&format!("any(..):x as {conversion};"));
        assert_eq!(converting.parse(text).unwrap().field("x"), Some(value), "{conversion}");
    }
}

#[test]
fn shapes() {
    let shapes = pattern(SHAPES);
    let fields: &[Field] = shapes.fields();
    assert_eq!(
        all(fields.iter().map(|field| (field.name(), field.is_optional(), field.is_list()))),
        [
            ("key", false, false),
            ("mark", true, false),
            ("list", false, true),
            ("record", false, false)
        ]
    );
    assert!(matches!(
        all(fields.iter().map(Field::shape))[..],
        [Shape::Text, Shape::Text, Shape::Converted("u8"), Shape::Record([inner])] if inner.name() == "inner"
    ));
    let arms = pattern(r#"enum E { A { digit:n; } B { "b" } }"#);
    assert_eq!(all(arms.arms().map(|(name, fields)| (name, fields.len()))), [("A", 1), ("B", 0)]);
    assert_eq!(shapes.arms().count(), 0);
}
