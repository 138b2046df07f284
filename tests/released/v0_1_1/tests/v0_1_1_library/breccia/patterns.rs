//! Anchors, match modifiers, variables and possessive quantifiers.

use super::{VOYAGE, referents};
use automatch::breccia::Index;

fn line(indicator: &str) -> Option<usize> {
    VOYAGE.resolve(indicator).ok().map(|fractum| fractum.line())
}

#[test]
fn anchors() {
    assert_eq!(
        ["`^*Main`", "`^+Terms$`", "`^^Terms$`", "`^+Main`"].map(line),
        [Some(11), Some(8), Some(8), None]
    );
}

#[test]
fn modifiers() {
    assert_eq!(["`^*KNOTS`i", "`^*KNOTS`"].map(line), [Some(6), None]);
    assert_eq!(["`Before the.+wind`s", "`Before the.+wind`"].map(line), [Some(3), None]);
    assert_eq!(["`the wind`p", "`THE WIND`pi", "`the wind`"].map(line), [Some(3), Some(3), None]);
}

#[test]
fn possessive_quantifiers() {
    assert_eq!(
        ["`^*Kn.++$`", "`^*Kn.++s`", "`^*Kn.*+s`", "`^*Knots?+s`"].map(line),
        [Some(6), None, None, None]
    );
}

#[test]
fn variables() {
    let text = "\
- a.c and d
    : re `(a.c) and (d)` see `^*${2}-${1}$`
    : re `(a.c) and (d)` see `^*${same}$`
d-abc
d-a.c
a.c d
";
    assert_eq!(referents(&Index::parse(text).unwrap()), [Some(5), Some(6)]);
}
