//! The diagrams of the HashDot specification, by their numbers.

use crate::link;
use automatch::hashdot_rules;
use automatch_hashdot_tests::SITE;

const LEFT: &str = "#one.abc#two.d.e.f#three";

/// The position, and the bindings of both sides.
fn find(left: &str, right: &str) -> Option<String> {
    let found = link(left).find(&link(right))?;
    Some(format!("{} {} {}", found.position(), found.left(), found.right()))
}

/// Each prefix and tag, with its arguments.
fn parts(text: &str) -> Vec<String> {
    let link = link(text);
    let parts = link.hashdots().iter().map(|dot| {
        let arguments = Vec::from_iter(dot.arguments().iter().map(ToString::to_string));
        format!("{}{} [{}]", dot.prefix(), dot.tag(), arguments.join(", "))
    });
    parts.collect()
}

#[test]
fn d1_a_hashdot_is_a_tag_with_words_numbers_and_quotes() {
    assert_eq!(parts("#keyword"), ["#keyword []"]);
    assert_eq!(parts(r#"#keyword.word.42."a quote""#), ["#keyword [.word, .42, .'a quote']"]);
}

#[test]
fn d2_hashdots_form_sequences() {
    assert_eq!(parts("#shoes#men"), ["#shoes []", "#men []"]);
}

#[test]
fn d3a_a_run_matches() {
    assert_eq!(find(LEFT, "#two.d.e.f#three").unwrap(), "1 {} {}");
}

#[test]
fn d3b_gaps_and_other_arguments_do_not() {
    for right in ["#one", "#one.abc#three", "#one.abc#two", "#three.g"] {
        assert_eq!(find(LEFT, right), None, "{right}");
    }
}

#[test]
fn d4_variables_take_one_argument() {
    assert_eq!(find(LEFT, "#one:X").unwrap(), "0 {} {X => abc}");
    assert_eq!(
        find("#one:X#two.world", "#one.hello#two:Y").unwrap(),
        "0 {X => hello} {Y => world}"
    );
    assert_eq!(find(LEFT, "#one.abc#two:X:Y:Z").unwrap(), "0 {} {X => d, Y => e, Z => f}");
}

#[test]
fn d4_groups_take_all_arguments() {
    assert_eq!(find(LEFT, "#one::X").unwrap(), "0 {} {X => [abc]}");
    assert_eq!(find(LEFT, "#two::Y").unwrap(), "1 {} {Y => [d, e, f]}");
    assert_eq!(find("#one.abc#two::Z#three", "#two.1.2.3").unwrap(), "1 {Z => [1, 2, 3]} {}");
    assert_eq!(find("#one.abc#two::Z#three", "#two:A:B.3").unwrap(), "1 {Z => [:A, :B, 3]} {}");
}

/// The specification's own result drops `.123`.
#[test]
fn d5a_a_rule_replaces_its_left_side() {
    let rules = hashdot_rules!("#one:X=#four:X.123");
    assert_eq!(rules.query(&link(LEFT))[0].rule_bindings.to_string(), "{X => abc}");
    assert_eq!(rules.rewrite(&link(LEFT)).unwrap().to_string(), "#four.abc.123#two.d.e.f#three");
}

#[test]
fn d5b_a_rule_works_backwards() {
    let (rules, first) =
        (hashdot_rules!("#one:X=#three#four:X.123"), "#two.d.e.f#three#four.abc.123");
    assert_eq!(find(first, "#three#four:X.123").unwrap(), "1 {} {X => abc}");
    assert_eq!(rules.rewrite_back(&link(first)).unwrap().to_string(), "#two.d.e.f#one.abc");
}

#[test]
fn d6_hash_bang_and_slash_are_alike() {
    let text = "#!/one.abc/two.d.e.f/three";
    assert_eq!(parts(text), ["#!/one [.abc]", "/two [.d, .e, .f]", "/three []"]);
    assert_eq!(link(text), link(LEFT));
}

#[test]
fn d7_whitespace_is_ignored() {
    let rules = hashdot_rules!(" #one:X = #three #four:X.123");
    assert_eq!(format!("{rules:?}"), "Rules(#one:X = #three#four:X.123;)");
    assert_eq!(link("\t#one .abc\u{A0}#two\n.d\u{3000}.e .f\u{2028}#three "), link(LEFT));
}

#[test]
fn d7_semicolons_separate_rules() {
    assert_eq!(
        format!("{SITE:?}"),
        "Rules(#book = #chp.1#chp.2#chp.3;#chp.1 = #chp.1.1#chp.1.2;#chp.2 = #chp.2.1#chp.2.2;)"
    );
}
