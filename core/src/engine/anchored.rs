//! Matches that begin at a given position.

use super::{
    Cursor, Executor, Nfas, Span, budget,
    dfa::Borrowed,
    executor::{holds, planned},
    hand_over::{self, Verdict},
};
use crate::{
    meter::{self, Event},
    scan::{Input, find_literal},
};

#[inline(always)]
pub(super) fn cursor<X: Executor>(
    executor: X,
    text: &X::Text,
    wanted: bool,
) -> Cursor<'_, X::Recorder<'_>> {
    let bytes = text.as_ref();
    Cursor::new(Input::new(bytes), budget::current().fuel(bytes), executor.recorder(text, wanted))
}

/// The captures, if the whole of `text` matches. Unless `wanted`, they may be left out.
#[inline(always)]
pub fn whole<X: Executor>(executor: X, text: &X::Text, wanted: bool) -> Option<X::Recorder<'_>> {
    let bytes = text.as_ref();
    if holds!(executor, |plan| !plan.suffix.is_empty())
        && !bytes.ends_with(planned!(executor, |plan| plan.suffix))
    {
        return None;
    }
    if let Some((literal, rare)) = planned!(executor, |plan| plan.required)
        && find_literal(bytes, literal, rare).is_none()
    {
        return None;
    }

    // Without captures to find, a speculation that fails would only add to the DFA's time. A lazy DFA takes
    // from the heap, so it waits until direct code has given up.
    let needs_captures = wanted && planned!(executor, |plan| plan.captures);
    let dfa_is_first = !needs_captures && planned!(executor, |plan| plan.nfas.is_none());
    let is_exact = planned!(executor, |plan| plan.dfas_are_exact);
    if dfa_is_first
        && let Some(accepted) = dfa_accepts(executor, bytes)
        && (is_exact || !accepted)
    {
        return accepted.then(|| executor.recorder(text, false));
    }

    let mut cursor = cursor(executor, text, wanted);
    match hand_over::run_direct::<X, true>(executor, &mut cursor, 0) {
        Verdict::Match(_) => Some(cursor.recorder),
        Verdict::Miss => None,
        Verdict::GaveUp => match if dfa_is_first { None } else { dfa_accepts(executor, bytes) } {
            Some(false) => None,
            Some(true) if is_exact && !needs_captures => Some(executor.recorder(text, false)),
            Some(true) | None => {
                let log =
                    hand_over::whole_on_machine(planned!(executor, |plan| plan.program), bytes)?;
                Some(executor.recorder_of(text, log))
            }
        },
    }
}

/// Whether the whole of `bytes` matches, if the pattern has a DFA for that and it can tell.
#[inline(always)]
fn dfa_accepts<X: Executor>(executor: X, bytes: &[u8]) -> Option<bool> {
    if holds!(executor, |plan| plan.has_whole_dfa) {
        meter::event(Event::DfaJudgesWhole);
        return match planned!(executor, |plan| plan.nfas) {
            Some(_) if bytes.len() < budget::current().shortest_for_lazy => None,
            Some(nfas) => lazy_dfa_accepts(nfas, executor.lazy_states(), bytes),
            None => planned!(executor, |plan| plan.dfas)?.accepts(bytes).ok(),
        };
    }
    None
}

#[inline(never)]
fn lazy_dfa_accepts(nfas: &Nfas<'_>, mut states: Borrowed, bytes: &[u8]) -> Option<bool> {
    states.get().accepts(nfas, bytes).ok()
}

/// The match at `start`, where one may begin.
#[inline(always)]
pub fn prefix<X: Executor>(
    executor: X,
    text: &X::Text,
    start: usize,
) -> Option<(Span, X::Recorder<'_>)> {
    let mut cursor = cursor(executor, text, true);
    match hand_over::run_direct::<X, false>(executor, &mut cursor, start) {
        Verdict::Match(end) => Some((Span { start, end }, cursor.recorder)),
        Verdict::Miss => None,
        Verdict::GaveUp => {
            let program = planned!(executor, |plan| plan.program);
            let (span, log) = hand_over::prefix_on_machine(program, text.as_ref(), start)?;
            Some((span, executor.recorder_of(text, log)))
        }
    }
}
