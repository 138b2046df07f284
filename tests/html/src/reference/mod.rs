//! The meaning of a pattern, put plainly: every way in order, on html5ever's own tree.

mod tree;

use crate::patterns::{Part, Presence, Test};
use std::{cell::Cell, collections::BTreeMap};
use tree::{Node, convert, descendants, is_child, text};

/// Trying every way takes exponential time on a few pages, which are given up after so many steps.
const FUEL: usize = 20_000;

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// What a variable captured.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Captured {
    /// Its text.
    Text(String),
    /// Its items.
    List(Vec<Captured>),
    /// Its fields.
    Record(Bindings),
}

/// The variables of a match.
pub type Bindings = BTreeMap<String, Captured>;

/// Takes the children that are left and the variables so far, and gives those of the first whole match.
type Then<'t> = &'t dyn Fn(&[&Node], Bindings) -> Option<Bindings>;

/// The same, given the variables of each turn of a repetition.
type AfterTurns<'t> = &'t dyn Fn(&[&Node], &[Bindings]) -> Option<Bindings>;

/// The matches of `pattern` in `page`, unless finding them takes too long.
pub fn matches(pattern: &Part, page: &str) -> Option<Vec<Bindings>> {
    STEPS.set(0);
    let alternatives =
        if let Part::Or(arms) = pattern { &arms[..] } else { std::slice::from_ref(pattern) };
    let nodes = convert(&crate::authority::tree(page).document);
    let tries = descendants(&nodes).into_iter().flat_map(|node| {
        alternatives.iter().map(move |part| first_way(part, node, Bindings::new()))
    });
    Some(tries.flatten().collect()).filter(|_| STEPS.get() <= FUEL)
}

fn bind(name: &str, text: &str, mut bindings: Bindings) -> Option<Bindings> {
    let value = Captured::Text(text.to_owned());
    (*bindings.entry(name.to_owned()).or_insert_with(|| value.clone()) == value).then_some(bindings)
}

fn passes(test: &Test, text: &str, bindings: Bindings) -> Option<Bindings> {
    match test {
        Test::Any => Some(bindings),
        Test::Literal(literal) => (text == *literal).then_some(bindings),
        Test::Number(_) if text.parse::<u8>().is_err() => None,
        Test::Bind(name) | Test::Number(name) => bind(name, text, bindings),
        Test::Digits(name) => bind(
            name,
            text.split(|c: char| !c.is_ascii_digit()).next().filter(|digits| !digits.is_empty())?,
            bindings,
        ),
    }
}

fn first_way(part: &Part, node: &Node, bindings: Bindings) -> Option<Bindings> {
    one(part, &[], &[node], bindings, &|_, bindings| Some(bindings))
}

fn names(part: &Part, wanted: &str) -> bool {
    match part {
        Part::Element(tag, ..) => *tag == wanted,
        Part::Marked(inner, _) | Part::Bound(_, inner) | Part::Not(inner) => names(inner, wanted),
        Part::Or(parts) | Part::Group(_, parts) => parts.iter().any(|part| names(part, wanted)),
        _ => false,
    }
}

fn variables(part: &Part) -> Vec<&String> {
    fn of_test(test: &Test) -> Option<&String> {
        if let Test::Bind(name) | Test::Number(name) | Test::Digits(name) = test {
            Some(name)
        } else {
            None
        }
    }
    match part {
        Part::Element(_, attributes, parts) => attributes
            .iter()
            .filter_map(|(_, test, _)| of_test(test))
            .chain(parts.iter().flat_map(variables))
            .collect(),
        Part::Child(test) => of_test(test).into_iter().collect(),
        Part::Skip(name) => name.iter().collect(),
        Part::Marked(inner, _) | Part::Has(inner) | Part::All(inner) => variables(inner),
        Part::Or(parts) | Part::Group(None, parts) => parts.iter().flat_map(variables).collect(),
        Part::Group(Some(name), _) => vec![name],
        Part::Bound(name, inner) => [name].into_iter().chain(variables(inner)).collect(),
        Part::Not(_) => Vec::new(),
    }
}

fn with_lists(body: &Part, turns: &[Bindings], mut bindings: Bindings) -> Bindings {
    for name in variables(body) {
        bindings.insert(
            name.clone(),
            Captured::List(turns.iter().filter_map(|turn| turn.get(name).cloned()).collect()),
        );
    }
    bindings
}

/// Matches `parts` in turn. `content` is all that is in the element, and `rest` what is left of it.
fn sequence(
    parts: &[Part],
    content: &[Node],
    rest: &[&Node],
    bindings: Bindings,
    then: Then<'_>,
) -> Option<Bindings> {
    let Some((first, later)) = parts.split_first() else { return then(rest, bindings) };
    let then: Then<'_> = &|rest, bindings| sequence(later, content, rest, bindings, then);
    if first.is_condition() {
        return then(rest, one(first, content, rest, bindings, &|_, bindings| Some(bindings))?);
    }
    one(first, content, rest, bindings, then)
}

