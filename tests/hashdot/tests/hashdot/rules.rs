//! `hashdot_rules!`.

use crate::link;
use automatch::{
    hashdot::{Link, Relation, RewriteErrorKind, Rules},
    hashdot_rules,
};
use automatch_hashdot_tests::{EMPTY, EVERY_RULE, SITE};

fn expanded(rules: Rules, text: &str) -> String {
    rules.expand(&link(text)).unwrap().to_string()
}

#[test]
fn rules_are_plain_values() {
    fn is_plain<T: Copy + Send + Sync + 'static>(_: T) {}
    is_plain(SITE);
    assert_eq!(EMPTY.rewrite(&link("#a")), None);
    assert_eq!(expanded(EMPTY, "#a"), "#a");
    assert_eq!(expanded(EVERY_RULE, "#a#c.1.1#d.2.3#e.2.3#j.1.2"), "#b.1#f.2.3#g.'x y'.1#j.1.2");
}

#[test]
fn steps_give_each_link_and_its_rule() {
    let mut steps = SITE.steps(&link("#book"));
    assert_eq!(steps.rule(), None);
    let all = std::iter::from_fn(|| Some(format!("{} {}", steps.next()?, steps.rule()?)));
    assert_eq!(
        Vec::from_iter(all),
        [
            "#chp.1#chp.2#chp.3 0",
            "#chp.1.1#chp.1.2#chp.2#chp.3 1",
            "#chp.1.1#chp.1.2#chp.2.1#chp.2.2#chp.3 2"
        ]
    );
    assert_eq!(steps.error(), None);
    assert!(SITE.steps_back(&link("#chp.1#chp.2.1#chp.2.2#chp.3")).eq([
        "#chp.1#chp.2#chp.3",
        "#book"
    ]
    .map(link)));
}

#[test]
fn a_query_lists_chapters() {
    let hits = SITE.query(&link("#chp:X"));
    assert!(hits.iter().map(|hit| hit.bindings.value("X")).eq([Some("1"), Some("2")]));
    assert_eq!((hits[1].rule, hits[1].relation), (2, Relation::Equals));
    assert_eq!((&hits[1].left, &hits[1].right), (&link("#chp.2"), &link("#chp.2.1#chp.2.2")));
    assert_eq!(SITE.query(&Link::default()).len(), 3);

    let hit = &EVERY_RULE.query(&link("#d.7:Q"))[0];
    assert_eq!((hit.rule, hit.relation, hit.position), (1, Relation::Contains, 1));
    assert_eq!(hit.rule_bindings.to_string(), "{G => [7, :Q]}");
}

#[test]
fn a_variable_of_the_link_is_bound_throughout_it() {
    assert_eq!(expanded(hashdot_rules!("#chp.1 = #one"), "#up:N#chp:N#to:N:M"), "#up.1#one#to.1:M");
    assert_eq!(expanded(hashdot_rules!("#a:X:X = #b:X"), "#a:P:Q#c:Q"), "#b:P#c:P");
    assert_eq!(expanded(hashdot_rules!("#a:X:Y = #b:Y"), "#a::Z#c::Z"), "#b:Y#c:X:Y");
}

#[test]
fn an_unbound_variable_of_a_rule_is_never_taken_for_another() {
    let rules = hashdot_rules!("#a:X = #b:X:Y");
    assert_eq!(expanded(rules, "#a:Y"), "#b:Y:Y2");
    assert_eq!(expanded(rules, "#a.1#c::Y"), "#b.1:Y2#c::Y");
    assert_eq!(expanded(rules, "#a.1#a.2#a.3"), "#b.1:Y#b.2:Y2#b.3:Y3");
}

#[test]
fn a_cycle_is_an_error_that_names_its_rules() {
    let rules = hashdot_rules!(
        #[allow(looping_rules)]
        "#in = #a; #a = #b.1; #c = #d; #b:X = #a"
    );
    let error = rules.expand(&link("#c#in")).unwrap_err();
    assert_eq!((error.kind(), error.rules()), (RewriteErrorKind::Cycle, &[1, 3][..]));
    assert_eq!(
        error.to_string(),
        "the rules loop: a cycle runs through rule 2 (`#a = #b.1`) and rule 4 (`#b:X = #a`)"
    );
    let mut steps = rules.steps(&link("#c#in"));
    assert!(steps.by_ref().count() < 10);
    assert_eq!(steps.error(), Some(&error));
    assert_eq!(rules.expand(&link(&"#x#in".repeat(5_000))), Err(error));
}

#[test]
fn runaway_growth_is_an_error_that_names_its_rules() {
    let doubling = hashdot_rules!(
        #[allow(looping_rules)]
        "#in = #a.1; #a::X = #a::X #a::X"
    );
    let error = doubling.expand(&link("#in")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the link grows beyond the limit of 250080 tags and arguments, by rule 2 (`#a::X = #a::X#a::X`)"
    );
    let long_value = format!("#a.'\\n{}'", "x".repeat(100_000));
    let mut steps = doubling.steps(&link(&long_value));
    assert!(steps.by_ref().count() < 20);
    assert_eq!(steps.error().unwrap().kind(), RewriteErrorKind::TooLarge);

    // It rewrites much, and grows little.
    let moving = hashdot_rules!("#a::X #b = #a::X");
    let wide = format!("#a{}", format!(".{}", "x".repeat(6_400)).repeat(20));
    assert_eq!(moving.contract(&link(&wide)).unwrap_err().kind(), RewriteErrorKind::TooManySteps);
}

#[test]
fn long_runs_that_end_are_not_refused() {
    let rules = hashdot_rules!("#b:V = #c:V; #a:V = #b:V; #y #x = #x #y; #m = #n:V");
    assert_eq!(expanded(rules, &"#a.1".repeat(20_000)), "#c.1".repeat(20_000));
    assert_eq!(expanded(rules, &"#y#x".repeat(150)), "#x".repeat(150) + &"#y".repeat(150));
    assert!(expanded(rules, &"#m".repeat(2_000)).ends_with("#n:V1999#n:V2000"));
    assert_eq!(rules.steps(&link(&"#a.1".repeat(200))).count(), 400);
}

#[test]
fn a_wide_match_beside_many_steps_is_not_read_again_for_free() {
    let (wide, tail) = (".1".repeat(10_000), "#c".repeat(10_000));
    let waiting = hashdot_rules!("#b #c = #b; #a::X #b = #d");
    assert_eq!(expanded(waiting, &format!("#a{wide}#b{tail}")), "#d");

    let comparing = hashdot_rules!("#a::X #a::X #b = #d; #b #c = #b");
    let error = comparing.expand(&link(&format!("#a{wide}.1#a{wide}.2#b{tail}"))).unwrap_err();
    assert_eq!(error.kind(), RewriteErrorKind::TooManySteps);
}
