//! References, their patterns, and faults.

use super::{HARBOUR, index};
use crate::{Failure, Shared, all, assert_shows};
use automatch::breccia::{
    Error, ErrorKind, Fault, FaultKind, Form, Index, Reference, Referent, ReferentialCommand,
    Similarity,
};
use std::{hash::Hash, ops::Range, path::Path};

implements!(Error, Fault => Failure);
implements!(Reference => Shared + Clone);
implements!(Referent => Shared + Copy + Eq);
implements!(ErrorKind, FaultKind, Form, ReferentialCommand, Similarity => Shared + Copy + Eq + Hash);

fn texts<'i>(index: &'i Index, ranges: &[Range<usize>]) -> Vec<&'i str> {
    all(ranges.iter().map(|range| &index.text()[range.clone()]))
}

fn on_line(line: usize) -> Reference<'static> {
    HARBOUR.at_line(line).unwrap().reference().unwrap()
}

#[test]
fn every_command() {
    use ReferentialCommand::{Cf, Eg, Ie, Join, Nb, See, SeeAlso, Viz};
    let commands = [
        ("see", See),
        ("see also", SeeAlso),
        ("cf.", Cf),
        ("e.g.", Eg),
        ("i.e.", Ie),
        ("NB", Nb),
        ("N.B.", Nb),
        ("viz.", Viz),
        ("join", Join),
    ];
    for (words, command) in commands {
        let text = format!("A\n    : {words} \\ a comment\n      `^^B$`\nB\n");
        let parsed = index(&text);
        let reference = parsed.references().next().unwrap();
        assert_eq!(reference.command(), command);
        assert_eq!(command.to_string(), words.replace("N.B.", "NB"));
        assert_eq!(reference.referent(), parsed.at_line(4).map(Referent::Fractum));
    }
}

#[test]
fn the_parts_of_a_reference() {
    assert_eq!(all(HARBOUR.references().map(|it| it.fractum().line())), [8, 9, 14, 15, 20, 25]);
    let reference = on_line(9);
    assert_eq!(
        (reference.referrer_pattern(), reference.inference()),
        (Some("(keel).*(Hull)"), None)
    );
    assert_eq!(all(reference.patterns().rev()), ["^^ Boats$", r"^^\+ (Paint) the"]);
    assert_eq!((reference.patterns().len(), reference.referrers().len()), (2, 1));
    assert_eq!(texts(&HARBOUR, reference.referrers().next().unwrap()), ["keel", "Hull"]);
    let Some(Referent::Text(fractum, ranges)) = reference.referent() else { panic!("no text") };
    assert_eq!((fractum.line(), texts(&HARBOUR, ranges)), (10, vec!["Paint"]));
}

#[test]
fn resources() {
    let Some(Referent::Foreign { file, number, line, ranges, .. }) = on_line(8).referent() else {
        panic!("not foreign")
    };
    assert_eq!(
        (file, number, line, ranges.len()),
        (Path::new("files/breccia/terms.brec"), 1, 1, 0)
    );
    assert_eq!((on_line(8).resource(), on_line(8).is_non_fractal()), (Some("terms.brec"), false));
    assert!(on_line(14).is_non_fractal());
    assert!(
        matches!(on_line(14).referent(), Some(Referent::Resource(path)) if path.ends_with("html"))
    );
    assert_eq!(on_line(15).referent(), Some(Referent::Unchecked("https://example.org/paint")));
    let alone = index("A\n    : see other.brec");
    assert_eq!(
        alone.references().next().unwrap().referent(),
        Some(Referent::Unchecked("other.brec"))
    );
}

#[test]
fn inferred_referents() {
    let infer = |command: &str| {
        let text = format!("- oar\n    : {command}\nOar\nGear\n    - An OAR.\n    - An oar.\n");
        let parsed = index(&text);
        let reference = parsed.references().next().unwrap();
        let place = match reference.referent() {
            Some(Referent::Fractum(fractum)) => Some((fractum.line(), String::new())),
            Some(Referent::Text(fractum, text)) => {
                Some((fractum.line(), texts(&parsed, text).concat()))
            }
            _ => None,
        };
        (reference.inference().unwrap(), place)
    };
    let (same, similar) = (Similarity::Same, Similarity::Similar);
    assert_eq!(infer("see"), ((similar, Form::Head), Some((3, "".into()))));
    assert_eq!(infer("re `oar` see similar head"), ((similar, Form::Head), Some((3, "".into()))));
    assert_eq!(infer("join same head"), ((same, Form::Head), None));
    assert_eq!(infer("re `oar` see @ `^^Gear`"), ((similar, Form::Term), Some((5, "OAR".into()))));
    assert_eq!(
        infer("re `oar` see same term @ `^^Gear`"),
        ((same, Form::Term), Some((6, "oar".into())))
    );
}

#[test]
fn the_pattern_language() {
    let parsed =
        index("ab\n    ab c\nx—y \\ hidden\n  next\nv٣ [s] {2}\ne\u{301}tude\n- p\u{2010}q\n");
    let patterns = [
        (r"^ab$", 1),
        (r"^^ab c$", 2),
        (r"^\tab", 2),
        (r"x.y", 3),
        (r"y *\R +next", 3),
        (r"x\N{U+2014}", 3),
        (r"\N{em dash}y", 3),
        (r"v\d", 5),
        (r"\bc\b", 2),
        (r"[\s] {2}", 5),
        (r"\N{U+65.301}t", 6),
        (r"(?:zz|tu)+z*d?e$", 6),
        (r"(p).*?q", 7),
    ];
    for (pattern, line) in patterns {
        assert_eq!(parsed.resolve(&format!("`{pattern}`")).unwrap().line(), line, "{pattern}");
    }
    assert_eq!(parsed.resolve("`ab` @ `^ab`").unwrap().line(), 2);
    let error = parsed.resolve("`hidden`").unwrap_err();
    assert_eq!(
        (error.kind(), error.faults().len(), error.io_kind()),
        (ErrorKind::Unresolved, 1, None)
    );
    assert_shows(&error, error.faults()[0].message());
}

#[test]
fn each_kind_of_fault() {
    let faults = [
        ("a\nb\tc", FaultKind::ForbiddenWhitespace, 2),
        ("a\n    : frobnicate", FaultKind::MalformedCommand, 2),
        ("a\n    : see `(`", FaultKind::MalformedPattern, 2),
        (": see `b`\nb", FaultKind::MisplacedReference, 1),
        ("a\n    : see `^^z$`", FaultKind::BrokenReference, 2),
        ("a\n    : see `^^b`\nb\nb", FaultKind::AmbiguousReference, 2),
        ("a\n    : see `^^b`\nb\n    : private", FaultKind::PrivateReferent, 2),
    ];
    for (text, kind, line) in faults {
        let found = all(index(text).diagnostics().iter().map(|fault| (fault.kind(), fault.line())));
        assert_eq!(found, [(kind, line)], "{text}");
    }
    let parsed = index("a\né\tc");
    let fault: &Fault = &parsed.diagnostics()[0];
    assert_eq!((fault.file(), fault.column(), fault.range()), (None, 2, 4..5));
    assert!(!fault.message().is_empty() && fault.to_string().contains(fault.message()));
    assert_ne!(fault.help(), Some(""));
}
