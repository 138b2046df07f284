use super::lanes::Lanes;

/// Where `bytes` first hold `literal`, which has a `rare` byte at that offset. It is for lines, where
/// choosing a finder's vectors would cost more than they gain.
pub fn find_literal(bytes: &[u8], literal: &[u8], rare: usize) -> Option<usize> {
    let last = literal.len() - 1;
    let Some(final_start) = bytes.len().checked_sub(last + 16) else {
        return bytes
            .windows(literal.len())
            .position(|window| window[rare] == literal[rare] && window == literal);
    };
    let probe = |at: usize, offset: usize| {
        let lanes = bytes.get(at + offset..).and_then(<[u8]>::first_chunk).map(Lanes::load);
        lanes.map_or(0, |lanes| lanes.equal(Lanes::splat(literal[offset])).bits())
    };
    let mut at = 0;
    loop {
        let mut candidates = probe(at, rare) & probe(at, last);
        while candidates != 0 {
            let start = at + candidates.trailing_zeros() as usize;
            if bytes[start..].starts_with(literal) {
                return Some(start);
            }
            candidates &= candidates - 1;
        }
        if at == final_start {
            return None;
        }
        at = final_start.min(at + 16);
    }
}
