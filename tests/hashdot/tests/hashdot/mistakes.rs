//! What the compiler says about rules. `tests/ui/hashdot` has how rustc shows it.

use crate::source;
use automatch_compiler::{
    diagnostic::{Diagnostics, Place},
    hashdot::{expand_rules, RuleSet},
};

/// The text that each error or warning marks, and its message.
fn reports(text: &str) -> Vec<String> {
    let mut found = Diagnostics::default();
    let is_compiled = RuleSet::compile(&source(text), &mut found).is_some();
    assert_eq!(is_compiled, found.is_empty());
    let reports = found.as_slice().iter().chain(found.warnings()).map(|report| {
        let Place::Text(_, range) = &report.place else { panic!("{report:?}") };
        format!("{} <- {}", &text[range.clone()], report.message)
    });
    reports.collect()
}

#[test]
fn each_faulty_rule_gets_one_error() {
    assert_eq!(
        reports(
            r"#a ; = #b; #c = ;; #d:X = #e::X; #f?.';\';' = #g; #h => #i; #j = #k = #l; #m = #n"
        ),
        [
            "#a <- this rule has no `=`",
            "= <- this rule has no left side",
            "= <- this rule has no right side",
            "::X <- this name is used with both `:` and `::`",
            "? <- expected an argument or a hashdot, found '?'",
            "=> <- the sign of a rule is `=`",
            "= <- this rule has a second `=`",
        ]
    );
    assert_eq!(reports(&"#a;".repeat(1_000)).len(), 100);
    assert!(reports(&" ".repeat(5 << 20))[0].contains("the limit of 4194304 bytes"));
}

#[test]
fn a_file_is_tracked_and_its_mistakes_are_drawn() {
    let expanded = |path: &str| {
        expand_rules(format!("[automatch] (include {path:?})").parse().unwrap()).to_string()
    };
    assert!(expanded("site.hashdot").contains("include_bytes"));
    assert!(expanded("missing.hashdot").contains("cannot read `missing.hashdot`"));
    let drawn = r"--> faulty.hashdot:2:13\n | #chp.1 = #a. #b;\n |             ^\n";
    assert!(expanded("faulty.hashdot").contains(drawn), "{}", expanded("faulty.hashdot"));
}

#[test]
fn a_rule_that_an_earlier_one_covers_is_unreachable() {
    for (earlier, later) in [
        ("#a", "/a"),
        ("#a:X", "#a.1"),
        ("#a:X", "#b#a:Y#c"),
        ("#a::X", "#a"),
        ("#a:X:Y", "#a:X:X"),
        ("#a::X#b::X", "#a.1:Y#b.1:Y"),
    ] {
        let found = reports(&format!("{earlier} = #x; {later} = #y"));
        assert_eq!(found.len(), 1, "{earlier} and {later}");
        assert!(found[0].starts_with(&format!("{later} = #y <- this rule is never reached")));
    }
}

#[test]
fn rules_that_provably_loop_are_named() {
    for (text, start) in [
        ("#a = #a", "#a = #a <- this rule loops"),
        ("#b = #c; #a = #a #b", "#a = #a #b <- this rule loops"),
        ("#a:X:Y = #a:Y:X", "#a:X:Y = #a:Y:X <- this rule loops"),
        (
            "#in = #a; #a = #b #x; #b = #a",
            "#a = #b #x <- rule 2 (`#a = #b#x`) and rule 3 (`#b = #a`) loop",
        ),
        (
            "#a #b = #c #b; #c = #a",
            "#a #b = #c #b <- rule 1 (`#a#b = #c#b`) and rule 2 (`#c = #a`) loop",
        ),
        ("#a.0 = #z; #a:X = #b:X; #b:X = #a:X", "#a:X = #b:X <- rule 2 "),
    ] {
        let found = reports(text);
        assert!(found.len() == 1 && found[0].starts_with(start), "{text}: {found:?}");
    }
}

#[test]
fn sound_rules_get_no_warning() {
    for text in [
        "#a.1 = #x; #a:X = #y; #a::X = #z",
        "#a:X:X = #x; #a:X:Y = #y",
        "#a #b = #x; #a = #y",
        r"#a.'\0X.0.0' = #x; #a:X = #y",
        "#old = #new; #older = #new",
        "#a #b = #c; #a = #a #b",
        "#b #a = #a #b",
        "#a #a = #a",
        "#a:X:row1 = #b:Y:row2",
        "#n.0 = #done; #n:X = #n.0",
    ] {
        assert_eq!(reports(text), [""; 0], "{text}");
    }
}

#[test]
fn habits_get_the_spelling_that_they_need() {
    for (text, help) in [
        ("/a -> /b", "the sign of a rule"),
        ("/a = /b, /c = /d", "rules end with `;`"),
        ("/old = /;", "give that page a tag"),
        ("/a:x = /b.$1", "as on the other side"),
        ("/a/:x = /b", "nothing binds the 7"),
        ("/a:id = /b:idd", "did you mean `id`?"),
    ] {
        let mut found = Diagnostics::default();
        RuleSet::compile(&source(text), &mut found);
        let helps = found.as_slice().iter().chain(found.warnings()).flat_map(|it| &it.help);
        assert!(
            matches!(Vec::from_iter(helps)[..], [only] if only.contains(help)),
            "{text}: {found:?}"
        );
    }
}
