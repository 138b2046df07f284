//! The ways that a match can begin, byte by byte.
//!
//! Every match begins with one of the openings. Cutting an opening short, or merging two into one with
//! larger sets, keeps that true, so whatever grows too large is cut or merged.

use crate::ir::{ByteSet, Node};

/// How closely openings are worked out.
#[derive(Clone, Copy)]
struct Detail {
    /// How many bytes an opening has at most.
    depth: usize,
    /// How many openings are kept apart before those of one length are merged.
    most: usize,
}

/// Most patterns have few openings. Sixteen bytes are as many as a finder's stretch can have.
const DEEP: Detail = Detail { depth: 16, most: 64 };
/// A long list of words needs each word's own opening, for a hash, and a few bytes tell words apart.
const BROAD: Detail = Detail { depth: 6, most: 20_000 };
/// A choice with more arms would take up most of what [`DEEP`] keeps apart.
const MOST_ARMS_FOR_DEEP: usize = DEEP.most / 2;
/// A class multiplies the openings by the lengths of its members, which seldom helps a finder. So after
/// a class they are merged sooner.
const MOST_AFTER_A_CLASS: usize = DEEP.most / 4;
/// How many times an opening may be extended. It bounds the macro's time on nested choices.
const EFFORT: usize = 50_000;

/// The sets that a match's first bytes come from.
pub(super) type Opening = Vec<ByteSet>;

/// Openings of which every match of `nodes` has one.
pub(super) fn of(nodes: &[&Node]) -> Vec<Opening> {
    find(nodes, false)
}

/// The same for the matches whose first 16 bytes are ASCII.
pub(super) fn among_ascii(nodes: &[&Node]) -> Vec<Opening> {
    find(nodes, true)
}

fn find(nodes: &[&Node], ascii: bool) -> Vec<Opening> {
    let is_long =
        |node: &Node| matches!(node, Node::Choice(arms) if arms.len() > MOST_ARMS_FOR_DEEP);
    let Detail { depth, most } =
        if nodes.iter().any(|node| node.any(&is_long)) { BROAD } else { DEEP };
    let mut extender = Extender { done: Vec::new(), depth, most, effort: EFFORT, ascii };
    let open = nodes.iter().fold(vec![Vec::new()], |open, node| extender.extend(open, node));
    extender.finish(open);
    extender.done.iter_mut().for_each(|opening| opening.truncate(extender.depth));
    level(extender.done)
}

/// `openings` in order, and all cut to the length of the shortest.
pub(super) fn level(mut openings: Vec<Opening>) -> Vec<Opening> {
    let depth = openings.iter().map(Vec::len).min().unwrap_or(0);
    openings.iter_mut().for_each(|opening| opening.truncate(depth));
    openings.sort_unstable();
    openings.dedup();
    openings
}

/// One opening that covers `openings`, which have one length.
pub(super) fn merge(openings: &[Opening]) -> Opening {
    let mut merged = openings[0].clone();
    debug_assert!(openings.iter().all(|opening| opening.len() == merged.len()));
    for opening in &openings[1..] {
        merged.iter_mut().zip(opening).for_each(|(all, &set)| *all |= set);
    }
    merged
}

struct Extender {
    /// The openings about which no more is known.
    done: Vec<Opening>,
    /// All are cut to the shortest in the end, so there is no use in going beyond this.
    depth: usize,
    most: usize,
    effort: usize,
    ascii: bool,
}

impl Extender {
    fn finish(&mut self, openings: Vec<Opening>) {
        self.depth = openings.iter().map(Vec::len).fold(self.depth, usize::min);
        self.done.extend(openings);
    }

    /// Extends each of `open` by `node`, and gives those that can be extended further.
    fn extend(&mut self, mut open: Vec<Opening>, node: &Node) -> Vec<Opening> {
        let (depth, effort) = (self.depth, self.effort);
        self.finish(open.extract_if(.., |opening| effort == 0 || opening.len() >= depth).collect());
        if open.is_empty() {
            return open;
        }
        self.effort = effort.saturating_sub(open.len());
        let product = |tails: &[Opening]| {
            open.iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()))
                .collect()
        };
        let mut extended: Vec<Opening> = match node {
            Node::Literal(bytes) => {
                product(&[bytes.iter().take(depth).copied().map(ByteSet::of).collect()])
            }
            Node::Class(class) if self.ascii && !class.narrow.is_empty() => {
                product(&[vec![class.narrow]])
            }
            Node::Class(class) => product(&class.encodings()),
            // Leaving out a test only lets more positions pass.
            Node::Look(_) | Node::Ahead { .. } => open,
            Node::Seq(_) | Node::NonEmpty(_) | Node::Capture(..) => {
                node.children().iter().fold(open, |open, node| self.extend(open, node))
            }
            Node::Choice(arms) if open.len() > 1 && open.len() * arms.len() > effort => {
                self.finish(open);
                Vec::new()
            }
            Node::Choice(arms) => {
                arms.iter().flat_map(|arm| self.extend(open.clone(), arm)).collect()
            }
            Node::Repeat { body, counts, .. } => {
                let mut open =
                    (0..counts.min.min(depth as u32)).fold(open, |open, _| self.extend(open, body));
                if counts.min > depth as u32 {
                    self.finish(std::mem::take(&mut open));
                } else if !counts.is_exact() {
                    let more = self.extend(open.clone(), body);
                    if counts.spare() == Some(1) { open.extend(more) } else { self.finish(more) }
                }
                open
            }
            Node::Call(_) => {
                self.finish(open);
                Vec::new()
            }
        };
        let most = if matches!(node, Node::Class(_)) { MOST_AFTER_A_CLASS } else { self.most };
        if extended.len() > most {
            extended.sort_by_key(Vec::len);
            extended = extended.chunk_by(|a, b| a.len() == b.len()).map(merge).collect();
        }
        extended
    }
}
