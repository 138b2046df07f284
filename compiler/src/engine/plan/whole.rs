//! Decides how a whole input is matched.

use super::Automata;
use crate::{
    engine::{direct::Code, frequency},
    ir::{ByteSet, Facts, Node},
};

/// The most bytes of a required literal that are looked for. More would hardly reject more inputs.
const LONGEST_REQUIRED: usize = 16;

/// The stages of a whole match, in order. The first two only reject inputs that cannot match.
pub(in crate::engine) struct WholeStrategy {
    /// What the input must end in. It is empty unless the test is worth making.
    pub suffix: Vec<u8>,
    /// What the input must hold somewhere, if that test is worth making.
    pub required: Option<Required>,
    /// Whether direct code may give up, so that its fuel must be watched. Without any, it does so at once.
    pub may_give_up: bool,
    /// Whether a DFA then decides, so that the machine is left only the captures of inputs that match.
    /// If no captures are wanted, it decides from the start.
    pub has_dfa: bool,
}

/// A literal that every match holds.
pub(in crate::engine) struct Required {
    /// At least two bytes.
    pub literal: Vec<u8>,
    /// The offset of its rarest byte but the last. The scan probes that one and the last.
    pub rare: usize,
}

/// Whether direct code may give up on a whole match.
pub(super) fn may_give_up(code: Option<&Code>) -> bool {
    code.is_none_or(|code| code.whole_risk.may_give_up())
}

impl WholeStrategy {
    pub(super) fn choose(facts: &Facts<'_>, code: Option<&Code>, automata: &Automata) -> Self {
        // Code that never backtracks fails as soon as a test could, so there a test would only slow matches.
        let may_give_up = may_give_up(code);
        let suffix = if may_give_up { suffix(&facts.pattern.root) } else { Vec::new() };

        // This test scans the input, which pays only if a miss takes many passes or a slower tier.
        let misses_slowly = code.is_none_or(|code| code.speculates || code.reentered_runs > 1);
        let required = if misses_slowly { required_literal(facts) } else { None };
        let required = required.filter(|required| !suffix.starts_with(&required.literal));

        let has_dfa = automata.judge_whole_matches();
        Self { suffix, required, may_give_up, has_dfa }
    }
}

/// The literal that every match ends in. It may be empty.
fn suffix(root: &Node) -> Vec<u8> {
    if let Some(Node::Literal(bytes)) = root.parts().last() { bytes.clone() } else { Vec::new() }
}

/// The rarest literal that comes after a part of varying width. Any tier tests those before it at once.
fn required_literal(facts: &Facts<'_>) -> Option<Required> {
    let share = |&byte: &u8| frequency::of(ByteSet::of(byte));
    let parts = facts.pattern.root.parts();
    let later = parts.into_iter().skip_while(|part| facts.width(part).is_fixed());
    let literals = later.filter_map(|part| {
        let Node::Literal(bytes) = part else { return None };
        (bytes.len() > 1).then(|| &bytes[..bytes.len().min(LONGEST_REQUIRED)])
    });
    let rarity = |bytes: &[u8]| bytes.iter().map(share).product::<f64>();
    let literal = literals.min_by(|a, b| rarity(a).total_cmp(&rarity(b)))?;
    let rare = (0..literal.len() - 1)
        .min_by(|&a, &b| share(&literal[a]).total_cmp(&share(&literal[b])))?;
    Some(Required { literal: literal.to_vec(), rare })
}
