//! Each mistake gets one error, on its own tokens, that says how to mend it.

use automatch_compiler::{diagnostic::Place, strmatch::compile_text};

/// Each error as `«its tokens» message | help`.
fn errors(pattern: &str) -> Vec<String> {
    let Err(errors) = compile_text(pattern, "test", None) else { return Vec::new() };
    let show = |error: &automatch_compiler::diagnostic::Diagnostic| {
        let Place::Text(source, range) = &error.place else { panic!("{error:?} has no place") };
        let marked: String = source.text[range.clone()].chars().take(40).collect();
        format!("«{marked}» {} | {}", error.message, error.help.as_deref().unwrap_or_default())
    };
    errors.as_slice().iter().map(show).collect()
}

/// Asserts that each pattern has just one error, which holds the parts between the `…`s.
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(pattern, expected)| {
        let errors = errors(pattern);
        let is_right =
            errors.len() == 1 && expected.split('…').all(|part| errors[0].contains(part));
        (!is_right).then(|| {
            format!(
                "{}\n  wanted {expected}\n  got {errors:#?}",
                &pattern[..pattern.len().min(200)]
            )
        })
    });
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn names_and_methods() {
    check(&[
        ("digits", "«digits» unknown name…`digit`"),
        ("hex_digit", "«hex_digit»…`hexDigit`"),
        ("yaer  year { digit }", "«yaer»…`year`"),
        ("zebra zebra", "«zebra» unknown name…declare it"),
        ("alpha", "«alpha»…`letter`"),
        ("number", "«number»…`integer`"),
        ("email", "«email»…`use email from std`"),
        (r#"oneof("a")"#, "«oneof»…`oneOf`"),
        (r#""a".ignore_case()"#, "«ignore_case» unknown method…`ignoreCase`"),
        (r#""a".trim()"#, "«trim»…the methods are"),
        (r#""a".ignoreCase"#, "followed by `()`"),
        (r#""a"(2).ignoreCase()"#, "«ignoreCase» methods come before"),
        ("digit(1.., gredy)", "«gredy»…`greedy`"),
        ("digit(greedy)", "«greedy»…`(.., greedy)`"),
    ]);
}

#[test]
fn types() {
    check(&[
        ("n  n = 1..3", "«n» `n` holds counts"),
        (r#"digit(s)  s = "a""#, "«s»…counts are due"),
        ("digit(letter)", "«letter»…counts are due"),
        ("digit.toUpperCase()", "«toUpperCase»…strings only"),
        ("digit(WIDTH)", "«WIDTH»…`WIDTH = 3`"),
        ("digit:n as Self;", "«Self»…name of the type"),
        ("42", "«42»…these are counts"),
        ("digit:n as u8; digit:n;", "«n» `n` is text here, but `u8` before"),
        ("digit:n as u8; | digit:n as u16;", "«u16» `n` is `u16` here, but `u8` before"),
        ("digit as u8;", "«as» a typed capture needs a name"),
        (r#"digit:"a b" as u8;"#, "cannot be the name of a field"),
        ("digit:n; as u32", "«; as»…`digit(1..):n as u32;`"),
        ("digit:n:u32;", "«:» a type comes after `as`"),
        ("digit:n as Vec<u8>;", "«Vec<u8>»…one item"),
        ("digit:n as &str;", "«&str»…leave out"),
        (r#"b"a""#, r#"«b"a"»…#[bytes]"#),
        (r#"regex(r"(?-u:\xFF)")"#, r"«\xFF»…#[bytes]"),
    ]);
}

#[test]
fn ranges_and_counts() {
    check(&[
        ("digit(3..1)", "«3..1»…reversed…`1..3`"),
        ("'z'..'a'", "«'z'..'a'»…reversed"),
        (r#""a".."z""#, "single quotes"),
        (r#"oneOf("")"#, "empty"),
        (r#"oneOf("a", "b")"#, "takes one string"),
        ("'a'-'z'", "two dots"),
        ("digit(1, 3)", "«3»…`(1..3)`"),
        ("digit(1...3)", "two dots"),
        ("digit(2)(3)", "«(3)» a step takes one repetition"),
        ("digit(1...map(x => x * x))", "endless range"),
        ("digit(1...map(x => 9 - x))", "endless range"),
        ("digit(0..2.map(x => x - 1))", "below zero"),
        ("digit(0..2.map(x => 4 / x))", "for x = 0, this divides by zero"),
        ("digit(0..2.map(x => y))", "«y» expected a number or `x`"),
        ("digit(0..2.map(|x| x))", "`.map(x => x * 2)`"),
    ]);
}

#[test]
fn regex_habits() {
    check(&[
        (r#""s"?"#, "«?»…`(..1)`"),
        ("digit+", "«+»…`(1..)`"),
        ("digit*:n;", "«*»…`(..)`"),
        ("digit+?", "«+?»…`(1.., ungreedy)`"),
        ("digit{2,4}", "«{2,4}»…`(2..4)`"),
        ("[a-z]", "«[a-z]»…`'a'..'z'`"),
        (r#"("a" | "b")"#, "grouped by braces"),
        (r#""x" ("a" | "b")"#, "grouped by braces"),
        (r#""a" || "b""#, "single `|`"),
        (r#""a" && "b" ? { any }"#, "single `&`"),
        (r#"^ "a""#, "«^»…`start`"),
        (r"\d", "classes have names"),
        (r#"regex(r"a(?<=b+)")"#, "a look-behind needs a greatest length"),
    ]);
}

#[test]
fn structure() {
    check(&[
        (r#"digit:day ".""#, "«day»…needs a `;`"),
        ("digit:day as u8 letter", "«u8»…needs a `;`"),
        ("digit:n(1..);", "«(1..)» a repetition comes before the capture"),
        ("digit;(1..)", "«(1..)» a repetition comes before the capture"),
        ("n:digit(1..);", "«n»…`digit(1..):n;`"),
        ("pub Date = digit", "«Date» expected `struct`"),
        (r#"x  x = "a" | "b""#, "`x { "),
        ("#[ignoreCase] digit", "`{ "),
        ("digit;;", "a capture goes once"),
        ("digit & letter", "expected `?`"),
        (r#"h = "a" h"#, "«h» `h` is declared before"),
        (r#"day { digit } day "." day"#, "«day» `day` is declared before"),
        ("day { digit }", "no matching part"),
        (r#"h  h = "a";"#, "«;» a declaration does not end in `;`"),
        ("y  y = digit(4)", "«(4)»…declare a block"),
        (r#"h  h = "a"  h = "b""#, "`h` is declared already"),
        (r#"any  digit = "a""#, "«digit» `digit` is built in"),
        ("digit use float from std float", "«use» imports come before"),
        ("#[byte] any", "«byte»…`bytes`"),
        (r#""a"#, "never closed"),
        ("{ any", "has no `}`"),
        ("'ab'", "single quotes hold one character"),
    ]);
}

#[test]
fn patterns_that_cannot_work() {
    check(&[
        (r#"a  a { a "x" | "y" }"#, "«a» left recursion"),
        (r#"a  a { " "(,) b }  b { start a "x" | "y" }"#, "left recursion…through"),
        (r#"a  a { a ? { "x" } }"#, "left recursion"),
        (r#"any  a = b  b = a"#, "left recursion"),
        (r#"a  a { "x" a }"#, "can never match…no way to stop"),
        ("!any", "can never match"),
        (r#""a" end "b""#, "can never match"),
        (r#""a" start"#, "can never match…before `start`"),
        (r#"regex("[a&&b]")"#, "can never match…has none"),
        (r#"#[matches("1x")] digit(2)"#, r#"«"1x"»…column 2: expected a digit"#),
        (r#"#[matches("300")] digit(3):n as u8;"#, "not a valid u8"),
        (r#"#[rejects("12")] digit(2)"#, r#"«"12"»…meant to be rejected"#),
        (r#"#[rejects("12")] digit(2):n as Mine;"#, "cannot run the conversion to `Mine`"),
    ]);
}

#[test]
fn modules() {
    check(&[
        ("use emial from std  emial", "«emial»…`email`"),
        ("use octet from std  octet", "«octet» `octet` is private"),
        ("use digit from std  digit", "needs no import"),
        ("use url, url from std  url", "imported twice"),
        ("use std::url;  url", "expected `from`"),
        (r#"use a from "nowhere.strmatch"  a"#, "cannot read `nowhere.strmatch`"),
        (r#"use a from "src"  a"#, "cannot read `src`"),
        ("use a from web  a", "«web»…only by a `strmatch!` in a crate"),
    ]);
}

#[test]
fn all_mistakes_are_reported_at_once() {
    assert_eq!(
        errors(r#"digt "a"+ digit(2..1) x.up() b"b" any:n as u8; any:n;  x { lettr }"#).len(),
        7
    );
}

#[test]
fn limits_are_named() {
    let names = |count: usize, body: &str| -> String {
        let block = |n: usize| format!("b{n} {{ {} }} ", body.replace('#', &format!("b{}", n + 1)));
        format!("b0 {} b{count} {{ any }}", String::from_iter((0..count).map(block)))
    };
    check(&[
        (&format!("{}any{}", "{".repeat(100_000), "}".repeat(100_000)), "128 levels of nesting"),
        (&format!("regex({:?})", "(".repeat(1000) + &")".repeat(1000)), "128 levels of nesting"),
        (&names(5000, "any #"), "128 levels of nesting"),
        (&names(60, "# #"), "100000 steps"),
        (&names(40, "{ # | \"\" }(1..)"), "100000 steps"),
        (&names(300, "\"a\" # | \"b\" b0"), "256 recursive blocks"),
        ("any(1000001)", "«1000001»…1000000 repetitions"),
        ("any(..99999999999999999999999)", "1000000 repetitions"),
        (r#"regex("a{4000000000}")"#, "1000000 repetitions"),
        ("any(1..1000.map(x => x * x))", "100 unevenly spaced counts"),
        (r#"{ { { "ab" any }(1000000) }(1000000) }(1000000)"#, "262144 instructions"),
        (&format!("any{}", ".ignoreCase()".repeat(100_000)), "128 methods"),
    ]);
}

#[test]
fn patterns_just_within_the_limits_compile() {
    let nested = |open: &str, close: &str, depth: usize| {
        format!("{}any{}", open.repeat(depth), close.repeat(depth))
    };
    let patterns = [
        nested(r#"{ "a" | "b" "#, "}(..1);", 126),
        nested(r#"{ letter(1..) "#, r#" "," }(1..)"#, 126),
        nested(r#"{ "a" ? { "#, "} any }", 62),
        format!("regex({:?})", nested("(?:a|b", ")*", 30)),
        r#"{ letter(1..64); "," }(1..10000)"#.to_owned(),
        "any(..1000000) word(1000000)".to_owned(),
        "digit(1..100.map(x => x * x))".to_owned(),
        r#""a"(..1); "#.repeat(5000),
        format!(
            "words \"-\" words(1..)  words {{ \"0\" {} }}",
            String::from_iter((1..4000).map(|n| format!("| \"{n:03x}\" ")))
        ),
    ];
    // As much stack as rustc gives a macro.
    let compile = move || {
        patterns
            .iter()
            .for_each(|pattern| assert_eq!(errors(pattern), [""; 0], "{}", &pattern[..20]))
    };
    std::thread::Builder::new().stack_size(8 << 20).spawn(compile).unwrap().join().unwrap();
}

#[test]
fn no_jumble_of_tokens_makes_the_compiler_panic() {
    let pieces = Vec::from_iter(
        r##"a b any digit use from std pub struct as u8 map x greedy regex oneOf "a" "" 'c' b"a" 0 2 1.5 .. . ... , ; : = => ! ? & | + * < > # [bytes] [matches("")] () (,) (1..) (a) ("(") {} {a} {"a"|b;} é /* r#"##
            .split(' '),
    );
    let (mut random, mut valid) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let pattern =
            Vec::from_iter((0..random.u8(1..9)).map(|_| pieces[random.usize(..pieces.len())]))
                .join(" ");
        match std::panic::catch_unwind(|| {
            compile_text(&pattern, "test", None).map(|compiled| compiled.to_rust())
        }) {
            Ok(Ok(_)) => valid += 1,
            Ok(Err(errors)) => assert!(!errors.is_empty(), "{pattern} fails without an error"),
            Err(_) => panic!("{pattern} makes the compiler panic"),
        }
    }
    assert!(valid > 200, "only {valid} were valid");
}
