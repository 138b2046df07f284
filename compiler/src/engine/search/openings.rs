//! The ways that a match can begin, byte by byte.

use crate::ir::{ByteSet, Node};

/// How many bytes of an opening are worked out.
const DEPTH: usize = 16;
/// Beyond this many, openings of one length are merged.
const MOST: usize = 64;
/// How many nodes are looked at.
const EFFORT: usize = 1000;

/// The sets that a match's first bytes come from.
pub(super) type Opening = Vec<ByteSet>;

/// Openings of which every match of `nodes` has one.
pub(super) fn of(nodes: &[&Node]) -> Vec<Opening> {
    let mut finder = Extender { done: Vec::new(), effort: EFFORT };
    let open = nodes.iter().fold(vec![Vec::new()], |open, node| finder.extend(open, node));
    finder.done.extend(open);
    let mut openings = finder.done;
    let depth = openings.iter().map(Vec::len).min().unwrap_or(0).min(DEPTH);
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
    effort: usize,
}

impl Extender {
    /// Extends each of `open` by `node`, and gives those that can be extended further.
    fn extend(&mut self, mut open: Vec<Opening>, node: &Node) -> Vec<Opening> {
        // All are cut to the shortest in the end, so there is no use in going beyond that.
        let enough = self.done.iter().map(Vec::len).min().unwrap_or(DEPTH).min(DEPTH);
        self.done
            .extend(open.extract_if(.., |opening| self.effort == 0 || opening.len() >= enough));
        if open.is_empty() {
            return open;
        }
        self.effort -= 1;
        let product = |tails: &[Opening]| {
            open.iter()
                .flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat()))
                .collect()
        };
        let mut extended: Vec<Opening> = match node {
            Node::Literal(bytes) => {
                product(&[bytes.iter().take(DEPTH).copied().map(ByteSet::of).collect()])
            }
            Node::Class(class) => product(&class.encodings()),
            Node::Look(_) | Node::Ahead { .. } => open,
            Node::Seq(_) | Node::NonEmpty(_) | Node::Capture(..) => {
                node.children().iter().fold(open, |open, node| self.extend(open, node))
            }
            Node::Choice(arms) => {
                arms.iter().flat_map(|arm| self.extend(open.clone(), arm)).collect()
            }
            Node::Repeat { body, counts, .. } => {
                let mut open =
                    (0..counts.min.min(DEPTH as u32)).fold(open, |open, _| self.extend(open, body));
                if counts.min > DEPTH as u32 {
                    self.done.append(&mut open);
                } else if !counts.is_exact() {
                    let more = self.extend(open.clone(), body);
                    if counts.spare() == Some(1) {
                        open.extend(more)
                    } else {
                        self.done.extend(more)
                    }
                }
                open
            }
            Node::Call(_) => {
                self.done.extend(open);
                Vec::new()
            }
        };
        let most = if matches!(node, Node::Class(_)) { MOST / 4 } else { MOST };
        if extended.len() > most {
            extended.sort_by_key(Vec::len);
            extended = extended.chunk_by(|a, b| a.len() == b.len()).map(merge).collect();
        }
        extended
    }
}
