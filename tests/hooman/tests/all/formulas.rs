//! JavaScript assignments.

use crate::{indented, json, only_fault, refused, with_syntax};
use automatch::hooman::{
    Document,
    FaultKind::{Formula, Header, Limit, Rule},
    Loader,
};
use std::time::Duration;

fn rule(name: &str, formula: &str) -> String {
    format!(" +\n  ==>\n  {name}\n   <<js\n{}   >>\n", indented(formula, 4))
}

/// `data`, where `formula` computes each `x`.
pub fn with(formula: &str, data: &str) -> String {
    with_syntax(&format!("rules\n{}", rule("x", formula)), data)
}

#[test]
fn the_invoice_comes_to_50_and_37_and_a_half() {
    let named = include_str!("../../../../examples/hooman/invoice.fud");
    let (start, end) = (named.find("            +").unwrap(), named.find("\ninvoice").unwrap());
    let selected = [
        ("quantity", "number[.]", r"\d+"),
        ("price", "number[.2]", r"\d+(\.\d+)?"),
        ("amount", "js", "branch.quantity * branch.price"),
    ]
    .map(|(name, tag, text)| {
        format!("+\n\ttype {name}\n\t==>\n\tvalue\n\t\t<<{tag}\n\t\t\t{text}\n\t\t>>")
    });
    let selected = [&named[..start], &indented(&selected.join("\n"), 12), &named[end..]].concat();
    for text in [named, &selected] {
        let items = "'bolts':{'quantity':100,'price':0.5,'amount':50},'screws':{'quantity':50,'price':0.75,'amount':37.5}";
        assert_eq!(json(text), format!("{{'invoice':{{'items':{{{items}}}}}}}"));
    }
}

#[test]
fn formulas_see_hoo_branch_self_and_path() {
    let formula =
        "[Object.keys(hoo), hoo.top, branch.y, self, path.join('>'), typeof branch.n].join('|')";
    let document = Document::parse(&with(
        formula,
        "top T\na\n +\n  x S\n  y Y\n  n\n   <<number\n    1\n   >>",
    ))
    .unwrap();
    assert_eq!(document.get("a/1/x").unwrap(), "top,a|T|Y|S|a>1|number");
    assert_eq!(
        json(&with("branch === hoo && branch.__proto__ + path.length", "__proto__ p\nx")),
        "{'__proto__':'p','x':'p0'}"
    );
}

#[test]
fn formulas_run_after_validation_in_document_order() {
    let syntax =
        format!("rules\n{}{}", rule("total", "hoo.a.x + '/' + hoo.b.x"), rule("x", "self * 2"));
    let expected = "{'a':{'x':2},'total':'2/5','b':{'x':10,'total':'2/10'}}";
    assert_eq!(json(&with_syntax(&syntax, "a\n x 1\ntotal\nb\n x 5\n total")), expected);
    let syntax = format!("rules\n{} +\n  ==>\n  x \\d", rule("x", "throw 1"));
    refused(&with_syntax(&syntax, "x y"), Rule, (1, 3), "does not match");
    let syntax = format!("rules\n{}{}", rule("x", "self + 'a'"), rule("x", "self + 'b'"));
    assert_eq!(json(&with_syntax(&syntax, "x _")), "{'x':'_b'}");
}

#[test]
fn a_formula_is_an_expression_or_statements() {
    let formulas = [
        ("6 * 7; // the answer", "42"),
        ("6 * 7;", "42"),
        ("const a = 6\nlet b = 7\na * b", "42"),
        ("if (self) { return 1 }\nreturn 42", "42"),
        ("if (self) 1; else 42", "42"),
        ("0.1 + 0.2", "0.30000000000000004"),
        ("2 ** 70", "1.1805916207174113e+21"),
        ("2n ** 70n", "1180591620717411303424"),
        ("-0", "0"),
        ("(1.5).toFixed(2)", "'1.50'"),
        ("1 < 2", "'true'"),
    ];
    for (formula, result) in formulas {
        assert_eq!(
            json(&with(formula, "x\na\n x")),
            format!("{{'x':{result},'a':{{'x':{result}}}}}")
        );
    }
}

#[test]
fn a_formula_changes_only_its_own_variable() {
    assert_eq!(json(&with("branch.y = 2; hoo.z = 3; branch.y", "x\ny 1")), "{'x':'1','y':'1'}");
}

#[test]
fn the_library_is_there_for_formulas() {
    let library = "library\n +\n  <<js\n   const two = 2\n  >>\n +\n  <<js\n   function doubleUp() { return two * self }\n  >>";
    let syntax = format!("rules\n{}{library}", rule("x", "doubleUp()"));
    assert_eq!(json(&with_syntax(&syntax, "x 21")), "{'x':42}");
    refused(&with_syntax("library\n + f()", ""), Header, (5, 4), "between `<<js` and `>>`");
    let broken = "library\n +\n  <<js\n   let a\n   function (\n  >>";
    refused(
        &with_syntax(broken, ""),
        Formula,
        (7, 6),
        "this script fails on its line 2: SyntaxError",
    );
}

