//! Which definition reads the text that the two read differently.

use crate::{fault, index, library, referents};
use automatch::breccia::{
    Definition::{self, February2025, January2021},
    Index, Kind,
};

/// Points that date a file, and add no reference to it that comes before another.
const OF_2021: &str = "\nz\n    : see `\\t` @ https://example.org";
const OF_2025: &str = "\nz\n    : note : New.";

fn read_as(text: &str, definition: Definition) -> Index<'_> {
    Index::parse_as(text, definition).unwrap()
}

fn first_referent(index: &Index<'_>) -> String {
    referents(index).remove(0)
}

#[test]
fn the_choice_or_else_the_spellings_of_a_file_settle_a_reference() {
    for (text, [earlier, undated, later]) in [
        ("- a saw\n    : re `saw` see\n- the saw\nSaws", ["3 saw", "3 saw", "4"]),
        ("saw\n    : see\nSaws", ["broken", "broken", "3"]),
        ("a\n    : see `^^Saw$`\nSaw\n──\n Saw", ["3", "3", "broken"]),
        ("a\n    : see `^^Saw$`\n──\n Saw", ["broken", "3", "3"]),
        ("Saw\n    : see `^^Saw$`", ["1", "1", "broken"]),
        ("Saw\n    : see `Saw`\nSaws", ["broken", "broken", "3"]),
        ("a\n    : see `teeth`\nSaw \\ teeth", ["broken", "broken", "3"]),
        ("a\n    : re `(a)|(b)` see\nA", ["3 A", "3 A", "broken"]),
        (": see `^c`\nc", ["2", "2", "2"]),
    ] {
        let dated = |marks: &[&str]| first_referent(&index(&[&[text], marks].concat().concat()));
        assert_eq!([dated(&[OF_2021]), dated(&[]), dated(&[OF_2025])], [earlier, undated, later]);
        assert_eq!(dated(&[OF_2021, OF_2025]), undated, "{text}");
        assert_eq!(first_referent(&read_as(&[text, OF_2025].concat(), January2021)), earlier);
        assert_eq!(first_referent(&read_as(&[text, OF_2021].concat(), February2025)), later);
    }
}

#[test]
fn every_spelling_of_2025_dates_a_file() {
    let is_later = |command| {
        let text = format!("saw\n    : see\nSaws\nz\n    : {command}");
        first_referent(&index(&text)) == "3"
    };
    #[rustfmt::skip]
    let later = [
        "see `a`i", "see `^*a`", "see `^+a`", "see `a++`", "see `${same}`", "see `${1}`", "see x : so",
        "private : so", "note", "ad `a`", "cf.", "NB @ x", "see e.g. x", "pace x",
    ];
    for command in later {
        assert!(is_later(command), "{command}");
    }
    for command in ["see `^^*a`", r"see `\^*a\++`", r"see `\${same}`", "cf. x", "see `a`i b"] {
        assert!(!is_later(command), "{command}");
    }
}

#[test]
fn a_command_that_only_one_definition_has_keeps_its_meaning() {
    let text = "- a saw\n    : re `saw` see term\n    : re `saw` cf.\n- the saw\nSaws";
    for index in [index(text), read_as(text, January2021), read_as(text, February2025)] {
        assert_eq!(referents(&index)[1], "5");
        assert!(referents(&index)[0].ends_with(" saw"));
    }
}

#[test]
fn a_fault_tells_what_the_other_definition_would_find() {
    let (inferred, own) = ("saw\n    : see\nSaws", "Saw\n    : see `^^Saw$`");
    for (text, words) in [
        (inferred.into(), "of 2025 it would refer to line 3, but that of 2021 is the default"),
        ([inferred, OF_2021].concat(), "but line 5 has a spelling of 2021"),
        ([own, OF_2025].concat(), "it would refer to line 1, but line 4 has a spelling of 2025"),
        ("Saw\n    : see `Saw`\nSaws".into(), "of 2025 it would refer to line 3"),
    ] {
        assert!(fault(&text).contains(words), "{}", fault(&text));
    }
    let fault = read_as(own, February2025).diagnostics()[0].to_string();
    assert!(fault.contains("but that of 2025 was chosen"), "{fault}");
}

