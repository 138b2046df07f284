//! Names, indents, values, guillemots, remarks, redefinition and `+`.

use crate::{json, refused};
use automatch::hooman::{
    Document,
    FaultKind::{Header, Rule, Syntax},
};

#[test]
fn values_are_trimmed_and_otherwise_kept() {
    assert_eq!(json(""), "{}");
    assert_eq!(
        json("A_1 \t Two  Words\t \nb\nc *** x\nd <<"),
        "{'a_1':'Two  Words','b':'','c':'*** x','d':'<<'}"
    );
    let document = Document::parse("a \"\\\u{1}\té\u{A0}").unwrap();
    assert_eq!(document.to_json(), "{\"a\":\"\\\"\\\\\\u0001\\té\u{A0}\"}");
}

#[test]
fn variables_are_found_by_path() {
    let document = Document::parse("hooman\n version 2\nA\n B Text\n +\n  hooman x").unwrap();
    let b = document.get("a/B").unwrap();
    assert_eq!(
        (b.name(), b.path(), b.to_string(), b.as_f64()),
        ("b", "a/b".into(), "Text".into(), None)
    );
    assert_eq!((b.location().line(), b.location().column()), (4, 2));
    assert_eq!(document.get("a").unwrap().get("1/hooman").unwrap(), "x");
    assert_eq!(document.get("a").unwrap().as_str(), None);
    assert_eq!(document.get("Hooman/version").unwrap(), "2");
    assert_eq!(Vec::from_iter(document.children().map(|child| child.name())), ["a"]);
    assert_eq!([document.get("a/b/c"), document.get("b")], [None, None]);
    assert_eq!(Document::parse("a 1").unwrap().get("hooman"), None);
    let error = b.parse::<u8>().unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 4, column 4: in `a/b`: \"Text\": invalid digit found in string"
    );
}

#[test]
fn documents_are_equal_if_their_data_is() {
    let parse = |text: &str| text.parse::<Document>().unwrap();
    assert_eq!(parse("a\n b 1"), parse("hooman\n\tversion 1\nA\n\tB 1"));
    for other in ["a\n b 2", "a\n c 1", "a\n b 1\n c", "a\n b\n  <<number\n   1\n  >>"] {
        assert_ne!(parse("a\n b 1"), parse(other));
    }
}

#[test]
fn habits_of_other_formats_are_explained() {
    refused("name: x", Syntax, (1, 5), "only a space stands between");
    refused("name=x", Syntax, (1, 5), "only a space stands between");
    refused("# note", Syntax, (1, 1), "begins with `***`");
    refused("a\n - x\n  b 1", Syntax, (2, 2), "begin with `+`");
    refused("first-name x", Syntax, (1, 6), "English letters");
    refused("città x", Syntax, (1, 5), "found `à`");
    refused("a\n\u{A0}b", Syntax, (2, 1), "U+00A0");
    refused("+x", Syntax, (1, 2), "put a space");
    refused("<- file", Syntax, (1, 1), "`<--`");
}

#[test]
fn the_first_indent_sets_the_unit() {
    assert_eq!(json("a\n   *** not this\n  b\n\t  c 1"), "{'a':{'b':{'c':'1'}}}");
    assert_eq!(json("a\n\tb\n        c 1"), "{'a':{'b':{'c':'1'}}}");
    refused("a\n\tb\n  c\n      d", Syntax, (3, 3), "indented by 2 spaces, and a level is 4");
    refused("a\n  b\n      c\n      d", Syntax, (3, 7), "more than one level");
    refused("  a\n  b", Syntax, (1, 3), "no variable stands above it");
    refused("a 1\n b\n c", Syntax, (2, 2), "`a` has the simple value \"1\"");
}

#[test]
fn all_faults_are_reported_in_order() {
    let error = Document::parse("a: 1\nb 1\n c\nd\n >>\nhooman\n version 3").unwrap_err();
    assert_eq!(
        Vec::from_iter(error.faults().iter().map(|fault| fault.location().line())),
        [1, 3, 5, 7]
    );
    assert_eq!(error.to_string().lines().filter(|line| line.starts_with("line ")).count(), 4);
}

