//! Where the bytes that end texts, names and values lie, found in one pass with the CPU's best vectors.
//! Asking a bitmap takes half as long as a scan of the source, and sees over three times as far.

use alloc::{vec, vec::Vec};
use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x64};

/// A kind of byte that has a bitmap.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    /// `<`.
    Open,
    /// `=` or `>`.
    EqualsOrClose,
    /// `"`.
    Quote,
}

pub(super) struct Marks {
    /// For each kind, a bit for each byte. The bits for the end and for some way beyond are set.
    bitmaps: [Vec<[u8; 8]>; 3],
    /// How many `<` there are.
    pub opens: usize,
    pub has_nul: bool,
}

impl Marks {
    pub fn new(level: Level, bytes: &[u8]) -> Self {
        dispatch!(level, simd => Self::find(simd, bytes))
    }

    #[inline(always)]
    fn find<S: Simd>(simd: S, bytes: &[u8]) -> Self {
        let (blocks, rest) = bytes.as_chunks::<64>();
        let mut last = [b' '; 64];
        last[..rest.len()].copy_from_slice(rest);
        let mut bitmaps = [(); 3].map(|()| vec![[0xFF; 8]; blocks.len() + 2]);
        let (mut opens, mut least) = (0, u8x64::splat(simd, 0xFF));
        let [open, equals_or_close, quote] =
            bitmaps.each_mut().map(|bitmap| &mut bitmap[..=blocks.len()]);
        for index in 0..blocks.len() + 1 {
            let (block, beyond) =
                blocks.get(index).map_or((&last, u64::MAX << rest.len()), |block| (block, 0));
            let block = u8x64::from_slice(simd, block);
            let brackets = block.simd_eq(b'<').to_bitmask();
            (opens, least) = (opens + brackets.count_ones() as usize, least.min(block));
            open[index] = (brackets | beyond).to_le_bytes();
            equals_or_close[index] =
                ((block.simd_eq(b'=') | block.simd_eq(b'>')).to_bitmask() | beyond).to_le_bytes();
            quote[index] = (block.simd_eq(b'"').to_bitmask() | beyond).to_le_bytes();
        }
        Self { bitmaps, opens, has_nul: least.simd_eq(0).any_true() }
    }

    /// The first position from `at` on that has a `mark`, or else the end, which `at` must not pass.
    #[inline(always)]
    pub fn next(&self, mark: Mark, mut at: usize) -> usize {
        let bitmap = self.bitmaps[mark as usize].as_flattened();
        while let Some(word) = bitmap.get(at / 8..at / 8 + 8).and_then(<[u8]>::first_chunk) {
            let bits = u64::from_le_bytes(*word) >> (at % 8);
            if bits != 0 {
                return at + bits.trailing_zeros() as usize;
            }
            at = (at + 64) & !7;
        }
        at
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bitmaps_agree_with_a_plain_search_at_every_length() {
        let mut random = fastrand::Rng::with_seed(1);
        for (len, level) in
            (0..300).flat_map(|len| [(len, Level::baseline()), (len, crate::scan::finder::level())])
        {
            let odds = random.usize(6..200);
            let bytes = Vec::from_iter(
                (0..len).map(|_| *b"<=>\"\0\xBC".get(random.usize(..odds)).unwrap_or(&b'a')),
            );
            let marks = Marks::new(level, &bytes);
            assert_eq!(
                (marks.opens, marks.has_nul),
                (bytes.iter().filter(|&&byte| byte == b'<').count(), bytes.contains(&0))
            );
            for (mark, wanted) in
                [(Mark::Open, &b"<"[..]), (Mark::EqualsOrClose, b"=>"), (Mark::Quote, b"\"")]
            {
                for at in 0..=len {
                    assert_eq!(
                        marks.next(mark, at),
                        (at..len).find(|&at| wanted.contains(&bytes[at])).unwrap_or(len)
                    );
                }
            }
        }
    }
}
