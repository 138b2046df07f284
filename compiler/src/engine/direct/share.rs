//! Lets whole matches and prefixes share their code. The two plans often differ only in the test
//! for the end of the input, and rustc's time goes by the number of functions.

use super::{Function, Step, draft::Draft};
use crate::{engine::intern, ir::Next};
use std::collections::BTreeMap;

/// Gives `draft` one function for both kinds of match, if theirs are alike enough.
pub(super) fn share(draft: &mut Draft) {
    let mut sharer = Sharer { functions: &mut draft.functions, shared: BTreeMap::new() };
    if let Some(shared) = sharer.function(draft.whole, draft.prefix) {
        draft.whole = shared;
        draft.prefix = shared;
    }
}

struct Sharer<'f> {
    functions: &'f mut Vec<Vec<Step>>,
    /// The function that stands for each pair that has been merged.
    shared: BTreeMap<(usize, usize), Function>,
}

impl Sharer<'_> {
    /// A function that does what `whole` does in a whole match, and what `prefix` does otherwise.
    fn function(&mut self, whole: Function, prefix: Function) -> Option<Function> {
        if whole == prefix {
            return Some(whole);
        }
        let pair = (whole.0, prefix.0);
        if let Some(&known) = self.shared.get(&pair) {
            return Some(known);
        }
        let mut of_whole = self.functions[whole.0].clone();
        let of_prefix = self.functions[prefix.0].clone();
        let tests_end =
            of_whole.len() > of_prefix.len() && of_whole.last() == Some(&Step::Guard(Next::END));
        if tests_end {
            of_whole.pop();
        }
        if of_whole.len() != of_prefix.len() {
            return None;
        }
        let pairs = of_whole.into_iter().zip(of_prefix);
        let mut steps: Vec<_> =
            pairs.map(|(whole, prefix)| self.step(whole, prefix)).collect::<Option<_>>()?;
        if tests_end {
            steps.push(Step::EndIfWhole);
        }
        let shared = Function(intern(self.functions, steps));
        self.shared.insert(pair, shared);
        Some(shared)
    }

    /// Two steps merge if they are equal, once the differences that do no harm have been evened out.
    fn step(&mut self, mut whole: Step, mut prefix: Step) -> Option<Step> {
        for (ours, theirs) in whole.functions_mut().into_iter().zip(prefix.functions_mut()) {
            *ours = self.function(*ours, *theirs)?;
            *theirs = *ours;
        }
        // A whole match never reads where a search would resume.
        if let (Step::Run { class, min, max }, Step::LeadingRun { .. }) = (&whole, &prefix) {
            whole = Step::LeadingRun { class: class.clone(), min: *min, max: *max };
        }
        // An arm that is tried needlessly just fails, so it may be tried wherever either would try it.
        if let (Step::Choice(ours), Step::Choice(theirs)) = (&mut whole, &mut prefix) {
            for (ours, theirs) in ours.iter_mut().zip(theirs) {
                ours.bytes |= theirs.bytes;
                ours.end |= theirs.end;
                theirs.bytes = ours.bytes;
                theirs.end = ours.end;
            }
        }
        (whole == prefix).then_some(whole)
    }
}
