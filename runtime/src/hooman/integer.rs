use super::prelude::*;
use core::fmt;

/// A whole number of any size. A schema has it where a regex allows more digits than `i64` holds.
///
/// It displays as in JSON, with every digit.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Digits);

/// Each number has one form, so the derived comparisons are right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Digits {
    Few(i64),
    Many(Box<str>),
}

impl Integer {
    /// `number` is in JSON's syntax, without a fraction or an exponent.
    pub(super) fn new(number: &str) -> Self {
        Self(number.parse().map_or_else(|_| Digits::Many(number.into()), Digits::Few))
    }

    /// The number, if it fits.
    #[must_use]
    pub fn as_i64(&self) -> Option<i64> {
        if let Digits::Few(number) = self.0 { Some(number) } else { None }
    }

    /// The number, if it fits.
    #[must_use]
    pub fn as_u64(&self) -> Option<u64> {
        match &self.0 {
            Digits::Few(number) => (*number).try_into().ok(),
            Digits::Many(digits) => digits.parse().ok(),
        }
    }

    /// The nearest `f64`, which is what formulas see.
    #[must_use]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Digits::Few(number) => *number as f64,
            Digits::Many(digits) => digits.parse().unwrap_or(f64::NAN),
        }
    }
}

impl From<i64> for Integer {
    fn from(number: i64) -> Self {
        Self(Digits::Few(number))
    }
}

impl PartialEq<i64> for Integer {
    fn eq(&self, number: &i64) -> bool {
        self.as_i64() == Some(*number)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Digits::Few(number) => number.fmt(f),
            Digits::Many(digits) => {
                f.pad_integral(!digits.starts_with('-'), "", digits.trim_start_matches('-'))
            }
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
