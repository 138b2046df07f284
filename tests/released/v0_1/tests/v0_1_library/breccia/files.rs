//! Libraries of files, loaders, and the simulacrum.

use super::{HARBOUR, index};
use crate::{Shared, all};
use automatch::breccia::{
    Audience, Entry, ErrorKind, FaultKind, Files, Index, Library, Loader, Simulacrum,
};
use std::{
    hash::Hash,
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

implements!(Library => Shared + Default);
implements!(Files => Shared + Copy + Default + Loader);
implements!(Audience => Shared + Copy + Eq + Hash);
implements!(Simulacrum => Shared + Clone);
implements!(Entry => Shared + Copy + Eq);

const PATH: &str = "files/breccia/harbour.brec";

#[test]
fn a_stored_file_reads_at_run_time_as_at_build_time() {
    let mut library = Library::new();
    let opened: Arc<Index<'static>> = library.open(PATH).unwrap();
    assert_eq!((opened.text(), opened.file()), (HARBOUR.text(), Some(Path::new(PATH))));
    assert_eq!((opened.diagnostics(), HARBOUR.diagnostics()), (&[][..], &[][..]));
    assert_eq!(opened.title().unwrap(), "Notes of the harbour");
    assert!(Arc::ptr_eq(&opened, &library.open(PATH).unwrap()));
    let mast = library.resolve(PATH, "`^^Mast$` @ terms.brec").unwrap();
    assert_eq!(mast.body(), "    - It carries the sail.\n");
    assert_eq!(library.open("files/breccia/utf16.brec").unwrap().text(), "Köln\n    + Go there.\n");
}

#[test]
fn a_file_that_cannot_be_read() {
    let error = Library::with_loader(Files::new()).open("files/absent.brec").unwrap_err();
    assert_eq!((error.kind(), error.io_kind()), (ErrorKind::Read, Some(io::ErrorKind::NotFound)));
    assert_eq!((error.file(), error.faults().len()), (Some(Path::new("files/absent.brec")), 0));
}

#[test]
fn a_closure_is_a_loader() {
    let mut library = Library::with_loader(|path: &Path| match path.to_str() {
        Some("a/main") => Ok("A\n    : join `^^B$` @ ../b%20c?query#fragment".into()),
        Some("b c") => Ok("B\n    - gained".into()),
        _ => Err(io::ErrorKind::NotFound.into()),
    });
    let simulacrum = library.simulacrum("a/main", Audience::Authors).unwrap();
    assert_eq!(simulacrum.entries().last().unwrap().fractum.summary(), "- gained");
}

#[test]
fn a_type_is_a_loader() {
    struct Plain;
    impl Loader for Plain {
        fn load(&mut self, _: &Path) -> io::Result<Vec<u8>> {
            Ok("A\n    : see non-fractal logo".into())
        }
    }
    struct Strict;
    impl Loader for Strict {
        fn load(&mut self, path: &Path) -> io::Result<Vec<u8>> {
            Plain.load(path)
        }
        fn find(&mut self, _: &Path) -> io::Result<()> {
            Err(io::ErrorKind::NotFound.into())
        }
        fn identify(&mut self, path: &Path) -> PathBuf {
            path.to_string_lossy().to_lowercase().into()
        }
    }
    assert_eq!(Library::with_loader(Plain).open("a").unwrap().diagnostics(), []);
    let mut library = Library::with_loader(Strict);
    let opened = library.open("a").unwrap();
    let fault = &opened.diagnostics()[0];
    assert_eq!((fault.kind(), fault.file()), (FaultKind::BrokenReference, Some(Path::new("a"))));
    assert!(Arc::ptr_eq(&opened, &library.open("A").unwrap()));
}

#[test]
fn the_simulacrum_joins_and_keeps_private_matter_from_the_public() {
    let private = all(HARBOUR.fracta().filter(|it| it.is_private()).map(|it| it.line()));
    assert_eq!(private, [23, 24, 25]);
    let parsed = index(
        "A\n    - own\n    : join `^^B$`\nB\n    - own\n    - new\n    C\n        : private\n",
    );
    assert_eq!(
        parsed.simulacrum(Audience::Public).unwrap().to_string(),
        "A\n    - own\n    : join `^^B$`\n    - new\nB\n    - own\n    - new\n"
    );
    let whole: Simulacrum = parsed.simulacrum(Audience::Authors).unwrap();
    let joined = whole.entries().iter().filter(|entry| entry.is_joined);
    assert_eq!(
        all(joined.map(|entry| (
            entry.fractum.line(),
            entry.depth,
            entry.indent,
            entry.is_private
        ))),
        [(6, 2, 4, false), (7, 2, 4, true), (8, 3, 8, true)]
    );
}

#[test]
fn a_cycle_of_jointers_ends() {
    let parsed = index("A\n    B\n        : join `^^A$`\n");
    let simulacrum = parsed.simulacrum(Audience::Authors).unwrap();
    let entries = simulacrum.entries().iter().map(|entry| (entry.fractum.number(), entry.is_cycle));
    assert_eq!(all(entries), [(0, false), (1, false), (2, false), (3, false), (2, true)]);
}

#[test]
fn any_fault_but_a_dead_pointer_leaves_no_simulacrum() {
    let dead = "A\n    : see `^^Z$`\n";
    assert_eq!(index(dead).simulacrum(Audience::Public).unwrap().to_string(), dead);
    let error = index("A\n    : privat\n").simulacrum(Audience::Public).unwrap_err();
    assert_eq!((error.kind(), error.faults()[0].line()), (ErrorKind::Faults, 2));
    assert_ne!(error.kind(), ErrorKind::Limit);
}
