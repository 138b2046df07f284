//! The grammar of command points.

use crate::{fault, index};
use automatch::breccia::{Form, Kind, ReferentialCommand as Command, Similarity};

#[test]
fn every_command_has_its_type() {
    for (descriptor, kind, command) in [
        ("", Kind::NullCommand, None),
        (" \\ see\n \u{A0}see\n", Kind::NullCommand, None),
        (" private \\ why", Kind::ParentalPrivatizer, None),
        (" privately re `a` join x", Kind::Autoprivatizer, Some(Command::Join)),
        (" join", Kind::Jointer, Some(Command::Join)),
        (" see", Kind::Pointer, Some(Command::See)),
        ("\n  see \\ no\n \\ no\n \u{A0}no\n  also x", Kind::Pointer, Some(Command::SeeAlso)),
        (" re `a b` cf. x", Kind::Pointer, Some(Command::Cf)),
        (" e.g. x", Kind::Pointer, Some(Command::Eg)),
        (" i.e. x", Kind::Pointer, Some(Command::Ie)),
        (" NB x", Kind::Pointer, Some(Command::Nb)),
        (" N.B. x", Kind::Pointer, Some(Command::Nb)),
        (" viz. x", Kind::Pointer, Some(Command::Viz)),
        (" see e.g. x", Kind::Pointer, Some(Command::SeeEg)),
        (" cf. e.g.", Kind::Pointer, Some(Command::CfEg)),
        (" contra x", Kind::Pointer, Some(Command::Contra)),
        (" re `a`is pace x", Kind::Pointer, Some(Command::Pace)),
        (" q.v. @ x", Kind::Pointer, Some(Command::Qv)),
        (" sc. x : so", Kind::Pointer, Some(Command::Sc)),
        (" private : so", Kind::ParentalPrivatizer, None),
        (" note : see x", Kind::NoteCarrier, None),
        (" ad `a` : so", Kind::NoteCarrier, None),
        (" on `a` note", Kind::NoteCarrier, None),
        (" privately note : so", Kind::Autoprivatizer, None),
        (" vide x", Kind::UnknownCommand, None),
    ] {
        let text = format!(":{descriptor}");
        let index = index(&text);
        let point = index.get(1).unwrap();
        assert_eq!(
            (point.kind(), point.reference().map(|reference| reference.command())),
            (kind, command)
        );
        assert!(kind.is_command() && kind.is_point());
    }
}

#[test]
fn a_reference_has_its_clauses() {
    let index = index(": re `a\\`b` see `c` @\n  `d e` @ non-fractal f.html#g");
    let reference = index.references().next().unwrap();
    assert_eq!((reference.referrer_pattern(), reference.inference()), (Some("a\\`b"), None));
    assert_eq!(Vec::from_iter(reference.patterns()), ["c", "d e"]);
    assert_eq!((reference.resource(), reference.is_non_fractal()), (Some("f.html#g"), true));
}

#[test]
fn an_inference_has_defaults() {
    for (text, inference) in [
        (": see", (Similarity::Similar, Form::Head)),
        (": re `a` see", (Similarity::Similar, Form::Term)),
        (": join same", (Similarity::Same, Form::Head)),
        (": see term @ `a`", (Similarity::Similar, Form::Term)),
        (": re `a` see same head @ b", (Similarity::Same, Form::Head)),
        (": re `a` see similar @ b", (Similarity::Similar, Form::Term)),
    ] {
        assert_eq!(index(text).references().next().unwrap().inference(), Some(inference), "{text}");
    }
}

#[test]
fn a_malformed_command_gets_one_fault_at_its_cause() {
    for (descriptor, column, words) in [
        ("sea `a`", 7, "`sea` is no command (did you mean `see`?)"),
        ("cf `a`", 7, "did you mean `cf.`?"),
        ("See `a`", 7, "did you mean `see`?"),
        ("compare `a`", 7, "a command begins with one of `see`, `join`"),
        ("see`a`", 7, "a pattern needs a space before it"),
        ("`a`", 7, "expected a command such as `see` before this pattern"),
        ("private a", 15, "expected nothing after `private`"),
        ("privately", 7, "expected a reference or a note after `privately`"),
        ("privately private", 17, "cannot include another privatizer"),
        ("privately privately see", 17, "cannot include another privatizer"),
        ("re", 7, "expected a pattern after `re`"),
        ("re a see", 10, "expected a pattern between backticks"),
        ("re `a`", 10, "expected a command such as `see` after this"),
        ("re `a` privately see", 14, "`privately` cannot follow a referrer clause"),
        ("see also same", 16, "`same` cannot follow `see also`"),
        ("re `a` note : b", 14, "`note` cannot follow a referrer clause"),
        ("note it rains", 12, "expected ` : ` before the note"),
        ("note: it rains", 7, "did you mean `note`?"),
        ("ad a : b", 10, "expected a pattern between backticks after `ad`"),
        ("on : b", 7, "expected a pattern after `on`"),
        ("see `b` : \\ c", 15, "expected the text of an appendage"),
        ("see `b` because", 15, "` : ` before an appendage"),
        ("see b.brec because", 18, "` : ` goes before an appendage"),
        ("see `b`im", 15, "`m` is no match modifier"),
        ("see `b`i@ `c`", 11, "expected a space after this pattern"),
        ("NB head @ `a`", 10, "only `see` and `join` can infer"),
        ("see head same", 16, "expected `@` or the end"),
        ("see `a` `b`", 15, "expected `@` or nothing after a pattern"),
        ("see `a` @", 15, "expected a pattern or a URI reference after `@`"),
        ("see @ @ a", 13, "found `@`"),
        ("see `a`@`b`", 11, "expected a space after this pattern"),
        ("see `a\n      b`", 11, "no closing backtick on its line"),
        ("see `a\\`", 11, "no closing backtick"),
        ("see ` \\\\ `", 11, "a comment appender cuts this pattern short"),
        ("see non-fractal", 11, "expected a URI reference after `non-fractal`"),
        ("see a.brec @ `b`", 18, "expected nothing after the URI reference `a.brec`"),
        ("see ^^a$", 11, "a pattern goes between backticks"),
        ("see a\\b.brec", 11, "folders are separated by `/`"),
        ("see 100%.brec", 11, "a percent sign itself is `%25`"),
    ] {
        let fault = fault(&format!("a\n    : {descriptor}\nb"));
        assert!(fault.starts_with(&format!("line 2, column {column}: ")), "{descriptor}: {fault}");
        assert!(fault.contains(words), "{descriptor}: {fault}");
    }
}
