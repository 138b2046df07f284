//! Chooses each arm's *clues*: a few bytes in a row, one of which each of its matches holds.
//!
//! Any clue that an arm needs is right, so the choice decides speed alone. A good clue is rare in text, and is
//! needed by few other arms: what many rules ask for is likely to be in many inputs.

use crate::{
    engine::frequency,
    ir::{ByteSet, Class, Node, Pattern},
};
use automatch_runtime::{engine::arms::Sieve, scan::hash};
use std::collections::{BTreeSet, HashMap};

/// The most bytes of a clue.
const LONGEST: usize = hash::LONGEST;
/// The most grams that one clue may put into the sieve's table.
const MOST_GRAMS: usize = 400;
/// How many bytes of a stretch are considered, and how many choices within one another.
const LONGEST_STRETCH: usize = 200;
const DEEPEST: usize = 3;
/// The length of a typical input.
const LINE: f64 = 100.0;
/// Words are far more common than their letters at random. This power makes up for that.
const CLUMPING: f64 = 0.7;
/// The share of inputs that are taken to hold a clue, for each other arm that asks for the same bytes.
const SHARE_PER_ARM: f64 = 0.01;
/// What a gram that is there without its clue costs, as a share of trying an arm.
const FALSE_ALARM: f64 = 0.2;

/// One clue.
pub(super) struct Clue {
    pub sets: Vec<ByteSet>,
    /// The offset of the gram that the sieve looks for. It may end beyond the clue.
    pub gram: usize,
}

/// The clues of all arms.
pub(super) struct Clues {
    /// For each arm, its clues if it has any.
    pub of_arms: Vec<Option<Vec<Clue>>>,
    /// The first two bytes of each rare case of a letter that they leave out.
    pub rare_cases: BTreeSet<[u8; 2]>,
}

/// Clues of which a match holds at least one.
struct Rated {
    clues: Vec<Clue>,
    /// How often the arm is expected to be tried because of them.
    cost: f64,
}

/// One byte of a stretch of fixed width.
#[derive(Clone, Copy)]
struct Position {
    set: ByteSet,
    /// The first member in lower case, and how many differ once case is ignored.
    folded: u8,
    variants: usize,
    log_share: f64,
}

/// What the members of `set` are to the sieve's hash.
pub(super) fn folded(set: ByteSet) -> ByteSet {
    // Within each word, the bit that is ignored picks the upper half.
    ByteSet(set.0.map(|word| (word | word << hash::IGNORED) & u64::MAX << hash::IGNORED))
}

impl Position {
    fn new(set: ByteSet) -> Self {
        let (folded, log_share) = (folded(set), frequency::of(set).ln());
        let first = folded.range_from(0).map_or(0, |(first, _)| first);
        Self { set, folded: first, variants: folded.len(), log_share }
    }
}

/// Identifies up to eight positions.
fn key(positions: &[Position]) -> u64 {
    positions.iter().fold(0, |key, position| key << 8 | u64::from(position.folded))
}

struct Chooser {
    /// For the key of each gram and each longest clue: how many arms have it, and the last that did.
    askers: HashMap<u64, (usize, usize)>,
    rare_cases: BTreeSet<[u8; 2]>,
    /// The position of each single byte.
    bytes: Vec<Position>,
}

/// The clues of the simplified `patterns`.
pub(super) fn choose(patterns: &[Pattern]) -> Clues {
    let bytes = (0..=u8::MAX).map(|byte| Position::new(ByteSet::of(byte))).collect();
    let mut chooser = Chooser { askers: HashMap::new(), rare_cases: BTreeSet::new(), bytes };
    for (arm, pattern) in patterns.iter().enumerate() {
        chooser.count(arm, &pattern.root);
    }
    let of_arm = |pattern: &Pattern| {
        let best = chooser.sequence(&[], &pattern.root.parts(), &[], DEEPEST)?;
        (best.cost < 1.0).then_some(best.clues)
    };
    Clues { of_arms: patterns.iter().map(of_arm).collect(), rare_cases: chooser.rare_cases }
}

impl Chooser {
    /// Notes the bytes that `arm` asks for anywhere in `node`.
    fn count(&mut self, arm: usize, node: &Node) {
        let mut stretch = Vec::new();
        for part in node.parts().into_iter().map(Some).chain([None]) {
            if let Some(fixed) = part.and_then(|part| self.fixed(part)) {
                stretch.extend(fixed);
                continue;
            }
            stretch.truncate(LONGEST_STRETCH);
            let longest = stretch.len().clamp(1, LONGEST);
            for window in stretch.windows(Sieve::GRAM).chain(stretch.windows(longest)) {
                let (count, last) = self.askers.entry(key(window)).or_insert((0, usize::MAX));
                *count += usize::from(std::mem::replace(last, arm) != arm);
            }
            stretch.clear();
            part.iter().flat_map(|part| part.children()).for_each(|child| self.count(arm, child));
        }
    }

