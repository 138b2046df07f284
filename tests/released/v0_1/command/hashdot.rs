//! `automatch hashdot`.

use super::run;

const ATLAS: &str = "hashdot/atlas.hashdot";

#[test]
fn steps() {
    run(&["hashdot", ATLAS, "/chart.water", "/other"], "").gives(
        0,
        &[
            "/chart.water",
            "  rule 3, line 5: /map.water",
            "  rule 2, line 2: /sea.north/sea.'Irish Sea'",
            "/other",
        ],
    );
    run(&["hashdot", "--once", ATLAS, "/chart.water"], "")
        .gives(0, &["/chart.water", "  rule 3, line 5: /map.water"]);
    run(&["hashdot", "--back", ATLAS, "/one.1"], "")
        .gives(0, &["/one.1", "  rule 5, line 7: /same.1.1"]);
}

#[test]
fn results_of_standard_input_and_of_urls() {
    run(&["hashdot", "--result", ATLAS], "/pair.1.2\n\n/other\n")
        .gives(0, &["/swapped.2.1", "/other"]);
    run(&["hashdot", "--url", "--result", "hashdot/utf16.hashdot", "/k%C3%B6ln/?a=1"], "")
        .gives(0, &["/city.K%C3%B6ln"]);
}

#[test]
fn queries() {
    run(&["hashdot", "--query", ATLAS, "/map:X", "/top/same.1.1"], "").gives(0, &[
        "/map:X",
        "  rule 2, line 2, equals it: /map.water = /sea.north/sea.'Irish Sea'  link {X => water}",
        "/top/same.1.1",
        "  rule 5, line 7, is in it: /same:X:X = /one:X  rule {X => 1}",
    ]);
}

#[test]
fn exit_statuses() {
    run(&["hashdot", ATLAS, "/other"], "").gives(1, &["/other"]);
    run(&["hashdot", ATLAS, "no link"], "").gives(2, &[]);
    run(&["hashdot", "absent.hashdot", "/a"], "").gives(2, &[]).reports("absent.hashdot");
    run(&["hashdot", "--check", ATLAS], "").gives(0, &[]);
    run(&["hashdot", "--check", "hashdot/circle.hashdot"], "").gives(0, &[]);
    run(&["hashdot", "--check", "hashdot/faulty.hashdot"], "")
        .gives(1, &[])
        .reports("hashdot/faulty.hashdot:1:");
    run(&["hashdot", "hashdot/faulty.hashdot", "#a"], "").gives(2, &[]);
    run(&["hashdot", "--result", "hashdot/circle.hashdot", "#a"], "").gives(2, &[]);
}