#[test]
fn only_the_choice_of_2025_refuses_what_it_reserves_and_always_sees_comments() {
    for (pattern, head, words) in [
        ("a[", "a[", "column 13: the definition of 2025 reserves `[` (`\\[` is the character"),
        ("a}b", "a}b", "column 13: the definition of 2025 reserves `}`"),
        (r"a\s", "as", "column 13: the definition of 2025 reserves `\\s`"),
        (r"a\tb", "a    b", "column 13: the definition of 2025 reserves `\\t`"),
        ("saw$", "saw \\ teeth", "no head matches"),
    ] {
        let text = format!("x\n    : see `{pattern}`i\n{head}");
        assert_eq!(first_referent(&index(&text)), "3");
        let fault = read_as(&text, February2025).diagnostics()[0].to_string();
        assert!(fault.contains(words), "{fault}");
    }
}

#[test]
fn a_no_break_space_defeats_a_special_bullet_in_2025() {
    let text = "+\u{A0}\n/\u{A0} \\ a\n!!\u{A0}\n:\u{A0}";
    let kinds = |index: Index<'_>| Vec::from_iter((1..5).map(|row| index.get(row).unwrap().kind()));
    let special = [Kind::TaskPoint, Kind::AsidePoint, Kind::AlarmPoint, Kind::NullCommand];
    assert_eq!(kinds(index(text)), special);
    assert_eq!(kinds(read_as(&[text, OF_2025].concat(), January2021)), special);
    assert_eq!(kinds(index(&[text, OF_2025].concat())), [Kind::GenericPoint; 4]);
    assert_eq!(kinds(read_as(text, February2025)), [Kind::GenericPoint; 4]);
    // Without a disputed command, the text is not dated until the type is asked for.
    let kind = |mark| index(&["+\u{A0}", mark].concat()).get(1).unwrap().kind();
    assert_eq!([kind(OF_2021), kind(OF_2025)], [Kind::TaskPoint, Kind::GenericPoint]);
    let is_private =
        |mark| index(&["a\n    :\u{A0}\n     private", mark].concat()).get(1).unwrap().is_private();
    assert_eq!([is_private(OF_2021), is_private(OF_2025)], [true, false]);
}

#[test]
fn titles_follow_the_definition() {
    for (text, earlier, later) in [
        ("── label\n Hand  tools\n for\u{A0}all", "label", "Hand tools for\u{A0}all"),
        ("── label\nSaw", "label", "Saw"),
        ("Saw \\ no\n  blades\n \u{A0}no\n  and more", "Saw blades and more", "Saw blades"),
    ] {
        assert_eq!(index(text).title().unwrap(), earlier);
        assert_eq!(index(&[text, OF_2025].concat()).title().unwrap(), later);
    }
    let titles = |definition| read_as("──\n a  b", definition).get(1).unwrap().titles();
    assert_eq!([titles(January2021), titles(February2025)], [["a  b"], ["a b"]]);
}

#[test]
fn an_indicator_of_either_date_resolves_in_a_file_of_2025() {
    let text = ["Saw\n──\n Saw\n    teeth\nPlane", OF_2025].concat();
    let index = index(&text);
    for (indicator, line) in [("`^^Saw$`", 1), ("`^^ Saw$`", 2), ("`TEETH`i @ `^+Saw$`", 4)] {
        assert_eq!(index.resolve(indicator).unwrap().line(), line);
    }
    assert!(index.resolve("`${same}`").unwrap_err().to_string().contains("has no value here"));
}

#[test]
fn the_referring_file_decides_and_a_library_can_choose() {
    let (terms, old) = (["- the saw\nSaws", OF_2025].concat(), "saw\n    : re `saw` see @ terms");
    let files: [(_, &[u8]); 4] = [
        ("old", old.as_bytes()),
        ("terms", terms.as_bytes()),
        ("picture", b"a\n    : see logo.png"),
        ("logo.png", b"\x89"),
    ];
    let mut library = library(&files);
    assert_eq!(referents(&library.open("old").unwrap()), ["terms:1"]);
    assert_eq!(referents(&library.open("picture").unwrap()), ["resource logo.png"]);
    assert_eq!(referents(&library.definition(February2025).open("old").unwrap()), ["terms:2"]);
}
