//! The prefilter of a run-time pattern. Its finders are the runtime's, which are driven by data anyway.

use super::{Loader, ops::Set};
use crate::engine::{
    plan::SearchStrategy,
    prefilter::{self, ByteProbe, Inner, Prefilter, SetProbe},
};
use automatch_runtime::{
    engine::starts::Starts,
    scan::{
        Input, Preamble,
        finder::{
            self, AsciiSets, Block, Buckets, Byte, Folded, Hashed, Level, Members, Probes, Stretch,
            Tuning,
        },
    },
};
use std::panic::RefUnwindSafe;

#[derive(Clone, Copy)]
pub(super) struct Loaded<'p> {
    record_starts: Option<Set<'p>>,
    kind: Kind<'p>,
}

#[derive(Clone, Copy)]
enum Kind<'p> {
    Anchored,
    Everywhere,
    At(Finder<'p>),
    After(Finder<'p>),
    Before { not_first: Set<'p>, is_behind: bool, preamble: &'p Preamble<'p>, finder: Finder<'p> },
}

/// Any of the runtime's finders. It is called once for each block with a candidate, which hides the dispatch.
#[derive(Clone, Copy)]
struct Finder<'p> {
    finder: &'p (dyn finder::Finder + Sync + RefUnwindSafe + 'p),
    /// Whether its blocks have other than 64 positions.
    has_own_stride: bool,
}

impl finder::Finder for Finder<'_> {
    #[inline(always)]
    fn stride(&self, start: usize) -> usize {
        if self.has_own_stride { self.finder.stride(start) } else { 64 }
    }

    #[inline(always)]
    fn next_block(&self, level: Level, bytes: &[u8], from: usize, tuning: &mut Tuning) -> Block {
        self.finder.next_block(level, bytes, from, tuning)
    }
}

impl Loaded<'_> {
    /// The first position from `from` on where a match might begin.
    #[inline(always)]
    pub fn start(&self, starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize> {
        if self.record_starts.is_some_and(|first| Starts::is_at_record(input, from, first)) {
            return Some(0);
        }
        match &self.kind {
            Kind::Anchored => Starts::anchored(from),
            Kind::Everywhere => Starts::everywhere(input, from),
            Kind::At(finder) => starts.at(input, from, finder),
            Kind::After(finder) => starts.after(input, from, finder),
            Kind::Before { not_first, is_behind, preamble, finder } => {
                starts.before(input, from, (*not_first, *is_behind), preamble, finder)
            }
        }
    }
}

impl<'p> Loader<'p> {
    pub(super) fn prefilter(&mut self, search: &SearchStrategy) -> Loaded<'p> {
        let kind = match &search.prefilter.prefilter {
            Prefilter::Anchored => Kind::Anchored,
            Prefilter::Everywhere => Kind::Everywhere,
            Prefilter::At(finder) => Kind::At(self.finder(finder)),
            Prefilter::After(finder) => Kind::After(self.finder(finder)),
            Prefilter::Before(inner @ Inner { first, is_behind, finder, .. }) => Kind::Before {
                not_first: self.set(!*first),
                is_behind: *is_behind,
                preamble: inner.with_preamble(|it| {
                    self.keep(Preamble {
                        stages: self.slice(it.stages),
                        min: it.min,
                        probed: it.probed,
                        or_end: it.or_end,
                        has_last_byte: it.has_last_byte,
                    })
                }),
                finder: self.finder(finder),
            },
        };
        Loaded { record_starts: search.record_starts.map(|first| self.set(first)), kind }
    }

    fn finder(&mut self, finder: &prefilter::Finder) -> Finder<'p> {
        use prefilter::Finder as Planned;
        let arena = self.arena;
        let members = |probe: &SetProbe| Members(probe.offset, probe.table);
        let has_own_stride = matches!(finder, Planned::Stretch { .. } | Planned::Hashed { .. });
        let finder: &(dyn finder::Finder + Sync + RefUnwindSafe) = match finder {
            Planned::Literal(literal) if literal.probes.iter().all(|probe| probe.ignored == 0) => {
                arena.alloc(self.probes(literal, |it: &ByteProbe| Byte(it.offset, it.value)))
            }
            Planned::Literal(literal) => {
                arena.alloc(self.probes(literal, |it| Folded(it.offset, it.ignored, it.value)))
            }
            Planned::Sets(sets) => arena.alloc(self.probes(sets, members)),
            Planned::Buckets(buckets) => {
                arena.alloc(self.probes(buckets, |it| Buckets(it.offset, it.table)))
            }
            Planned::AsciiSets(sets) => {
                let Probes { probes, shortest, .. } = self.probes(sets, members);
                arena.alloc(AsciiSets { probes, shortest })
            }
            Planned::Stretch { length, table } => arena.alloc(Stretch(*length, Members(0, *table))),
            Planned::Hashed { step, gram, grams, keys } => {
                let (gram, grams, keys) = (*gram, self.slice(grams), self.slice(keys));
                macro_rules! of_step {
                    ($($step:literal)*) => {
                        match step {
                            $($step => arena.alloc(Hashed::<$step, [u8]> { gram, grams, keys }),)*
                            _ => unreachable!("an entry of the table has a bit for each offset of a step"),
                        }
                    };
                }
                of_step!(1 2 3 4 5 6 7 8)
            }
        };
        Finder { finder, has_own_stride }
    }

    fn probes<Planned, Probe: Copy>(
        &mut self,
        planned: &prefilter::Probes<Planned>,
        probe: impl Fn(&Planned) -> Probe,
    ) -> Probes<'p, Probe> {
        let probes = self.each(&planned.probes, |_, planned| probe(planned));
        Probes { probes, skimming: planned.skimming, shortest: planned.shortest }
    }
}
