//! The language's own definitions, and the files that go with them.

use automatch::breccia::{Audience, Definition, Index, Kind, Library, Referent};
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

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn the_files_of_2025_lack_only_a_readme() {
    for mut library in [Library::new(), Library::new().definition(Definition::February2025)] {
        let mut open = |name| library.open(corpus(&format!("breccia-2025/{name}.brec"))).unwrap();
        let (definition, glossary) = (open("language_definition"), open("glossary"));
        assert_eq!(definition.diagnostics(), []);
        let faults = glossary.diagnostics();
        assert_eq!(Vec::from_iter(faults.iter().map(|fault| fault.line())), [24, 30]);
        assert!(faults.iter().all(|fault| fault.message().ends_with("README.html does not exist")));
        assert_eq!((definition.references().count(), glossary.references().count()), (103, 36));

        let referent =
            |index: &Index<'_>, line| match index.at_line(line)?.reference()?.referent()? {
                Referent::Fractum(fractum) | Referent::Text(fractum, _) => Some(fractum.line()),
                Referent::Foreign { line, .. } => Some(line),
                _ => None,
            };
        #[rustfmt::skip]
        let known = [(17, 499), (65, 657), (240, 1103), (411, 1191), (751, 732), (758, 767), (960, 103), (1104, 239)];
        for (from, to) in known {
            assert_eq!(referent(&definition, from), Some(to), "line {from}");
        }
        for (from, to) in [(7, 736), (18, 1102), (67, 670), (99, 1153), (134, 432)] {
            assert_eq!(referent(&glossary, from), Some(to), "line {from}");
        }
        let notes = definition.fracta().filter(|fractum| fractum.kind() == Kind::NoteCarrier);
        assert_eq!(Vec::from_iter(notes.map(|note| note.line())), [92, 133, 189, 1097, 1117]);
        assert_eq!(definition.at_line(103).unwrap().kind(), Kind::GenericPoint);
    }
}
