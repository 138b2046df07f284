//! What a match can be replaced by.

use super::{Captures, Haystack, Owned};
use crate::text::Text;
use alloc::borrow::Cow;

/// What makes the replacement for a match: a [template](Captures::expand), a [`NoExpand`], or a closure that is given
/// the [`Captures`].
pub trait Replacer {
    /// Appends the replacement for the match `caps` to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned);

    /// The replacement, if it is the same for every match. No groups need then be found.
    fn no_expansion<'r>(&'r mut self) -> Option<Cow<'r, Haystack>> {
        None
    }

    /// A replacer that borrows this one, so that it can be used again afterwards.
    fn by_ref<'r>(&'r mut self) -> ReplacerRef<'r, Self> {
        ReplacerRef(self)
    }
}

/// Makes each of some types a template.
macro_rules! templates {
    ($([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
                caps.expand(&self[..], dst);
            }

            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                let text = &self[..];
                (!AsRef::<[u8]>::as_ref(text).contains(&b'$')).then_some(text.into())
            }
        }
    )*};
}

#[allow(unused_imports, reason = "only bytes have further templates")]
pub(super) use templates;

templates!([] &Haystack, [] Owned, [] &Owned, [] Cow<'_, Haystack>, [] &Cow<'_, Haystack>);

impl<F: FnMut(&Captures<'_>) -> T, T: AsRef<Haystack>> Replacer for F {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self(caps).as_ref().append_to(dst);
    }
}

/// What [`Replacer::by_ref`] gives.
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` means nothing special.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Owned) {
        self.0.append_to(dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}
