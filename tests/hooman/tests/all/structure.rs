//! Constraints on complex values.

use crate::{indented, json, refused, with_syntax};
use automatch::hooman::{
    Document,
    FaultKind::{Header, Structure, Syntax},
};

fn with(structure: &str, data: &str) -> String {
    with_syntax(&format!("structure\n{}", indented(structure, 1)), data)
}

#[test]
fn only_declared_variables_may_appear() {
    let shop = "shop\n name\n Colour";
    assert_eq!(
        json(&with(shop, "shop\n colour red\n name x")),
        "{'shop':{'colour':'red','name':'x'}}"
    );
    assert_eq!(json(&with(shop, "")), "{}");
    refused(&with(shop, "shop\n color\n  deep 1"), Structure, (2, 2), "did you mean `colour`?");
    refused(&with(shop, "other 1"), Structure, (1, 1), "`other` is not in the structure");
    refused(&with(shop, "shop x"), Structure, (1, 6), "has a simple value");
    refused(&with(shop, "shop\n name\n  first x"), Structure, (3, 3), "`shop/name` has children");
    refused(&with("hooman\n version", ""), Header, (5, 4), "outside the `hooman` branch");
}

#[test]
fn a_mandatory_variable_is_wanted_only_where_its_branch_exists() {
    let shop = "shop\n name !\n address !\n  town";
    assert_eq!(json(&with(shop, "")), "{}");
    assert_eq!(json(&with(shop, "shop\n name\n address")), "{'shop':{'name':'','address':''}}");
    refused(
        &with(shop, "\nshop\n name x"),
        Structure,
        (2, 1),
        "`shop` lacks the mandatory `address`",
    );
    refused(&with("a !", ""), Structure, (1, 1), "the document lacks the mandatory `a`");
    assert_eq!(Document::parse(&with(shop, "shop")).unwrap_err().faults().len(), 2);
    refused(&with("name!", ""), Syntax, (5, 8), "put a space before it");
}

#[test]
fn a_line_that_cannot_be_read_hides_no_other_fault_and_causes_none() {
    let text = with("a\n name !\nb\n name !", "a\n name: x\nb\n nome x");
    let error = Document::parse(&text).unwrap_err();
    let faults =
        Vec::from_iter(error.faults().iter().map(|fault| (fault.location().line(), fault.kind())));
    assert_eq!(faults, [(2, Syntax), (3, Structure), (4, Structure)]);
}

#[test]
fn a_star_takes_any_other_name() {
    let list = "list\n title\n id * !\n  name !";
    let data = "list\n title t\n +\n  name a\n id\n  name b";
    assert_eq!(
        json(&with(list, data)),
        "{'list':{'title':'t','1':{'name':'a'},'id':{'name':'b'}}}"
    );
    refused(&with(list, "list\n any"), Structure, (2, 2), "`list/any` lacks the mandatory `name`");
    refused(&with(list, "list\n title t"), Structure, (1, 1), "at least one `id`");
    refused(&with("a *\nb *", ""), Header, (6, 4), "`a *` already takes");
}

#[test]
fn three_dots_recur() {
    let tree = "root\n levels ...\n  id *\n   text unknown\n   levels";
    let data = "root\n levels\n  +\n   levels\n    +\n     levels\n      +\n       text deep";
    let expected = "{'root':{'levels':{'1':{'text':'unknown','levels':{'1':{'text':'unknown','levels':{'1':{'text':'deep'}}}}}}}}";
    assert_eq!(json(&with(tree, data)), expected);
    refused(
        &with(tree, &format!("{data}\n       other")),
        Structure,
        (9, 8),
        "not in the structure",
    );
    assert_eq!(json(&with("node * ...\n node", "a\n b\n  c")), "{'a':{'b':{'c':''}}}");
    refused(&with("a\n a", "a\n a\n  a"), Structure, (3, 3), "has children");
    refused(&with("a ...\n b", ""), Header, (5, 4), "`a ...` is not repeated");
    refused(&with("a ...\n a x", ""), Header, (6, 5), "can have no default");
}

#[test]
fn defaults_fill_existing_branches_in_the_order_of_the_structure() {
    let server = "mode fast\nserver\n host localhost\n name\n port 80";
    assert_eq!(json(&with(server, "")), "{'mode':'fast'}");
    assert_eq!(
        json(&with(server, "mode\nserver")),
        "{'mode':'','server':{'host':'localhost','port':'80'}}"
    );
    let filled = "{'mode':'fast','server':{'host':'localhost','name':'x','port':'80'}}";
    assert_eq!(json(&with(server, "server\n name x\n port 1\n port @")), filled);
    assert_eq!(
        json(&with("a\n <<\n  *\n >>\nb\n <<number\n  1\n >>\nc *.txt", "")),
        "{'a':'*','b':1,'c':'*.txt'}"
    );
    refused(&with("a x\n b", ""), Syntax, (6, 5), "has the simple value");
    for mixed in ["a ! x", "a x !", "a * * * * *"] {
        refused(&with(mixed, ""), Header, (5, 6), "marks or a default, not both");
    }
}

#[test]
fn a_structure_is_redefined_like_data_and_keeps_its_marks() {
    let merged = "id *\n a 1\nid\n b 2\nid *\n a 3";
    assert_eq!(json(&with(merged, "x")), "{'x':{'a':'3','b':'2'}}");
    refused(&with("a\n b\na !", ""), Structure, (1, 1), "lacks the mandatory `a`");
    assert_eq!(json(&with("a !\na @\nb", "")), "{}");
}
