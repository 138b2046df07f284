//! Plans a search for a *place* that lies inside every match, at a distance that may vary.
//!
//! A match has that place at some candidate of the finder, and only its preamble between its start and there.
//! So scanning back from each candidate passes every position at which a match can begin. Where the pattern
//! has a choice, each arm may bring a place of its own.

use super::{
    DFA_BYTE, Inner, Prefilter, Rated, Survey,
    finder::{self, ATTEMPT, Finder},
    line_break_behind, line_breaks,
    openings::{self, Opening},
    outline,
    preamble::{Preamble, Stage},
};
use crate::ir::{ByteSet, Class, Look, Node};

/// How many places of one sequence are rated. Each takes the macro a search for openings and finders.
const MOST_PLACES: usize = 10;
/// How many arms of a choice may each bring a place. A longer choice is a list of words.
const MOST_ARMS: usize = 1000;
/// How deep the openings within an arm are, and how many bytes of them a finder for many arms can use.
const DEPTH_IN_ARM: usize = 14;
const TELLING_BYTES: usize = 6;
/// With more arms the finder is likely to be a hash, which has no use for a class of more members than this.
const FEW_ARMS: usize = 16;
const FEW_MEMBERS: usize = 4;
/// A place with a lower rate is no better for it: its preamble decides.
const RARE_ENOUGH: f64 = 2e-6;
/// All arms share one preamble, so an endless one slows the candidates of the others too.
const ENDLESS_PENALTY: f64 = 50.0;
/// The attempts that a candidate costs at the least: its own, and half of one for scanning back.
const ATTEMPTS_PER_CANDIDATE: f64 = 1.5;
/// How many positions a failed attempt rules out if it begins with a run: about the length of a word.
pub(super) const RUN_LENGTH: f64 = 4.0;
/// A search that costs more than this is rated again with probes for the last bytes of its preamble: for up to so
/// many, if one of them passes less than this share of a text.
const GOOD_ENOUGH: f64 = 0.035;
const MOST_PROBED: usize = 4;
const TELLING_SHARE: f64 = 0.7;
/// However unlikely a literal looks, it may stand in every line of a log. So a place is rated as if it had at least
/// this rate, for up to so much of the time that each candidate opens.
const LEAST_RATE: f64 = 2e-4;
const MOST_FEARED: f64 = 200.0;
/// Probes for classes are slower on narrower vectors, and a place that needs them seldom beats a literal start.
const CLASS_HANDICAP: f64 = 1.5;
/// So little that it only decides a tie, for a finder that needs no scan back.
const HANDICAP: f64 = 0.002;

/// A place in each way through some parts: what comes there, and what comes before.
struct Place {
    openings: Vec<Opening>,
    preamble: Preamble,
    /// Its cost for each byte, in attempts. It only serves to compare the places of one arm.
    score: f64,
}

impl Place {
    /// A place that covers both, for a choice.
    fn or(mut self, other: Self) -> Self {
        self.openings.extend(other.openings);
        Self {
            preamble: self.preamble.or(&other.preamble),
            score: self.score + other.score,
            ..self
        }
    }

    fn after(self, earlier: &Preamble) -> Self {
        let mut preamble = earlier.clone();
        self.preamble.0.into_iter().for_each(|stage| preamble.push(stage));
        Self { preamble, ..self }
    }
}

/// One of the parts of a sequence, and what comes before it there.
struct Step {
    index: usize,
    preamble: Preamble,
    /// Whether it lies beyond the reach of a finder for any earlier place.
    is_place: bool,
}

/// If `part` tests for the end of a line: what comes next there, unless the input ends.
fn line_break(part: &Node) -> Option<Node> {
    let Node::Look(look @ (Look::LfEnd | Look::LineEnd)) = *part else { return None };
    Some(Node::Class(Class::of_bytes(line_breaks(look))))
}

