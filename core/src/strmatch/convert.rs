//! Wording a failed conversion. `FromStr` asks nothing of its error, so generated code calls
//! `(&&&why::<T>()).wording()`, and method lookup picks the best trait that applies.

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
pub type Wording = fn(&str) -> Option<String>;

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
                $wording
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
