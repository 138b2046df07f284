//! The selector: a few probes that tell which arms may match at a position.
//!
//! Each probe looks one byte up in a table, and gets a bit for each arm that allows it there. The candidates are
//! the arms that all probes pass. A decision tree would mispredict a branch at each level, and this has none.
//!
//! A probe lies at a fixed offset from an *anchor*: the position, the end of the input, or the *n*th delimiter
//! after the position. So the third word of a log line can be probed however long the first two are.

use super::skeleton::{Skeleton, Token};
use crate::ir::ByteSet;
use automatch_runtime::engine::arms::Probe;
use std::collections::{BTreeMap, BinaryHeap};

/// The most probes of a selector, and the most delimiters that it counts.
const MOST_PROBES: usize = 24;
const MOST_DELIMITERS: usize = 16;
/// How far after a delimiter, and before the end, probes are considered.
const REACH: usize = 8;
/// How far after the position they are.
const REACH_FROM_START: usize = 64;
/// A probe must spare at least so many attempts for each input. It takes far less time than one.
const LEAST_GAIN: f64 = 0.02;
/// The most arms whose inputs the probes are rated on.
const MOST_SAMPLES: usize = 400;

/// Where a probe lies. They run in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::engine) enum Spot {
    /// So many bytes before the end of the input, from 1. It counts only for a whole match.
    BeforeEnd(usize),
    /// At an `offset` from the delimiter with this `number`, or from the position if that is 0.
    After { number: usize, offset: usize },
}

/// The data of the runtime's `Probe`.
pub(in crate::engine) struct Table {
    /// The number of the row for each byte, and then for the end of the input.
    pub numbers: Vec<u8>,
    /// The rows, each with a bit for each arm. The first has the arms that may have ended.
    pub rows: Vec<Vec<u64>>,
}

/// The selector of an enum.
pub(in crate::engine) struct Selector {
    /// What all arms begin with, up to its last field: for each field, how many bytes come before it and the
    /// bytes that it holds. The position moves past that first.
    pub head: Vec<(usize, ByteSet)>,
    pub delimiters: ByteSet,
    pub probes: Vec<(Spot, Table)>,
    /// How many arms it is expected to pass besides the right one.
    pub false_candidates: f64,
}

/// What one arm allows at a spot.
#[derive(Clone, Copy)]
struct Cell {
    arm: usize,
    bytes: ByteSet,
    may_end: bool,
}

impl Selector {
    pub(super) fn new(skeletons: &[Skeleton]) -> Self {
        let (head, length) = shared_head(skeletons);
        let tails = Vec::from_iter(skeletons.iter().map(|it| &it.tokens[length..]));
        let options = delimiter_options(&tails).into_iter().map(|delimiters| {
            let mut cells = BTreeMap::new();
            for (arm, (skeleton, tokens)) in skeletons.iter().zip(&tails).enumerate() {
                add_cells(arm, tokens, &skeleton.ending, delimiters, &mut cells);
            }
            let (probes, false_candidates) = choose(cells, skeletons.len());
            Self { head: head.clone(), delimiters, probes, false_candidates }
        });
        let cost = |it: &Self| it.false_candidates + LEAST_GAIN * it.probes.len() as f64;
        let mut best =
            options.min_by(|a, b| cost(a).total_cmp(&cost(b))).expect("there is an option");
        if best.probes.iter().all(|(spot, _)| matches!(spot, Spot::BeforeEnd(_))) {
            best.head.clear();
        }
        best
    }