impl Survey<'_> {
    /// The best search for a place inside the pattern, which is made of `parts`. It is of use only if it costs less
    /// than a `rival`.
    pub(super) fn inner(&self, parts: &[&Node], rival: f64) -> Option<Rated> {
        let mut rated = Vec::new();
        for Step { index, preamble, is_place } in self.steps(parts, super::DEPTH) {
            // What a finder other than for a literal would have to beat.
            let rival = super::least_cost(&rated, rival) / CLASS_HANDICAP;
            // The places within a choice make several openings.
            let is_hopeless =
                rival <= finder::LEAST_FOR_OPENINGS && matches!(parts[index], Node::Choice(_));
            if !is_hopeless && let Some(place) = self.within(parts[index], &parts[index + 1..], 1) {
                let Place { openings, preamble, .. } = place.after(&preamble);
                let outline = openings::merge(&openings);
                let found = finder::choose(&outline, || openings, &self.haystack, rival);
                rated.extend(found.map(|found| self.rate(found, preamble, 0, false)));
            }
            if is_place && preamble.merged().width.max > 0 {
                rated.extend(self.around(parts, index, &preamble, rival));
            }
        }
        rated.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// The searches for the start of the part at `index`: from there on, and with the bytes before it.
    fn around(&self, parts: &[&Node], index: usize, preamble: &Preamble, rival: f64) -> Vec<Rated> {
        let line_break = line_break(parts[index]);
        let ahead = line_break.as_ref().map_or_else(|| parts[index..].to_vec(), |node| vec![node]);
        let rate = |behind: &[ByteSet]| {
            let found = self.finder(&ahead, behind, rival)?;
            Some(self.rate(found, preamble.clone(), behind.len(), line_break.is_some()))
        };
        let mut rated = Vec::from_iter(rate(&[]));
        if rated.iter().all(|rated| rated.cost > GOOD_ENOUGH) {
            // An outline ignores an arm that can never match, and so may be longer than the preamble's least width.
            let most = MOST_PROBED.min(preamble.merged().width.min);
            let behind = outline::of_end(&parts[..index], most, &self.encodings);
            let tells = behind.iter().any(|&set| self.haystack.share(set) < TELLING_SHARE);
            rated.extend(tells.then(|| rate(&behind)).flatten());
        }
        rated
    }

    /// The steps through `parts`, up to the last place that is rated. A finder reaches `depth` bytes.
    fn steps(&self, parts: &[&Node], depth: usize) -> Vec<Step> {
        let (mut steps, mut preamble) = (Vec::new(), Preamble::default());
        let (mut places, mut since_place) = (0, usize::MAX);
        for (index, part) in parts.iter().enumerate() {
            let is_place = since_place > depth / 2 || line_break(part).is_some();
            if is_place {
                (places, since_place) = (places + 1, 0);
            }
            if places > MOST_PLACES {
                break;
            }
            steps.push(Step { index, preamble: preamble.clone(), is_place });
            preamble.push_node(part, self);
            let width = self.facts.width(part);
            since_place =
                if width.is_fixed() { since_place.saturating_add(width.max) } else { usize::MAX };
        }
        steps
    }

    /// The best place within each way through `part`, which `rest` follows. So far the pattern has had `arms`.
    fn within(&self, part: &Node, rest: &[&Node], arms: usize) -> Option<Place> {
        match part {
            Node::Choice(ways) if arms * ways.len() <= MOST_ARMS => {
                // Literals have nothing inside that a finder for their start could not reach.
                let is_literal =
                    |way: &Node| matches!(way, Node::Literal(it) if it.len() <= DEPTH_IN_ARM);
                if arms == 1 && ways.iter().all(is_literal) {
                    return None;
                }
                let places =
                    ways.iter().map(|way| self.best(&way.parts(), rest, arms * ways.len()));
                places.collect::<Option<Vec<_>>>()?.into_iter().reduce(Place::or)
            }
            Node::Repeat { body, counts, .. } if counts.min > 0 && !body.children().is_empty() => {
                self.best(&body.parts(), &[], arms)
            }
            Node::Literal(_)
            | Node::Class(_)
            | Node::Look(_)
            | Node::Seq(_)
            | Node::Choice(_)
            | Node::Repeat { .. }
            | Node::NonEmpty(_)
            | Node::Atomic(_)
            | Node::Capture(..)
            | Node::Ahead { .. }
            | Node::Behind { .. }
            | Node::Call(_) => None,
        }
    }

    /// The best place among `parts`, which `rest` follows.
    fn best(&self, parts: &[&Node], rest: &[&Node], arms: usize) -> Option<Place> {
        let all = [parts, &rest[..rest.len().min(DEPTH_IN_ARM)]].concat();
        let mut places = Vec::new();
        for Step { index, preamble, is_place } in self.steps(parts, DEPTH_IN_ARM) {
            if let Some(place) = self.within(all[index], &all[index + 1..], arms) {
                let score = place.score * self.attempts_in_arm(&preamble);
                places.push(Place { score, ..place.after(&preamble) });
            }
            if is_place {
                places.extend(self.place(&all[index..], preamble, arms));
            }
        }
        places.into_iter().min_by(|a, b| a.score.total_cmp(&b.score))
    }

    /// The place at the start of `parts`, or a few bytes on if the bytes there tell more.
    fn place(&self, parts: &[&Node], mut preamble: Preamble, arms: usize) -> Option<Place> {
        let mut openings = openings::of(parts, DEPTH_IN_ARM, &self.encodings);
        let pass = |&set: &ByteSet| match arms > FEW_ARMS && set.len() > FEW_MEMBERS {
            true => None,
            false => Some((2.0 * self.haystack.share(set)).min(1.0)),
        };
        let passes =
            Vec::from_iter(openings.iter().map(|opening| Vec::from_iter(opening.iter().map(pass))));
        let rate = |skipped: usize| {
            let rate = |passes: &Vec<Option<f64>>| {
                let telling = passes[skipped..].iter().take(TELLING_BYTES).map_while(|&pass| pass);
                let (length, rate) =
                    telling.fold((0, 1.0), |(length, rate), pass| (length + 1, rate * pass));
                // The shortest needle of all decides how much a finder for many can look at.
                rate + RARE_ENOUGH * 4.0_f64.powi(TELLING_BYTES as i32 - length)
                    / passes.len().max(1) as f64
            };
            passes.iter().map(rate).sum::<f64>() * (1.0 + 0.05 * skipped as f64)
        };
        let rated = (0..openings::shortest(&openings)).map(|skipped| (rate(skipped), skipped));
        let (rate, skipped) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let held = openings.iter_mut().flat_map(|opening| opening.drain(..skipped));
        preamble.push(Stage::fixed(held.fold(ByteSet::EMPTY, |all, set| all | set), skipped));
        Some(Place { openings, score: rate * self.attempts_in_arm(&preamble), preamble })
    }

    fn attempts_in_arm(&self, preamble: &Preamble) -> f64 {
        let is_endless = preamble.merged().width.max == usize::MAX;
        let attempts = 1.0 + preamble.positions(0.0, self) / RUN_LENGTH;
        if is_endless { ENDLESS_PENALTY * attempts } else { attempts }
    }

    fn rate(&self, found: finder::Rated, preamble: Preamble, probed: usize, or_end: bool) -> Rated {
        let finder::Rated { finder, rate, scan } = found;
        let rate = finder::feared(rate);
        if preamble.0.is_empty() {
            return Rated { prefilter: Prefilter::At(finder), cost: scan + rate * ATTEMPT };
        }
        let ruled_out = if self.skips_runs { RUN_LENGTH } else { 1.0 };
        let behind = self.facts.pattern.root.parts().first().and_then(|it| line_break_behind(it));
        let attempts = self.haystack.share(behind.unwrap_or(self.first)) / ruled_out * ATTEMPT;
        let opened = preamble.positions(rate, self) * attempts.min(DFA_BYTE);
        let scan = if matches!(finder, Finder::Literal(_)) { scan } else { CLASS_HANDICAP * scan };
        let cost = HANDICAP
            + scan
            + rate * ATTEMPTS_PER_CANDIDATE * ATTEMPT
            + (rate * opened).max(LEAST_RATE * opened.min(MOST_FEARED));
        Rated {
            prefilter: Prefilter::Before(Inner {
                finder,
                first: behind.unwrap_or(self.first),
                is_behind: behind.is_some(),
                preamble,
                probed,
                or_end,
            }),
            cost,
        }
    }
}
