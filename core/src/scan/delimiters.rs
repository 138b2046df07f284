use super::{
    Bytes, Input,
    input::{Window, refill},
};

/// The delimiters of a record in turn, and then the end of the input. They are the bytes that are
/// not in `Field`.
///
/// Scanning for a field's end waits for a load, a comparison and a move of the mask, and the next
/// field waits for that. Here each takes a count of zeros, and none waits for the one before.
pub struct Delimiters<'a, Field> {
    bytes: &'a [u8],
    window: Window,
    field: Field,
}

impl<'a, Field: Bytes> Delimiters<'a, Field> {
    /// The delimiters from `at` on. `field` must leave out just one byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(input: &Input<'a>, field: Field, at: usize) -> Self {
        Self { bytes: input.bytes, window: input.window(field, at), field }
    }

    /// Where the next one is. Every earlier one must have been [passed](Self::pass), up to `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, at: usize) -> usize {
        if self.window.stops == 0 {
            rarely();
            self.window = refill(self.field, self.bytes, at);
        }
        self.window.first_stop()
    }

    /// Consumes the next one, if it is at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, at: usize) -> Option<usize> {
        // Without this test, a miss would scan on to a far delimiter, and pay no fuel for that.
        if self.window.stops == 0
            && self.bytes.get(at).is_some_and(|&byte| self.field.contains(byte))
        {
            rarely();
            return None;
        }
        if self.next(at) == at { self.pass_found(at) } else { None }
    }

    /// Consumes the one that [`Self::next`] has found at `at`, unless that is the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_found(&mut self, at: usize) -> Option<usize> {
        self.window.stops &= self.window.stops.wrapping_sub(1);
        (at < self.bytes.len()).then_some(at + 1)
    }
}

/// Marks the path that calls it as the unusual one.
#[cold]
#[inline(always)]
fn rarely() {}
