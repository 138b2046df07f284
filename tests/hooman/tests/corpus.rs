//! The examples in Hooman's specification, which is in `specs` beside the corpus, and its author's
//! own test files.

use automatch::hooman::{Document, FaultKind, Loader, Resolution, WarningKind};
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

/// What the author refuses and we load, with our warning if the specification or `syntax !` asks
/// for one.
const LOADED: [(&str, Option<WarningKind>); 12] = [
    ("demomain_invalidclassifier.fud", Some(WarningKind::OddClassifier)),
    ("demomain_mandatorymodule.fud", Some(WarningKind::MissingModule)),
    ("demomain_safesyntax1.fud", Some(WarningKind::SealedSyntax)),
    ("demosyntax_withdata.fud", Some(WarningKind::SealedSyntax)),
    ("demosyntax_ruleviolation3.fud", Some(WarningKind::ImpossibleTime)),
    ("demosyntax_ruleviolation5.fud", Some(WarningKind::MissingPrecondition)),
    // The specification does not say where the `hooman` branch stands.
    ("demomain_hoomanafterdata.fud", None),
    // It does not keep `+` from following names, and has no `_tabular`.
    ("demomain_plus.fud", None),
    ("demomain_plus_lf.fud", None),
    // It forbids neither names beside a `*` nor one recursion within another.
    ("demomain_wildcardsiblings2.fud", None),
    ("demosyntax_multiplerecursions.fud", None),
    // It does not ask that an hour have minutes.
    ("demosyntax_ruleviolation4.fud", None),
];

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_authors_files_get_his_verdicts() {
    let folder = Path::new(&env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS")).join("hooman");
    let verdicts = fs::read_to_string(folder.join("verdicts.toml")).unwrap();
    let verdicts: std::collections::BTreeMap<String, Vec<String>> =
        toml::from_str(&verdicts).unwrap();
    let load = |name: &str| Document::load(folder.join(name));
    assert_eq!((verdicts["valid"].len(), verdicts["invalid"].len()), (10, 53));
    for name in &verdicts["valid"] {
        assert_eq!(load(name).unwrap().warnings(), [], "{name}");
    }
    for name in &verdicts["invalid"] {
        let expected = LOADED.iter().find(|(loaded, _)| loaded == name).map(|&(_, kind)| kind);
        let found = load(name).ok().map(|it| it.warnings().first().map(|warning| warning.kind()));
        assert_eq!(found, expected, "{name}");
    }
    let value = |name, path| load(name).unwrap().get(path).unwrap().to_string();
    assert_eq!(value("demomain.fud", "fields/amount/value2"), "46.9");
    assert_eq!(value("demomain_formula.fud", "records/2/value2"), "2060");
    assert_eq!(value("velvet_custodian.fud", "data/currency"), "BRL");
}
