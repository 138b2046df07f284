//! `automatch breccia`.

use super::run;

const HARBOUR: &str = "breccia/harbour.brec";

#[test]
fn check() {
    run(&["breccia", "check"], "").gives(0, &[]).reports("https://example.org/paint");
    run(&["breccia", "check", "breccia"], "").gives(0, &[]).reports("harbour.brec:15:");
    for option in ["-q", "--quiet"] {
        assert_eq!(run(&["breccia", "check", option, HARBOUR], "").gives(0, &[]).errors, "");
    }
    run(&["breccia", "check", "--format", "short", "-"], "A\n    : see `^^Z$`")
        .gives(1, &[])
        .reports("<stdin>:2:11: error: ");
    run(&["breccia", "check", "absent.brec"], "").gives(2, &[]).reports("absent.brec");
}

#[test]
fn outline() {
    run(&["breccia", "outline", "-"], "A\n    + b\n        !! c\n").gives(
        0,
        &[
            "1  generic point        A",
            "2  task point             + b",
            "3  alarm point              !! c",
        ],
    );
    run(&["breccia", "outline", "--depth", "1", "breccia/terms.brec"], "")
        .gives(0, &["1  generic point        Keel", "3  generic point        Mast"]);
    assert_eq!(run(&["breccia", "outline", "-"], "a\tb").status, 1);
    assert_eq!(run(&["breccia", "outline", "-"], "A\n    : see `^^Z$`").status, 0);
}

#[test]
fn outline_as_json() {
    let stored = include_str!("../files/breccia/harbour.json");
    run(&["breccia", "outline", "--json", HARBOUR], "").gives(0, &[stored.trim_end()]);
    assert!(
        run(&["breccia", "outline", "--json", "-"], "A\n    : see `^^Z$`")
            .output
            .contains(r#""referent":null"#)
    );
}

#[test]
fn show() {
    run(&["breccia", "show", HARBOUR, "`^^Mast$` @ terms.brec"], "")
        .gives(0, &["Mast", "    - It carries the sail."])
        .reports("breccia/terms.brec:3");
    run(&["breccia", "show", HARBOUR, "`^^Nowhere$`"], "").gives(1, &[]);
}

#[test]
fn the_simulacrum() {
    let text = "A\n    : join `^^B$`\nB\n    - c\nD\n    : private\n";
    let whole = ["A", "    : join `^^B$`", "    - c", "B", "    - c", "D", "    : private"];
    run(&["breccia", "run", "-"], text).gives(0, &whole);
    run(&["breccia", "run", "--public", "-"], text).gives(0, &whole[..5]);
    run(&["breccia", "run", "--public", "-"], "A\n    : privat\n").gives(1, &[]);
}
