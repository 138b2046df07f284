//! Lets whole matches and prefixes share their code. The two plans often differ only in the test
//! for the end of the input, and rustc's time goes by the number of functions.

use super::{Function, Step};
use crate::{engine::intern, ir::Next};
use std::collections::BTreeMap;

/// One function that does what `whole` or `prefix` does, if they are alike enough.
pub(super) fn share(
    whole: Function,
    prefix: Function,
    functions: &mut Vec<Vec<Step>>,
) -> Option<Function> {
    Sharer { functions, shared: BTreeMap::new() }.function(whole, prefix)
}

struct Sharer<'f> {
    functions: &'f mut Vec<Vec<Step>>,
    shared: BTreeMap<(usize, usize), Function>,
}

impl Sharer<'_> {
    fn function(
        &mut self,
        Function(whole): Function,
        Function(prefix): Function,
    ) -> Option<Function> {
        if let Some(known) = (whole == prefix)
            .then_some(Function(whole))
            .or(self.shared.get(&(whole, prefix)).copied())
        {
            return Some(known);
        }
        let (mut ours, theirs) = (self.functions[whole].clone(), self.functions[prefix].clone());
        let tests_end = ours.len() > theirs.len() && ours.pop() == Some(Step::Before(Next::END));
        if self.functions[whole].len() != theirs.len() + usize::from(tests_end) {
            return None;
        }
        let mut steps = ours
            .into_iter()
            .zip(theirs)
            .map(|(ours, theirs)| self.step(ours, theirs))
            .collect::<Option<Vec<_>>>()?;
        steps.extend(tests_end.then_some(Step::EndIfWhole));
        let shared = Function(intern(self.functions, steps));
        self.shared.insert((whole, prefix), shared);
        Some(shared)
    }

    fn step(&mut self, mut whole: Step, mut prefix: Step) -> Option<Step> {
        for (ours, theirs) in whole.functions_mut().into_iter().zip(prefix.functions_mut()) {
            *ours = self.function(*ours, *theirs)?;
            *theirs = *ours;
        }
        match (&mut whole, &mut prefix) {
            (Step::Run { class, min, max }, Step::Lead { .. }) => {
                whole = Step::Lead { class: class.clone(), min: *min, max: *max };
            }
            // What picks the arms that are worth trying may let more pass than it need.
            (Step::Choice(ours), Step::Choice(theirs)) => {
                for (ours, theirs) in ours.iter_mut().zip(theirs) {
                    (ours.bytes, ours.end) = (ours.bytes | theirs.bytes, ours.end || theirs.end);
                    (theirs.bytes, theirs.end) = (ours.bytes, ours.end);
                }
            }
            _ => {}
        }
        (whole == prefix).then_some(whole)
    }
}
