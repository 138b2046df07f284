//! Choosing between the two definitions.

use super::referents;
use crate::Shared;
use automatch::breccia::{
    Definition::{self, *},
    FaultKind, Index, Kind, Library, Referent,
};
use std::{hash::Hash, io, path::Path};

implements!(Definition => Copy + Eq + Hash + Shared);

const LATER: &str = include_str!("../../../files/breccia/only_2025.brec");
const EARLIER: &str = include_str!("../../../files/breccia/only_2021.brec");

#[test]
fn for_a_string() {
    let both = |text| {
        [January2021, February2025]
            .map(|definition| referents(&Index::parse_as(text, definition).unwrap())[0])
    };
    assert_eq!(both(LATER), [None, Some(3)]);
    assert_eq!(both(EARLIER), [Some(1), None]);
    assert_eq!(both("A\n    : see `hid+en`\nB \\ hidden\n"), [None, Some(3)]);
}

#[test]
fn for_files() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/files/breccia/only_2025.brec");
    let mut library = Library::new().definition(February2025);
    assert_eq!(referents(&library.open(path).unwrap()), [Some(3)]);
}

#[test]
fn at_build_time() {
    static LATER: Index = automatch::breccia!("files/breccia/only_2025.brec", definition = 2025);
    static EARLIER: Index = automatch::breccia!("files/breccia/only_2021.brec", definition = 2021);
    assert_eq!((referents(&LATER), referents(&EARLIER)), (vec![Some(3)], vec![Some(1)]));
}

#[test]
fn the_syntax_of_a_file_dates_it() {
    assert_eq!(referents(&Index::parse(&format!("{LATER}    : note\n")).unwrap()), [Some(3)]);
}

#[test]
fn reserved_syntax_and_bullets() {
    let reserved = Index::parse_as("A\n    : see `[b]`\n[b]\n", February2025).unwrap();
    assert_eq!(reserved.diagnostics()[0].kind(), FaultKind::MalformedPattern);
    let kind =
        |definition| Index::parse_as("+\u{A0}\n", definition).unwrap().at_line(1).unwrap().kind();
    assert_eq!([January2021, February2025].map(kind), [Kind::TaskPoint, Kind::GenericPoint]);
}

#[test]
fn titles() {
    let title = |definition| {
        Index::parse_as("── Aside ──\n Sea  marks\n───\n", definition).unwrap().title().unwrap()
    };
    assert_eq!([January2021, February2025].map(title), ["Aside", "Sea marks"]);
}

#[test]
fn in_2025_only_a_brec_file_is_read_as_breccia() {
    let files = |path: &Path| {
        Ok::<_, io::Error>(
            if path == Path::new("a.brec") { "A\n    : see notes.txt\n" } else { "B\n" }.into(),
        )
    };
    let index = Library::with_loader(files).definition(February2025).open("a.brec").unwrap();
    assert_eq!(
        index.references().next().unwrap().referent(),
        Some(Referent::Resource(Path::new("notes.txt")))
    );
}

#[test]
fn what_finds_nothing_in_2021_is_tried_in_2025() {
    assert_eq!(
        referents(&Index::parse("A\n    : see `^^Terms$`\n───\n Terms\n").unwrap()),
        [Some(3)]
    );
}
