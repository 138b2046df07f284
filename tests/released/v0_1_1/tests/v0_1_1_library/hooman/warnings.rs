//! Warnings. Which are given may change, so these tests hold what is true of any that is.

use super::stored;
use crate::Shared;
use automatch::hooman::{
    Document, Loader, Location, Warning,
    WarningKind::{self, *},
};
use std::{fmt::Display, hash::Hash, path::Path};

implements!(Warning => Clone + Eq + Display + Shared + 'static);
implements!(WarningKind => Copy + Eq + Hash + Shared);

#[test]
fn the_parts_of_a_warning() {
    let document = Document::parse("hooman\n  syntax\n    modules\n      rates\nvat 22").unwrap();
    assert_eq!(document.to_json(), r#"{"vat":"22"}"#);
    let warnings: &[Warning] = document.warnings();
    for warning in warnings.iter().filter(|warning| warning.kind() == MissingModule) {
        let (location, from): (&Location, &[Location]) =
            (warning.location(), warning.included_from());
        assert_eq!(
            (warning.file(), warning.line(), warning.column()),
            (None::<&Path>, 4, location.column())
        );
        let (message, help): (&str, Option<&str>) = (warning.message(), warning.help());
        let shown = warning.to_string();
        assert!(
            from.is_empty()
                && shown.contains(message)
                && help.is_none_or(|help| shown.contains(help))
        );
    }
}

#[test]
fn names() {
    const FIRST: &str = UnusedRule.name();
    assert_eq!(FIRST, "unused_rule");
    assert_eq!(
        [
            PreconditionCase,
            MissingPrecondition,
            ImpossibleTime,
            MissingModule,
            OddClassifier,
            SealedSyntax
        ]
        .map(WarningKind::name),
        [
            "precondition_case",
            "missing_precondition",
            "impossible_time",
            "missing_module",
            "odd_classifier",
            "sealed_syntax"
        ]
    );
}

#[test]
#[deny(unknown_lints)]
fn in_the_macros() {
    static BOAT: Document = automatch::hooman! {
        #[allow(precondition_case, missing_precondition, impossible_time, missing_module, odd_classifier, sealed_syntax)]
        "files/hooman/boat.fud"
    };
    automatch::hooman_schema! {
        #[allow(precondition_case, missing_precondition, impossible_time, missing_module, odd_classifier, sealed_syntax)]
        struct Boat = "files/hooman/sealed.fud"
    }
    assert_eq!(BOAT.get("name").unwrap(), "Tern");
    let (parsed, _): (Boat, Vec<Warning>) =
        Loader::new().parse_as_with_warnings("name Tern\nkind Sloop").unwrap();
    let (loaded, _): (_, Vec<Warning>) =
        Loader::new().load_as_with_warnings::<Boat>(stored("boat.fud")).unwrap();
    assert_eq!((parsed.name.as_str(), &parsed), ("Tern", &loaded));
}
