//! How the recursive blocks that succeeded went on from each of their choices.
//!
//! There can be several of these for each byte of input, so each is a *link* of four
//! [short numbers](super::varint): its key, the distance back to the previous link of its chain or else 0,
//! the way, and how far the subroutine's end lies after the choice.

use super::{growth, varint};
use alloc::vec::Vec;

/// How many neighbouring positions share a chain. More would save memory, and slow down each look-up.
const GROUP: usize = 2;

/// How a subroutine went on from a point and position at which it succeeded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Success {
    /// The way it took there, as a frame has it.
    pub way: u32,
    /// How many bytes it consumed from there to its end.
    pub length: usize,
}

/// A [`Success`] for some points and positions. A point succeeds at most once at each position, so the
/// pattern bounds the length of a chain.
#[derive(Default)]
pub(super) struct Successes {
    /// For each group of positions, one more than the offset of its latest link, or 0.
    latest: Vec<u64>,
    links: Vec<u8>,
}

/// What tells the links of one chain apart.
#[inline]
fn key(point: u32, at: usize) -> u64 {
    u64::from(point) * GROUP as u64 + (at % GROUP) as u64
}

impl Successes {
    pub fn insert(&mut self, point: u32, at: usize, Success { way, length }: Success) {
        let group = at / GROUP;
        if group >= self.latest.len() {
            growth::extend_to(&mut self.latest, group + 16);
        }
        let link = self.links.len() as u64 + 1;
        let back = match core::mem::replace(&mut self.latest[group], link) {
            0 => 0,
            previous => link - previous,
        };
        varint::write(&mut self.links, [key(point, at), back, way.into(), length as u64]);
    }

    #[inline(never)]
    pub fn get(&self, point: u32, at: usize) -> Option<Success> {
        let mut offset = (*self.latest.get(at / GROUP)? as usize).checked_sub(1)?;
        loop {
            let [found, back, way, length] = varint::read(&self.links[offset..]);
            if found == key(point, at) {
                return Some(Success { way: way as u32, length: length as usize });
            }
            if back == 0 {
                return None;
            }
            offset -= back as usize;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::collections::BTreeMap;

    #[test]
    fn successes_are_found_as_in_a_map() {
        let mut random = fastrand::Rng::with_seed(0);
        let (mut successes, mut map) = (Successes::default(), BTreeMap::new());
        for _ in 0..20_000 {
            let (point, at) = (random.u32(..6).pow(7), random.usize(..2000));
            assert_eq!(successes.get(point, at), map.get(&(point, at)).copied());
            map.entry((point, at)).or_insert_with(|| {
                let way = random.u32(..) >> random.u32(..u32::BITS);
                let success =
                    Success { way, length: random.usize(..) >> random.u32(..usize::BITS) };
                successes.insert(point, at, success);
                success
            });
        }
    }
}
