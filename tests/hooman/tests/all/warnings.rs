//! What is doubtful in documents that load.

use crate::{indented, load, only_fault, with_syntax};
use automatch::hooman::{Document, FaultKind, Loader, Warning, WarningKind, WarningKind::*};

type Placed = (WarningKind, usize, usize);

fn placed(warnings: &[Warning]) -> Vec<Placed> {
    warnings.iter().map(|it| (it.kind(), it.location().line(), it.location().column())).collect()
}

#[track_caller]
fn warnings(text: &str) -> Vec<Placed> {
    placed(Document::parse(text).unwrap().warnings())
}

fn with_rule(rule: &str, data: &str) -> String {
    with_syntax(&format!("rules\n +\n{}", indented(rule, 2)), data)
}

#[test]
fn a_module_that_nothing_includes() {
    let main = with_syntax("modules\n rates\n names", "<-- names.fud");
    let names = ("names.fud", "hooman\n classifier Names");
    let document = load(&[("main.fud", &main), names]).unwrap();
    assert_eq!(placed(document.warnings()), [(MissingModule, 5, 4)]);
    assert!(document.warnings()[0].message().contains("lists `rates`"));

    let main = format!("<-- rates.fud\n{main}");
    let rates = ("rates.fud", "hooman\n classifier rates");
    assert_eq!(load(&[("main.fud", &main), names, rates]).unwrap().warnings(), []);
}

#[test]
fn a_precondition_that_misses_only_by_case() {
    for regex in ["number", "int|number"] {
        let rule = format!("type {regex}\n==>\nvalue \\d+");
        assert_eq!(
            warnings(&with_rule(&rule, "type Number\nvalue lots")),
            [(PreconditionCase, 1, 6)]
        );
        for data in ["type number\nvalue 1", "type Text\nvalue lots", "type Number"] {
            assert_eq!(warnings(&with_rule(&rule, data)), [], "{data}");
        }
    }
    let two = "kind tcp\nmode on\n==>\nport \\d+";
    assert_eq!(warnings(&with_rule(two, "kind tcp\nmode ON\nport x")), [(PreconditionCase, 2, 6)]);
    assert_eq!(warnings(&with_rule(two, "kind TCP\nmode off\nport x")), []);

    let caseless = with_rule("kind (?i)tcp\n==>\nport \\d+", "kind TCP\nport x");
    only_fault(Document::parse(&caseless), FaultKind::Rule, "`port`");
    let on_purpose = "rules\n +\n  unit m\n  ==>\n  n \\d\n +\n  unit M\n  ==>\n  n \\d+";
    assert_eq!(warnings(&with_syntax(on_purpose, "unit M\nn 10")), []);
}

#[test]
fn a_precondition_on_a_variable_that_is_not_there() {
    let rules = "rules\n +\n  type a\n  ==>\n  value \\d\n +\n  type b\n  ==>\n  value x";
    assert_eq!(warnings(&with_syntax(rules, "item\n value 1")), [(MissingPrecondition, 2, 2)]);
    assert_eq!(warnings(&with_syntax(rules, "item\n a 1\n other 1")), []);
    let declared = format!("structure\n type\n value\n{rules}");
    assert_eq!(warnings(&with_syntax(&declared, "value 1")), []);

    let rule = "kind tcp\nmode on\n==>\nport \\d+";
    assert_eq!(warnings(&with_rule(rule, "mode on\nport x")), [(MissingPrecondition, 2, 1)]);
    assert_eq!(warnings(&with_rule(rule, "mode off\nport x")), []);
}

