//! Rules, in a string and in a stored file.

use super::link;
use crate::{Failure, Shared, all, strings};
use automatch::{
    hashdot::{Hit, Relation, RewriteError, RewriteErrorKind, Rules, Steps},
    hashdot_rules,
};
use std::{hash::Hash, iter::FusedIterator};

implements!(Rules => Shared + Copy);
implements!(Steps => Shared + Clone + FusedIterator);
implements!(Hit => Shared + Clone + Eq);
implements!(Relation, RewriteErrorKind => Shared + Copy + Eq + Hash);
implements!(RewriteError => Failure);

static ATLAS: Rules = hashdot_rules!(include "files/hashdot/atlas.hashdot");

#[test]
fn one_step_takes_the_first_rule_at_its_leftmost_place() {
    const RULES: Rules = hashdot_rules!("#a = #x; #b = #y;",);
    assert_eq!(RULES.rewrite(&link("#b#a#a")).unwrap().to_string(), "#b#x#a");
    assert_eq!(RULES.rewrite_back(&link("#y#x")).unwrap().to_string(), "#y#a");
    assert_eq!((RULES.rewrite(&link("#a.1")), RULES.rewrite_back(&link("#a"))), (None, None));
}

#[test]
fn a_stored_file_runs_both_ways() {
    let pages = ATLAS.expand(&link("/atlas")).unwrap();
    assert_eq!(pages.to_string(), "/sea.north/sea.'Irish Sea'/map.land");
    assert_eq!(
        ATLAS.expand(&link("/pair.1.2/same.3.3")).unwrap().to_string(),
        "/swapped.2.1/one.3"
    );
    assert_eq!(ATLAS.contract(&link("/swapped.2.1")).unwrap().to_string(), "/pair.1.2");
    assert_eq!(ATLAS.contract(&pages).unwrap().to_string(), "/atlas");
    let utf16 = hashdot_rules!(include "files/hashdot/utf16.hashdot");
    assert_eq!(utf16.expand(&link("/köln")).unwrap().to_string(), "/city.Köln");
}

#[test]
fn steps() {
    let mut steps: Steps = ATLAS.steps(&link("/chart.water"));
    assert_eq!(steps.rule(), None);
    assert_eq!((steps.next(), steps.rule()), (Some(link("/map.water")), Some(2)));
    assert_eq!((steps.next(), steps.rule()), (Some(link("/sea.north/sea.'Irish Sea'")), Some(1)));
    assert!(steps.next().is_none() && steps.error().is_none());
    assert_eq!(strings(ATLAS.steps_back(&link("/one.1/map"))), ["/one.1/chart", "/same.1.1/chart"]);
}

#[test]
fn variables_that_nothing_binds_stay() {
    let rules = hashdot_rules!("#item:X = #row:X:Y; #chp.1 = #intro");
    assert_eq!(rules.expand(&link("#item.1#item.2")).unwrap().to_string(), "#row.1:Y#row.2:Y2");
    assert_eq!(rules.expand(&link("#chp:N#notes:N")).unwrap().to_string(), "#intro#notes.1");
}

#[test]
fn queries() {
    let rules = hashdot_rules!("#a.1 #b = #x; #a:N = #y:N; #c = #z");
    // The match has no wildcard, as a user's need not.
    let relations = |text| {
        all(rules.query(&link(text)).iter().map(|hit| match hit.relation {
            Relation::Equals => (hit.rule, "equals", hit.position),
            Relation::Contains => (hit.rule, "contains", hit.position),
            Relation::ContainedIn => (hit.rule, "is in", hit.position),
        }))
    };
    assert_eq!(relations("#a.1"), [(0, "contains", 0), (1, "equals", 0)]);
    assert_eq!(relations("#q#c"), [(2, "is in", 1)]);
    let Hit { left, right, bindings, .. } = rules.query(&link("#a:X")).remove(0);
    assert_eq!((left, right, bindings.value("X")), (link("#a.1#b"), link("#x"), Some("1")));
    assert_eq!(rules.query(&link("#a.2"))[0].rule_bindings.value("N"), Some("2"));
}

#[test]
fn rules_that_do_not_end() {
    let circle = hashdot_rules!(
        #[allow(looping_rules)]
        "#z = #y; #a = #b; #b = #a"
    );
    let error = circle.expand(&link("#a")).unwrap_err();
    assert_eq!((error.kind(), error.rules()), (RewriteErrorKind::Cycle, &[1, 2][..]));
    let mut steps = circle.steps(&link("#a"));
    assert!(steps.by_ref().count() > 0);
    assert_eq!(steps.error().map(RewriteError::kind), Some(RewriteErrorKind::Cycle));

    let doubling = hashdot_rules!(
        #[allow(looping_rules)]
        "#a::X = #a::X #b::X"
    );
    let error = doubling.expand(&link(&format!("#a.{}", "x".repeat(64_000)))).unwrap_err();
    assert_eq!((error.kind(), error.rules()), (RewriteErrorKind::TooLarge, &[0][..]));
    assert_ne!(error.kind(), RewriteErrorKind::TooManySteps);
}

#[test]
fn each_warning_can_be_switched_off() {
    let rules = hashdot_rules!(
        #[allow(unreachable_rule, misspelt_variable)]
        #[allow(looping_rules)]
        "#a:name = #b:nmae; #a.1 = #c"
    );
    assert_eq!(rules.expand(&link("#a.1")).unwrap().to_string(), "#b:nmae");
}
