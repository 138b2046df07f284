//! Each mistake gets one error, on its own tokens, that says how to mend it.

use automatch_compiler::{diagnostic::Place, html::compile_text};

/// Each error and warning as `«its tokens» message | help`.
fn reports(pattern: &str) -> Vec<String> {
    let (_, diagnostics) = compile_text(pattern, "test", false);
    let shown = diagnostics.as_slice().iter().chain(diagnostics.warnings()).map(|report| {
        let Place::Text(source, range) = &report.place else { panic!("{report:?} has no place") };
        format!(
            "«{}» {} | {}",
            &source.text[range.clone()],
            report.message,
            report.help.as_deref().unwrap_or_default()
        )
    });
    shown.collect()
}

#[test]
fn each_has_one_report() {
    for (pattern, expected) in [
        ("", "expected a pattern"),
        ("div", "«div»~is a variable here"),
        ("#[allow(nonsense)] (p)", "«nonsense»~no warning `nonsense`"),
        ("div.price > span", "«div.price > span»~((class \"price\"))"),
        ("(a) (b)", "«(b)»~(or"),
        ("(or (a) ...)", "«...»~one element or one text"),
        ("{ (dt k) (dd v) }", "in its parent"),
        ("(li x)*", "every element is tried"),
        ("()", "expected a tag"),
        ("(ul (li x) ((li y) (li z))*)", "«(li y)»~with braces"),
        ("(div.price x)", "«.»~((class"),
        ("(div .. x)", "three dots"),
        ("(div x, y)", "«,»~spaces"),
        ("(div [x])", "«[x]»~round"),
        ("(div my-name)", "«-»~`_`"),
        ("(p (\"a b\"))", "«\"a b\"»~is a tag"),
        ("(p \" \")", "blank text"),
        ("(p x*?)", "«?»~only one"),
        ("(p ...*)", "any number of children already"),
        ("(p ...?)", "empty already"),
        ("(p (has (a))*)", "(all p)"),
        ("(p (has ...))", "«...»~one node"),
        ("(p (has (a) (b)))", "«(b)»~one pattern"),
        ("(p (text))", "(\"text\""),
        ("(p (text digits))", "«digits»~`digit`"),
        ("(p (text #[bytes] any))", "#[bytes]"),
        ("(p (or (has (a)) (b)))", "«(b)»~cannot mix"),
        ("(img (src x))", "«(src x)»~void~((name value))"),
        ("(link url)", "«url»~#[xml]"),
        ("(a ((href x) (HREF y)))", "«HREF»~twice"),
        ("(a ((href x y)))", "«y»~one value"),
        ("(a ((href = \"x\")))", "«=»~(name \"value\")"),
        ("(a ((href) x))", "«x»~in parentheses"),
        ("(a ((1 x)))", "«1»~name of an attribute"),
        ("(p x as)", "expected a type"),
        ("(p _ as u8)", "needs a name"),
        ("(p self)", "«self»"),
        ("(p x... as u8)", "run cannot be converted"),
        ("(p (b x as u8) (i x))", "«x» `x` is text here, but `u8` before"),
        ("(or (b x) (ul (li x)*))", "a list of text here, but text before"),
        ("(p (b x)* (i x)*)", "list already"),
        ("(p (b x) (text digit:x as u8;))", "`u8` here"),
        ("(a (href url) label)", "«href»~two parentheses"),
        ("(p (text { digit:n as u8; }:a; { letter:n; }:b;))", "«n»~two types"),
        (&format!("(p {})", "... ".repeat(101)), "limit of 100 runs"),
        ("\"div.price\"", "no CSS selector"),
        ("(td n:u32)", "«:»~`year as u16`"),
        ("(td n as Option<u32>)", "«Option<u32>»~one item"),
        ("(a href=url)", "«=»~((href url))"),
        ("(tr (td c){3})", "«{3}»~no counts"),
        ("((or h1 h2) t)", "around whole elements"),
        ("(a ((title t?)))", "«?»~(name variable)?"),
        ("(a ((data-id data-id)))", "«-id»~`_`"),
        ("(p (text \"$\" price))", "«price»~any(..):price"),
        ("(div (has h2))", "«h2»~(h2 ...)"),
        ("(li:first-child x)", "(ul (li first) ...)"),
        ("(div (not (span)))", "«not»~!(has"),
        ("(div ((class \".a.b\")))", "(class \"a b\")"),
        ("(dl {})", "«{}»~needs a part"),
        ("(dl { (dt k) (has (a)) }*)", "«(has (a))»~out of the group"),
        ("(dl (all r @ { (dt k) (dd v) }))", "one node"),
        ("(dl r as u8 @ { (dt k) })", "«u8»~record cannot be converted~`as Value`"),
        (
            "(dl (or r as Value @ { (dt k) } r @ { (dd v) }))",
            "a record here, but a record as `Value` before",
        ),
        (
            "(dl (or r as Value @ { (dt k) } (dd r as Value)))",
            "`Value` here, but a record as `Value` before",
        ),
        ("(dl r @ { (dt k) } r @ { (dd v) })", "«r»~record `r` already"),
        ("(dl (or r @ { (dt k) } (dd r)))", "text here, but a record before"),
        ("(dl (or r @ { (dt k) } r @ { (dd k as u8) }))", "«k»~`u8` here"),
        ("(dl _ @ (dt))", "«_»~needs a name"),
        ("(dl @ (dt))", "«@»~a name comes before"),
        ("(dl r @)", "brackets after `@`"),
        ("(dl r @ (has (dt)))", "(has name @"),
        ("(li !(s))", "«!(s)»~!(has (s ...))"),
        ("(li !(all (s)))", "`!` goes before"),
        ("(li !!(has (s)))", "«!»~brackets after `!`"),
        ("(li !(has (s old)))", "«old»~never be captured"),
        ("(a (!(rel kind)))", "«kind»~never be captured"),
        ("(a ((rel !\"me\")))", "before a whole attribute"),
        ("#[namespace] (p)", "prefixes with their namespaces"),
        ("#[namespace(\"urn:a\")] (p)", "a prefix, `=`"),
        ("#[namespace(a = \"urn:a\", a = \"urn:b\")] (p)", "«a»~twice"),
        ("(input ((data - 1)))", "«data - 1»~`\"data-1\"`~`data \"-1\"`"),
        ("(x - y - 2)", "`\"x-y-2\"`"),
        (
            "(body (all (div (h2 name) (b price)?)))",
            "`name` and `price`~`(all items @ { (div …) })`",
        ),
        ("(dl { (dt k) (dd v)? }+)", "`items @ { (dt …) (dd …)? }+`"),
        ("(ul (li ((id id)?) text)*)", "wherever `id` is absent"),
        ("(ul (or (li (b x) (i y)) (li (b x)))*)", "wherever `y` is absent"),
        ("(ul (li (b x) (or (i y) (u z)))*)", "out of step"),
        ("(ul r @ { (li (b x) (i y)?)* })", "out of step"),
        ("(dvi x)", "«dvi»~`div`"),
        ("(p (sapn x))", "«sapn»~`span`"),
        ("#[allow(unknown_tag)] (p)", "`unknown_tags`"),
        ("#[html] (p)", "«html»~#[xml]"),
        (&format!("(p {})", "_ ".repeat(1000)), "limit of 1000 parts"),
    ] {
        let reports = reports(pattern);
        assert!(
            reports.len() == 1 && expected.split('~').all(|part| reports[0].contains(part)),
            "{pattern}\nwanted {expected}\ngot {reports:#?}"
        );
    }
}

#[test]
fn what_is_meant_has_none() {
    for pattern in [
        "#[allow(unknown_tags)] (dvi)",
        "#[xml] (url (link x))",
        "(\"link\" (\"dvi\"))",
        "(my-div (tspan) (channel))",
        "(img () ...)",
        "\"Sold out.\"",
        "(input ((data-1) (tabindex -1) (min \"-1\")))",
        "#[allow(ambiguous_minus, parallel_lists)] (ul ((start - 1)) (li (b x) (i y)?)*)",
        "(dl { (dt k) (dd v)* }* { (b x) (i y) }? (or (p a) (q b) _)*)",
        "(ul (li { (b x) (i y) }?)* r @ { (b x) (i y)? }*)",
        "(a ((class \"a\") !(class \"b\") !(class \"c\")))",
        "(div ((id \".a\") (class \"é\")) (all title) (has (svg:path)))",
    ] {
        assert_eq!(reports(pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn every_warning_of_a_text_can_be_switched_off() {
    let pattern = "(p (text hexDigit(2):n as u8;))";
    assert_eq!(reports(pattern).len(), 1);
    assert_eq!(reports(&format!("#[allow(decimal_conversion)] {pattern}")), [""; 0]);
}