#[test]
fn an_impossible_time_of_day() {
    let cases: [(&str, &[&str], &[&str]); 7] = [
        (r" (\d+):(\d+)", &[" 00:00", " 23:59", " 24:00"], &[" 25:61", " 24:01", " 9:60"]),
        (r"(T(\d+):(\d+)(:(\d+))?)?", &["", "T23:59:60"], &["T10:20:61", "T99:00"]),
        (r"T[\d:.+]+", &["T10:20:30.99+14:00"], &["T10:70:30.5+01:00"]),
        (r"(\d\d)(\d\d)(\d\d)?", &["2359", "235959"], &["2561", "235999"]),
        (r" ((\d+)h(\d+))", &[" 7h05"], &[" 7h65"]),
        (r" (\d\d)", &[" 09"], &[" 31"]),
        (r"-(\d+)", &["-77", "-2561"], &[]),
    ];
    for (time, possible, impossible) in cases {
        let rule = format!("==>\nat\n <<date[ymd]\n  (\\d{{4}})-(\\d\\d)-(\\d\\d){time}\n >>");
        let of = |time| warnings(&with_rule(&rule, &format!("at 2026-01-05{time}")));
        possible.iter().for_each(|time| assert_eq!(of(time), [], "{time}"));
        impossible.iter().for_each(|time| assert_eq!(of(time), [(ImpossibleTime, 1, 4)], "{time}"));
    }
    let colons = "==>\nat\n <<date[dmy]\n  (\\d+):(\\d+):(\\d+)\n >>";
    assert_eq!(warnings(&with_rule(colons, "at 31:12:99")), []);
}

#[test]
fn a_classifier_that_is_no_identifier() {
    assert_eq!(warnings("hooman\n classifier a@b"), [(OddClassifier, 2, 13)]);
    assert_eq!(warnings("hooman\n classifier Main_2"), []);
}

#[test]
fn a_sealed_syntax_needs_no_data_and_should_stand_alone() {
    let sealed = "hooman\n syntax !\n  structure\n   port !\n";
    assert_eq!(warnings(sealed), []);
    only_fault(Document::parse(&sealed.replacen(" !", "", 1)), FaultKind::Structure, "`port`");
    assert_eq!(warnings(&format!("{sealed}port 1")), [(SealedSyntax, 5, 1)]);
    only_fault(Document::parse("hooman\n syntax ?"), FaultKind::Header, "takes no value");

    let including = |main: &str| load(&[("main.fud", main), ("s.fud", sealed)]);
    assert_eq!(including("<-- s.fud\nport 1").unwrap().warnings(), []);
    only_fault(including("<-- s.fud"), FaultKind::Structure, "lacks the mandatory `port`");
    let extended = including("hooman\n syntax\n  structure\n   host\n<-- s.fud\nport 1\nhost a");
    assert_eq!(placed(extended.unwrap().warnings()), [(SealedSyntax, 2, 2)]);
    let parts = [("main.fud", "hooman\n syntax !\n<-- p.fud"), ("p.fud", "hooman\n syntax")];
    assert_eq!(load(&parts).unwrap().warnings(), []);
}

#[test]
fn a_rule_on_no_variable() {
    let text = with_syntax("structure\n port\nrules\n +\n  ==>\n  prot x", "");
    assert_eq!(
        Document::parse(&text).unwrap().warnings()[0].to_string(),
        "line 9, column 5: the structure has no simple variable `prot` for this rule\n  help: did you mean `port`?"
    );
}

#[test]
fn they_are_in_reading_order_and_a_flood_hides_no_other_kind() {
    let data = format!("{}<-- part.fud", "+\n port 1\n".repeat(300));
    let main = with_rule("kind tcp\n==>\nport \\d", &data);
    let document = load(&[("main.fud", &main), ("part.fud", "kind TCP\nport 1")]).unwrap();
    let (last, flood) = document.warnings().split_last().unwrap();
    assert_eq!((flood.len(), flood[0].kind()), (100, MissingPrecondition));
    assert_eq!((last.kind(), last.included_from()[0].line()), (PreconditionCase, 601));
}

#[test]
fn a_compiled_schema_gives_them_too() {
    automatch::hooman_schema! { struct Parcel = "schemas/doubtful.fud" }
    let text = "start 5.1.2026 25H61\nkind Box\nsize lots";
    let (parcel, warnings) = Loader::new().parse_as_with_warnings::<Parcel>(text).unwrap();
    assert_eq!(parcel.kind.as_deref(), Some("Box"));
    assert_eq!(
        placed(&warnings),
        [(MissingModule, 1, 1), (ImpossibleTime, 1, 7), (PreconditionCase, 2, 6)]
    );
    let folder = crate::folder(&[("parcel.fud", text)]);
    let loaded = Loader::new().load_as_with_warnings::<Parcel>(folder.path().join("parcel.fud"));
    assert_eq!(placed(&loaded.unwrap().1), placed(&warnings));
    assert_eq!(Parcel::parse(text), Ok(parcel));
}