#[test]
fn guillemots_keep_their_text() {
    let text = "a\n  <<LaTeX\n    x \n\n    \t*** y\n  *** a remark\n    <<\n    >>\n  >>  \nb\n  <<\n  >>";
    assert_eq!(json(text), r"{'a':'x\n\n\t*** y\n<<\n>>','b':''}");
    let document = Document::parse(text).unwrap();
    assert_eq!(
        [document.get("a").unwrap().tag(), document.get("b").unwrap().tag()],
        [Some("latex"), None]
    );
    assert_eq!(json("a\n <<\n  @\n >>\nb\n <<js\n  1 + 1\n >>"), "{'a':'@','b':'1 + 1'}");
}

#[test]
fn a_number_tag_on_data_makes_a_number() {
    assert_eq!(json("a\n <<number[,2]\n  1.234,50\n >>"), "{'a':1234.5}");
    refused("a\n <<number\n  x\n >>", Rule, (2, 4), "\"x\" is not a `number`");
    refused("a\n <<number[2]\n  1\n >>", Syntax, (2, 4), "`number[.2]`");
}

#[test]
fn misplaced_guillemots_are_refused_once() {
    refused("a\n <<\n  x\nb 1", Syntax, (2, 2), "never closed");
    refused("a\n <<\n  x\n  >>\nb\n <<\n >>", Syntax, (2, 2), "never closed");
    refused("a\n <<\n x: 1\ny: 2\n >>\nb 1", Syntax, (3, 2), "not indented one level deeper");
    refused("<<\n x: 1\n>>", Syntax, (1, 1), "right under the name");
    refused("a\n<<\n x: 1\n>>", Syntax, (2, 1), "right under the name");
    refused("a\n b\n <<\n  x\n >>", Syntax, (3, 2), "right under the name");
    refused("a 1\n <<\n  x\n >>", Syntax, (2, 2), "has the simple value");
    refused("a\n <<\n >>\n b", Syntax, (4, 2), "has the simple value");
    refused("a <<\n x\n>>", Syntax, (2, 2), "on a line of its own");
    refused("a\n <<some text>>", Syntax, (2, 4), "only a tag");
    refused("a\n >>", Syntax, (2, 2), "closes nothing");
}

#[test]
fn redefinition_replaces_or_merges_in_place() {
    assert_eq!(json("a 1\nb 2\nA 3\nb"), "{'a':'3','b':''}");
    assert_eq!(json("a 1\na\n b 2\na"), "{'a':{'b':'2'}}");
    assert_eq!(json("a\n <<number\n  1\n >>\na x"), "{'a':'x'}");
    refused("a\n b 1\na 2", Syntax, (3, 1), "prune it first with `a @`");
    refused("a\n b 1\na\n <<\n  x\n >>", Syntax, (4, 2), "prune it first");
}

#[test]
fn pruning_removes_a_variable() {
    assert_eq!(json("a\n x 1\nb 2\nA @\nc @"), "{'b':'2'}");
    assert_eq!(json("a\n x 1\nb 2\na @\na 3"), "{'a':'3','b':'2'}");
    refused("a @\n x 1", Syntax, (2, 2), "name the variable again");
    refused("+ @", Syntax, (1, 1), "nothing to prune");
    refused("hooman @", Syntax, (1, 8), "prune the `syntax`");
}

#[test]
fn plus_counts_on_from_the_highest_number() {
    assert_eq!(json("+ a\n007 b\n3 c\n9x d\n+ e"), "{'1':'a','007':'b','3':'c','9x':'d','8':'e'}");
    assert_eq!(json("l\n + a\n + b\nl\n 2 @\n + c\n + d"), "{'l':{'1':'a','2':'c','3':'d'}}");
    refused("99999999999999999999 a\n+ b", Syntax, (2, 1), "cannot count on");
}

#[test]
fn the_header_is_checked() {
    assert_eq!(
        json("hooman\n version 1\n classifier x\n locked\n syntax\n  structure\n  rules\na 1"),
        "{'a':'1'}"
    );
    refused("hooman\n version 3", Header, (2, 10), "version 1 or 2");
    refused("hooman\n lcoked", Header, (2, 2), "did you mean `locked`?");
    refused("hooman\n locked false", Header, (2, 9), "takes no value");
    refused("hooman\n classifier", Header, (2, 2), "one word");
    refused("hooman\n structure\n  a", Header, (2, 2), "it belongs under `syntax`");
    refused("hooman\n syntax\n  rule", Header, (3, 3), "did you mean `rules`?");
    refused("hooman\n syntax x.fud", Header, (2, 9), "takes no value");
    refused("hooman 2", Syntax, (1, 8), "takes no value");
}
