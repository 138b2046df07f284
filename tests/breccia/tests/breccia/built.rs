//! `breccia!`.

use crate::referents;
use automatch::breccia::{Definition, Index, Library};
use automatch_breccia_tests::{EMPTY, EVERYTHING, LATER, TERMS};
use quote::quote;

/// What the macro expands to, with the line breaks of its messages.
fn expand(path: &str) -> String {
    let tokens = automatch_compiler::breccia::expand(quote!([automatch](#path)));
    tokens.to_string().replace("\\n", "\n").replace("\\\"", "\"")
}

#[test]
fn the_static_index_is_the_one_that_a_library_makes() {
    for built in [&EVERYTHING, &TERMS, &EMPTY] {
        let read = Library::new().open(built.file().unwrap()).unwrap();
        assert_eq!((built.text(), built.__tables()), (read.text(), read.__tables()));
        assert_eq!(built.diagnostics(), []);
    }
}

#[test]
fn references_are_resolved_while_building() {
    assert_eq!(
        referents(&EVERYTHING),
        [
            "files/parts/terms.brec:1",
            "10 Sharpen",
            "files/parts/terms.brec:2",
            "3",
            "resource files/parts",
            "resource files/empty.brec",
            "unchecked https://example.org/saws",
            "1",
        ]
    );
    assert_eq!(EVERYTHING.resolve("`^^!!` @ everything.brec").unwrap().line(), 16);
}

#[test]
fn the_chosen_definition_holds_at_build_time_and_after() {
    let read = Library::new().definition(Definition::February2025).open("files/later.brec");
    assert_eq!(LATER.__tables(), read.unwrap().__tables());
    assert_eq!(referents(&LATER), ["5", "files/parts/terms.brec:1"]);
    let note = LATER.at_line(3).unwrap();
    assert_eq!(&LATER.text()[note.purview()[0][0].clone()], "board");
    assert_eq!(note.appendage().unwrap(), "Any wood will do.");
    assert_eq!(LATER.resolve("`comment`").unwrap().line(), 1);
}

#[test]
fn an_index_is_a_value_that_threads_can_share() {
    let local: Index = automatch::breccia!("files/parts/terms.brec");
    let owned = Index::parse(&String::from(local.text())).unwrap().clone().into_owned();
    std::thread::scope(|scope| {
        for index in [&local, &owned, &owned, &TERMS] {
            scope.spawn(|| assert_eq!(index.resolve("`wood`").unwrap().line(), 2));
        }
    });
}

#[test]
fn every_fault_fails_the_build_with_its_file_and_line() {
    let expansion = expand("files/faulty.brec");
    assert_eq!(expansion.matches("compile_error").count(), 3, "{expansion}");
    for message in [
        "no head matches `^^Tols$`\n--> files/faulty.brec:3:15\n |         : see `^^Tols$`\n |               ^^^^^^^^^\nhelp: the nearest head is \"Tools\", on line 1",
        "a tab (U+0009) is not allowed\n--> files/faulty.brec:4:6",
        "no head in files/parts/terms.brec matches `^^Plank$`\n--> files/faulty.brec:5:11",
    ] {
        assert!(expansion.contains(message), "{expansion}");
    }
    assert!(expand("gone.brec").contains("help: the path starts from the folder of `Cargo.toml`"));
}

#[test]
fn every_file_that_was_read_is_watched() {
    let expansion = expand("files/everything.brec");
    assert_eq!(expansion.matches("include_bytes").count(), 3);
    for file in ["files/everything.brec", "files/parts/terms.brec", "files/empty.brec"] {
        assert!(expansion.contains(&format!("(\"{}/{file}\")", env!("CARGO_MANIFEST_DIR"))));
    }
}
