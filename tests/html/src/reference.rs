//! The meaning of a pattern, put plainly: every way in order, on html5ever's own tree.

use crate::patterns::{Part, Test};
use markup5ever_rcdom::{Handle, NodeData};
use std::collections::BTreeMap;

/// What a variable captured.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Captured {
    /// Its text.
    Text(String),
    /// Its items.
    List(Vec<Captured>),
}

/// The variables of a match.
pub type Bindings = BTreeMap<String, Captured>;

#[derive(Clone)]
enum Node {
    Text(String),
    Element { tag: String, attributes: BTreeMap<String, String>, nodes: Vec<Node> },
}

/// Takes the children that are left and the variables so far, and gives those of the first whole match.
type Then<'t> = &'t dyn Fn(&[&Node], Bindings) -> Option<Bindings>;

/// The matches of `pattern` in `page`.
pub fn matches(pattern: &Part, page: &str) -> Vec<Bindings> {
    let alternatives =
        if let Part::Or(arms) = pattern { &arms[..] } else { std::slice::from_ref(pattern) };
    let nodes = convert(&crate::authority::tree(page).document);
    let tries = descendants(&nodes).into_iter().flat_map(|node| {
        alternatives.iter().map(move |part| first_way(part, node, Bindings::new()))
    });
    tries.flatten().collect()
}

/// The children of `parent` without comments, and with neighbouring texts joined.
fn convert(parent: &Handle) -> Vec<Node> {
    let mut nodes = Vec::new();
    for child in parent.children.borrow().iter() {
        match (&child.data, nodes.last_mut()) {
            (NodeData::Text { contents }, Some(Node::Text(text))) => {
                text.push_str(&contents.borrow())
            }
            (NodeData::Text { contents }, _) => {
                nodes.push(Node::Text(contents.borrow().to_string()))
            }
            (NodeData::Element { name, attrs, .. }, _) => {
                let attributes = attrs
                    .borrow()
                    .iter()
                    .map(|one| (one.name.local.to_string(), one.value.to_string()))
                    .collect();
                nodes.push(Node::Element {
                    tag: name.local.to_string(),
                    attributes,
                    nodes: convert(child),
                });
            }
            _ => {}
        }
    }
    nodes
}

fn is_child(node: &&Node) -> bool {
    !matches!(node, Node::Text(text) if text.trim_ascii().is_empty())
}

fn descendants(nodes: &[Node]) -> Vec<&Node> {
    let mut all = Vec::new();
    for node in nodes.iter().filter(is_child) {
        all.push(node);
        if let Node::Element { nodes, .. } = node {
            all.extend(descendants(nodes));
        }
    }
    all
}

fn text<'n>(nodes: impl IntoIterator<Item = &'n Node>) -> String {
    fn raw(node: &Node) -> String {
        match node {
            Node::Text(text) => text.clone(),
            Node::Element { tag, .. } if tag == "script" => String::new(),
            Node::Element { tag, nodes, .. } => {
                let edge = if matches!(tag.as_str(), "span" | "x-y") { "" } else { " " };
                format!("{edge}{}{edge}", String::from_iter(nodes.iter().map(raw)))
            }
        }
    }
    Vec::from_iter(String::from_iter(nodes.into_iter().map(raw)).split_ascii_whitespace()).join(" ")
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

fn is_condition(part: &Part) -> bool {
    match part {
        Part::Has(_) | Part::All(_) => true,
        Part::Marked(inner, _) => is_condition(inner),
        Part::Or(arms) => is_condition(&arms[0]),
        _ => false,
    }
}

fn names(part: &Part, wanted: &str) -> bool {
    match part {
        Part::Element(tag, ..) => *tag == wanted,
        Part::Marked(inner, _) => names(inner, wanted),
        Part::Or(arms) => arms.iter().any(|arm| names(arm, wanted)),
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
        Part::Or(arms) => arms.iter().flat_map(variables).collect(),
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
    if is_condition(first) {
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
        Part::Marked(body, mark) => {
            let turns = Vec::from_iter(
                children.iter().map_while(|&index| first_way(body, rest[index], Bindings::new())),
            );
            let mut counts = (usize::from(*mark == '+')..=turns.len()).rev();
            counts.find_map(|count| {
                then(&rest[after(count)..], with_lists(body, &turns[..count], bindings.clone()))
            })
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
    for (name, test, is_optional) in tests {
        let passed = attributes.get(*name).and_then(|value| match test {
            Test::Literal(classes) if *name == "class" => classes
                .split(' ')
                .all(|class| value.split(' ').any(|own| own == class))
                .then(|| bindings.clone()),
            _ => passes(test, value, bindings.clone()),
        });
        bindings = passed.or(is_optional.then_some(bindings))?;
    }
    let consuming = Vec::from_iter((0..parts.len()).filter(|&index| !is_condition(&parts[index])));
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
