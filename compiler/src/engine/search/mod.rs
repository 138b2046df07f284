//! Plans where a search tries to match.

mod finder;
pub(super) mod frequency;
mod inner;
mod openings;

use crate::ir::{ByteSet, Class, Facts, Look, NamedClass, Node, Width};
use finder::ATTEMPT;
pub(super) use finder::Finder;
use std::fmt;

/// The time for each byte, in nanoseconds, from which a search may turn out slower than a DFA.
const SLOW: f64 = 0.8;

/// The method of the same name on the runtime's `Starts`.
pub(super) enum Start {
    Anchored,
    Everywhere,
    At(Finder),
    After(Finder),
    Before { finder: Finder, first: ByteSet, lead: Width, in_lead: ByteSet },
}

impl Start {
    /// Whether the candidates are just the positions that hold a member of `set`.
    pub fn finds_just(&self, set: ByteSet) -> bool {
        matches!(self, Self::At(Finder::Sets(probes)) if probes[..] == [(0, finder::set_table(set))] && finder::is_exact(set))
    }
}

/// A run of one class that a pattern begins with, after any tests of the position.
#[derive(PartialEq, Eq)]
pub(super) struct LeadingRun {
    pub looks: Vec<Look>,
    pub class: Class,
    pub max: Option<u32>,
}

/// The nodes that every match runs in turn.
fn parts(node: &Node) -> Vec<&Node> {
    match node {
        Node::Seq(_) | Node::Capture(..) => node.children().iter().flat_map(parts).collect(),
        _ => vec![node],
    }
}

pub(super) fn leading_run(root: &Node) -> Option<LeadingRun> {
    let mut looks = Vec::new();
    for part in parts(root) {
        let run = match part {
            Node::Look(look) => {
                looks.push(*look);
                continue;
            }
            Node::Repeat { body, counts, .. } => match body.as_class() {
                // Looking over a short run again costs as much as trying its positions.
                Some(class) => counts.max.is_none_or(|max| max > 4).then(|| LeadingRun {
                    looks: Vec::new(),
                    class,
                    max: counts.max,
                }),
                None => leading_run(body).filter(|_| counts.min > 0),
            },
            Node::Choice(arms) => {
                arms.iter().map(leading_run).reduce(|a, b| a.filter(|a| Some(a) == b.as_ref()))?
            }
            _ => None,
        }?;
        return Some(LeadingRun { looks: [looks, run.looks].concat(), ..run });
    }
    None
}

/// Where to try, and whether that is likely to be slower than a DFA.
pub(super) fn plan(facts: &Facts<'_>) -> (Start, bool) {
    let root = &facts.pattern.root;
    let parts = parts(root);
    if parts.first() == Some(&&Node::Look(Look::Start)) {
        return (Start::Anchored, false);
    }
    // An attempt costs a little less where nothing has to be found first.
    let mut options = vec![(ATTEMPT * 0.85, Start::Everywhere)];
    let openings = openings::of(&parts);
    options.extend(finder::choose(&openings).map(|rated| (rated.cost(), Start::At(rated.finder))));
    let first = facts.next(root, &facts.anything());
    if let Some(behind) = parts.first().and_then(|part| byte_behind(part, &first.class, first.end))
    {
        let openings: Vec<_> =
            openings.iter().map(|opening| [&[behind], &opening[..]].concat()).collect();
        options.extend(
            finder::choose(&openings).map(|rated| (rated.cost(), Start::After(rated.finder))),
        );
    }
    options.extend(inner::plan(
        facts,
        &parts,
        first.class.first_bytes(),
        leading_run(root).is_some(),
    ));
    let (cost, start) =
        options.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is an option");
    // Attempts that fail soon, or hardly ever, are no waste.
    let may_fail_late = parts.iter().skip(1).any(|part| !Facts::never_fails(part))
        || parts.iter().any(|part| part.size() > 2);
    (start, cost > SLOW && may_fail_late)
}

/// What the byte before a match must be, if it begins with `part` and then one of `first`.
fn byte_behind(part: &Node, first: &Class, may_end: bool) -> Option<ByteSet> {
    match *part {
        Node::Look(Look::LineStart) => Some(ByteSet::from_iter(*b"\r\n")),
        Node::Look(Look::LfStart) => Some(ByteSet::of(b'\n')),
        Node::Look(Look::Word { passing: ..0b1000, ascii }) if !may_end => {
            let word = NamedClass::Word.class();
            let word = if ascii { Class::of_bytes(word.narrow) } else { word };
            first.without(&word).is_empty().then_some(!word.narrow)
        }
        _ => None,
    }
}

impl fmt::Display for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Anchored => write!(f, "tries the start of the input only"),
            Self::Everywhere => write!(f, "tries every position"),
            Self::At(finder) => write!(f, "scans for {finder} at the start of a match"),
            Self::After(finder) => write!(f, "scans for {finder} from the byte before a match"),
            Self::Before { finder, .. } => {
                write!(f, "scans for {finder} inside a match, then back to its start")
            }
        }
    }
}

impl fmt::Display for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(probes) => {
                let probes = probes
                    .iter()
                    .map(|(offset, _, value)| format!("'{}' at +{offset}", value.escape_ascii()));
                write!(f, "{}", probes.collect::<Vec<_>>().join(" and "))
            }
            Self::Sets(probes) => write!(f, "a class at {} of its offsets", probes.len()),
            Self::Buckets(probes) => write!(f, "{} bytes of each alternative", probes.len()),
            Self::Hashed(length, _) => write!(f, "a hash of {length} bytes"),
            Self::Stretch(length, _) => write!(f, "{length} bytes of one class in a row"),
        }
    }
}
