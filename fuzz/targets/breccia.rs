//! Any text as an outline, whose heads must tile it, and as an indicator.

#![no_main]

use automatch::breccia::{Audience, Index};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let index = Index::parse(text).unwrap();
    assert_eq!(String::from_iter(index.fracta().map(|fractum| fractum.head())), text);
    for fault in index.diagnostics() {
        assert!(text.get(fault.range()).is_some() && !fault.to_string().is_empty());
    }
    for fractum in index.fracta() {
        let _ = (
            fractum.summary(),
            fractum.bullet(),
            fractum.descriptor(),
            fractum.comments().count(),
            fractum.blinds().count(),
            fractum.appendage(),
        );
        assert!(fractum.purview().concat().into_iter().all(|range| text.get(range).is_some()));
    }
    for reference in index.references() {
        let _ = reference.referent();
        assert!(reference.referrers().flatten().all(|range| text.get(range.clone()).is_some()));
    }
    let _ = (index.title(), index.resolve(text.lines().last().unwrap_or_default()));
    let _ = index.simulacrum(Audience::Public).map(|simulacrum| simulacrum.to_string());
});
