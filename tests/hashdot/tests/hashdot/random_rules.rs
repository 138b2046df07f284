//! Rules and `find`, against the reference.

use crate::{
    link,
    patterns::{self, seeded},
    reference::{self, canonical, dots, Dots},
    source,
};
use automatch::{
    hashdot::{Link, Relation, RewriteError, RewriteErrorKind, Rules, Steps},
    hashdot_rules,
};
use automatch_compiler::{
    diagnostic::{Diagnostics, Place},
    hashdot::RuleSet,
};
use fastrand::Rng;

static COMPILED: &[(&str, Rules)] = include!(concat!(env!("OUT_DIR"), "/rules.rs"));

/// How far a run is followed.
const STEPS: usize = 25;

fn plain(link: &Link<'_>) -> Dots {
    canonical(dots(link, ""))
}

fn random_link(random: &mut Rng) -> String {
    let (len, variables) = (random.usize(..9), patterns::pick(random, &[0, 0, 0, 2, 5]));
    patterns::link(random, len, variables)
}

/// Follows `steps` beside the reference and `rewrite`. Gives how many there were, and the last link
/// if no rule applies to it.
fn follow<'a>(
    (text, is_back): (&str, bool),
    start: &Link<'a>,
    mut steps: Steps<'a>,
    rewrite: impl Fn(&Link<'a>) -> Option<Link<'a>>,
) -> (usize, Option<Link<'a>>) {
    let (rules, mut link, mut seen) = (reference::rules(text), start.clone(), Vec::new());
    while seen.len() < STEPS && link.hashdots().len() < 30 {
        let context = format!("{text} on {link}, from {start}, back: {is_back}");
        let (expected, once, next) =
            (reference::step(&rules, &plain(&link), is_back), rewrite(&link), steps.next());
        assert_eq!(once.as_ref().map(plain), expected.clone().map(|it| it.1), "{context}");
        if let Some(error) = steps.error() {
            assert!(error.kind() == RewriteErrorKind::Cycle && seen.contains(&link), "{context}");
            break;
        }
        let printed = |link: &Option<Link<'_>>| link.as_ref().map(Link::to_string);
        assert_eq!(printed(&next), printed(&once), "{context}");
        let Some(next) = next else { return (seen.len(), Some(link)) };
        assert_eq!(steps.rule(), expected.map(|it| it.0), "{context}");
        assert_eq!(crate::link(&next.to_string()), next, "{context}");
        seen.push(std::mem::replace(&mut link, next));
    }
    (seen.len(), None)
}

#[test]
fn compiled_rules_step_as_the_reference_does() {
    type Finish = for<'a> fn(&Rules, &Link<'a>) -> Result<Link<'a>, RewriteError>;
    let (random, mut total) = (&mut seeded(), 0);
    for (text, rules) in COMPILED {
        for _ in 0..15 {
            let start = random_link(random);
            let start = link(&start);
            let forward =
                follow((text, false), &start, rules.steps(&start), |it| rules.rewrite(it));
            let back =
                follow((text, true), &start, rules.steps_back(&start), |it| rules.rewrite_back(it));
            for ((count, end), finish) in
                [(forward, Rules::expand as Finish), (back, Rules::contract)]
            {
                total += count;
                if let Some(end) = end {
                    assert_eq!(finish(rules, &start), Ok(end), "{text} on {start}");
                }
            }
        }
    }
    assert!(total > 3_000, "only {total} steps were taken");
}

#[test]
fn queries_find_what_the_reference_does() {
    let (random, mut total) = (&mut seeded(), 0);
    for (text, rules) in COMPILED {
        let sides = reference::rules(text);
        for _ in 0..40 {
            let (len, variables) = (random.usize(1..4), random.u8(..8));
            let query = patterns::link(random, len, variables);
            let asked = dots(&link(&query), "");
            let expected = sides.iter().enumerate().filter_map(|(rule, [left, _])| {
                let (relation, longer, shorter) = match left.len().cmp(&len) {
                    std::cmp::Ordering::Equal => (Relation::Equals, left, &asked),
                    std::cmp::Ordering::Greater => (Relation::Contains, left, &asked),
                    std::cmp::Ordering::Less => (Relation::ContainedIn, &asked, left),
                };
                Some((rule, relation, reference::find(longer, shorter, &Vec::new())?.0))
            });
            let hits = rules.query(&link(&query));
            let hits =
                Vec::from_iter(hits.iter().map(|hit| (hit.rule, hit.relation, hit.position)));
            assert_eq!(hits, Vec::from_iter(expected), "{text} asked {query}");
            total += hits.len();
        }
    }
    assert!(total > 300, "only {total} rules were found");
}

#[test]
fn find_binds_as_the_reference_does() {
    let (random, mut total) = (&mut seeded(), 0);
    for _ in 0..6_000 {
        let (len, variables) = (random.usize(1..3), random.u8(..8));
        let texts = [patterns::link(random, 6, variables), patterns::link(random, len, 6)];
        let (left, right) = (link(&texts[0]), link(&texts[1]));
        let pattern = dots(&right, "right ");
        let expected = reference::find(&dots(&left, ""), &pattern, &pattern);
        let found = left.find(&right);
        assert_eq!(
            found.as_ref().map(|it| it.position()),
            expected.as_ref().map(|it| it.0),
            "{texts:?}"
        );
        let (Some(found), Some((_, unified))) = (found, expected) else { continue };
        // With its bindings put in, each side has the values of the unified run.
        for (side, bindings) in
            [(&left.hashdots()[found.range()], found.left()), (right.hashdots(), found.right())]
        {
            for (dot, (_, terms)) in side.iter().zip(&unified) {
                let bound = dot.arguments().iter().flat_map(|argument| {
                    let bound = argument.name().and_then(|name| bindings.get(name));
                    bound.unwrap_or(std::slice::from_ref(argument))
                });
                let values = terms.iter().map(|term| match term {
                    reference::Term::Value(value) => Some(value.as_str()),
                    _ => None,
                });
                assert!(bound.map(|it| it.value()).eq(values), "{texts:?}: {found:?}");
            }
        }
        total += 1;
    }
    assert!(total > 500, "only {total} were found");
}

/// A rule that is said to be unreachable never applies, and one that is said to loop can.
#[test]
fn warnings_are_true() {
    let (random, mut totals) = (&mut seeded(), [0, 0]);
    for _ in 0..250 {
        let text = patterns::rules(random);
        let (rules, mut warnings) = (reference::rules(&text), Diagnostics::default());
        RuleSet::compile(&source(&text), &mut warnings).unwrap();
        for warning in warnings.warnings() {
            let Place::Text(_, range) = &warning.place else { panic!("{warning:?}") };
            let rule = text[..range.start].matches(';').count();
            let step = |link: &Dots| reference::step(&rules, link, false);
            if warning.lint == Some("unreachable_rule") {
                totals[0] += 1;
                for _ in 0..10 {
                    let start = plain(&link(&random_link(random)));
                    assert_ne!(step(&start).map(|it| it.0), Some(rule), "{text}");
                }
                assert!(step(&reference::frozen(&rules[rule][0])).unwrap().0 < rule, "{text}");
            } else {
                totals[1] += 1;
                let lasts = |[left, _]: &[Dots; 2]| {
                    let links = std::iter::successors(Some(reference::frozen(left)), |it| {
                        Some(step(it)?.1)
                    });
                    links.take(STEPS).count() == STEPS
                };
                assert!(rules.iter().any(lasts), "{text}");
            }
        }
    }
    assert!(totals.iter().all(|&total| total > 20), "only {totals:?} warnings");
}
