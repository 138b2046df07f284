//! The examples in Hooman's specification, which is in `specs` beside the corpus.

use automatch::hooman::{Document, FaultKind, Loader, Resolution};
use std::{env, fs, path::Path};

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_examples_of_the_specification_read_as_it_says() {
    let corpus = env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS");
    let page = fs::read_to_string(Path::new(&corpus).join("../specs/hooman.md")).unwrap();
    let page = page.replace("\r\n", "\n") + "\n";
    let blocks = Vec::from_iter(page.split("\n```\n").skip(1).step_by(2));
    let block = |words: &str| *blocks.iter().find(|block| block.contains(words)).unwrap();
    let loader = Loader::new().resolver(|inclusion| {
        Resolution::Text(match inclusion.path {
            r"c:\hoomans\syntax.fud" => block("syntax\n    structure").into(),
            r"c:\hoomans\chapter1.fud" => block("People assume").into(),
            _ => "company\n\temployees 1".into(),
        })
    });
    let read = |words| loader.parse(block(words)).unwrap();

    // Some leave parts out with `...`, one is plain text, and one has a mistake.
    let is_whole = |block: &&&str| !block.lines().any(|line| line.trim() == "...");
    let faulty =
        Vec::from_iter(blocks.iter().filter(is_whole).filter(|it| loader.parse(it).is_err()));
    assert_eq!(faulty, [&block("People assume"), &block("sublevel 2.3")]);
    let error = Document::parse(block("sublevel 2.3")).unwrap_err();
    assert_eq!((error.faults().len(), error.kind(), error.line()), (1, FaultKind::Syntax, 24));

    assert_eq!(read("Eisenach").get("company/employees/2/name").unwrap(), "Emmy Noether");
    assert_eq!(read(r"<-- c:\hoomans\syntax.fud"), read("        rules\n\ncompany"));
    assert_eq!(read("<<\n    <-- c:"), read("        People assume"));
    assert_eq!(read("company @").to_json(), r#"{"company":{"managers":""}}"#);
    assert_eq!(read("+\n            name Johann"), read("3\n            name Pierre"));
    assert_eq!(read("tradedate").get("fields/name/type").unwrap(), "string");
    let amount =
        |item| read("bolts").get(&format!("invoice/items/{item}/amount")).unwrap().as_f64();
    assert_eq!(["bolts", "screws"].map(amount), [Some(50.0), Some(37.5)]);
}
