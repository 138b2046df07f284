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
        errors.starts_with(
            "bad.xml:2:1: error: `<b>` is never closed; --feed mends this\ngone.xml: error: "
        ),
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

#[test]
fn records_are_nested_objects_and_parallel_lists_get_a_warning() {
    let page = b"<dl><dt>A<dd>1<dt>B</dl>";
    let json = "{\"e\":[{\"k\":\"A\",\"v\":1},{\"k\":\"B\",\"v\":null}]}\n";
    assert_eq!(
        run(&["html", "(dl e @ { (dt k) (dd v as u8)? }*)"], page, &[]),
        (0, json.into(), String::new())
    );
    let lists = "(dl { (dt k) (dd v)? }*)";
    assert!(run(&["html", lists], page, &[]).2.contains("`k` and `v` go out of step"));
    assert_eq!(run(&["html", "--allow", "parallel_lists", lists], page, &[]).2, "");
}

#[test]
fn a_feed_is_mended_with_a_warning_for_each_repair() {
    let (pattern, feed) = ("(link x)", b"<rss>\n<link>a&nbsp;&b</link>");
    let (code, output, errors) = run(&["html", "--feed", pattern], feed, &[]);
    assert_eq!((code, output.as_str()), (0, "{\"x\":\"a\u{A0}&b\"}\n"));
    let places =
        Vec::from_iter(errors.lines().map(|line| line.split_once(" warning: ").unwrap().0));
    assert_eq!(places, ["<stdin>:1:1:", "<stdin>:2:8:", "<stdin>:2:14:"]);
    assert_eq!(run(&["html", "--feed", "--allow", "feed_repairs", pattern], feed, &[]).2, "");
    let (code, _, errors) = run(&["html", "--xml", pattern], feed, &[]);
    assert!(
        code == 2
            && errors.starts_with("<stdin>:2:8: error: `&nbsp;`")
            && errors.contains("--feed"),
        "{errors}"
    );

    let unknown = b"<?xml version='1.0' encoding='x'?><link>\xC4\xC1</link>";
    assert!(run(&["html", "--xml", pattern], unknown, &[]).2.contains("--charset"));
    assert_eq!(
        run(&["html", "--xml", "--charset", "koi8-r", pattern], unknown, &[]).1,
        "{\"x\":\"да\"}\n"
    );
}

#[test]
fn why_names_the_closest_elements() {
    let why =
        "<stdin>: no match\n<stdin>:2:1: in this <p>, expected `(b …)`, found <i> on line 2\n";
    assert_eq!(
        run(&["html", "--why", "(p (b x))"], b"\n<p><i>", &[]),
        (1, String::new(), why.into())
    );
}

#[test]
fn a_record_as_value_without_variables_is_its_text_or_markup() {
    let (pattern, page) =
        ("(div a as Value @ { (h2 t) } b as Value @ { (p _)* })", b"<div><h2>A</h2><p>1<p>2");
    assert_eq!(run(&["html", pattern], page, &[]).1, "{\"a\":{\"t\":\"A\"},\"b\":\"1 2\"}\n");
    assert_eq!(
        run(&["html", "--markup", pattern], page, &[]).1,
        "{\"a\":{\"t\":\"A\"},\"b\":\"<p>1</p><p>2</p>\"}\n"
    );
}
