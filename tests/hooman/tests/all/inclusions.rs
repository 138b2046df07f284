//! `<--`, from files and from a resolver.

use crate::{folder, load, only_fault, places, refused, shown};
use automatch::hooman::{
    Document,
    FaultKind::{Inclusion, Read, Structure, Syntax},
    Loader, Resolution,
};
use std::cell::RefCell;

#[test]
fn a_file_goes_where_its_arrow_is() {
    let files = [
        ("main.fud", "list\n    + a\n    <-- parts\\list.fud\n    + d\n<--parts/last.fud"),
        ("parts/list.fud", "+ b\n<-- ./more.fud"),
        ("parts/more.fud", "+\n\tname c"),
        ("parts/last.fud", "list\n 1 z\n<-- ../end.fud"),
        ("end.fud", "end"),
    ];
    assert_eq!(shown(load(&files)), "{'list':{'1':'z','2':'b','3':{'name':'c'},'4':'d'},'end':''}");
}

#[test]
fn text_is_included_only_at_the_depth_of_the_guillemots() {
    let files = [
        ("main.fud", "a\n <<\n  first\n <-- text\n  <-- text\n >>"),
        ("text", "  x: 1\n<-- y\n>>\n"),
    ];
    assert_eq!(shown(load(&files)), r"{'a':'first\n  x: 1\n<-- y\n>>\n<-- text'}");
    for (text, expected) in [("", r"\nz"), ("x \n \t\ny\t", r"x\n\ny\nz"), ("x\n\n", r"x\n\nz")] {
        let files = [("main.fud", "a\n <<\n <-- text\n  z\n >>"), ("text", text)];
        assert_eq!(shown(load(&files)), format!("{{'a':'{expected}'}}"));
    }
}

#[test]
fn an_included_syntax_is_merged_and_the_rest_of_its_header_is_its_own() {
    let main = "hooman\n version 1\n <-- bare.fud\na\n <-- part.fud";
    let part = "hooman\n version 2\n classifier part\n syntax\n  structure\n   a\n    y 2\nx 1";
    let bare = "version 2\nsyntax\n structure\n  a\n   x";
    let document = load(&[("main.fud", main), ("part.fud", part), ("bare.fud", bare)]).unwrap();
    assert_eq!(document.to_json(), r#"{"a":{"x":"1","y":"2"}}"#);
    assert_eq!(document.get("hooman/version").unwrap(), "1");
    assert_eq!(document.get("hooman/classifier"), None);
}

#[test]
fn faults_carry_the_chain_of_inclusions_in_reading_order() {
    let files = [
        ("main.fud", "a:\nb\n <-- one.fud\nc:"),
        ("one.fud", "\n<-- sub/two.fud"),
        ("sub/two.fud", "\n\n\n\n\nd:"),
    ];
    let error = load(&files).unwrap_err();
    assert_eq!(
        places(&error),
        ["main.fud:1:2", "two.fud:6:2 < one.fud:2:5 < main.fud:3:6", "main.fud:4:2"]
    );
    assert_eq!(error.to_string().matches("\n  included from ").count(), 2);

    let files = [
        ("main.fud", "hooman\n syntax\n  structure\n   a\n<-- data.fud"),
        ("data.fud", "a 1\nb 2"),
    ];
    assert_eq!(
        places(&only_fault(load(&files), Structure, "`b`")),
        ["data.fud:2:1 < main.fud:5:5"]
    );
}

#[test]
fn a_file_that_cannot_be_included_is_one_fault() {
    let header = "hooman\n syntax\n  structure\n   a !\n    b !\n";
    let main = |rest: &str| load(&[("main.fud", &format!("{header}{rest}")), ("sub/file", "")]);
    only_fault(main("<-- none.fud\nc 1"), Read, "cannot read `none.fud`");
    only_fault(main("a\n <-- sub"), Read, "not a file");
    only_fault(main("a\n b\n  <<\n  <-- none\n  >>"), Read, "cannot read `none`");
    only_fault(main("<-- \"sub/file\""), Read, "no quotation marks");
    only_fault(main("<--"), Syntax, "expected a path");
    only_fault(main("a\n b\n<-- sub/file\n c"), Syntax, "indented under `<--`");
    only_fault(Document::load("no such file.fud"), Read, "no such file.fud:1:1: cannot read");
}

#[test]
fn cycles_are_named() {
    let error = only_fault(
        load(&[("a", "<-- b"), ("b", "x\n <-- sub/../a"), ("sub/c", "")]),
        Inclusion,
        "makes a cycle",
    );
    assert_eq!(places(&error), ["b:2:6 < a:1:5"]);
    assert_eq!(error.to_string().matches(" -> ").count(), 2);
    only_fault(load(&[("a", "<-- a")]), Inclusion, "makes a cycle");
    let loader = Loader::new().resolver(|_| Resolution::Text("<-- again".into()));
    only_fault(loader.parse("<-- first"), Inclusion, "again -> again");
    assert_eq!(shown(load(&[("a", "<-- b\n<-- b"), ("b", "+ x")])), "{'1':'x','2':'x'}");
}

#[test]
fn inclusions_stay_in_the_folder_unless_allowed() {
    let top = folder(&[("site/main.fud", ""), ("site2/other.fud", "a 1")]);
    let (main, other) = (top.path().join("site/main.fud"), top.path().join("site2/other.fud"));
    let mut paths = vec!["../site2/other.fud", "..\\site2\\other.fud", other.to_str().unwrap()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&other, top.path().join("site/link.fud")).unwrap();
        std::os::unix::fs::symlink("../site2", top.path().join("site/folder")).unwrap();
        paths.extend(["link.fud", "folder/other.fud"]);
    }
    for path in paths {
        std::fs::write(&main, format!("<-- {path}")).unwrap();
        only_fault(Document::load(&main), Inclusion, "is outside the main file's folder");
        assert_eq!(
            shown(Loader::new().allow_folder(top.path().join("site2")).load(&main)),
            "{'a':'1'}"
        );
    }
    for text in ["<-- ../missing.fud", "a\n <<\n <-- ../site2/other.fud\n >>"] {
        std::fs::write(&main, text).unwrap();
        only_fault(Document::load(&main), Inclusion, "is outside");
    }
    only_fault(
        Loader::new().allow_folder("no such folder").load(other),
        Read,
        "cannot find the allowed folder",
    );
}

