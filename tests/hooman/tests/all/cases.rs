//! The table in `cases.toml`, and files as people save them.

use automatch::hooman::Document;
use std::fs;

#[test]
fn every_case_passes() {
    let table: toml::Table = include_str!("../../cases.toml").parse().unwrap();
    for case in table["case"].as_array().unwrap() {
        let (text, expected) = (case["text"].as_str().unwrap(), case.get("json"));
        match (Document::parse(text), expected) {
            (Ok(document), Some(expected)) => {
                let expected: serde_json::Value = expected.as_str().unwrap().parse().unwrap();
                assert_eq!(document.to_json(), expected.to_string(), "{text}");
                assert_eq!(document.to_json_pretty(), format!("{expected:#}"));
                assert_eq!(serde_json::to_string(&document).unwrap(), expected.to_string());
            }
            (Err(error), None) => {
                assert_eq!(Some(error.line() as i64), case["error_line"].as_integer(), "{error}");
                assert_eq!(error.faults().len(), 1, "{error}");
            }
            (other, _) => panic!("{other:?} for\n{text}"),
        }
    }
}

const MAIN: &str = "\
<-- syntax.fud

shop
    name Café 𝄞
    *** a remark
    note
        <<
            one

        <-- note.txt
        >>
    items
        +
            price 0.50
            total
";
const SYNTAX: &str = r"hooman
    version 2
    syntax
        rules
            +
                type price
                ==>
                value
                    <<number[.2]
                        \d+\.\d+
                    >>
                total
                    <<js
                        branch.price * 3
                    >>
";

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

fn capitals(line: &str) -> String {
    let start = line.len() - line.trim_start().len();
    let end = line[start..].find(' ').map_or(line.len(), |length| start + length);
    let is_text = line.contains(['\\', '*']) || matches!(line.trim(), "one" | "two");
    if is_text { line.into() } else { line[..end].to_uppercase() + &line[end..] }
}

#[test]
fn saved_forms_read_the_same() {
    let forms: [fn(&str) -> Vec<u8>; 12] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
        |text| text.replace("    ", "\t").into(),
        |text| text.replace("        ", "\t    ").into(),
        |text| text.replace("    ", "  ").into(),
        |text| each_line(text, |line| format!("{line} \t ")).into(),
        |text| each_line(text, capitals).into(),
    ];
    let expected =
        "{'shop':{'name':'Café 𝄞','note':'one\\n\\ntwo','items':{'1':{'price':0.5,'total':1.5}}}}";
    let folder = tempfile::tempdir().unwrap();
    // Each file has its own encoding and its own indent.
    for (index, main) in forms.iter().enumerate() {
        for other in [main, &forms[(index + 5) % forms.len()]] {
            fs::write(folder.path().join("main.fud"), main(MAIN)).unwrap();
            fs::write(folder.path().join("syntax.fud"), other(SYNTAX)).unwrap();
            fs::write(folder.path().join("note.txt"), other("two\n")).unwrap();
            assert_eq!(crate::shown(Document::load(folder.path().join("main.fud"))), expected);
        }
    }
    for line_end in ["\r\n", "\r"] {
        let text = "a\n <<\n  x\n\n  y\n >>\n\n".replace('\n', line_end);
        assert_eq!(crate::json(&text), r"{'a':'x\n\ny'}");
        assert_eq!(Document::parse(&(text + "b:")).unwrap_err().line(), 8);
    }
    assert_eq!(crate::json("\u{FEFF}a\r\n\tb 1\rc 2"), "{'a':{'b':'1'},'c':'2'}");
}

#[test]
fn another_encoding_is_named_with_its_line() {
    let folder = crate::folder(&[("main.fud", "a\n <-- old.fud")]);
    fs::write(folder.path().join("old.fud"), b"a 1\nb caf\xE9\n").unwrap();
    let error = Document::load(folder.path().join("main.fud")).unwrap_err();
    assert_eq!(crate::places(&error), ["old.fud:2:1 < main.fud:2:6"]);
    assert!(error.to_string().contains("not valid UTF-8 (byte 0xE9)"), "{error}");
}
