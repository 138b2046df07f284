//! Jointers and privatizers.

use crate::{index, library};
use automatch::breccia::{Audience, ErrorKind, FaultKind};

fn run(text: &str, audience: Audience) -> String {
    index(text).simulacrum(audience).unwrap().to_string()
}

/// The heads of the simulacrum without its commands, each after a dot for each level.
fn shape(text: &str, audience: Audience) -> String {
    let index = index(text);
    let simulacrum = index.simulacrum(audience).unwrap();
    let points =
        simulacrum.entries().iter().skip(1).filter(|entry| !entry.fractum.kind().is_command());
    let heads = points.map(|entry| {
        let marks = [(entry.is_private, "!"), (entry.is_cycle, "@")];
        let marks = String::from_iter(marks.iter().filter(|(has, _)| *has).map(|(_, mark)| *mark));
        format!("{}{}{marks}", ".".repeat(entry.depth - 1), entry.fractum.summary())
    });
    Vec::from_iter(heads).join(" ")
}

#[test]
fn a_text_without_commands_is_its_own_simulacrum() {
    let text = " head\n\na \\ comment\n          ragged\n   \n        deep\n    ── b\n";
    assert_eq!(run(text, Audience::Public), text);
    assert_eq!(
        run(&format!("\u{FEFF}{}", text.trim_end().replace('\n', "\r\n")), Audience::Public),
        text
    );
}

#[test]
fn joined_heads_are_indented_for_their_place() {
    let source = "x\n    y\n        - one\n          more\n \\ note\n            - two\n";
    let text = format!("a\n    : join `^^y$`\n    last\n{source}");
    let joined = "    - one\n      more\n \\ note\n        - two\n";
    assert_eq!(
        run(&text, Audience::Authors),
        format!("a\n    : join `^^y$`\n{joined}    last\n{source}")
    );
}

#[test]
fn jointers_apply_recursively_and_skip_duplicates() {
    let text = "\
a
    : join `^^(b)$`
    same  words \\ comment
    head
        one
b
    same
      words
    head
        two
    twice
    twice
    : join `^^c$`
c
    twice
    deep
";
    let shape = shape(text, Audience::Authors);
    assert!(
        shape.starts_with("a .head ..two .twice .twice .deep .same words .head ..one b "),
        "{shape}"
    );
}

#[test]
fn cycles_end() {
    let mutual = "a\n    x\n    : join `^^b$`\nb\n    y\n    : join `^^a$`\n    : join `^^b$`";
    assert_eq!(shape(mutual, Audience::Authors), "a .x .y b .y .x");
    let ancestral = "a\n    b\n        : join `^^a$`\n    c";
    assert_eq!(shape(ancestral, Audience::Authors), "a .b ..b@ ..c .c");
}

#[test]
fn an_autoprivatizer_becomes_its_command_with_a_privatizer() {
    let text = "a\n    : privately \\ gap\n      see `^^a$`\n        why\nb\n";
    assert_eq!(
        run(text, Audience::Authors),
        "a\n    : see `^^a$`\n        why\n        : private\nb\n"
    );
    assert_eq!(run(text, Audience::Public), "a\nb\n");
}

#[test]
fn the_public_gets_nothing_private() {
    let text = "\
a
    : join `^^x$`
b
    : privately join `^^x$`
c
    : private
    : join `^^x$`
d
    : privately join `^^x$`
    : join `^^x$`
x
    open
    hidden
        : private
";
    assert_eq!(shape(text, Audience::Public), "a .open b d .open x .open");
    assert!(
        shape(text, Audience::Authors).starts_with("a .open .hidden! b .open! .hidden! c! .open!")
    );
    assert_eq!(run(" head\n: private\na", Audience::Public), "");
}

#[test]
fn a_joined_privatizer_privatizes_its_new_parent() {
    let text = "\
a
    : privately join `^^x$`
    b
        c
d
    : join `^^b$`
e
    : join `^^a$`
x
    : private
";
    assert_eq!(shape(text, Audience::Public), "d");
}

#[test]
fn other_files_are_joined_with_their_own_jointers() {
    let files = [
        (
            "a.brec",
            "a\n    : join sub/b.brec\n    : join non-fractal c.brec\n    : join https://example.org",
        ),
        ("sub/b.brec", "b\n    : join @ ../c.brec"),
        ("c.brec", "b\n    c\n        : join `^^a$` @ a.brec"),
    ];
    let mut library = library(&files);
    let simulacrum = library.simulacrum("a.brec", Audience::Public).unwrap();
    let points = simulacrum
        .entries()
        .iter()
        .filter(|entry| entry.is_joined && !entry.fractum.kind().is_command());
    let places =
        points.map(|entry| (entry.fractum.index().file().unwrap().to_str().unwrap(), entry.depth));
    assert_eq!(Vec::from_iter(places), [("sub/b.brec", 2), ("c.brec", 3), ("sub/b.brec", 4)]);
    let alone = index(files[0].1).simulacrum(Audience::Public).unwrap_err().to_string();
    assert!(alone.ends_with(
        "line 2, column 5: this joins another file (run the file with `Library::simulacrum`)"
    ));
}

#[test]
fn any_fault_but_a_dead_pointer_leaves_no_simulacrum() {
    assert_eq!(shape("a\n    : see `^^gone$`", Audience::Public), "a");
    for (line, kind) in [
        ("    : join `^^gone$`", FaultKind::BrokenReference),
        ("    : privat", FaultKind::MalformedCommand),
        ("\t: private", FaultKind::ForbiddenWhitespace),
        ("    : see `^^b$`\nb\n    : private", FaultKind::PrivateReferent),
    ] {
        let text = format!("a\n{line}");
        let error = index(&text).simulacrum(Audience::Public).map(drop).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Faults, "{line}");
        assert_eq!(
            Vec::from_iter(error.faults().iter().map(|fault| (fault.kind(), fault.line()))),
            [(kind, 2)]
        );
    }
}
