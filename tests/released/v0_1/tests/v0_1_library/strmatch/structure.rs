//! Choices, repetition, branches and declarations.

use automatch::strmatch;

/// The numbers of `a`, up to 9, that a pattern matches.
macro_rules! counts {
    ($($pattern:tt)*) => {{
        let matcher = strmatch! { $($pattern)* };
        crate::all((0..10).filter(|&count| matcher.is_match(&"a".repeat(count))))
    }};
}

#[test]
fn the_first_alternative_that_works_wins() {
    assert_eq!(found!({ "a" | "ab" | "b" } in "ab"), ["a", "b"]);
    assert_eq!(found!({ { "a" | "ab" } "c" } in "abc ac"), ["abc", "ac"]);
}

#[test]
fn counts() {
    assert_eq!(counts! { "a"(3) }, [3]);
    assert_eq!(counts! { "a"(1..3) }, [1, 2, 3]);
    assert_eq!(counts! { "a"(1..=3) }, [1, 2, 3]);
    assert_eq!(counts! { "a"(..2) }, [0, 1, 2]);
    assert_eq!(counts! { "a"(7..) }, [7, 8, 9]);
    assert_eq!(counts! { "a"(few)  few = 2..3 }, [2, 3]);
    assert_eq!(counts! { "a"(two)  two = 2 }, [2]);
    accepts!({ "a"(..) "b"(,) "c"() } ["", "aabbcc", "ac"], rejects ["ba"]);
}

#[test]
fn mapped_counts() {
    assert_eq!(counts! { "a"(1...map(x => x * 2)) }, [2, 4, 6, 8]);
    assert_eq!(counts! { "a"(1..3.map(x => x * x)) }, [1, 4, 9]);
    assert_eq!(counts! { "a"((1..3).map(n => (n + 5) / 2 - n % 2)) }, [2, 3]);
    assert_eq!(counts! { "a"(1..2).map(x => x + 3) }, [4, 5]);
    assert_eq!(counts! { "a"(odd)  odd = 0...map(x => 2 * x + 1) }, [1, 3, 5, 7, 9]);
}

#[test]
fn greed() {
    assert_eq!(found!({ digit(2..3) } in "12345"), ["123", "45"]);
    assert_eq!(found!({ digit(2..3, greedy) } in "12345"), ["123", "45"]);
    assert_eq!(found!({ digit(2..3, ungreedy) } in "12345"), ["12", "34"]);
    assert_eq!(found!({ "<" any(, ungreedy) ">" } in "<a><b>"), ["<a>", "<b>"]);
    assert_eq!(found!({ "<" any(, greedy) ">" } in "<a><b>"), ["<a><b>"]);
    assert_eq!(found!({ "<" !" "(,) ">" } in "<a><b>"), ["<a><b>"]);
}

#[test]
fn the_skip_takes_as_little_as_it_can() {
    assert_eq!(strmatch! { any(,) digit(1..):n; any(,) }.parse("ab123c45").unwrap().n, "123");
    assert_eq!(strmatch! { any(..) digit(1..):n; any(,) }.parse("ab123c45").unwrap().n, "5");
    assert_eq!(found!({ digit any(,) } in "1a2b"), ["1", "2"]);
}

#[test]
fn a_repetition_beyond_the_least_count_consumes_something() {
    let found = strmatch! { { "a"(..):runs; }(2..) }.parse("aa").unwrap();
    assert_eq!(found.runs, ["aa", ""]);
}

#[test]
fn branches() {
    let number = strmatch! { "0x" ? { "0x" hexDigit(1..):hex; } !"0x" ? { digit(1..):decimal; } };
    let read = |text| number.full_match(text).map(|found| (found.hex, found.decimal));
    assert_eq!(read("0xff"), Some((Some("ff"), None)));
    assert_eq!(read("12"), Some((None, Some("12"))));
    assert_eq!(read("0x"), None);

    accepts!({ letter & !"x"(2) & any(3) ? { any(..) } } ["abc", "xab", ""], rejects ["xxa", "ab", "123"]);
    accepts!({ digit ? { "1" } digit ? { "2" } } ["1", "2"], rejects ["12"]);
    accepts!({ { digit ? { "1" } } digit ? { "2" } } ["12"], rejects ["2"]);
    accepts!({ { any(,) digit } ? { any(4..) } "" ? { !any } } ["abc1"], rejects ["abcd", "a1", ""]);
    let repeated = strmatch! { "a".ignoreCase() ? { "ab" }.ignoreCase()(2):pairs; };
    assert_eq!(repeated.parse("AbaB").unwrap().pairs, Some("AbaB"));
}

#[test]
fn declarations() {
    accepts!({
        hello.toUpperCase() mark(few) initial

        hello = "hello"
        few = 1..2
        /// A doc comment.
        pub mark { "!" | "?" }
        initial = 'a'..'c'.ignoreCase()
    } ["HELLO?!B", "HELLO!a"], rejects ["hello!a", "HELLO!!!a"]);
    accepts!({ x { "b" } x { "a" } } ["ab"], rejects ["a", "b"]);
    accepts!({ x digit { "b" } x { "a" } } ["a1b"], rejects ["ab"]);
}

/// A name that a later release builds in must yield to a pattern's own.
#[test]
fn a_patterns_own_names_stay_its_own() {
    accepts!({
        ahead(2) behind(few) atomic(..1) with timestamp skip

        ahead { "a" }  behind = "b"  atomic { "c" }  with = "d"  timestamp { "e" }  skip { "f" }  few = 1..2
    } ["aabcdef", "aabbdef"], rejects ["abcdef"]);
    assert_eq!(strmatch! { digit:with as u8; }.parse("7").unwrap().with, 7);
}

#[test]
fn recursion() {
    accepts!({
        list
        list { "[" { item { "," item }(,) }(..1) "]" }
        item { digit(1..) | list }
    } ["[]", "[1,[2,[]],3]"], rejects ["[1,]", "[[]"]);
    let deep = "(".repeat(2000) + &")".repeat(2000);
    accepts!({ nest  nest { "(" nest(..1) ")" } } [&deep[..]], rejects [&deep[1..]]);

    // A recursive call is not tried again, so `run` keeps every `a`.
    let run = strmatch! { run { "a" | "b" }  run { "a" run(..1) } };
    assert!(run.is_match("aab") && !run.is_match("aaa"));
}
