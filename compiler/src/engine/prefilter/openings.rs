//! The ways that a match can begin, byte by byte.
//!
//! Every match begins with one of the openings. Cutting an opening short, or merging two into one with
//! larger sets, keeps that true, so whatever grows too large is cut or merged.

use crate::ir::{ByteSet, Class, Node};
use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

/// The sets that a match's first bytes come from.
pub(super) type Opening = Vec<ByteSet>;

/// A class with up to this many ranges beyond ASCII is a few letters, such as the cases of one.
const FEW_RANGES: usize = 3;
/// The longer members of such a class are followed further only while there are no more openings than this.
const FEW_OPENINGS: usize = 8;
/// A class of a few more letters, all beyond ASCII, gives each an opening while that makes no more than this. The
/// bytes of ideographs would otherwise combine to many others.
const FEW_MEMBERS: usize = 32;
/// The most openings that one choice may make out of those before it.
const MOST_COMBINED: usize = 512;
/// How many times an opening may be extended, for each node of the pattern and beyond that. It bounds the
/// macro's time on nested choices.
const EFFORT_PER_NODE: usize = 8;
const EFFORT: usize = 20_000;

/// For each length of its members, shortest first, the opening of each class that has been met.
#[derive(Default)]
pub(super) struct Encodings(RefCell<BTreeMap<Class, Rc<[Opening]>>>);

impl Encodings {
    pub fn of(&self, class: &Class) -> Rc<[Opening]> {
        let exact = || {
            // A class of one script is worth the time that it takes to list its sequences.
            if class.narrow.is_empty() {
                return class.exact_encodings().into();
            }
            let (mut encodings, leads) = (class.encodings(), class.lead_bytes());
            let wide = encodings.iter_mut().filter(|encoding| encoding.len() > 1);
            wide.for_each(|encoding| encoding[0] = encoding[0] & leads);
            encodings.into()
        };
        self.0.borrow_mut().entry(class.clone()).or_insert_with(exact).clone()
    }

    /// The bytes that a member of `class` may hold.
    pub fn all_bytes(&self, class: &Class) -> ByteSet {
        self.of(class).iter().flatten().fold(ByteSet::EMPTY, |all, &set| all | set)
    }
}

/// Openings of up to `depth` bytes, of which every match of `nodes` has one.
pub(super) fn of(nodes: &[&Node], depth: usize, encodings: &Encodings) -> Vec<Opening> {
    let size: usize = nodes.first().map_or(0, |node| node.size());
    let effort = EFFORT + EFFORT_PER_NODE * size;
    let mut extender = Extender { done: Vec::new(), depth, effort, encodings };
    let open = extender.extend_by_all(vec![Vec::new()], nodes.iter().copied());
    let mut openings = extender.done;
    openings.extend(open);
    openings.iter_mut().for_each(|opening| opening.truncate(depth));
    if openings.len() <= MOST_COMBINED {
        // An opening that begins with another adds nothing to it.
        openings.sort_unstable();
        openings.dedup_by(|longer, shorter| longer.starts_with(shorter));
    }
    openings
}

/// The length of the shortest of `openings`.
pub(super) fn shortest(openings: &[Opening]) -> usize {
    openings.iter().map(Vec::len).min().unwrap_or(0)
}

/// One opening that covers `openings`.
pub(super) fn merge(openings: &[Opening]) -> Opening {
    let mut merged = vec![ByteSet::EMPTY; shortest(openings)];
    for opening in openings {
        merged.iter_mut().zip(opening).for_each(|(all, &set)| *all |= set);
    }
    merged
}

struct Extender<'e> {
    /// The openings about which no more is known.
    done: Vec<Opening>,
    depth: usize,
    effort: usize,
    encodings: &'e Encodings,
}

impl Extender<'_> {
    fn extend_by_all<'n>(
        &mut self,
        mut open: Vec<Opening>,
        mut nodes: impl Iterator<Item = &'n Node>,
    ) -> Vec<Opening> {
        while !open.is_empty()
            && let Some(node) = nodes.next()
        {
            open = self.extend(open, node);
        }
        open
    }

    /// Extends each of `open` by `node`, and gives those that can be extended further.
    fn extend(&mut self, mut open: Vec<Opening>, node: &Node) -> Vec<Opening> {
        let (depth, effort) = (self.depth, self.effort);
        self.done.extend(open.extract_if(.., |opening| effort == 0 || opening.len() >= depth));
        if open.is_empty() {
            return open;
        }
        self.effort = effort.saturating_sub(open.len());
        match node {
            Node::Literal(bytes) => {
                let sets = bytes.iter().take(depth).map(|&byte| ByteSet::of(byte));
                open.iter_mut().for_each(|opening| opening.extend(sets.clone()));
                open
            }
            Node::Class(class) => self.extend_by_class(open, class),
            // Leaving out a test only lets more positions pass.
            Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => open,
            Node::Seq(_) | Node::NonEmpty(_) | Node::Atomic(_) | Node::Capture(..) => {
                self.extend_by_all(open, node.children().iter())
            }
            Node::Choice(arms) if open.len() == 1 || open.len() * arms.len() <= MOST_COMBINED => {
                arms.iter().flat_map(|arm| self.extend(open.clone(), arm)).collect()
            }
            Node::Repeat { body, counts, .. } => {
                let times = (counts.min as usize).min(depth + 1);
                let mut open = self.extend_by_all(open, std::iter::repeat_n(&**body, times));
                if counts.min as usize > times {
                    self.done.append(&mut open);
                } else if !counts.is_exact() {
                    let mut more = self.extend(open.clone(), body);
                    if counts.spare() == Some(1) {
                        open.append(&mut more);
                    } else {
                        self.done.append(&mut more);
                    }
                }
                open
            }
            Node::Choice(_) | Node::Call(_) => {
                self.done.append(&mut open);
                open
            }
        }
    }

    /// The shortest members of a class are the likely ones. Following the others too would multiply the
    /// openings at each class, and those are rare enough as they are.
    fn extend_by_class(&mut self, mut open: Vec<Opening>, class: &Class) -> Vec<Opening> {
        if class.wide.is_empty() {
            open.iter_mut().for_each(|opening| opening.push(class.narrow));
            return open;
        }
        let members: usize =
            class.wide.char_ranges().map(|(first, last)| (first..=last).size_hint().0).sum();
        if class.narrow.is_empty() && (FEW_RANGES + 1..=FEW_MEMBERS / open.len()).contains(&members)
        {
            let chars = class.wide.char_ranges().flat_map(|(first, last)| first..=last);
            let literals = chars.map(|c| Node::literal(c.to_string().as_bytes()));
            return self.extend(open, &Node::Choice(literals.collect()));
        }
        let encodings = self.encodings.of(class);
        let Some((shortest, longer)) = encodings.split_first() else { return Vec::new() };
        let then = |tail: &[ByteSet]| Vec::from_iter(open.iter().map(|head| [head, tail].concat()));
        let is_few = class.wide.ranges().len() <= FEW_RANGES && !class.wide.is_all();
        let mut extended = then(shortest);
        if is_few && open.len() <= FEW_OPENINGS {
            extended.extend(longer.iter().flat_map(|encoding| then(encoding)));
        } else if !longer.is_empty() {
            self.done.extend(then(&merge(longer)));
        }
        extended
    }
}
