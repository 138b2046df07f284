use crate::text::utf8;

/// A set of characters beyond ASCII, as byte strings, which cost rustc least to compile.
#[derive(Clone, Copy, Debug)]
pub struct CharTable<'t> {
    /// For each 64 characters from U+0000 on, the number of their word in `words`.
    pub index: &'t [u8],
    /// Little-endian words of 64 bits, one bit for each character.
    pub words: &'t [u8],
    /// Beyond the index, the characters at which membership changes, in ascending order. Each is a
    /// little-endian word of 16 bits, which leaves out the plane.
    pub edges: &'t [u8],
    /// For each plane, how many edges lie before it, in little-endian words of 32 bits.
    pub planes: &'t [u8],
}

impl CharTable<'_> {
    /// The table without members.
    pub const EMPTY: Self = Self { index: &[], words: &[], edges: &[], planes: &[] };

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.index.is_empty() && self.edges.is_empty()
    }

    /// Whether `c`, which is not ASCII, is a member.
    #[inline]
    pub fn contains(&self, c: char) -> bool {
        let code = c as usize;
        match self.index.get(code / 64) {
            Some(&word) => self.words[usize::from(word) * 8 + code % 64 / 8] >> (code % 8) & 1 != 0,
            None => self.beyond_index(code),
        }
    }

    fn beyond_index(&self, code: usize) -> bool {
        let (edges, planes) = (self.edges.as_chunks().0, self.planes.as_chunks().0);
        let before = |plane| {
            planes.get(plane).map_or(edges.len(), |&count| u32::from_le_bytes(count) as usize)
        };
        let (first, end) = (before(code >> 16), before((code >> 16) + 1));
        let in_plane = edges.get(first..end).unwrap_or_default();
        (first + in_plane.partition_point(|&edge| u16::from_le_bytes(edge) <= code as u16)) % 2 == 1
    }

    /// Where the character at `at` ends, if it is a member.
    #[inline(always)]
    pub fn step(&self, bytes: &[u8], at: usize) -> Option<usize> {
        // The two bytes of most alphabets are the very indexes of their word and their bit.
        if let Some(&[lead @ 0xC2..=0xDF, last @ 0x80..=0xBF]) = bytes[at..].first_chunk()
            && let Some(&word) = self.index.get(usize::from(lead & 0x1F))
        {
            let bits = u64::from_le_bytes(self.words.as_chunks().0[usize::from(word)]);
            return (bits >> (last & 0x3F) & 1 != 0).then_some(at + 2);
        }
        // These leads have no overlong form and no surrogate, and cover Chinese and Japanese.
        if let Some(&[lead @ 0xE1..=0xEC, middle @ 0x80..=0xBF, last @ 0x80..=0xBF]) =
            bytes[at..].first_chunk()
            && let Some(&word) =
                self.index.get(usize::from(lead & 0x0F) << 6 | usize::from(middle & 0x3F))
        {
            let bits = u64::from_le_bytes(self.words.as_chunks().0[usize::from(word)]);
            return (bits >> (last & 0x3F) & 1 != 0).then_some(at + 3);
        }
        self.decode_step(bytes, at)
    }

    /// Where the character that ends at `at` begins, if it is a member.
    pub fn step_back(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let (c, width) = utf8::decode_before(bytes, at)?;
        (width > 1 && self.contains(c)).then(|| at - width)
    }

    fn decode_step(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let (c, width) = utf8::decode(bytes, at)?;
        (width > 1 && self.contains(c)).then_some(at + width)
    }
}
