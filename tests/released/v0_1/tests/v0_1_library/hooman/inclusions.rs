//! Inclusions, loaders, `modules` and `locked`.

use super::faults;
use crate::{Shared, all};
use automatch::hooman::{Document, Error, FaultKind, Inclusion, Loader, Resolution};
use std::{cell::RefCell, path::Path};

implements!(Loader => Shared + Clone + Default);
implements!(Inclusion => Shared + Copy);
implements!(Resolution => Shared + Clone + Eq);

/// Reads `main`, in which every inclusion gives `part`.
fn including(main: &str, part: &str) -> Result<Document, Error> {
    Loader::new().resolver(|_| Resolution::Text(part.into())).parse(main)
}

#[test]
fn inclusions_stay_in_their_folder_unless_another_is_allowed() {
    static OUTSIDE: Document = automatch::hooman!(
        #[allow(unused_rule)]
        "files/hooman/outside.fud",
        allow_folder = "files/common"
    );
    assert_eq!(OUTSIDE.get("flag").unwrap(), "blue");
    let path = "files/hooman/outside.fud";
    assert_eq!(Loader::new().allow_folder("files/common").load(path).unwrap(), OUTSIDE);
    assert_eq!(faults(Document::load(path)), [(FaultKind::Inclusion, 1)]);
    assert_eq!(faults(Document::parse("<-- files/common/flag.fud")), [(FaultKind::Inclusion, 1)]);
}

#[test]
fn a_resolver_is_asked_first() {
    let asked = RefCell::new(Vec::new());
    let loader = Loader::new().resolver(|inclusion: &Inclusion| {
        let Inclusion { path, from, is_text, .. } = *inclusion;
        asked.borrow_mut().push(format!("{path} {from:?} {is_text}"));
        match path {
            "db:rates" => Resolution::Text("note\n <<\n <-- db:note\n >>".into()),
            "db:note" => Resolution::Text("by the day".into()),
            "secret" => Resolution::Block("it is private".into()),
            _ => Resolution::File,
        }
    });
    assert_eq!(
        loader.parse("rates\n <-- db:rates").unwrap().get("rates/note").unwrap(),
        "by the day"
    );
    assert_eq!(asked.take(), ["db:rates None false", r#"db:note Some("db:rates") true"#]);
    let error = loader.parse("<-- secret").unwrap_err();
    assert!(error.kind() == FaultKind::Inclusion && error.to_string().contains("it is private"));
    assert_eq!(loader.load("files/hooman/club.fud").unwrap().get("rates/week").unwrap(), "60");
}

#[test]
fn a_fault_knows_what_included_it() {
    let error = including("a 1\n<-- part", "\n\nb: 2").unwrap_err();
    assert_eq!((error.file(), error.line()), (Some(Path::new("part")), 3));
    assert_eq!(
        all(error.faults()[0].included_from().iter().map(|it| (it.file(), it.line()))),
        [(None, 2)]
    );
}

#[test]
fn only_listed_modules_are_included() {
    let main = "hooman\n syntax\n  modules\n   rates\n<-- part";
    assert_eq!(including(main, "hooman\n classifier rates\na 1").unwrap().get("a").unwrap(), "1");
    assert_eq!(including(main, "hooman\n classifier other").unwrap_err().kind(), FaultKind::Module);
}

#[test]
fn no_other_file_changes_a_locked_one() {
    let locked = "hooman\n locked\nvat 22";
    assert_eq!(
        including("<-- part\nown 1", locked).unwrap().to_json(),
        r#"{"vat":"22","own":"1"}"#
    );
    assert_eq!(faults(including("<-- part\nvat 0", locked)), [(FaultKind::Locked, 2)]);
    assert_eq!(faults(including("<-- part\nvat @", locked)), [(FaultKind::Locked, 2)]);
}
