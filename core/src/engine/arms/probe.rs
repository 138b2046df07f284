/// The table for one byte of the input, which tells the arms that allow it there.
#[derive(Clone, Copy, Debug)]
pub struct Probe<'t> {
    /// The number of the row for each byte, and at [`Self::END`] for a place beyond the input.
    pub numbers: &'t [u8; Probe::END + 1],
    /// The rows, in little-endian words of 64 bits with a bit for each arm. The first has the arms whose match
    /// may have ended before this byte, and which therefore allow anything there in a prefix.
    pub rows: &'t [u8],
}

impl Probe<'_> {
    /// What stands for a place beyond the input.
    pub const END: usize = 256;
}
