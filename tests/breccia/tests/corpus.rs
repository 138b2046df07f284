//! The language's own definition, and the two files that go with it.

use automatch::breccia::{Audience, Index, Kind, Library, Referent};
use std::path::PathBuf;

const DEAD: [usize; 12] = [48, 108, 457, 482, 522, 553, 808, 935, 936, 952, 975, 1008];

fn corpus(path: &str) -> PathBuf {
    PathBuf::from(
        std::env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder"),
    )
    .join(path)
}

fn definition() -> String {
    std::fs::read_to_string(corpus("breccia/language_definition.brec")).unwrap()
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_definition_has_its_known_fracta() {
    let text = definition();
    let index = Index::parse(&text).unwrap();
    let count = |is: fn(Kind) -> bool| index.fracta().filter(|fractum| is(fractum.kind())).count();
    assert_eq!(index.document().descendants().len(), 588);
    assert_eq!(count(|kind| kind == Kind::Division), 29);
    assert_eq!(count(Kind::is_command), 83);
    assert_eq!(count(|kind| kind == Kind::TaskPoint), 79);
    assert_eq!(count(|kind| kind == Kind::AsidePoint), 69);
    assert_eq!(count(|kind| kind == Kind::GenericPoint), 328);
    assert_eq!(index.title().unwrap(), "Breccia language definition");
    assert_eq!(index.resolve("`^^head$` @ `^^ Fractum$`").unwrap().line(), 628);
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_definition_has_its_known_references() {
    for text in [definition(), format!("\u{FEFF}{}", definition().replace('\n', "\r\n"))] {
        let index = Index::parse(&text).unwrap();
        assert_eq!(Vec::from_iter(index.diagnostics().iter().map(|fault| fault.line())), DEAD);
        for (from, to) in [(94, 110), (187, 662), (332, 120), (940, 658)] {
            let referent = index.at_line(from).unwrap().reference().unwrap().referent();
            assert_eq!(referent, index.at_line(to).map(Referent::Fractum));
        }
    }
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_three_files_refer_to_one_another() {
    let mut library = Library::new();
    let mut open = |name| library.open(corpus(&format!("breccia/{name}.brec"))).unwrap();
    assert_eq!(open("language_definition").diagnostics().len(), DEAD.len());
    assert_eq!(open("project_installation").diagnostics(), []);
    let lexicon = open("lexicon");
    // Two name a file that the folder lacks, and two leave out the space before a divider's label.
    assert_eq!(
        Vec::from_iter(lexicon.diagnostics().iter().map(|fault| fault.line())),
        [7, 13, 23, 47]
    );
    let foreign = lexicon.references().filter_map(|reference| match reference.referent()? {
        Referent::Foreign { line, .. } => Some((reference.fractum().line(), line)),
        _ => None,
    });
    assert_eq!(Vec::from_iter(foreign), [(34, 602), (40, 675), (43, 675)]);
    let simulacrum = lexicon.simulacrum(Audience::Public).unwrap();
    let joined = simulacrum.entries().iter().filter(|entry| entry.is_joined);
    assert_eq!(Vec::from_iter(joined.map(|entry| entry.fractum.line())), [19]);
}
