//! `classifier`, `modules` and `locked`.

use crate::{load, only_fault, places, refused, shown};
use automatch::hooman::FaultKind::{Header, Locked, Module};

const MODULES: &str = "hooman\n syntax\n  modules\n   MasterData\n";
const LOCKED: &str = "hooman\n locked\nrates\n vat 22\n note\n";

#[test]
fn only_listed_classifiers_are_included() {
    let include = |part| {
        load(&[
            ("main", &format!("{MODULES}<-- part")),
            ("part", part),
            ("more", "hooman\n classifier more\nb 2"),
        ])
    };
    assert_eq!(
        shown(include("hooman\n classifier masterDATA\na\n <<\n <-- more\n >>\na 1")),
        "{'a':'1'}"
    );
    let error =
        only_fault(include("hooman\n classifier other"), Module, "has the classifier `other`");
    assert_eq!(places(&error), ["main:5:5"]);
    only_fault(include("a 1"), Module, "has no classifier");
    let error = only_fault(include("hooman\n classifier masterdata\n<-- more"), Module, "`more`");
    assert_eq!(places(&error), ["part:3:5 < main:5:5"]);
    assert_eq!(
        shown(include("hooman\n classifier masterdata\n syntax\n  modules\n   more\n<-- more")),
        "{'b':'2'}"
    );
    refused("hooman\n syntax\n  modules\n   + data", Header, (4, 4), "one classifier on a line");
}

#[test]
fn no_file_admits_itself() {
    let own_list = "hooman\n classifier own\n syntax\n  modules\n   own";
    for main in [
        format!("{MODULES}<-- part"),
        format!("<-- part\n{MODULES}"),
        "<-- part\nhooman\n syntax\n  modules".into(),
    ] {
        only_fault(load(&[("main", &main), ("part", own_list)]), Module, "`own`");
    }
    for pruning in ["hooman\n syntax @", "hooman\n syntax\n  modules @"] {
        only_fault(
            load(&[("main", &format!("{MODULES}<-- part")), ("part", pruning)]),
            Module,
            "cannot prune",
        );
    }
    let listed_later = "<-- part\nhooman\n syntax\n  modules\n   own\n   other";
    assert_eq!(shown(load(&[("main", listed_later), ("part", own_list)])), "{}");
}

#[test]
fn an_included_syntax_may_hold_the_list() {
    let include =
        |part| load(&[("main", "<-- syntax\n<-- part"), ("syntax", MODULES), ("part", part)]);
    assert_eq!(shown(include("hooman\n classifier masterdata\na 1")), "{'a':'1'}");
    only_fault(include("a 1"), Module, "has no classifier");
}

#[test]
fn no_other_file_writes_to_locked_data() {
    let writes = [
        ("rates\n vat 0", "changes `rates/vat`"),
        ("rates\n vat", "changes `rates/vat`"),
        ("rates\n note x", "changes `rates/note`"),
        ("rates\n note\n  <<\n  >>", "changes `rates/note`"),
        ("rates\n note\n  x 1", "adds to `rates/note`"),
        ("rates\n + 0", "adds to `rates`"),
        ("rates\n vat @", "prunes `rates/vat`"),
        ("rates @", "prunes `rates`"),
        ("hooman\n locked @\nrates @", "prunes `rates`"),
    ];
    for (write, words) in writes {
        only_fault(
            load(&[("main", &format!("<-- base\n{write}")), ("base", LOCKED)]),
            Locked,
            words,
        );
        only_fault(
            load(&[("main", "<-- base\n<-- other"), ("base", LOCKED), ("other", write)]),
            Locked,
            words,
        );
        only_fault(
            load(&[("main", &format!("{LOCKED}<-- other")), ("other", write)]),
            Locked,
            words,
        );
    }
    let error = only_fault(
        load(&[("main", "top\n <-- base\ntop @"), ("base", LOCKED)]),
        Locked,
        "access violation",
    );
    assert_eq!(places(&error), ["main:3:1"]);
    only_fault(
        load(&[("main", "a 1\n<-- other\nhooman\n locked"), ("other", "a 2")]),
        Locked,
        "main:1:1",
    );
    only_fault(
        load(&[("main", "rates\n x 1\n<-- base\nrates\n y 2"), ("base", LOCKED)]),
        Locked,
        "adds to `rates`",
    );
}

#[test]
fn no_detour_leads_into_a_locked_branch() {
    let files = [("main", "<-- base\nrates\n <-- other"), ("base", LOCKED), ("other", "extra 1")];
    only_fault(load(&files), Locked, "adds to `rates`");
    let main = format!("{LOCKED}<-- rival\nrates\n own 1");
    let files = [("main", main.as_str()), ("rival", "hooman\n locked\nrates")];
    assert_eq!(shown(load(&files)), "{'rates':{'vat':'22','note':'','own':'1'}}");
}

#[test]
fn a_lock_speaks_of_its_own_file_alone() {
    let base = "hooman\n locked\na 1\na 2\nb\n <-- open";
    let main = "a 0\n<-- base\nc 3\nc 4\nb\n x 5\nb";
    assert_eq!(
        shown(load(&[("main", main), ("base", base), ("open", "x 1")])),
        "{'a':'2','b':{'x':'5'},'c':'4'}"
    );
    assert_eq!(
        shown(load(&[("main", "<-- base\n<-- base"), ("base", LOCKED)])),
        "{'rates':{'vat':'22','note':''}}"
    );
}

#[test]
fn a_locked_syntax_can_be_added_to_but_not_weakened() {
    let base =
        "hooman\n locked\n syntax\n  structure\n   a\n    x !\n  rules\n   +\n    ==>\n    x \\d";
    let with = |syntax: &str| {
        load(&[("main", &format!("<-- base\na\n x 1\nhooman\n syntax\n{syntax}")), ("base", base)])
    };
    assert_eq!(
        shown(with("  structure\n   b 2\n  rules\n   +\n    ==>\n    b 2")),
        "{'a':{'x':'1'},'b':'2'}"
    );
    only_fault(with("  rules @"), Locked, "prunes");
    only_fault(with("  structure\n   a\n    y"), Locked, "adds to");
    only_fault(with("  rules\n   1\n    ==>\n    x .*"), Locked, "changes");
    only_fault(with("  rules\n   1\n    never so"), Locked, "adds to");
}

#[test]
fn a_formula_fills_what_a_locked_file_left_empty_and_changes_nothing_else() {
    let assign = |name| {
        let main = format!(
            "<-- base\nhooman\n syntax\n  rules\n   +\n    ==>\n    {name}\n     <<js\n      0\n     >>"
        );
        load(&[("main", &main), ("base", LOCKED)])
    };
    assert_eq!(shown(assign("note")), "{'rates':{'vat':'22','note':0}}");
    only_fault(assign("vat"), Locked, "access violation");
}
