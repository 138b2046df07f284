//! Decides how a fixed-width stretch is tested: as literals, as templates, or byte by byte.

use super::Step;
use crate::ir::{ByteSet, Class};
use automatch_runtime::scan::template;

/// The most layers of a template. Each range of a set takes a layer, and each layer costs the whole
/// vector an addition and a comparison, so a set with more ranges is quicker tested on its own.
const MOST_LAYERS: usize = 4;

/// The steps that consume one byte from each of `sets`.
pub(super) fn split(sets: &[ByteSet]) -> Vec<Step> {
    let fits_template = |set: &ByteSet| (1..=MOST_LAYERS).contains(&set.ranges().count());
    let mut steps = Vec::new();
    for stretch in sets.chunk_by(|a, b| fits_template(a) && fits_template(b)) {
        if let Some(step) = literal(stretch) {
            steps.push(step);
        } else if stretch.len() >= *template::WIDTHS.start() {
            // Equal pieces, since a short last one would be too narrow for a template.
            let count = stretch.len().div_ceil(*template::WIDTHS.end());
            let bound = |piece: usize| piece * stretch.len() / count;
            for piece in (0..count).map(|piece| &stretch[bound(piece)..bound(piece + 1)]) {
                steps.push(literal(piece).unwrap_or_else(|| Step::Fixed(piece.to_vec())));
            }
        } else {
            for piece in stretch.chunk_by(|a, b| a.len() == 1 && b.len() == 1) {
                steps.push(literal(piece).unwrap_or_else(|| Step::One(Class::of_bytes(piece[0]))));
            }
        }
    }
    steps
}

fn literal(sets: &[ByteSet]) -> Option<Step> {
    sets.iter().map(|set| set.single()).collect::<Option<_>>().map(Step::Literal)
}

/// The finished [`Step::Fixed`] with `sets`, in the layout of the runtime's [`template`].
pub(in crate::engine) fn layers(sets: &[ByteSet]) -> Vec<u8> {
    debug_assert!(template::WIDTHS.contains(&sets.len()), "a template fits one vector");
    // A range test must leave out some byte, so the set of all takes two.
    let ranges = |set: ByteSet| -> Vec<_> {
        if set == ByteSet::ALL { vec![(0, 0x7F), (0x80, 0xFF)] } else { set.ranges().collect() }
    };
    let lanes: Vec<_> =
        (0..16).map(|lane| ranges(sets[template::offset_of_lane(sets.len(), lane)])).collect();
    let mut layers = Vec::new();
    for layer in 0..lanes.iter().map(Vec::len).max().unwrap_or(0) {
        // A lane with fewer ranges than there are layers repeats them.
        let tests = lanes.iter().map(|ranges| ranges[layer % ranges.len()]);
        let (shifts, bounds): (Vec<_>, Vec<_>) =
            tests.map(|(first, last)| template::range_test(first, last)).unzip();
        layers.extend(shifts.into_iter().chain(bounds));
    }
    layers
}
