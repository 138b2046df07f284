use core::fmt;

/// A limit that an input may exceed. It displays as the message for one that does, and `docs/limits.md`
/// lists them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The most that is allowed.
    pub most: usize,
    /// What is counted.
    pub what: &'static str,
}

impl Limit {
    /// Fails if `amount` is beyond the limit.
    ///
    /// # Errors
    ///
    /// The limit itself.
    pub fn check(self, amount: usize) -> Result<(), Self> {
        if amount <= self.most { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this exceeds the limit of {} {}", self.most, self.what)
    }
}
