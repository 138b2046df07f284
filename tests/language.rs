//! What `generated/cases.toml` leaves out of the language.

use automatch::strmatch;

/// Asserts that a pattern matches some texts, and not others.
macro_rules! accepts {
    ({ $($pattern:tt)* } $accepted:expr, rejects $rejected:expr) => {{
        let matcher = strmatch! { $($pattern)* };
        for text in $accepted {
            assert!(matcher.is_match(&text), "{} rejects {text:?}", stringify!($($pattern)*));
        }
        for text in $rejected {
            assert!(!matcher.is_match(&text), "{} accepts {text:?}", stringify!($($pattern)*));
        }
    }};
}

#[test]
fn string_methods() {
    accepts!({ "Straße".toUpperCase() "É".toLowerCase() } ["STRASSEé"], rejects ["StraßeÉ"]);
    accepts!({ "user id".toKebabCase() " " "user id".toCamelCase() " " "user_id".toPascalCase() } ["user-id userId UserId"], rejects [""]);
    accepts!({ name.toSnakeCase().toUpperCase()  name = other  other = "userId" } ["USER_ID"], rejects ["userId"]);
}

#[test]
fn ignoring_case_reaches_into_blocks_and_folds_by_unicode() {
    accepts!({ pair.ignoreCase() "x"  pair { "k" 'a'..'c' regex("σ") } } ["KBΣx", "\u{212A}aςx"], rejects ["kaσX"]);
    accepts!({ { !"q" }.ignoreCase() uppercase.ignoreCase() } ["aa"], rejects ["Qa", "a1"]);
    accepts!({ nest.ignoreCase() nest  nest { "a" nest(..1) "b" } } ["AaBbab"], rejects ["abAB"]);
}

#[test]
fn counts() {
    let a = |counts: &[usize]| Vec::from_iter(counts.iter().map(|&count| "a".repeat(count)));
    accepts!({ "a"(1..=2) } a(&[1, 2]), rejects a(&[0, 3]));
    accepts!({ "a"((1..3).map(x => x * 2 + 1)) } a(&[3, 5, 7]), rejects a(&[1, 4, 9]));
    accepts!({ "a"(1..3).map(x => x * x) } a(&[1, 4, 9]), rejects a(&[0, 2, 16]));
    accepts!({ "a"(0..9.map(n => 10 - n / 3 * (n % 2 + 1))) } a(&[4, 6, 8, 9, 10]), rejects a(&[5, 7, 11]));
    accepts!({ "a"(2...map(x => (x - 1) * 6 / 2)) } a(&[3, 6, 300]), rejects a(&[0, 4, 301]));
    accepts!({ "a"(odd, ungreedy)  odd = 0...map(x => 2 * x + 1) } a(&[1, 3]), rejects a(&[0, 2]));
    accepts!({ "a"(1000..100000) } a(&[1000, 100_000]), rejects a(&[999, 100_001]));
}

#[test]
fn builtin_classes_are_unicodes() {
    macro_rules! same_as {
        ($($name:ident $regex:literal)*) => {$(
            let (ours, theirs) = (strmatch! { $name(1..) }, regex::Regex::new(concat!($regex, "+")).unwrap());
            let text = String::from_iter(('\0'..'\u{3200}').chain(('\u{3200}'..=char::MAX).step_by(23)));
            let found = ours.find_iter(&text).map(|found| found.range());
            assert!(found.eq(theirs.find_iter(&text).map(|found| found.range())), stringify!($name));
        )*};
    }
    same_as! {
        digit "[0-9]" hexDigit "[0-9a-fA-F]" asciiLetter "[a-zA-Z]" anyButNewline r"[^\r\n]" word r"\w"
        whitespace r"\p{White_Space}" letter r"\p{Alphabetic}" uppercase r"\p{Uppercase}" lowercase r"\p{Lowercase}"
    }
}

#[test]
fn counted_unicode_runs_agree_with_regex() {
    let (ours, theirs) =
        (strmatch! { letter(3..20) }, regex::Regex::new(r"\p{Alphabetic}{3,20}").unwrap());
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["да", "Шерлок", "中文字", "αβγ", "é", "abc", "𐐀", " ", "×", "\u{482}"];
    let text: String = (0..4000)
        .map(|_| pieces[random.usize(..pieces.len())].repeat(random.usize(1..5)))
        .collect();
    assert!(
        ours.find_iter(&text)
            .map(|found| found.range())
            .eq(theirs.find_iter(&text).map(|found| found.range()))
    );
}

#[test]
fn a_newline_is_taken_whole() {
    accepts!({ newline(2) } ["\n\r", "\r\r\n", "\n\n"], rejects ["\r\n"]);
    accepts!({ !newline(1..) } ["ab"], rejects ["a\r", "\n"]);
}

#[test]
fn declarations_are_the_longest_tail() {
    accepts!({ x { "b" } x { "a" } } ["ab"], rejects ["a", "b"]);
    accepts!({ x digit { "b" } x { "a" } } ["a1b"], rejects ["ab"]);
    accepts!({ use integer from std  integer { "!" } } ["-1!"], rejects ["!"]);
    accepts!({
        x y
        /// Doc comments may stand anywhere.
        pub x = 'a'..'c'.ignoreCase()
        /// Here too.
        y = { "y" | "z" }
    } ["Az"], rejects ["dz"]);
}

#[test]
fn blocks_may_call_one_another() {
    accepts!({ list  list { "[" { item { "," item }(,) }(..1) "]" }  item { digit(1..) | list } } ["[]", "[1,[2,[]],3]"], rejects ["[1,]", "[[]"]);
}

#[test]
fn examples_run_at_build_time() {
    accepts!({ #[matches("1", "255")] #[rejects("256")] #[rejects("x")] digit(1..):byte as u8; } ["0"], rejects ["256"]);
}

#[test]
fn maps_follow_names_and_one_another() {
    let even = strmatch! { "a"(ten.map(x => x * 2))  ten = 1..10 };
    assert_eq!(
        [2, 3, 20, 22].map(|count| even.is_match(&"a".repeat(count))),
        [true, false, true, false]
    );
    let odd = strmatch! { "a"((1..3).map(x => x * 2).map(y => y + 1)) };
    assert_eq!(
        Vec::from_iter((0..10).filter(|&count| odd.is_match(&"a".repeat(count)))),
        [3, 5, 7]
    );
}

#[test]
fn a_name_from_a_later_unicode_is_a_capture_without_a_field() {
    assert!(strmatch! { digit:"\u{558}"; }.parse("7").unwrap().named("\u{558}").eq(["7"]));
}