fn one(
    part: &Part,
    content: &[Node],
    rest: &[&Node],
    bindings: Bindings,
    then: Then<'_>,
) -> Option<Bindings> {
    STEPS.set(STEPS.get() + 1);
    if STEPS.get() > FUEL {
        return None;
    }
    // Where each child is, and where each ends.
    let children = Vec::from_iter((0..rest.len()).filter(|&index| is_child(&rest[index])));
    let after = |count: usize| count.checked_sub(1).map_or(0, |last| children[last] + 1);
    match part {
        Part::Element(..) => element(part, rest[*children.first()?], bindings, &|bindings| {
            then(&rest[after(1)..], bindings)
        }),
        Part::Child(test) => {
            let text = match (rest[*children.first()?], test) {
                (Node::Element { .. }, Test::Literal(_) | Test::Digits(_)) => return None,
                (Node::Element { nodes, .. }, _) => text(nodes),
                (node, _) => text([node]),
            };
            then(&rest[after(1)..], passes(test, &text, bindings)?)
        }
        Part::Skip(name) => (0..=children.len()).find_map(|count| {
            let (run, rest) = rest.split_at(after(count));
            then(
                rest,
                name.as_ref().map_or(Some(bindings.clone()), |name| {
                    bind(name, &text(run.iter().copied()), bindings.clone())
                })?,
            )
        }),
        Part::Marked(inner, '?') => {
            one(inner, content, rest, bindings.clone(), then).or_else(|| then(rest, bindings))
        }
        Part::Marked(body, mark) => turns(body, rest, &[], &|rest, turns| {
            (*mark == '*' || !turns.is_empty())
                .then(|| then(rest, with_lists(body, turns, bindings.clone())))?
        }),
        Part::Group(None, parts) => sequence(parts, content, rest, bindings, then),
        Part::Group(Some(name), parts) => {
            sequence(parts, content, rest, Bindings::new(), &|rest, fields| {
                let mut bindings = bindings.clone();
                bindings.insert(name.clone(), Captured::Record(fields));
                then(rest, bindings)
            })
        }
        Part::Bound(name, inner) => {
            let child = Part::Child(Test::Bind(name.clone()));
            one(&child, content, rest, bindings, &|_, bindings| {
                one(inner, content, rest, bindings, then)
            })
        }
        Part::Not(inner) => {
            match one(inner, content, rest, Bindings::new(), &|_, found| Some(found)) {
                Some(_) => None,
                None if inner.is_condition() => then(rest, bindings),
                None => one(&Part::Child(Test::Any), content, rest, bindings, then),
            }
        }
        Part::Or(arms) => {
            arms.iter().find_map(|arm| one(arm, content, rest, bindings.clone(), then))
        }
        Part::Has(inner) => then(
            rest,
            descendants(content)
                .into_iter()
                .find_map(|node| first_way(inner, node, bindings.clone()))?,
        ),
        Part::All(body) => {
            let turns = Vec::from_iter(
                descendants(content)
                    .into_iter()
                    .filter_map(|node| first_way(body, node, Bindings::new())),
            );
            then(rest, with_lists(body, &turns, bindings))
        }
    }
}

/// More turns of `body`, most first, after those that are `done`. Each must take a child.
fn turns(body: &Part, rest: &[&Node], done: &[Bindings], then: AfterTurns<'_>) -> Option<Bindings> {
    let longer = one(body, &[], rest, Bindings::new(), &|after, turn| {
        (after.len() < rest.len()).then(|| turns(body, after, &[done, &[turn]].concat(), then))?
    });
    longer.or_else(|| then(rest, done))
}

/// `parts` with the parts of each plain group in its place.
fn ungrouped(parts: &[Part]) -> Vec<Part> {
    let own = |part: &Part| {
        if let Part::Group(None, parts) = part { ungrouped(parts) } else { vec![part.clone()] }
    };
    parts.iter().flat_map(own).collect()
}

fn element(
    part: &Part,
    node: &Node,
    mut bindings: Bindings,
    then: &dyn Fn(Bindings) -> Option<Bindings>,
) -> Option<Bindings> {
    let (Part::Element(wanted, tests, parts), Node::Element { tag, attributes, nodes }) =
        (part, node)
    else {
        return None;
    };
    (*wanted == "_" || wanted == tag).then_some(())?;
    let parts = &ungrouped(parts);
    for (name, test, presence) in tests {
        let passed = attributes.get(*name).and_then(|value| match test {
            Test::Literal(classes) if *name == "class" => classes
                .split(' ')
                .all(|class| value.split(' ').any(|own| own == class))
                .then(|| bindings.clone()),
            _ => passes(test, value, bindings.clone()),
        });
        bindings = match presence {
            Presence::Required => passed?,
            Presence::Optional => passed.unwrap_or(bindings),
            Presence::Negated => passed.is_none().then_some(bindings)?,
            Presence::OrAbsent => {
                passed.or((!attributes.contains_key(*name)).then_some(bindings))?
            }
        };
    }
    let consuming = Vec::from_iter((0..parts.len()).filter(|&index| !parts[index].is_condition()));
    if let [only] = consuming[..]
        && let Part::Child(test @ (Test::Bind(_) | Test::Number(_))) = &parts[only]
    {
        return sequence(&parts[..only], nodes, &[], bindings, &|_, bindings| {
            sequence(
                &parts[only + 1..],
                nodes,
                &[],
                passes(test, &text(nodes), bindings)?,
                &|_, bindings| then(bindings),
            )
        });
    }
    let is_named = |tag| parts.iter().any(|part| names(part, tag));
    let edge = Node::Text(" ".into());
    let rest = Vec::from_iter(nodes.iter().flat_map(|node| match node {
        Node::Element { tag, nodes, .. }
            if *wanted == "table"
                && is_named("tr")
                && matches!(tag.as_str(), "thead" | "tbody" | "tfoot")
                && !is_named(tag) =>
        {
            [&edge].into_iter().chain(nodes).collect()
        }
        _ => vec![node],
    }));
    let is_free = consuming.is_empty() && !parts.is_empty();
    sequence(parts, nodes, &rest, bindings, &|rest, bindings| {
        (is_free || !rest.iter().any(is_child)).then(|| then(bindings))?
    })
}
