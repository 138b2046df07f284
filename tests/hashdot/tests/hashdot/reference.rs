//! The meaning of HashDot, written as plainly as it can be. It shares only the parser.

use automatch::hashdot::{Argument, Link};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Value(String),
    One(String),
    All(String),
}

pub type Dots = Vec<(String, Vec<Term>)>;

/// `scope` goes before each variable's name, to keep it apart from those of other links.
pub fn dots(link: &Link<'_>, scope: &str) -> Dots {
    let term = |argument: &Argument<'_>| match argument {
        Argument::Value(value) => Term::Value(value.to_string()),
        Argument::Variable(name) => Term::One(format!("{scope}{name}")),
        Argument::Group(name) => Term::All(format!("{scope}{name}")),
    };
    let dots = link.hashdots().iter();
    dots.map(|dot| (dot.tag().into(), dot.arguments().iter().map(term).collect())).collect()
}

/// The same with its variables numbered in order, so that their names do not count.
pub fn canonical(mut dots: Dots) -> Dots {
    let mut seen = Vec::new();
    for term in dots.iter_mut().flat_map(|(_, terms)| terms) {
        if let Term::One(name) | Term::All(name) = term {
            seen.push(name.clone());
            *name = seen.iter().position(|other| other == name).unwrap().to_string();
        }
    }
    dots
}

/// Replaces variables throughout `all` until its first `len` hashdots equal its next `len`.
fn unify(mut all: Dots, len: usize) -> Option<Dots> {
    while let Some(at) = (0..len).find(|&at| all[at] != all[len + at]) {
        let ((tag, one), (other_tag, other)) = (all[at].clone(), all[len + at].clone());
        let (variable, terms) = match (&one[..], &other[..]) {
            _ if tag != other_tag => return None,
            (terms, [group @ Term::All(_)]) | ([group @ Term::All(_)], terms) => (group, terms),
            _ if one.len() != other.len() => return None,
            _ => match one.iter().zip(&other).find(|(one, other)| one != other).unwrap() {
                (term, variable @ Term::One(_)) | (variable @ Term::One(_), term) => {
                    (variable, std::slice::from_ref(term))
                }
                _ => return None,
            },
        };
        for (_, old) in &mut all {
            let new =
                |term: &Term| if term == variable { terms.to_vec() } else { vec![term.clone()] };
            *old = old.iter().flat_map(new).collect();
        }
    }
    Some(all)
}

/// Where `right` first occurs in `left`, and what `carried` becomes by that.
pub fn find(left: &Dots, right: &Dots, carried: &Dots) -> Option<(usize, Dots)> {
    let len = right.len();
    (0..(left.len() + 1).saturating_sub(len)).find_map(|at| {
        let all = unify([&left[at..at + len], right, carried].concat(), len)?;
        Some((at, all[2 * len..].to_vec()))
    })
}

/// The sides of each rule in `text`, which has no `;` or `=` in a quote.
pub fn rules(text: &str) -> Vec<[Dots; 2]> {
    let side = |text| dots(&crate::link(text), "rule ");
    let rules = text.split(';').filter_map(|rule| rule.split_once('='));
    rules.map(|(left, right)| [side(left), side(right)]).collect()
}

/// The rule of the next step, and the canonical link after it.
pub fn step(rules: &[[Dots; 2]], link: &Dots, is_back: bool) -> Option<(usize, Dots)> {
    rules.iter().enumerate().find_map(|(index, [left, right])| {
        let (source, target) = if is_back { (right, left) } else { (left, right) };
        let (at, mut after) = find(link, source, &[&link[..], target].concat())?;
        let target = after.split_off(link.len());
        after.splice(at..at + source.len(), target);
        Some((index, canonical(after)))
    })
}

/// The first route from `first` on that matches `url`, and its variables in alphabetical order.
pub fn route(routes: &[Link<'_>], url: &str, first: usize) -> Option<(usize, Vec<String>)> {
    let url = dots(&Link::from_url(url).ok()?, "");
    routes.iter().enumerate().skip(first).find_map(|(index, route)| {
        let route = Some(dots(route, "")).filter(|route| route.len() == url.len())?;
        let terms = route.iter().flat_map(|(_, terms)| terms);
        let mut variables = Vec::from_iter(terms.filter_map(|term| match term {
            Term::One(name) | Term::All(name) => Some((name.clone(), vec![term.clone()])),
            Term::Value(_) => None,
        }));
        variables.sort_by(|one, other| one.0.cmp(&other.0));
        variables.dedup();
        let (_, values) = find(&url, &route, &variables)?;
        let shown = variables.iter().zip(values).map(|((_, variable), (_, values))| {
            let values = Vec::from_iter(values.iter().map(|term| match term {
                Term::Value(value) => value,
                _ => panic!("a URL has no variables"),
            }));
            if let Term::All(_) = variable[0] {
                format!("{values:?}")
            } else {
                format!("{:?}", values[0])
            }
        });
        Some((index, shown.collect()))
    })
}

/// `pattern` with values of their own for its variables, and more for a group than any rule has.
pub fn frozen(pattern: &Dots) -> Dots {
    let values = |term: &Term| match term {
        Term::Value(_) => vec![term.clone()],
        Term::One(name) => vec![Term::Value(name.clone())],
        Term::All(name) => vec![Term::Value(name.clone()); 4],
    };
    pattern
        .iter()
        .map(|(tag, terms)| (tag.clone(), terms.iter().flat_map(values).collect()))
        .collect()
}
