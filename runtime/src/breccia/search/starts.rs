use alloc::vec::Vec;

/// So many offsets share an entry of the table.
const BLOCK: usize = 64;

/// The starts of the parts of a whole, in order. It finds the part that has an offset by a table,
/// since in a large document each step of a binary search would miss the cache.
pub struct Starts {
    starts: Vec<u32>,
    /// For each block, how many parts start before it. One more entry closes the last.
    before: Vec<u32>,
}

impl Starts {
    /// The first start is 0, and the last is the end of the whole.
    pub fn new(starts: Vec<u32>) -> Self {
        let mut before = Vec::new();
        for (part, &start) in starts.iter().enumerate() {
            before.resize(start as usize / BLOCK + 1, part as u32);
        }
        before.push(starts.len() as u32);
        Self { starts, before }
    }

    pub fn get(&self, part: usize) -> usize {
        self.starts[part] as usize
    }

    /// The last part that starts by `offset`, which is at most the end.
    pub fn part_at(&self, offset: usize) -> usize {
        let [first, end] = [0, 1].map(|next| self.before[offset / BLOCK + next] as usize);
        first + self.starts[first..end].partition_point(|&start| start as usize <= offset) - 1
    }
}
