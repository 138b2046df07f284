//! References across files, and the forms in which files are saved.

use crate::{index, library, referents};
use automatch::breccia::{Error, ErrorKind, FaultKind, Library, Referent};
use std::{io, path::Path};

#[test]
fn paths_start_from_the_referring_file() {
    let guide = "\
Saw
    : see `^^Saw$` @ terms/tools.brec
    : see @ ./terms/../terms/tools.brec?x#y
    : see ../two%20words.brec
    : see `^^Saw` @ ../docs/guide.brec
    : see `(any)thing` @ non-fractal logo.png
    : see `anything` @ https://example.org/a.brec
    : see //example.org/a.brec
    : see mailto:a@example.org
";
    let files = [
        ("docs/guide.brec", guide.into()),
        ("docs/terms/tools.brec", "Plane\nSaw\n    : see @ ../guide.brec".into()),
        ("two words.brec", "a".into()),
        ("docs/logo.png", vec![0x89, 0]),
    ];
    let mut library = library(&files);
    let guide = library.open("./docs/guide.brec").unwrap();
    assert_eq!(guide.diagnostics(), []);
    assert_eq!(
        referents(&guide),
        [
            "docs/terms/tools.brec:2",
            "docs/terms/tools.brec:2",
            "two words.brec:1",
            "1",
            "resource docs/logo.png",
            "unchecked https://example.org/a.brec",
            "unchecked //example.org/a.brec",
            "unchecked mailto:a@example.org",
        ]
    );
    let referent = guide.references().next().unwrap().referent();
    let Some(Referent::Foreign { file, number, .. }) = referent else { panic!("{referent:?}") };
    let tools = library.open(file).unwrap();
    assert_eq!(
        (tools.get(number).unwrap().head(), referents(&tools)),
        ("Saw\n", vec!["docs/guide.brec:1".into()])
    );
    let plane = library.resolve("docs/guide.brec", "`Plane` @ terms/tools.brec").unwrap();
    assert_eq!(Some(plane), tools.get(1));
}

#[test]
fn a_file_that_cannot_be_used_is_reported_with_the_reason() {
    for (indicator, kind, words) in [
        ("gone.brec", FaultKind::BrokenReference, "the file gone.brec does not exist"),
        ("non-fractal gone.png", FaultKind::BrokenReference, "the file gone.png does not exist"),
        ("Notes", FaultKind::BrokenReference, "a pattern goes between backticks"),
        ("empty.brec", FaultKind::BrokenReference, "empty.brec is empty"),
        (
            "logo.png",
            FaultKind::BrokenReference,
            "(byte 0x89); save the file as UTF-8 (write `non-fractal`",
        ),
        ("`Sew` @ b.brec", FaultKind::BrokenReference, "no head in b.brec matches `Sew`"),
        ("`Saw` @ b.brec", FaultKind::PrivateReferent, "on line 1 of b.brec is private"),
    ] {
        // Its last line dates the file to 2021, in which every resource is Breccia unless marked.
        let text = format!("a\n    : see {indicator}\n    : see {indicator}\n    : see `^\\t*a$`");
        let files: [(_, &[u8]); 4] = [
            ("a.brec", text.as_bytes()),
            ("b.brec", b"Saw\n    : private"),
            ("empty.brec", b""),
            ("logo.png", b"\x89"),
        ];
        let index = library(&files).open("a.brec").unwrap();
        assert_eq!(index.diagnostics().len(), 2);
        for (fault, line) in index.diagnostics().iter().zip(2..) {
            assert_eq!(fault.kind(), kind);
            let fault = fault.to_string();
            assert!(
                fault.starts_with(&format!("a.brec:{line}:")) && fault.contains(words),
                "{fault}"
            );
        }
    }
}

#[test]
fn each_file_is_loaded_once_and_no_url_is() {
    let mut loaded = Vec::new();
    let mut library = Library::with_loader(|path: &Path| {
        loaded.push(path.to_owned());
        let text = "a\n    : see a.brec\n    : see ./b.brec\n    : see c.brec\n    : see http://example.org/d.brec";
        if path == Path::new("c.brec") { Err(io::Error::other("no")) } else { Ok(text.into()) }
    });
    for file in ["a.brec", "b.brec", "a.brec"] {
        assert_eq!(library.open(file).unwrap().diagnostics().len(), 1);
    }
    assert_eq!(loaded, ["a.brec", "b.brec", "c.brec"].map(Path::new));
}

#[test]
fn a_text_without_a_file_leaves_other_files_unchecked() {
    let index = index("a\n    : see `b` @ b.brec");
    assert_eq!(
        (referents(&index), index.diagnostics()),
        (vec!["unchecked b.brec".into()], &[][..])
    );
}

#[test]
fn every_saved_form_gives_the_same_index() {
    let text = include_str!("../../files/everything.brec").replace("    + Sharpen", "\t+ Sharpen");
    let open = |bytes: Vec<u8>| library(&[("a.brec", bytes)]).open("a.brec").unwrap();
    let plain = open(text.clone().into());
    assert!(plain.diagnostics().len() > 3);
    for line_end in ["\n", "\r\n", "\r"] {
        let marked = format!("\u{FEFF}{}", text.replace('\n', line_end));
        let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [marked[3..].into(), marked.into_bytes(), little, big].map(open) {
            assert_eq!((saved.text(), saved.__tables()), (plain.text(), plain.__tables()));
            assert_eq!(saved.diagnostics(), plain.diagnostics());
        }
    }
}

#[test]
fn what_is_not_a_text_file_is_an_error() {
    let message = |error: Error| error.to_string();
    let latin = library(&[("a.brec", b"a\ncaf\xE9")]).open("a.brec").unwrap_err();
    assert!(message(latin).starts_with("cannot read a.brec: line 2 is not valid UTF-8"));
    assert_eq!(
        message(Library::new().open("files").unwrap_err()),
        "cannot read files: it is a folder"
    );
    let gone = Library::new().open("gone.brec").unwrap_err();
    assert_eq!((gone.kind(), gone.io_kind()), (ErrorKind::Read, Some(io::ErrorKind::NotFound)));
    assert_eq!((gone.file(), gone.faults()), (Some(Path::new("gone.brec")), &[][..]));
}

#[test]
fn a_non_fractal_resource_is_not_taken_for_a_pattern() {
    let files = [("a.brec", "a\n    : see non-fractal Makefile")];
    let index = library(&files).open("a.brec").unwrap();
    assert_eq!(index.diagnostics()[0].to_string(), "a.brec:2:23: the file Makefile does not exist");
}
