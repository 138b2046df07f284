//! `automatch html`.

use super::run;

const ROW: &str = "(tr (td name) (td year as u16) (td rest)* (th note)?)";
const TABLE: &[u8] =
    b"<table><tr><td>Caf\xE9, \"<b>x</b>\"<td>1999<td>a<tr><td>none<td>n/a</table>";

#[test]
fn matches_are_json_lines_or_csv() {
    let json = "{\"name\":\"Café, \\\"x\\\"\",\"year\":1999,\"rest\":[\"a\"],\"note\":null}\n";
    assert_eq!(run(&["html", ROW], TABLE, &[]), (0, json.into(), String::new()));
    let files = [("row.hml", ROW.as_bytes()), ("a.html", TABLE)];
    let csv =
        "file-name,name,year,rest,note\na.html,\"Café, \"\"<b>x</b>\"\"\",1999,\"[\"\"a\"\"]\",\n";
    assert_eq!(
        run(&["html", "--csv", "--markup", "-H", "-f", "row.hml", "a.html"], b"", &files).1,
        csv
    );
    assert_eq!(run(&["html", ROW], b"<p>", &[]), (1, String::new(), String::new()));
}

#[test]
fn a_spreadsheet_finds_no_formula() {
    let page = "<a id==1+1><a id=' @x'><a id=-2+3><a id='\tx'><a id=+inf><a id=-2.5><a id=a=b>";
    let (_, csv, _) = run(&["html", "--csv", "(a ((id id)))"], page.as_bytes(), &[]);
    assert_eq!(csv, "id\n'=1+1\n' @x\n'-2+3\n'\tx\n'+inf\n-2.5\na=b\n");
}

#[test]
fn encodings_are_found_or_given() {
    let found = |arguments: &[&str], page| run(&[&["html"], arguments].concat(), page, &[]);
    assert_eq!(found(&["--charset", "koi8-r", "(p x)"], b"<p>\xC4\xC1").1, "{\"x\":\"да\"}\n");
    assert_eq!(
        found(
            &["--xml", "(link x)"],
            b"<?xml version='1.0' encoding='koi8-r'?><link>\xC4\xC1</link>"
        )
        .1,
        "{\"x\":\"да\"}\n"
    );
    let (code, _, errors) = found(&["--xml", "(link x)"], b"<link>\n\xC4\xC1</link>");
    assert!(
        code == 2 && errors.starts_with("<stdin>:2:1: error: this is not valid XML in UTF-8"),
        "{errors}"
    );
}

#[test]
fn a_fault_is_reported_and_the_other_files_are_read() {
    let files: [(&str, &[u8]); 2] = [("bad.xml", b"<a>\n<b>"), ("good.xml", b"<b>1</b>")];
    let (code, output, errors) =
        run(&["html", "--xml", "(b x)", "bad.xml", "gone.xml", "good.xml"], b"", &files);
    assert_eq!((code, output.as_str()), (2, "{\"x\":\"1\"}\n"));
    assert!(
        errors.starts_with("bad.xml:2:1: error: `<b>` is never closed\ngone.xml: error: "),
        "{errors}"
    );

    let (code, _, errors) = run(&["html", "--format", "short", "(dvi x as Url)"], b"<dvi>", &[]);
    assert!(
        code == 0
            && errors.starts_with("<pattern>:1:2: warning: `dvi`")
            && errors.contains("`Url` is not known"),
        "{errors}"
    );
    assert_eq!(run(&["html", "(br x)"], b"", &[]).0, 2);
}
