//! Plans where a search tries to match.

mod finder;
pub(super) mod frequency;
mod openings;

use crate::ir::{ByteSet, Class, Facts, Look, NamedClass, Node, Width};
pub(super) use finder::Finder;
use finder::{ATTEMPT, Rated};
use std::fmt;

/// How many later parts of a pattern are considered for its finder.
const MOST_INNER_PARTS: usize = 8;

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
        match part {
            Node::Look(look) => looks.push(*look),
            // Looking over a short run again costs as much as trying its positions.
            Node::Repeat { body, counts, .. } if counts.max.is_none_or(|max| max > 4) => {
                return Some(LeadingRun { looks, class: body.as_class()?, max: counts.max });
            }
            _ => break,
        }
    }
    None
}

pub(super) fn plan(facts: &Facts<'_>) -> Start {
    let parts = parts(&facts.pattern.root);
    if parts.first() == Some(&&Node::Look(Look::Start)) {
        return Start::Anchored;
    }
    // An attempt costs a little less where nothing has to be found first.
    let mut best = (ATTEMPT * 0.85, Start::Everywhere);
    let mut consider = |cost: f64, start| {
        if cost < best.0 {
            best = (cost, start);
        }
    };
    let openings = openings::of(&parts);
    if let Some(rated) = finder::choose(&openings) {
        consider(rated.cost(), Start::At(rated.finder));
    }
    let first = facts.next(&facts.pattern.root, &facts.anything());
    if let Some(behind) = parts.first().and_then(|part| byte_behind(part, &first.class, first.end))
    {
        let openings: Vec<_> =
            openings.iter().map(|opening| [&[behind], &opening[..]].concat()).collect();
        if let Some(rated) = finder::choose(&openings) {
            consider(rated.cost(), Start::After(rated.finder));
        }
    }

    let first = first.class.first_bytes();
    let skips_runs = leading_run(&facts.pattern.root).is_some();
    let (mut lead, mut in_lead, mut considered) = (Width::ZERO, ByteSet::EMPTY, 0);
    for (index, part) in parts.iter().enumerate() {
        let width = facts.width(part);
        (lead, in_lead) = (lead.plus(width), in_lead | facts.alphabet(part).all_bytes());
        if width.is_fixed() || considered == MOST_INNER_PARTS {
            continue;
        }
        considered += 1;
        if let Some(Rated { finder, rate, scan }) =
            finder::choose(&openings::of(&parts[index + 1..]))
        {
            let run = 1.0 / (1.0 - frequency::of(in_lead)).max(rate);
            let positions = run.min((lead.max - lead.min) as f64);
            let attempts =
                1.5 + positions * frequency::of(first) / if skips_runs { 4.0 } else { 1.0 };
            consider(
                scan + rate * attempts * ATTEMPT,
                Start::Before { finder, first, lead, in_lead },
            );
        }
    }
    best.1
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
