//! Matches that begin at a given position.

use super::{
    Cursor, Engine, ForInput, Nfas, Span, budget,
    dfa::Borrowed,
    hand_over::{self, Verdict},
};
use crate::{
    meter::{self, Event},
    scan::{Input, find_literal},
};

#[inline(always)]
fn cursor<E: Engine>(text: &E::Text, wanted: bool) -> Cursor<'_, E::Recorder<'_>> {
    let bytes = text.as_ref();
    Cursor::new(Input::new(bytes), budget::current().fuel(bytes), ForInput::for_input(text, wanted))
}

/// The captures, if the whole of `text` matches. Unless `wanted`, they may be left out.
#[inline(always)]
pub fn whole<E: Engine>(text: &E::Text, wanted: bool) -> Option<E::Recorder<'_>> {
    let bytes = text.as_ref();
    if const { !E::TRAITS.suffix.is_empty() } && !bytes.ends_with(const { E::TRAITS.suffix }) {
        return None;
    }
    if let Some((literal, rare)) = const { E::TRAITS.required }
        && find_literal(bytes, literal, rare).is_none()
    {
        return None;
    }

    // Without captures to find, a speculation that fails would only add to the DFA's time. A lazy DFA takes
    // from the heap, so it waits until direct code has given up.
    let needs_captures = wanted && const { E::TRAITS.captures };
    let dfa_is_first = !needs_captures && const { E::TRAITS.nfas.is_none() };
    let is_exact = const { E::TRAITS.dfas_are_exact };
    if dfa_is_first
        && let Some(accepted) = dfa_accepts::<E>(bytes)
        && (is_exact || !accepted)
    {
        return accepted.then(|| ForInput::for_input(text, false));
    }

    let mut cursor = cursor::<E>(text, wanted);
    match hand_over::run_direct::<E, true>(&mut cursor, 0) {
        Verdict::Match(_) => Some(cursor.recorder),
        Verdict::Miss => None,
        Verdict::GaveUp => match if dfa_is_first { None } else { dfa_accepts::<E>(bytes) } {
            Some(false) => None,
            Some(true) if is_exact && !needs_captures => Some(ForInput::for_input(text, false)),
            Some(true) | None => hand_over::whole_on_machine(E::TRAITS.program, bytes)
                .map(|log| ForInput::from_log(text, log)),
        },
    }
}

/// Whether the whole of `bytes` matches, if the pattern has a DFA for that and it can tell.
#[inline(always)]
fn dfa_accepts<E: Engine>(bytes: &[u8]) -> Option<bool> {
    if const { !E::TRAITS.has_whole_dfa } {
        return None;
    }
    meter::event(Event::DfaJudgesWhole);
    match const { E::TRAITS.nfas } {
        Some(nfas) => lazy_dfa_accepts(nfas, bytes),
        None => E::TRAITS.dfas?.accepts(bytes).ok(),
    }
}

#[inline(never)]
fn lazy_dfa_accepts(nfas: &'static Nfas<'static>, bytes: &[u8]) -> Option<bool> {
    if bytes.len() < budget::current().shortest_for_lazy {
        return None;
    }
    Borrowed::new(nfas).get().accepts(nfas, bytes).ok()
}

/// The match at `start`, where one may begin.
#[inline(always)]
pub fn prefix<E: Engine>(text: &E::Text, start: usize) -> Option<(Span, E::Recorder<'_>)> {
    let mut cursor = cursor::<E>(text, true);
    match hand_over::run_direct::<E, false>(&mut cursor, start) {
        Verdict::Match(end) => Some((Span { start, end }, cursor.recorder)),
        Verdict::Miss => None,
        Verdict::GaveUp => hand_over::prefix_on_machine(E::TRAITS.program, text.as_ref(), start)
            .map(|(span, log)| (span, ForInput::from_log(text, log))),
    }
}
