//! A first look at a short input, before anything is set up for a search.
//!
//! Calling a finder and choosing its vectors takes longer than scanning a line does. Most lines that a search
//! is tried on lack the pattern, and two of its bytes are mostly enough to tell.

use super::{Gate, lanes::Lanes};

impl Gate {
    /// In a longer input the finder's wider vectors make up for its start.
    const LONGEST_INPUT: usize = 256;

    /// Whether `bytes` are short and lack the pair.
    #[inline(always)]
    pub fn refuses(self, bytes: &[u8]) -> bool {
        let [values, ignored] = [self.values, self.ignored].map(u16::from_le_bytes);
        bytes.len() <= Self::LONGEST_INPUT && Self::lacks(bytes, values, ignored, self.gap)
    }

    /// One copy of this serves every pattern, and it takes the gate in registers.
    #[inline(never)]
    fn lacks(bytes: &[u8], values: u16, ignored: u16, gap: usize) -> bool {
        let (values, ignored) = (values.to_le_bytes(), ignored.to_le_bytes());
        let Some(seconds) = bytes.get(gap..) else { return true };
        let Some(last) = seconds.len().checked_sub(16) else {
            let has = |index: usize, byte: u8| byte | ignored[index] == values[index];
            return !bytes.iter().zip(seconds).any(|(&a, &b)| has(0, a) & has(1, b));
        };
        let probe = |index: usize, bytes: &[u8], at: usize| {
            let lanes = Lanes::load(bytes[at..].first_chunk().unwrap_or(&[0; 16]));
            lanes.or(Lanes::splat(ignored[index])).equal(Lanes::splat(values[index]))
        };
        // Loads beyond the end move back, so that few branches depend on the length.
        let pairs = |at: usize| probe(0, bytes, at.min(last)).and(probe(1, seconds, at.min(last)));
        let mut at = 0;
        while pairs(at).or(pairs(at + 16)).or(pairs(at + 32)).or(pairs(at + 48)).bits() == 0 {
            at += 64;
            if at >= seconds.len() {
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::Gate;
    use alloc::vec;

    #[test]
    fn a_short_input_is_refused_just_if_it_lacks_the_pair() {
        for gap in [1, 5, 20] {
            let gate = Gate { values: *b"a:", ignored: [0x20, 0], gap };
            for len in (0..100).chain([255, 256]) {
                let mut bytes = vec![b':'; len];
                assert!(gate.refuses(&bytes));
                for at in 0..len {
                    bytes[at] = if at % 2 == 0 { b'a' } else { b'A' };
                    assert_eq!(gate.refuses(&bytes), at + gap >= len, "{at} of {len}");
                    bytes[at] = b':';
                }
            }
        }
    }
}
