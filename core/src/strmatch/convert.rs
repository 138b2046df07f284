//! Calling a conversion, and wording one that has failed.
//!
//! `FromStr` asks nothing of its error, so generated code calls
//! `(&&&why::<T>()).wording()`, and method lookup picks the best trait that applies.

use super::Text;
use crate::engine::Span;
use alloc::{
    format,
    string::{String, ToString},
};
use core::{
    fmt::{Debug, Display},
    marker::PhantomData,
    str::FromStr,
};

/// Stands for the type that a capture is converted to.
pub struct Why<T>(PhantomData<fn() -> T>);

/// The only value of [`Why<T>`].
#[inline(always)]
pub fn why<T>() -> Why<T> {
    Why(PhantomData)
}

/// Says why a text does not convert.
pub type Wording = fn(&[u8]) -> Option<String>;

/// What a function after `with` may give for a `T`.
#[diagnostic::on_unimplemented(
    message = "this function gives `{Self}`, which is no conversion to `{T}`",
    note = "it must give an `Option<{T}>`, or a `Result<{T}, E>` where `E` implements `Display`"
)]
pub trait Outcome<T> {
    /// The value, if there is one.
    fn value(self) -> Option<T>;
    /// Why there is none, if it tells.
    fn reason(self) -> Option<String>;
}

impl<T> Outcome<T> for Option<T> {
    #[inline(always)]
    fn value(self) -> Self {
        self
    }

    fn reason(self) -> Option<String> {
        None
    }
}

impl<T, E: Display> Outcome<T> for Result<T, E> {
    #[inline(always)]
    fn value(self) -> Option<T> {
        self.ok()
    }

    fn reason(self) -> Option<String> {
        Some(self.err()?.to_string())
    }
}

/// Why `function` refuses `bytes`.
pub fn reason<'a, T: ?Sized + Text, V, R: Outcome<V>>(
    bytes: &'a [u8],
    function: impl FnOnce(&'a T) -> R,
) -> Option<String> {
    function(T::of_bytes(bytes)?).reason()
}

/// The same for a function that `words` the refusal of a `str`.
fn of_text(bytes: &[u8], words: impl FnOnce(&str) -> Option<String>) -> Option<String> {
    str::from_utf8(bytes).map_or_else(|_| Some("it is not UTF-8".into()), words)
}

/// A capture that does not convert.
#[derive(Clone, Copy)]
pub struct Unconverted {
    pub(super) span: Span,
    pub(super) field: &'static str,
    /// The field's type, as the pattern spells it.
    pub(super) ty: &'static str,
    pub(super) why: Wording,
}

macro_rules! wordings {
    ($(#[$doc:meta] $name:ident for $receiver:ty where $bound:path => $wording:expr;)*) => {$(
        #[$doc]
        pub trait $name {
            /// The function that words the error.
            fn wording(&self) -> Wording;
        }

        impl<T: $bound> $name for $receiver {
            #[inline(always)]
            fn wording(&self) -> Wording {
                |bytes| of_text(bytes, $wording)
            }
        }
    )*};
}

wordings! {
    /// For an error that can be displayed.
    ByDisplay for &&Why<T> where FromStr<Err: Display> => |text| Some(T::from_str(text).err()?.to_string());
    /// For one that can only be debugged.
    ByDebug for &Why<T> where FromStr<Err: Debug> => |text| Some(format!("{:?}", T::from_str(text).err()?));
    /// For any other.
    ByNothing for Why<T> where Sized => |_| None;
}
