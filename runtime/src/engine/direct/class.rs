//! Classes as types, and runs of them.

use crate::{
    engine::CharTable,
    scan::{ByteSet, Bytes, Input, Set, finder},
    text::utf8,
};
use core::marker::PhantomData;

/// A set of characters, or of bytes.
pub trait Class {
    /// The members that are one byte long.
    type Narrow: Bytes;
    /// The longer ones.
    const WIDE: Wide;
}

/// The members of a class beyond ASCII.
#[derive(Clone, Copy)]
pub enum Wide {
    /// There are none.
    None,
    /// Every character of an input that is valid UTF-8.
    All,
    /// Those in a table. For valid UTF-8, the nibble table of some bytes that only members hold:
    /// narrow members, the first bytes of scripts that are wholly in the class, and later bytes.
    Table(&'static CharTable<'static>, Option<&'static [u8; 32]>),
}

impl<const LOW: u128, const HIGH: u128> Class for Set<LOW, HIGH> {
    type Narrow = Self;
    const WIDE: Wide = Wide::None;
}

/// The members of `S`, and every character beyond ASCII.
pub struct OrWide<S>(PhantomData<S>);

impl<S: Bytes> Class for OrWide<S> {
    type Narrow = S;
    const WIDE: Wide = Wide::All;
}

/// Where the member at `at` ends, if there is one.
#[inline(always)]
pub(super) fn step<C: Class>(bytes: &[u8], at: usize) -> Option<usize> {
    let byte = *bytes.get(at)?;
    if C::Narrow::contains(byte) {
        return Some(at + 1);
    }
    match C::WIDE {
        Wide::All if !byte.is_ascii() => Some(at + utf8::width(byte)),
        Wide::Table(table, _) if !byte.is_ascii() => table_step(table, bytes, at),
        _ => None,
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
    let (end, more) = match C::WIDE {
        Wide::Table(table, sure) => {
            run_in_table(&C::Narrow::SET, table, sure, bytes, end, max - count)
        }
        _ => run_of_any_width(&C::Narrow::SET, bytes, end, max - count),
    };
    (end, count + more)
}

fn run_in_table(
    narrow: &ByteSet,
    table: &CharTable<'_>,
    sure: Option<&[u8; 32]>,
    bytes: &[u8],
    mut at: usize,
    max: usize,
) -> (usize, usize) {
    let mut count = 0;
    while let (Some(sure), Some(block)) = (sure, bytes[at..].first_chunk()) {
        let (length, chars) = finder::leading_members(finder::level(), block, sure);
        if chars > max - count {
            break;
        }
        (at, count) = (utf8::next_boundary(bytes, at + length), count + chars);
        match bytes.get(at) {
            Some(&byte) if count < max && (narrow.contains(byte) || !byte.is_ascii()) => {}
            _ => return (at, count),
        }
        // Text in other scripts takes the table, up to its next ASCII character.
        let (end, more) =
            mixed_run(&ByteSet::EMPTY, bytes, at, max - count, |at| table.step(bytes, at));
        if length + more == 0 {
            break;
        }
        (at, count) = (end, count + more);
    }
    let (end, more) = mixed_run(narrow, bytes, at, max - count, |at| table.step(bytes, at));
    (end, count + more)
}

fn run_of_any_width(narrow: &ByteSet, bytes: &[u8], at: usize, max: usize) -> (usize, usize) {
    mixed_run(narrow, bytes, at, max, |at| Some(at + utf8::width(bytes[at])))
}

#[inline(always)]
fn mixed_run(
    narrow: &ByteSet,
    bytes: &[u8],
    mut at: usize,
    max: usize,
    wide: impl Fn(usize) -> Option<usize>,
) -> (usize, usize) {
    let mut count = 0;
    while count < max
        && let Some(&byte) = bytes.get(at)
        && let Some(end) =
            if byte.is_ascii() { narrow.contains(byte).then_some(at + 1) } else { wide(at) }
    {
        (at, count) = (end, count + 1);
    }
    (at, count)
}
