//! How a finder adapts to its haystack.
//!
//! The compiler guesses which bytes of a needle are rare, and a finder skims for just those. Where the guess
//! is wrong, many blocks pass the skim and fail the other probes. The finder then skims with a probe that
//! would have refused the latest of them, too.

use super::probe::Probe;
use crate::meter::{self, Event};

/// The most probes that a skim has. With more it would be no quicker than judging every block in full.
pub(super) const WIDEST: usize = 4;
/// The yield is reviewed after so many false alarms.
const ALARMS_PER_REVIEW: u8 = 8;
/// A false alarm costs about as much as one more probe does on this many bytes.
const BYTES_PER_ALARM: u32 = 2048;
/// A skim that cannot be widened gives up a probe for another only if its alarms come this close, since
/// the other may be worse.
const BYTES_PER_ALARM_TO_SWAP: u32 = 256;

/// What a finder has learnt of one haystack.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The indexes of the probes that skim, as far as the width goes.
    pub(super) skimming: [u8; WIDEST],
    /// How many more probes skim than the compiler chose.
    pub(super) added: u8,
    alarms: u8,
    /// The low bits of the position of the last review.
    reviewed: u32,
}

impl Default for Tuning {
    #[inline(always)]
    fn default() -> Self {
        Self { skimming: [0, 1, 2, 3], added: 0, alarms: 0, reviewed: 0 }
    }
}

impl Tuning {
    /// Notes that `at` has passed a skim of `width` probes and failed another. `needle` holds the bytes
    /// from there on.
    #[inline(never)]
    pub(super) fn alarm<P: Probe>(&mut self, probes: &[P], width: usize, at: usize, needle: &[u8]) {
        self.alarms += 1;
        if self.alarms < ALARMS_PER_REVIEW {
            return;
        }
        let apart = (at as u32).wrapping_sub(self.reviewed) / u32::from(ALARMS_PER_REVIEW);
        (self.alarms, self.reviewed) = (0, at as u32);
        if apart >= if width < WIDEST { BYTES_PER_ALARM } else { BYTES_PER_ALARM_TO_SWAP } {
            return;
        }
        let bits = |probe: &P| needle.get(probe.offset()).map_or(u8::MAX, |&byte| probe.bits(byte));
        let skimming = self.skimming[..width].iter().map(|&index| &probes[usize::from(index)]);
        let alive = skimming.fold(u8::MAX, |alive, probe| alive & bits(probe));
        let Some(refusing) = probes.iter().position(|probe| bits(probe) & alive == 0) else {
            return;
        };
        meter::event(Event::FinderRetunes);
        if width < WIDEST {
            self.skimming[width] = refusing as u8;
            self.added += 1;
        } else {
            let [_, second, third, fourth] = self.skimming;
            self.skimming = [second, third, fourth, refusing as u8];
        }
    }
}
