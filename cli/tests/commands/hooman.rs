//! `automatch hooman`.

const INVOICE: &str = include_str!("../../../examples/hooman/invoice.fud");
const SLIP: &str = "hooman\n syntax\n  structure\n   port\n  rules\n   +\n    ==>\n    prot x";

/// The exit code, the output and the errors. Standard input is `a 1` in UTF-16.
fn run(arguments: &str) -> (i32, String, String) {
    let files: [(_, &[u8]); 6] = [
        ("invoice.fud", INVOICE.as_bytes()),
        ("slip.fud", SLIP.as_bytes()),
        ("latin.fud", b"a caf\xE9"),
        ("site/main.fud", b"<-- ../invoice.fud"),
        ("site/bad.fud", b"a\n\t<-- part.fud\nb 1\n\tc"),
        ("site/part.fud", b"name: x"),
    ];
    let arguments = Vec::from_iter(["hooman"].into_iter().chain(arguments.split(' ')));
    let (code, output, errors) = super::run(&arguments, b"\xFF\xFEa\0 \x001\0", &files);
    (code, output, errors.replace('\\', "/"))
}

fn printed(output: &str) -> (i32, String, String) {
    (0, output.into(), String::new())
}

#[test]
fn check_is_silent_or_reports_every_fault_of_every_file() {
    assert_eq!(run("check invoice.fud -"), printed(""));
    let (code, output, errors) = run("check --format short site/bad.fud invoice.fud missing.fud");
    let lines = Vec::from_iter(errors.lines());
    assert_eq!((code, output.as_str(), lines.len()), (2, "", 3), "{errors}");
    assert!(lines[0].starts_with("site/part.fud:1:5: error: expected a space after `name`"));
    assert!(lines[0].contains("(included from site/bad.fud:2:6)"));
    assert!(lines[1].starts_with("site/bad.fud:4:2: error: `b` has the simple value"));
    assert!(lines[2].starts_with("missing.fud:1:1: error: cannot read"));
    assert!(run("check site/bad.fud").2.contains("1 | name: x\n  |     ^^^"));
    assert_eq!((run("check site/bad.fud").0, run("check latin.fud").0), (1, 2));
}

#[test]
fn a_warning_is_no_failure() {
    assert_eq!(run("check --allow unused_rule slip.fud"), printed(""));
    let (code, _, errors) = run("check --format short slip.fud");
    assert_eq!(code, 0);
    assert!(
        errors.starts_with("slip.fud:8:5: warning: ")
            && errors.ends_with("(did you mean `port`?)\n"),
        "{errors}"
    );
}

#[test]
fn json_prints_the_data() {
    assert_eq!(run("json -"), printed("{\n  \"a\": \"1\"\n}\n"));
    assert!(run("json --compact invoice.fud").1.ends_with("\"price\":0.75,\"amount\":37.5}}}}\n"));
    let (code, output, _) = run("json site/bad.fud");
    assert_eq!((code, output.as_str()), (2, ""));
}

#[test]
fn get_prints_one_variable() {
    assert_eq!(run("get invoice.fud Invoice/items/bolts/amount"), printed("50\n"));
    assert_eq!(run("get invoice.fud hooman/version"), printed("2\n"));
    assert!(run("get invoice.fud invoice/items/bolts").1.starts_with("{\n  \"quantity\": 100,"));
    let missing = "invoice.fud: there is no `invoice.items` (names are joined by `/`)\n";
    assert_eq!(run("get invoice.fud invoice.items"), (1, String::new(), missing.into()));
}

#[test]
fn allow_widens_the_folder() {
    let (code, _, errors) = run("check site/main.fud");
    assert!(code == 1 && errors.contains("is outside the main file's folder"), "{errors}");
    assert_eq!(run("check site/main.fud --allow-folder ."), printed(""));
}

#[test]
fn formulas_can_be_switched_off() {
    let (code, _, errors) = run("check --no-formulas invoice.fud");
    assert!(code == 1 && errors.contains("formulas are switched off"), "{errors}");
    assert_eq!(run("--no-formulas get - a"), printed("1\n"));
}

#[test]
fn each_warning_has_a_place_and_a_name() {
    let text = b"hooman\n classifier a-b\n syntax\n  modules\n   rates\nx 1";
    let run = |more: &[&str]| {
        super::run(&[&["hooman", "get", "--format", "short", "-", "x"], more].concat(), text, &[])
    };
    let (code, output, errors) = run(&[]);
    let places = Vec::from_iter(errors.lines().filter_map(|line| line.split(": warning: ").next()));
    assert_eq!((code, output.as_str(), places), (0, "1\n", vec!["<stdin>:2:13", "<stdin>:5:4"]));
    assert_eq!(run(&["--allow", "odd_classifier", "--allow", "missing_module"]), printed("1\n"));
}

#[test]
fn a_formula_does_not_end_the_process() {
    let run = |formula: &str| {
        let text = format!(
            "hooman\n syntax\n  rules\n   +\n    ==>\n    x\n     <<js\n      {formula}\n     >>\nx"
        );
        super::run(&["hooman", "get", "-", "x"], text.as_bytes(), &[])
    };
    let (code, _, errors) = run("var a = []; for (;;) a.push((function () {}).bind({}, 1))");
    // On a busy machine the time is up before the memory.
    assert!(code == 2 && errors.contains("for `x` exceeds the limit of"), "{errors}");
    assert_eq!(run("[[1], [2], [3]].values().drop(1).toArray().join()"), printed("2,3\n"));
}
