use super::{Cuts, utf8};
use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::{fmt::Debug, hash::Hash, ops::Range};

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What a pattern matches: `str`, or with `#[bytes]`, `[u8]`.
pub trait Text:
    sealed::Sealed + AsRef<[u8]> + ToOwned<Owned: Default> + Debug + Ord + Hash + Send + Sync + 'static
{
    /// An empty text at an address that no part of an input has.
    #[doc(hidden)]
    fn nowhere() -> &'static Self;
    #[doc(hidden)]
    fn cut(&self, range: Range<usize>) -> Option<&Self>;
    #[doc(hidden)]
    fn set<const N: usize>(
        cuts: &mut Cuts<'_, Self, N>,
        index: usize,
        range: Range<usize>,
    ) -> Option<()>;
    #[doc(hidden)]
    fn to_str(&self) -> Option<&str>;
    #[doc(hidden)]
    fn of_bytes(bytes: &[u8]) -> Option<&Self>;
    /// The same with vectors, which pay from some hundreds of bytes on.
    #[doc(hidden)]
    #[cfg(feature = "native")]
    #[inline]
    fn of_many_bytes(bytes: &[u8]) -> Option<&Self> {
        if Self::IS_UTF8 {
            simdutf8::basic::from_utf8(bytes).ok().map(Self::of_str)
        } else {
            Self::of_bytes(bytes)
        }
    }
    #[doc(hidden)]
    fn of_str(text: &str) -> &Self;
    #[doc(hidden)]
    fn append_to(&self, owned: &mut Self::Owned);
    #[doc(hidden)]
    fn remove_front(owned: &mut Self::Owned, count: usize);

    /// Whether it is valid UTF-8, in which matches begin only between characters.
    #[doc(hidden)]
    const IS_UTF8: bool;

    /// Whether a match may begin at `at`, which does not lie beyond the text.
    #[doc(hidden)]
    #[inline(always)]
    fn is_boundary(&self, at: usize) -> bool {
        !(Self::IS_UTF8 && self.as_ref().get(at).is_some_and(|&byte| utf8::is_continuation(byte)))
    }

    /// Indexes by a range that a matcher found.
    #[doc(hidden)]
    #[inline(always)]
    fn piece(&self, range: Range<usize>) -> &Self {
        self.cut(range).unwrap_or_else(|| misplaced())
    }

    /// Where `part` lies within this text.
    #[doc(hidden)]
    #[inline(always)]
    fn range_of(&self, part: &Self) -> Range<usize> {
        let start = part.as_ref().as_ptr().addr() - self.as_ref().as_ptr().addr();
        start..start + part.as_ref().len()
    }

    /// This text, unless it is [`Self::nowhere`].
    #[doc(hidden)]
    #[inline(always)]
    fn somewhere(&self) -> Option<&Self> {
        (!core::ptr::addr_eq(self, Self::nowhere())).then_some(self)
    }
}

/// An input may end where this begins, or begin where it ends, so its middle is used.
static NOWHERE: [u8; 2] = [0; 2];

/// All failures share this one call, where indexing would put one between the checks of each field.
#[cold]
#[inline(never)]
pub(crate) fn misplaced() -> ! {
    unreachable!("a capture lies within its input, between characters")
}

impl Text for str {
    const IS_UTF8: bool = true;

    #[inline(always)]
    fn nowhere() -> &'static str {
        const {
            match str::from_utf8(NOWHERE.split_at(1).1.split_at(0).0) {
                Ok(empty) => empty,
                Err(_) => unreachable!(),
            }
        }
    }

    #[inline(always)]
    fn cut(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline(always)]
    fn set<const N: usize>(
        cuts: &mut Cuts<'_, Self, N>,
        index: usize,
        range: Range<usize>,
    ) -> Option<()> {
        cuts.set(index, range)
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn of_bytes(bytes: &[u8]) -> Option<&Self> {
        Self::from_utf8(bytes).ok()
    }

    #[inline]
    fn append_to(&self, owned: &mut String) {
        owned.push_str(self);
    }

    #[inline]
    fn of_str(text: &str) -> &Self {
        text
    }

    #[inline]
    fn remove_front(owned: &mut String, count: usize) {
        owned.drain(..count);
    }
}

impl Text for [u8] {
    const IS_UTF8: bool = false;

    #[inline(always)]
    fn nowhere() -> &'static [u8] {
        &NOWHERE[1..1]
    }

    #[inline(always)]
    fn cut(&self, range: Range<usize>) -> Option<&Self> {
        self.get(range)
    }

    #[inline(always)]
    fn set<const N: usize>(
        cuts: &mut Cuts<'_, Self, N>,
        index: usize,
        range: Range<usize>,
    ) -> Option<()> {
        cuts.set(index, range)
    }

    #[inline]
    fn to_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    #[inline]
    fn of_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }

    #[inline]
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }

    #[inline]
    fn of_str(text: &str) -> &Self {
        text.as_bytes()
    }

    #[inline]
    fn remove_front(owned: &mut Vec<u8>, count: usize) {
        owned.drain(..count);
    }
}
