//! `automatch breccia`, `hashdot` and `hooman`, and `--allow`.

use super::run;

#[test]
fn breccia_definitions() {
    for (year, good, bad) in [
        ("2021", "breccia/only_2021.brec", "breccia/only_2025.brec"),
        ("2025", "breccia/only_2025.brec", "breccia/only_2021.brec"),
    ] {
        run(&["breccia", "check", "--definition", year, good], "").gives(0, &[]);
        run(&["breccia", "--definition", year, "check", bad], "")
            .gives(1, &[])
            .reports(&format!("{bad}:2:"));
    }
    let text = "Ebb \\ low\n";
    run(&["breccia", "show", "--definition", "2025", "-", "`low`"], text).gives(0, &["Ebb \\ low"]);
    run(&["breccia", "run", "--definition", "2025", "-"], text).gives(0, &["Ebb \\ low"]);
    run(&["breccia", "check", "breccia/voyage.brec"], "").gives(0, &[]);
    run(&["breccia", "check", "--definition", "2000", "-"], "").gives(2, &[]);
}

#[test]
fn breccia_notes_in_json() {
    let outline =
        run(&["breccia", "outline", "--json", "--definition", "2025", "breccia/voyage.brec"], "");
    assert_eq!(outline.status, 0);
    for member in [
        r#""type":"note carrier""#,
        r#""appendage":"Before the wind rises.""#,
        r#""purview":[[[21,26]]]"#,
        r#""command":"q.v.""#,
    ] {
        assert!(outline.output.contains(member), "{member} is not in {}", outline.output);
    }
}

#[test]
fn hashdot_queries_right_sides() {
    run(&["hashdot", "--query", "--back", "hashdot/moved.hashdot", "/new.1"], "")
        .gives(0, &["/new.1", "  rule 1, line 1, equals it: /old:X = /new:X  rule {X => 1}"]);
    run(&["hashdot", "--query", "--back", "hashdot/moved.hashdot", "/old.1"], "")
        .gives(1, &["/old.1"]);
}

#[test]
fn hooman_without_formulas() {
    run(&["hooman", "get", "hooman/capitals.fud", "boat/label"], "")
        .gives(0, &["Ebb Tern of boat"]);
    run(&["hooman", "check", "--no-formulas", "hooman/capitals.fud"], "")
        .gives(1, &[])
        .reports("hooman/capitals.fud:");
    run(&["hooman", "--no-formulas", "get", "hooman/boat.fud", "name"], "").gives(0, &["Tern"]);
    run(&["hooman", "check", "hooman/sealed.fud"], "").gives(0, &[]);
}

#[test]
fn every_added_warning_can_be_switched_off() {
    let mut arguments = vec!["hooman", "check", "-"];
    for warning in [
        "parallel_lists",
        "ambiguous_minus",
        "feed_repairs",
        "line_ends",
        "precondition_case",
        "missing_precondition",
        "impossible_time",
        "missing_module",
        "odd_classifier",
        "sealed_syntax",
        "lookahead_habits",
        "taken_name",
        "missing_space",
        "decimal_conversion",
        "nested_conversion",
        "unreachable_arm",
    ] {
        arguments.extend(["--allow", warning]);
    }
    assert_eq!(run(&arguments, "hooman\n syntax\n  modules\n   rates").gives(0, &[]).errors, "");
    assert_eq!(
        run(&["match", "--allow", "line_ends", "digit newline"], "1\n").gives(1, &[]).errors,
        ""
    );
}
