//! Chooses the two bytes by which a short input is refused before a search is set up.

use super::{ByteProbe, finder};
use crate::{
    engine::frequency::Haystack,
    ir::{ByteSet, Node},
};
use automatch_runtime::scan::{self, MAX_OFFSET};

/// With a higher share of positions that pass, the gate would let most lines through, and only add to their time.
const MOST_RATE: f64 = 0.006;
/// How many stretches of one pattern are rated.
const MOST_STRETCHES: usize = 16;

/// The data of the runtime's `Gate`: the earlier probe, and the later.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Gate(pub ByteProbe, pub ByteProbe);

impl Gate {
    pub fn for_runtime(self) -> scan::Gate {
        let Self(a, b) = self;
        let gap = usize::from(b.offset - a.offset);
        scan::Gate { values: [a.value, b.value], ignored: [a.ignored, b.ignored], gap }
    }
}

/// The rarest pair within any stretch of fixed width among `parts`, if it is rare enough.
pub(super) fn choose(parts: &[&Node], haystack: &Haystack) -> Option<Gate> {
    let sets = Vec::from_iter(parts.iter().map(|part| sets(part)));
    let rated =
        sets.split(Option::is_none).filter(|it| !it.is_empty()).take(MOST_STRETCHES).filter_map(
            |stretch| {
                let outline =
                    stretch.iter().flatten().flatten().copied().take(MAX_OFFSET + 1).collect();
                finder::rarest_pair(&outline, haystack)
            },
        );
    let (rate, [a, b]) = rated.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (rate <= MOST_RATE).then_some(if a.offset < b.offset { Gate(a, b) } else { Gate(b, a) })
}

/// The set for each byte of `part`, if it is that simple.
fn sets(part: &Node) -> Option<Vec<ByteSet>> {
    if let Node::Literal(bytes) = part {
        return Some(bytes.iter().take(MAX_OFFSET + 1).copied().map(ByteSet::of).collect());
    }
    let Node::Class(class) = part else { return None };
    class.wide.is_empty().then(|| vec![class.narrow])
}
