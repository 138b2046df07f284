//! What the compiler plans for the gate and for a scan back. It is built without the kernels that run them.

/// Two bytes that every match holds, at a fixed distance. They may be one and the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gate {
    /// What each must be, once its `ignored` bits are set.
    pub values: [u8; 2],
    /// For a letter in either case, the bit that tells them apart.
    pub ignored: [u8; 2],
    /// How far the second lies after the first.
    pub gap: usize,
}

/// What comes before the part of a pattern that a finder looks for.
#[derive(Clone, Copy)]
pub struct Preamble<'t> {
    /// Its least length in bytes.
    pub min: usize,
    /// How many of its last bytes the finder probes too, which is no more than `min`.
    pub probed: usize,
    /// Whether it may also end where the input does, which no finder passes.
    pub or_end: bool,
    /// Whether its last stage cannot be empty.
    pub has_last_byte: bool,
    /// Its stages, the last first.
    pub stages: &'t [Stage],
}

/// A part of a preamble.
#[derive(Clone, Copy)]
pub struct Stage {
    /// A nibble table that passes every byte that it can hold.
    pub table: [u8; 32],
    /// The most bytes that it can have.
    pub bytes: usize,
    /// The most characters that it can have, where that says more than `bytes` does.
    pub chars: usize,
}
