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
    /// The time for each byte on a haystack that is not the typical one, but is likely enough.
    fn risk(&self, root: &Node, retries: bool) -> f64 {
        let has_scripts = || {
            root.any(&|node| matches!(node, Node::Class(class) if !class.wide.is_empty() && !class.wide.is_all()))
        };
        match self {
            // One candidate opens all the text before it.
            Self::Before { first, lead, in_lead, .. }
                if retries && lead.max == usize::MAX && frequency::of(*in_lead) > 0.999 =>
            {
                frequency::of(*first) * ATTEMPT / 4.0
            }
            // Probes for bytes cannot tell the members of a class from the rest of their script.
            Self::At(Finder::Sets(_))
            | Self::After(Finder::Sets(_))
            | Self::Before { finder: Finder::Sets(_), .. }
                if has_scripts() =>
            {
                2.0 * SLOW
            }
            _ => 0.0,
        }
    }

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

/// The literal that every match ends in. It may be empty.
pub(super) fn ending(root: &Node) -> &[u8] {
    match parts(root).last() {
        Some(Node::Literal(bytes)) => bytes,
        _ => &[],
    }
}

/// The rarest literal that every match holds after a part of varying width, and the offset of its
/// rarest byte but the last.
pub(super) fn required_literal(facts: &Facts<'_>) -> Option<(Vec<u8>, usize)> {
    let share = |&byte: &u8| frequency::of(ByteSet::of(byte));
    let later =
        parts(&facts.pattern.root).into_iter().skip_while(|part| facts.width(part).is_fixed());
    let literals = later.filter_map(|part| match part {
        Node::Literal(bytes) if bytes.len() > 1 => Some(&bytes[..bytes.len().min(16)]),
        _ => None,
    });
    let rarity = |bytes: &[u8]| bytes.iter().map(share).product::<f64>();
    let literal = literals.min_by(|a, b| rarity(a).total_cmp(&rarity(b)))?;
    let rarest = (0..literal.len() - 1)
        .min_by(|&a, &b| share(&literal[a]).total_cmp(&share(&literal[b])))?;
    Some((literal.to_vec(), rarest))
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

/// Where to try, and if that may turn out slower than a DFA, its typical cost. If the pattern `retries`,
/// an attempt may take several passes.
pub(super) fn plan(facts: &Facts<'_>, retries: bool) -> (Start, Option<f64>) {
    let root = &facts.pattern.root;
    let parts = parts(root);
    if parts.first() == Some(&&Node::Look(Look::Start)) {
        return (Start::Anchored, None);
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
    let is_slow = cost.max(start.risk(root, retries)) > SLOW && may_fail_late;
    (start, is_slow.then_some(cost))
}

/// A much better start than one of this `cost`, if there is one for ASCII text. In other scripts it
/// passes everything, so it is only for a search that has DFAs to turn to.
pub(super) fn plan_among_ascii(root: &Node, cost: f64) -> Option<Start> {
    let rated = finder::ascii_sets(&openings::among_ascii(&parts(root)))?;
    (rated.cost() < cost / 2.0).then_some(Start::At(rated.finder))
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
            Self::AsciiSets(probes) => {
                write!(f, "a class at {} of its offsets, or text beyond ASCII,", probes.len())
            }
            Self::Buckets(probes) => write!(f, "{} bytes of each alternative", probes.len()),
            Self::Hashed(length, _) => write!(f, "a hash of {length} bytes"),
            Self::Stretch(length, _) => write!(f, "{length} bytes of one class in a row"),
        }
    }
}
