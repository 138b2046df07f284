use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::{fmt::Debug, hash::Hash, ops::Range};

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What a pattern matches: `str`, or with `#[bytes]`, `[u8]`.
pub trait Text:
    sealed::Sealed + AsRef<[u8]> + ToOwned<Owned: Default> + Debug + Ord + Hash + 'static
{
    /// Indexes by a range that a matcher found. All failures share one cold call, where indexing
    /// would put a call of its own between the checks of each field.
    #[doc(hidden)]
    fn piece(&self, range: Range<usize>) -> &Self;
    #[doc(hidden)]
    fn to_str(&self) -> Option<&str>;
    #[doc(hidden)]
    fn append_to(&self, owned: &mut Self::Owned);
}

#[cold]
#[inline(never)]
fn misplaced() -> ! {
    unreachable!("a capture lies within its input, between characters")
}

impl Text for str {
    #[inline(always)]
    fn piece(&self, range: Range<usize>) -> &str {
        self.get(range).unwrap_or_else(|| misplaced())
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn piece(&self, range: Range<usize>) -> &[u8] {
        self.get(range).unwrap_or_else(|| misplaced())
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    #[inline]
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }
}