#[test]
fn a_loader_and_its_documents_cross_threads() {
    let loader = Loader::new().resolver(|_| Resolution::Text("a 1".into()));
    let loaded = std::thread::scope(|scope| scope.spawn(|| loader.parse("<-- key")).join());
    assert_eq!(shown(loaded.unwrap()), "{'a':'1'}");
}

#[test]
fn parse_reads_no_files() {
    refused("<-- Cargo.toml", Inclusion, (1, 5), "reads no files");
    let loader = Loader::new().allow_folder(".").resolver(|_| Resolution::File);
    only_fault(loader.parse("a\n <<\n <-- Cargo.toml\n >>"), Inclusion, "reads no files");
}

#[test]
fn a_resolver_supplies_passes_on_or_blocks() {
    let asked = RefCell::new(Vec::new());
    let loader = Loader::new().resolver(|inclusion| {
        asked.borrow_mut().push((
            inclusion.path.to_owned(),
            inclusion.from == Some("db:1"),
            inclusion.is_text,
        ));
        match inclusion.path {
            "db:1" => {
                Resolution::Text("a 1\r\n<-- real.fud\r\nc\r\n <<\r\n <-- db:2\r\n >>".into())
            }
            "db:2" => Resolution::Text("any: text".into()),
            "secret" => Resolution::Block("ask the owner".into()),
            _ => Resolution::File,
        }
    });
    let folder = folder(&[("main.fud", "<-- db:1"), ("real.fud", "b 2")]);
    assert_eq!(
        shown(loader.load(folder.path().join("main.fud"))),
        "{'a':'1','b':'2','c':'any: text'}"
    );
    assert_eq!(
        asked.take(),
        [
            ("db:1".into(), false, false),
            ("real.fud".into(), true, false),
            ("db:2".into(), true, true)
        ]
    );
    only_fault(loader.parse("<-- secret"), Inclusion, "cannot include `secret`: ask the owner");
    assert_eq!(places(&loader.parse("<-- db:2").unwrap_err()), ["db:2:1:4 < line 1, column 5"]);
}
