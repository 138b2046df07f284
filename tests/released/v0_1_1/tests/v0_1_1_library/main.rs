//! What release 0.1.1 added to the library. Frozen: see the README of `tests/released`.

// A later release may add warnings, and these files cannot be edited to answer them.
#![allow(warnings, clippy::all)]

/// Fails to build unless each type has all of the traits.
macro_rules! implements {
    ($($ty:ty),+ => $($traits:tt)+) => {
        const _: fn() = {
            fn has_traits<T: ?Sized + $($traits)+>() {}
            || { $(has_traits::<$ty>();)+ }
        };
    };
}

/// Fails to build unless each type is a fused iterator that can be shown.
macro_rules! iterates {
    ($($ty:ty => $item:ty),+ $(,)?) => {
        $(implements!($ty => std::iter::FusedIterator<Item = $item> + std::fmt::Debug);)+
    };
}

mod breccia;
mod compat;
mod dynamic;
mod hashdot;
mod hooman;
mod html;
mod streams;
mod strmatch;

use std::{error::Error, fmt::Debug};

/// What the error type of every language is.
trait Failure: Error + Clone + Eq + Send + Sync + 'static {}
impl<E: Error + Clone + Eq + Send + Sync + 'static> Failure for E {}

/// A type that can be shown, and shared between threads.
trait Shared: Debug + Send + Sync {}
impl<T: Debug + Send + Sync> Shared for T {}

/// Asserts that `error` shows its `message`, whatever the wording, and that `unwrap` would too.
#[track_caller]
fn assert_shows(error: &impl Failure, message: &str) {
    assert!(!message.is_empty() && error.to_string().contains(message), "{error}");
    assert_eq!(format!("{error:?}"), error.to_string());
}

fn all<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect()
}

fn strings(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
