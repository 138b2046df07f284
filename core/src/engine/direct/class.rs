//! Classes as types, and runs of them.

use crate::{
    engine::CharTable,
    meter::{self, Work},
    scan::{Bytes, Input, Set, WithHigh},
    text::utf8,
};
use core::marker::PhantomData;

/// A set of characters, or of bytes.
pub trait Class {
    /// The members that are one byte long.
    type Narrow: Bytes;
    /// Some bytes that only members hold: narrow members, the first bytes of scripts that are
    /// wholly in the class, and later bytes. Unless the input is valid UTF-8, narrow members only.
    type Sure: Bytes;
    /// The members that are longer than a byte.
    const WIDE: Wide;
}

/// The members of a class beyond ASCII.
#[derive(Clone, Copy)]
pub enum Wide {
    /// There are none.
    None,
    /// Every character of an input that is valid UTF-8.
    All,
    /// Those in a table.
    Table(&'static CharTable<'static>),
}

impl<const LOW: u128, const HIGH: u128> Class for Set<LOW, HIGH> {
    type Narrow = Self;
    type Sure = Self;
    const WIDE: Wide = Wide::None;
}

/// The members of `S`, and every character beyond ASCII.
pub struct OrWide<S>(PhantomData<S>);

impl<S: Bytes> Class for OrWide<S> {
    type Narrow = S;
    type Sure = WithHigh<S>;
    const WIDE: Wide = Wide::All;
}

/// Where the member at `at` ends, if there is one.
#[inline(always)]
pub(super) fn step<C: Class>(bytes: &[u8], at: usize) -> Option<usize> {
    step_with::<C>(bytes, at, table_step)
}

#[inline(always)]
fn step_with<C: Class>(
    bytes: &[u8],
    at: usize,
    in_table: impl Fn(&CharTable<'static>, &[u8], usize) -> Option<usize>,
) -> Option<usize> {
    meter::work(Work::Direct, 1);
    let byte = *bytes.get(at)?;
    if C::Narrow::contains(byte) {
        return Some(at + 1);
    }
    match C::WIDE {
        Wide::All if !byte.is_ascii() => Some(at + utf8::width(byte)),
        Wide::Table(table) if !byte.is_ascii() => in_table(table, bytes, at),
        Wide::None | Wide::All | Wide::Table(_) => None,
    }
}

/// Whether a member ends at `at`.
#[inline(always)]
pub(super) fn ends_at<C: Class>(bytes: &[u8], at: usize) -> bool {
    meter::work(Work::Direct, 1);
    let Some(&byte) = bytes.get(at.wrapping_sub(1)) else { return false };
    C::Narrow::contains(byte)
        || match C::WIDE {
            Wide::None => false,
            Wide::All => !byte.is_ascii(),
            Wide::Table(table) => !byte.is_ascii() && table.step_back(bytes, at).is_some(),
        }
}

#[inline(never)]
fn table_step(table: &CharTable<'_>, bytes: &[u8], at: usize) -> Option<usize> {
    table.step(bytes, at)
}

/// Where up to `max` members from `at` end, and how many there are. ASCII takes a vector scan,
/// even within a Unicode class.
#[inline(always)]
pub(super) fn run<C: Class>(input: &Input<'_>, at: usize, max: usize) -> (usize, usize) {
    let bytes = input.bytes;
    let end = if max == usize::MAX {
        input.skip::<C::Narrow>(at)
    } else {
        input.skip_to::<C::Narrow>(at, bytes.len().min(at + max))
    };
    let count = end - at;
    if const { matches!(C::WIDE, Wide::None) } || bytes.get(end).is_none_or(u8::is_ascii) {
        return (end, count);
    }
    let (end, more) = wide_run::<C>(bytes, end, max - count);
    (end, count + more)
}

/// The same from a character beyond ASCII on. Scripts that are wholly in the class take vectors too.
#[inline(never)]
fn wide_run<C: Class>(bytes: &[u8], mut at: usize, max: usize) -> (usize, usize) {
    let mut count = 0;
    loop {
        if let Some((length, chars)) = Input::leading_chars::<C::Sure>(bytes, at)
            && length > 0
            && chars <= max - count
        {
            (at, count) = (at + length, count + chars);
            if length == 16 {
                at = if const { C::Sure::SET.contains(0x80) } {
                    utf8::next_boundary(bytes, at)
                } else {
                    at
                };
                continue;
            }
        }
        // One character at a time, up to the next that vectors can take.
        loop {
            let Some(end) = step_with::<C>(bytes, at, CharTable::step).filter(|_| count < max)
            else {
                return (at, count);
            };
            (at, count) = (end, count + 1);
            if max - count >= 16 && bytes.get(at).is_some_and(|&byte| C::Sure::contains(byte)) {
                break;
            }
        }
    }
}
