//! A module from another crate, which itself draws on a private module and on a file.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use pattern_library::{
    reexported::strmatch,
    shadowed::{Everything, is_code},
};

#[test]
fn a_module_of_another_crate_is_imported() {
    let pattern = strmatch! { use origin from pattern_library::web  "<" origin ">" };
    let found = pattern.parse("<https://example.org:8443>").unwrap();
    assert_eq!(
        (found.scheme, found.host, found.port.map(u16::from)),
        ("https", "example.org", Some(8443))
    );
    assert!(!pattern.is_match("<https://example.org:0>"));
}

#[test]
fn the_patterns_of_a_strict_crate_work() {
    let found = Everything::parse("http://a ab é?(())12-ffxyxz").unwrap();
    assert_eq!(
        (found.firstOrigin.host, &found.words[..], found.nest),
        ("a", &["ab", "é"][..], Some("(())"))
    );
    assert!(is_code("1a") && is_code("1") && !is_code("a"));
}
