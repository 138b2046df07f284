//! `automatch html`.

use super::run;

const ROW: &str = "(tr ((title tip)?) (td name) (td metres as f32) (td crew)*)";

#[test]
fn json_lines() {
    run(&["html", ROW, "html/boats.html"], "").gives(
        0,
        &[
            r#"{"tip":"for sale","name":"Tern, \"the quick\"","metres":12.5,"crew":["Ann","Bo"]}"#,
            r#"{"tip":null,"name":"=Möwe","metres":-7,"crew":[]}"#,
        ],
    );
    run(&["html", "--markup", "(p content)", "-"], "<p>a <b>b</b>")
        .gives(0, &[r#"{"content":"a <b>b</b>"}"#]);
}

#[test]
fn csv() {
    run(&["html", "--csv", ROW, "html/boats.html"], "").gives(
        0,
        &[
            "tip,name,metres,crew",
            r#"for sale,"Tern, ""the quick""",12.5,"[""Ann"",""Bo""]""#,
            ",'=Möwe,-7,[]",
        ],
    );
}

#[test]
fn names_of_files_and_stored_patterns() {
    for (file_name, pattern_file) in [("-H", "-f"), ("--with-filename", "--file")] {
        run(
            &["html", file_name, pattern_file, "html/title.hml", "html/boats.html", "-"],
            "<title>B</title>",
        )
        .gives(
            0,
            &[
                r#"{"file-name":"html/boats.html","name":"Boats"}"#,
                r#"{"file-name":"<stdin>","name":"B"}"#,
            ],
        );
    }
    run(&["html", "--csv", "-H", "(b x)"], "<b>1").gives(0, &["file-name,x", "<stdin>,1"]);
}

#[test]
fn xml_and_encodings() {
    let feed = b"<?xml version='1.0' encoding='koi8-r'?><item><link>\xC4\xC1</link></item>";
    run(&["html", "--xml", "(item (link url))"], feed).gives(0, &[r#"{"url":"да"}"#]);
    let page = b"<meta charset=windows-1251><p>\xC4\xC1";
    run(&["html", "(p x)"], page).gives(0, &[r#"{"x":"ДБ"}"#]);
    run(&["html", "--charset", "koi8-r", "(p x)"], page).gives(0, &[r#"{"x":"да"}"#]);
}

#[test]
fn exit_statuses() {
    run(&["html", "(h1 x)"], "<p>").gives(1, &[]);
    run(&["html", "(h1 x"], "").gives(2, &[]);
    run(&["html", "(h1 x)", "absent.html"], "").gives(2, &[]).reports("absent.html");
    run(&["html", "--xml", "(a x)"], "<a>\n</b>").gives(2, &[]).reports("<stdin>:2:1");
    run(&["html", "--charset", "nonsense", "(h1 x)"], "").gives(2, &[]);
}
