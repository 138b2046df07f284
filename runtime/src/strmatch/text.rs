use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::{
    fmt::Debug,
    hash::Hash,
    ops::{Index, Range},
};

mod sealed {
    pub trait Sealed {}
    impl Sealed for str {}
    impl Sealed for [u8] {}
}

/// What a pattern matches: `str`, or with `#[bytes]`, `[u8]`.
pub trait Text:
    sealed::Sealed
    + AsRef<[u8]>
    + Index<Range<usize>, Output = Self>
    + ToOwned<Owned: Default>
    + Debug
    + Ord
    + Hash
    + 'static
{
    #[doc(hidden)]
    fn to_str(&self) -> Option<&str>;
    #[doc(hidden)]
    fn append_to(&self, owned: &mut Self::Owned);
}

impl Text for str {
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
    #[inline]
    fn to_str(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    #[inline]
    fn append_to(&self, owned: &mut Vec<u8>) {
        owned.extend_from_slice(self);
    }
}
