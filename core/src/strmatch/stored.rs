//! How a match keeps its captures.

use super::Text;
use crate::engine::{Entries, Log, Slots};

/// The captures of a match in an input of `T` that lives for `'a`.
pub trait Stored<'a, T: ?Sized> {
    /// What the engine kept them in.
    type Recorder;

    /// The captures that `recorder` has.
    fn new(recorder: Self::Recorder) -> Self;

    /// The captures, for reading.
    fn view(&self) -> View<'_, 'a, T>;

    /// How many pieces or entries the view has.
    fn count(&self) -> usize;
}

/// A recorder, which knows how its captures are [`Stored`].
pub trait Readable<'a, T: ?Sized> {
    /// The captures, once the match is complete.
    fn finish(self) -> impl Stored<'a, T>;
}

impl<'a, T: ?Sized + Text, const N: usize> Readable<'a, T> for Slots<'a, T, N> {
    #[inline(always)]
    fn finish(self) -> impl Stored<'a, T> {
        Pieces::new(self)
    }
}

impl<'a, T: ?Sized> Readable<'a, T> for Log {
    #[inline(always)]
    fn finish(self) -> impl Stored<'a, T> {
        self
    }
}

/// Either kind of [`Stored`].
pub enum View<'m, 'a, T: ?Sized> {
    /// The text at each site, or [`Text::nowhere`].
    Pieces(&'m [&'a T]),
    /// Captures in the order they opened.
    Log(Entries<'m>),
}

/// The text at each site, for a pattern that repeats no capture.
pub struct Pieces<'a, T: ?Sized, const N: usize>([&'a T; N]);

impl<'a, T: ?Sized + Text, const N: usize> Stored<'a, T> for Pieces<'a, T, N> {
    type Recorder = Slots<'a, T, N>;

    #[inline(always)]
    fn new(recorder: Slots<'a, T, N>) -> Self {
        Self(recorder.0.finish())
    }

    #[inline(always)]
    fn view(&self) -> View<'_, 'a, T> {
        View::Pieces(&self.0)
    }

    #[inline(always)]
    fn count(&self) -> usize {
        N
    }
}

impl<'a, T: ?Sized> Stored<'a, T> for Log {
    type Recorder = Self;

    #[inline(always)]
    fn new(recorder: Self) -> Self {
        recorder
    }

    #[inline(always)]
    fn view(&self) -> View<'_, 'a, T> {
        View::Log(self.entries())
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.count()
    }
}

impl<T: ?Sized> Clone for View<'_, '_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for View<'_, '_, T> {}

impl<T: ?Sized, const N: usize> Clone for Pieces<'_, T, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, const N: usize> Copy for Pieces<'_, T, N> {}
