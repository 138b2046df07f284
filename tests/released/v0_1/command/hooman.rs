//! `automatch hooman`.

use super::run;

#[test]
fn json() {
    run(&["hooman", "json", "-"], "a\n + x\nb é\"")
        .gives(0, &["{", r#"  "a": {"#, r#"    "1": "x""#, "  },", r#"  "b": "é\"""#, "}"]);
    run(&["hooman", "json", "--compact", "hooman/regatta.fud"], "").gives(0, &[
        r#"{"title":"Spring cup","laps":3,"held":"1.5.2026","boats":{"tern":{"crew":3,"fee":1000.5,"total":3001.5}}}"#,
    ]);
    run(&["hooman", "json", "-"], "a: 1").gives(2, &[]);
}

#[test]
fn get() {
    run(&["hooman", "get", "hooman/club.fud", "Members/2"], "").gives(0, &["Emmy"]);
    run(&["hooman", "get", "hooman/club.fud", "motto"], "")
        .gives(0, &["*Fair* winds,", "following seas."]);
    run(&["hooman", "get", "hooman/club.fud", "rates"], "")
        .gives(0, &["{", r#"  "day": "12","#, r#"  "week": "60""#, "}"]);
    run(&["hooman", "get", "hooman/club.fud", "absent"], "").gives(1, &[]);
}

#[test]
fn check() {
    run(&["hooman", "check", "hooman/club.fud", "hooman/regatta.fud", "hooman/utf16.fud"], "")
        .gives(0, &[]);
    run(&["hooman", "check", "-"], "a: 1\nb: 2")
        .gives(1, &[])
        .reports("<stdin>:1:2")
        .reports("<stdin>:2:2");
    run(&["hooman", "check", "absent.fud"], "").gives(2, &[]).reports("absent.fud");
}

#[test]
fn another_folder_can_be_allowed() {
    run(&["hooman", "check", "hooman/outside.fud"], "").gives(1, &[]);
    run(&["hooman", "--allow-folder", "common", "check", "hooman/outside.fud"], "").gives(0, &[]);
    run(
        &[
            "hooman",
            "get",
            "--allow-folder",
            "html",
            "--allow-folder",
            "common",
            "hooman/outside.fud",
            "flag",
        ],
        "",
    )
    .gives(0, &["blue"]);
}
