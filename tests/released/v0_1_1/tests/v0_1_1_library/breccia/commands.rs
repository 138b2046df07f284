//! Notes, appendages and the added referential commands.

use super::{VOYAGE, referents};
use automatch::breccia::{Audience, Index, Kind, ReferentialCommand::*};
use std::ops::Range;

#[test]
fn a_stored_document() {
    assert_eq!(referents(&VOYAGE), [Some(11), Some(6)]);
    let appendages = [2, 3, 5].map(|line| VOYAGE.at_line(line).unwrap().appendage());
    assert_eq!(
        appendages,
        [None, Some("Before the wind rises.".to_owned()), Some("For the reef knot.".to_owned())]
    );
    assert_eq!(VOYAGE.at_line(7).unwrap().kind(), Kind::Autoprivatizer);
    let public = VOYAGE.simulacrum(Audience::Public).unwrap().to_string();
    assert_eq!(public, VOYAGE.text().replace("    : privately note : Ask Ada.\n", ""));
}

#[test]
fn notes() {
    for (command, texts) in [
        ("note", &["Ebb and ebb"][..]),
        ("ad `bb`", &["bb", "bb"]),
        ("on `and` note : Why?", &["and"]),
    ] {
        let text = format!("Ebb and ebb\n    : {command}\n");
        let index = Index::parse(&text).unwrap();
        let note = index.at_line(2).unwrap();
        let purview: Vec<Vec<Range<usize>>> = note.purview();
        assert_eq!(crate::all(purview.iter().map(|ranges| text[ranges[0].clone()].trim())), texts);
        assert!(note.kind() == Kind::NoteCarrier && index.diagnostics().is_empty());
    }
    assert!(Kind::NoteCarrier.is_command() && !Kind::NoteCarrier.is_reference());
    assert_eq!(Index::parse("Ebb\n    : ad `flood`\n").unwrap().diagnostics()[0].line(), 2);
}

#[test]
fn referential_commands_infer_their_referents() {
    for (words, command) in [
        ("see e.g.", SeeEg),
        ("cf. e.g.", CfEg),
        ("contra", Contra),
        ("pace", Pace),
        ("q.v.", Qv),
        ("sc.", Sc),
    ] {
        let text = format!("cache\n    : {words}\nCaches\n");
        let index = Index::parse(&text).unwrap();
        assert_eq!(
            (index.references().next().unwrap().command(), command.to_string().as_str()),
            (command, words)
        );
        assert_eq!(referents(&index), [Some(3)]);
    }
}