    /// Those of so many `arms` that it passes for a whole match of `input`.
    pub(super) fn candidates(&self, input: &[u8], arms: usize) -> Vec<usize> {
        let run = |from: usize, set: ByteSet| {
            let from = from.min(input.len());
            from + input[from..].iter().take_while(|&&byte| set.contains(byte)).count()
        };
        let start = self.head.iter().fold(0, |at, &(skipped, field)| run(at + skipped, field));
        let rows = Vec::from_iter(self.probes.iter().map(|(spot, table)| {
            let at = match *spot {
                Spot::BeforeEnd(back) => input.len().wrapping_sub(back),
                Spot::After { number, offset } => {
                    let next = |at, index| run(at + usize::from(index > 0), !self.delimiters);
                    (0..number).fold(start, next) + offset
                }
            };
            table.row(input.get(at).map_or(Probe::END, |&byte| byte.into()))
        }));
        let mut passed = Vec::new();
        for word in 0..arms.div_ceil(64) {
            let mut bits = rows.iter().fold(everyone(arms, word), |bits, row| bits & row[word]);
            while bits != 0 {
                passed.push(64 * word + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
        passed
    }
}

/// The `word` of a set that has all of so many `arms`.
fn everyone(arms: usize, word: usize) -> u64 {
    u64::MAX >> (64 - (arms - 64 * word).min(64))
}

/// The fields that all `skeletons` begin with, and how many tokens they take.
fn shared_head(skeletons: &[Skeleton]) -> (Vec<(usize, ByteSet)>, usize) {
    let (mut head, mut length) = (Vec::new(), 0);
    for (index, &token) in skeletons[0].tokens.iter().enumerate() {
        let mut all = skeletons.iter().map(|it| it.tokens.get(index).copied());
        match token {
            Token::Byte(_) if all.all(|other| other == Some(token)) => {}
            Token::Field { held, .. } => {
                // What follows the field may differ from arm to arm.
                let stops = all.try_fold(ByteSet::EMPTY, |stops, other| match other {
                    Some(Token::Field { held: same, stops: more }) if same == held => {
                        Some(stops | more)
                    }
                    _ => None,
                });
                let Some(stops) = stops else { break };
                // In a match, either set ends where the field does. The one with fewer ranges is quicker to test.
                let field =
                    if stops.ranges().count() < held.ranges().count() { !stops } else { held };
                head.push((index - length, field));
                length = index + 1;
            }
            Token::Byte(_) | Token::EndOr(_) => break,
        }
    }
    (head, length)
}

/// The sets of delimiters that are worth rating: the byte that ends most fields, alone and with the next commonest.
fn delimiter_options(tails: &[&[Token]]) -> Vec<ByteSet> {
    const MOST_STOPS: usize = 3;
    let mut counts = [0_usize; 256];
    for token in tails.iter().copied().flatten() {
        if let Token::Field { stops, .. } | Token::EndOr(stops) = token
            && stops.len() <= MOST_STOPS
        {
            stops.iter().for_each(|byte| counts[usize::from(byte)] += 1);
        }
    }
    let mut bytes = Vec::from_iter((0..=u8::MAX).filter(|&byte| counts[usize::from(byte)] > 0));
    bytes.sort_by_key(|&byte| std::cmp::Reverse(counts[usize::from(byte)]));
    match bytes[..] {
        [] => vec![ByteSet::EMPTY],
        [only] => vec![ByteSet::of(only)],
        [first, second, ..] => [&[first][..], &[second], &[first, second]]
            .map(|it| it.iter().copied().collect())
            .into(),
    }
}

/// Notes what `arm` allows at each spot that its `tokens` and its `ending` tell about.
fn add_cells(
    arm: usize,
    tokens: &[Token],
    ending: &[ByteSet],
    delimiters: ByteSet,
    cells: &mut BTreeMap<Spot, Vec<Cell>>,
) {
    let mut add =
        |spot, bytes, may_end| cells.entry(spot).or_default().push(Cell { arm, bytes, may_end });
    for (back, &bytes) in (1..=REACH).zip(ending) {
        add(Spot::BeforeEnd(back), bytes, false);
    }
    // The anchors from which the distance is known, and how many delimiters have passed if that is.
    let (mut anchors, mut count) = (vec![(0, 0)], Some(0));
    for &token in tokens {
        let (bytes, may_end) = match token {
            Token::Byte(bytes) => (bytes, false),
            Token::EndOr(bytes) => (bytes, true),
            Token::Field { held, .. } => {
                anchors.clear();
                count = count.filter(|_| (held & delimiters).is_empty());
                continue;
            }
        };
        if (bytes & !delimiters).is_empty() && !delimiters.is_empty() {
            count = count.map(|count| count + 1).filter(|&count| count <= MOST_DELIMITERS);
            anchors.extend(count.map(|number| (number, 0)));
        } else if !(bytes & delimiters).is_empty() {
            count = None;
        }
        anchors.retain_mut(|(number, offset)| {
            add(Spot::After { number: *number, offset: *offset }, bytes, may_end);
            *offset += 1;
            *offset < if *number == 0 { REACH_FROM_START } else { REACH }
        });
    }
}

impl Table {
    /// The table of a spot. Those of so many `arms` that have none of its `cells` allow anything.
    fn new(cells: &[Cell], arms: usize) -> Self {
        let mut unknown = Vec::from_iter((0..arms.div_ceil(64)).map(|word| everyone(arms, word)));
        let (mut ended, mut by_set) = (vec![0; unknown.len()], BTreeMap::new());
        for &Cell { arm, bytes, may_end } in cells {
            let (word, bit) = (arm / 64, 1 << (arm % 64));
            unknown[word] &= !bit;
            ended[word] |= if may_end { bit } else { 0 };
            by_set.entry(bytes).or_insert_with(|| vec![0; unknown.len()])[word] |= bit;
        }
        let either = |a: &[u64], b: &[u64]| Vec::from_iter(a.iter().zip(b).map(|(a, b)| a | b));

        // The bytes that have the same row, and that row.
        let mut parts = vec![(ByteSet::ALL, unknown.clone())];
        for (set, allowing) in by_set {
            for index in 0..parts.len() {
                let (bytes, row) = &mut parts[index];
                if !(*bytes & set).is_empty() {
                    let others = (*bytes & !set, row.clone());
                    (*bytes, *row) = (*bytes & set, either(row, &allowing));
                    parts.extend((!others.0.is_empty()).then_some(others));
                }
            }
        }
        // A row's number is one byte. Merging rows only passes more arms.
        while parts.len() > 254
            && let (Some((bytes, row)), Some(last)) = (parts.pop(), parts.last_mut())
        {
            *last = (last.0 | bytes, either(&last.1, &row));
        }
        let (mut numbers, at_end) = (vec![1; Probe::END + 1], either(&unknown, &ended));
        let mut rows = vec![ended, at_end];
        for (bytes, row) in parts {
            bytes.ranges().for_each(|(first, last)| {
                numbers[first.into()..=last.into()].fill(rows.len() as u8)
            });
            rows.push(row);
        }
        Self { numbers, rows }
    }

    fn row(&self, index: usize) -> &[u64] {
        &self.rows[usize::from(self.numbers[index])]
    }
}

/// Picks the probe that rules out most arms, again and again, for an input of each of some arms. Gives the
/// probes, and how many wrong arms are left for each input.
fn choose(cells: BTreeMap<Spot, Vec<Cell>>, arms: usize) -> (Vec<(Spot, Table)>, f64) {
    /// What an input is taken to have where its arm allows more than one byte.
    const TYPICAL: [u8; 2] = *b"7q";
    let stride = arms.div_ceil(MOST_SAMPLES);
    let samples = arms.div_ceil(stride);
    let mut options = Vec::from_iter(cells.into_iter().map(|(spot, cells)| {
        let mut inputs = vec![usize::from(TYPICAL[0]); samples];
        for Cell { arm, bytes, may_end } in cells.iter().filter(|cell| cell.arm % stride == 0) {
            let typical = TYPICAL.into_iter().find(|&byte| bytes.contains(byte));
            let byte = typical.or(bytes.range_from(0).map(|(first, _)| first));
            inputs[arm / stride] = byte.filter(|_| !may_end).map_or(Probe::END, usize::from);
        }
        Some((spot, Table::new(&cells, arms), inputs))
    }));

    // For each input, the words of arms that still pass and have any, with their indexes.
    let all = Vec::from_iter((0..arms.div_ceil(64)).map(|word| (word, everyone(arms, word))));
    let mut passing = vec![all; samples];
    let mut left = samples * arms;
    // A probe's gain only falls as others are picked, so it is rated again only when it comes out on top.
    let mut bounds = BinaryHeap::from_iter(
        (0..options.len()).map(|index| (usize::MAX, std::cmp::Reverse(index))),
    );
    let mut probes = Vec::new();
    while probes.len() < MOST_PROBES
        && let Some((_, index)) = bounds.pop()
        && let Some((spot, table, inputs)) = options[index.0].take()
    {
        let mut gain = 0;
        for (words, &input) in passing.iter().zip(&inputs) {
            let row = table.row(input);
            words
                .iter()
                .for_each(|&(word, bits)| gain += (bits & !row[word]).count_ones() as usize);
        }
        if (gain as f64) < LEAST_GAIN * samples as f64 {
            continue;
        } else if bounds.peek().is_some_and(|&(bound, _)| bound > gain) {
            bounds.push((gain, index));
            options[index.0] = Some((spot, table, inputs));
            continue;
        }
        for (words, &input) in passing.iter_mut().zip(&inputs) {
            let row = table.row(input);
            words.iter_mut().for_each(|(word, bits)| *bits &= row[*word]);
            words.retain(|&(_, bits)| bits != 0);
        }
        left -= gain;
        probes.push((spot, table));
    }
    probes.sort_by_key(|&(spot, _)| spot);
    (probes, left.saturating_sub(samples) as f64 / samples as f64)
}
