//! Wording a failed conversion. `FromStr` asks nothing of its error, so generated code calls
//! `(&&&why::<T>()).wording()`, and method lookup picks the best trait that applies.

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
pub fn why<T: FromStr>() -> Why<T> {
    Why(PhantomData)
}

/// Words the error of a conversion to `T`.
pub struct Wording<T: FromStr>(pub(super) fn(&T::Err) -> Option<String>);

macro_rules! wordings {
    ($(#[$doc:meta] $name:ident for $receiver:ty where $bound:path => $wording:expr;)*) => {$(
        #[$doc]
        pub trait $name<T: FromStr> {
            /// The function that words an error.
            fn wording(&self) -> Wording<T>;
        }

        impl<T: FromStr<Err: $bound>> $name<T> for $receiver {
            #[inline(always)]
            fn wording(&self) -> Wording<T> {
                Wording($wording)
            }
        }
    )*};
}

wordings! {
    /// For an error that can be displayed.
    ByDisplay for &&Why<T> where Display => |error: &T::Err| Some(error.to_string());
    /// For one that can only be debugged.
    ByDebug for &Why<T> where Debug => |error: &T::Err| Some(format!("{error:?}"));
    /// For any other.
    ByNothing for Why<T> where Sized => |_| None;
}