    /// The positions of `part`, if it is a literal or a class of one width.
    fn fixed(&mut self, part: &Node) -> Option<Vec<Position>> {
        if let Node::Literal(bytes) = part {
            return Some(bytes.iter().map(|&byte| self.bytes[usize::from(byte)]).collect());
        }
        let Node::Class(class) = part else { return None };
        if class.wide.is_empty() {
            return Some(vec![Position::new(class.narrow)]);
        }
        if !part.is_keyword() {
            return None;
        }
        let (shortest, longer) =
            class.encodings().split_first().map(|(a, b)| (a.clone(), b.len()))?;
        if longer > 0 {
            let (first, _) = class.char_ranges().next()?;
            if Class::of_ranges([(first, first)]).fold_case() != *class {
                return None;
            }
            let members = class.char_ranges().flat_map(|(first, last)| first..=last);
            let rare = members.filter(|member| member.len_utf8() > shortest.len());
            self.rare_cases
                .extend(rare.filter_map(|it| it.to_string().as_bytes().first_chunk().copied()));
        }
        Some(shortest.into_iter().map(Position::new).collect())
    }

    /// The best clues of `parts`, which come just after the positions `before` and just before those `after`.
    fn sequence(
        &mut self,
        before: &[Position],
        parts: &[&Node],
        after: &[Position],
        depth: usize,
    ) -> Option<Rated> {
        let fixed = Vec::from_iter(parts.iter().map(|part| self.fixed(part)));
        let (mut options, mut stretch) = (Vec::new(), before.to_vec());
        for (index, part) in parts.iter().enumerate() {
            if let Some(positions) = &fixed[index] {
                stretch.extend(positions);
                continue;
            }
            if matches!(part, Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. }) {
                continue;
            }
            let behind = &stretch[stretch.len().saturating_sub(LONGEST - 1)..];
            let later = fixed[index + 1..].iter().map_while(Option::as_deref);
            let is_last = fixed[index + 1..].iter().all(Option::is_some);
            let ahead = later.chain(is_last.then_some(after)).flatten().take(LONGEST - 1);
            options.extend(self.within(behind, part, &Vec::from_iter(ahead.copied()), depth));

            // The first and the last of the repetitions that a run must have lengthen its neighbours.
            let mut run = Vec::new();
            if let Node::Repeat { body, counts, .. } = part
                && let Some(body) = self.fixed(body)
            {
                run = body.repeat((counts.min as usize).min(LONGEST));
            }
            stretch.extend(&run);
            options.extend(self.stretch(&stretch));
            stretch = run;
        }
        stretch.extend(after);
        options.extend(self.stretch(&stretch));
        options.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The best clues that overlap a `part` of varying width.
    fn within(
        &mut self,
        before: &[Position],
        part: &Node,
        after: &[Position],
        depth: usize,
    ) -> Option<Rated> {
        let depth = depth.checked_sub(1)?;
        match part {
            Node::Choice(arms) => {
                let mut all = Rated { clues: Vec::new(), cost: 0.0 };
                for arm in arms {
                    let Rated { clues, cost } =
                        self.sequence(before, &arm.parts(), after, depth)?;
                    all.clues.extend(clues);
                    all.cost += cost;
                }
                Some(all)
            }
            Node::Repeat { body, counts, .. } if counts.min > 0 => {
                self.sequence(before, &body.parts(), &[], depth)
            }
            Node::Atomic(body) => self.sequence(before, &body.parts(), after, depth),
            Node::Literal(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::Seq(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => None,
        }
    }

    /// The best clue within a `stretch`.
    fn stretch(&self, stretch: &[Position]) -> Option<Rated> {
        let stretch = &stretch[..stretch.len().min(LONGEST_STRETCH)];
        if stretch.len() < Sieve::SHORTEST {
            return None;
        }
        let gram_costs =
            Vec::from_iter(stretch.windows(stretch.len().min(Sieve::GRAM)).map(|gram| {
                let open_ends = folded(ByteSet::ALL).len().pow((Sieve::GRAM - gram.len()) as u32);
                let count =
                    gram.iter().fold(open_ends, |count, position| count * position.variants);
                (count <= MOST_GRAMS).then(|| FALSE_ALARM * self.cost(gram))
            }));
        let length = stretch.len().min(LONGEST);
        let mut best: Option<(f64, usize, usize)> = None;
        for (start, window) in stretch.windows(length).enumerate() {
            let cost = self.cost(window);
            for gram in 0..=length.saturating_sub(Sieve::GRAM) {
                if let Some(gram_cost) = gram_costs[start + gram]
                    && best.is_none_or(|(least, ..)| cost + gram_cost < least)
                {
                    best = Some((cost + gram_cost, start, gram));
                }
            }
        }
        let (cost, start, gram) = best?;
        let sets = stretch[start..start + length].iter().map(|position| position.set).collect();
        Some(Rated { clues: vec![Clue { sets, gram }], cost })
    }

    /// The share of inputs that are expected to hold `positions`.
    fn cost(&self, positions: &[Position]) -> f64 {
        let log_share: f64 = positions.iter().map(|position| position.log_share).sum();
        let askers = self.askers.get(&key(positions)).map_or(0, |&(count, _)| count);
        let by_chance = LINE * (CLUMPING * log_share).exp();
        by_chance.min(0.4) + (SHARE_PER_ARM * askers.saturating_sub(1) as f64).min(0.4)
    }
}