#[test]
fn failures_name_the_variable_and_the_formula() {
    refused(
        &with("nothing", "\nx"),
        Formula,
        (2, 1),
        "for `x` fails: ReferenceError: nothing is not defined\n  help: the formula is on line 10",
    );
    refused(&with("1 +", "y"), Formula, (9, 7), "SyntaxError");
    let results = [
        ("branch.missing * 2", "NaN"),
        ("1 / 0", "Infinity"),
        ("branch.missing", "undefined"),
        ("null", "null"),
        ("path", "an array"),
        ("hoo", "an object"),
        ("() => 1", "a function"),
        (r"'\ud800'", "a string that is not Unicode"),
    ];
    for (formula, words) in results {
        refused(&with(formula, "x"), Formula, (1, 1), &format!("gives {words}"));
    }
    for formula in ["throw null", "const nothing = null; throw(nothing)"] {
        refused(&with(formula, "x"), Formula, (1, 1), "throws null");
    }
    assert_eq!(Document::parse(&with("throw 'no'", "x\na\n x")).unwrap_err().faults().len(), 2);
}

#[test]
fn there_is_no_way_out_of_the_engine() {
    let names =
        "['require', 'process', 'std', 'os', 'fetch', 'XMLHttpRequest', 'print', 'setTimeout']";
    assert_eq!(
        json(&with(&format!("{names}.filter(name => name in globalThis).join()"), "x")),
        "{'x':''}"
    );
}

#[test]
fn runaway_formulas_end_with_their_cause() {
    let hasty = Loader::new().formula_time(Duration::from_millis(100));
    let loops = [
        "while (true) {}",
        "for (;;) try { for (;;) {} } catch (error) {}",
        "/(x+x+)+y/.test('x'.repeat(100))",
        "throw { toString() { for (;;) {} } }",
    ];
    for formula in loops {
        only_fault(hasty.parse(&with(formula, "x\na\n x")), Limit, "100ms of time");
    }
    only_fault(
        hasty.parse(&with_syntax("library\n +\n  <<js\n   for (;;) {}\n  >>", "")),
        Limit,
        "of time",
    );

    let frugal = Loader::new().formula_memory(1 << 20).formula_time(Duration::MAX);
    let eaters = [
        "const all = []; for (;;) all.push({})",
        "let list; for (;;) list = { list }",
        "if (self) throw new Error('no'); let list; for (;;) list = { list }",
        "let text = 'x'; for (;;) text += text",
        "new ArrayBuffer(1e9)",
    ];
    for formula in eaters {
        only_fault(frugal.parse(&with(formula, "x\na\n x")), Limit, "1048576 bytes of memory");
    }
    only_fault(
        frugal.parse(&with("'x'.repeat(100000)", &"+\n x\n".repeat(20))),
        Limit,
        "of memory",
    );
    only_fault(frugal.parse(&with("(function f() { return f() + 1 })()", "x")), Limit, "of stack");
}

#[test]
fn the_memory_limit_leaves_out_the_document() {
    let loader = Loader::new().formula_memory(1 << 18).formula_time(Duration::MAX);
    let document = loader.parse(&with("path[0] * 2", &"+\n x\n".repeat(5000))).unwrap();
    assert_eq!(document.get("5000/x").unwrap().as_f64(), Some(10_000.0));
}

#[test]
fn a_loader_can_switch_formulas_off() {
    let loader = Loader::new().formulas(false).resolver(|_| automatch::hooman::Resolution::File);
    let error =
        only_fault(loader.parse(&with("1", "y\nx 5")), Formula, "formulas are switched off");
    assert_eq!((error.line(), error.column()), (2, 1));
    // The library would fail if it ran, and the formula if it were compiled.
    let syntax = format!("rules\n{}library\n +\n  <<js\n   throw 1\n  >>", rule("x", "1 +"));
    assert_eq!(loader.parse(&with_syntax(&syntax, "y 1")).unwrap().to_json(), r#"{"y":"1"}"#);
    assert_eq!(loader.formulas(true).parse(&with("1", "x")).unwrap().to_json(), r#"{"x":1}"#);

    automatch::hooman_schema! { struct Order = "../../examples/hooman/invoice.fud" }
    let order = "invoice\n items\n  nuts\n   quantity 1\n   price 2\n   amount";
    assert!(Order::parse(order).is_ok());
    only_fault(Loader::new().formulas(false).parse_as::<Order>(order), Formula, "switched off");
}

#[test]
fn the_four_names_may_be_in_capitals() {
    let formula = "[HOO.top, BRANCH.y, SELF, PATH].join()";
    assert_eq!(
        json(&with(formula, "top T\na\n x 1\n y 2\nb\n x 3\n y 4")),
        "{'top':'T','a':{'x':'T,2,1,a','y':'2'},'b':{'x':'T,4,3,b','y':'4'}}"
    );
}

#[test]
fn a_library_keeps_its_own_names_in_capitals() {
    for script in ["var PATH = 7", "const PATH = 7", "PATH = 7", "function PATH() {}; PATH = 7"] {
        let syntax = format!("rules\n{}library\n +\n  <<js\n   {script}\n  >>", rule("x", "PATH"));
        assert_eq!(json(&with_syntax(&syntax, "x\na\n x")), "{'x':7,'a':{'x':7}}");
    }
}
