//! The ways that a match can begin, byte by byte.

use crate::ir::{ByteSet, Node};

/// How many bytes of an opening are worked out, and how many openings are kept apart before those
/// of one length are merged.
const FEW: (usize, usize) = (16, 64);
/// The same for a pattern with a choice of more arms than a few openings could hold.
const MANY: (usize, usize) = (6, 20_000);
/// How many times an opening may be extended.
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
    let is_long = |node: &Node| matches!(node, Node::Choice(arms) if arms.len() > FEW.1 / 2);
    let (depth, most) = if nodes.iter().any(|node| node.any(&is_long)) { MANY } else { FEW };
    let mut finder = Extender { done: Vec::new(), depth, most, effort: EFFORT, ascii };
    let open = nodes.iter().fold(vec![Vec::new()], |open, node| finder.extend(open, node));
    finder.finish(open);
    finder.done.iter_mut().for_each(|opening| opening.truncate(finder.depth));
    level(finder.done)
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
        let most = if matches!(node, Node::Class(_)) { FEW.1 / 4 } else { self.most };
        if extended.len() > most {
            extended.sort_by_key(Vec::len);
            extended = extended.chunk_by(|a, b| a.len() == b.len()).map(merge).collect();
        }
        extended
    }
}
