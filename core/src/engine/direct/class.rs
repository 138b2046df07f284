//! Classes, and runs of them.

use crate::{
    engine::CharTable,
    meter::{self, Work},
    scan::{Bytes, Input, WithHigh},
    text::utf8,
};

/// A set of characters, or of bytes. Any set of [`Bytes`] is one.
pub trait Class: Copy {
    /// Which members it has that are longer than a byte.
    const WIDE: Wide;

    /// The members that are one byte long.
    fn narrow(self) -> impl Bytes;
    /// Some bytes that only members hold: narrow members, the first bytes of scripts that are
    /// wholly in the class, and later bytes. Unless the input is valid UTF-8, it has only the
    /// narrow members that are no continuation byte, since a vector counts members by their first bytes.
    fn sure(self) -> impl Bytes;
    /// The longer members, of a class that has a table of them.
    #[inline(always)]
    fn table(&self) -> &CharTable<'_> {
        &CharTable::EMPTY
    }
}

/// The members of a class beyond ASCII.
#[derive(Clone, Copy)]
pub enum Wide {
    /// There are none.
    None,
    /// Every character of an input that is valid UTF-8.
    All,
    /// Those in a table.
    Table,
}

impl<S: Bytes> Class for S {
    const WIDE: Wide = Wide::None;

    #[inline(always)]
    fn narrow(self) -> impl Bytes {
        self
    }

    #[inline(always)]
    fn sure(self) -> impl Bytes {
        self
    }
}

/// The members of a set of ASCII bytes, and every character beyond ASCII.
#[derive(Clone, Copy)]
pub struct OrWide<S>(pub S);

impl<S: Bytes> Class for OrWide<S> {
    const WIDE: Wide = Wide::All;

    #[inline(always)]
    fn narrow(self) -> impl Bytes {
        self.0
    }

    #[inline(always)]
    fn sure(self) -> impl Bytes {
        WithHigh(self.0)
    }
}

/// A class with a table: its narrow members, its [sure](Class::sure) bytes, and its other members.
#[derive(Clone, Copy)]
pub struct Tabled<'t, Narrow, Sure>(pub Narrow, pub Sure, pub &'t CharTable<'t>);

impl<Narrow: Bytes, Sure: Bytes> Class for Tabled<'_, Narrow, Sure> {
    const WIDE: Wide = Wide::Table;

    #[inline(always)]
    fn narrow(self) -> impl Bytes {
        self.0
    }

    #[inline(always)]
    fn sure(self) -> impl Bytes {
        self.1
    }

    #[inline(always)]
    fn table(&self) -> &CharTable<'_> {
        self.2
    }
}

/// Where the member at `at` ends, if there is one.
#[inline(always)]
pub(super) fn step(class: impl Class, bytes: &[u8], at: usize) -> Option<usize> {
    step_with(class, bytes, at, table_step)
}

#[inline(always)]
fn step_with<C: Class>(
    class: C,
    bytes: &[u8],
    at: usize,
    in_table: impl Fn(&CharTable<'_>, &[u8], usize) -> Option<usize>,
) -> Option<usize> {
    meter::work(Work::Direct, 1);
    let byte = *bytes.get(at)?;
    if class.narrow().contains(byte) {
        return Some(at + 1);
    }
    match C::WIDE {
        Wide::All if !byte.is_ascii() => Some(at + utf8::width(byte)),
        Wide::Table if !byte.is_ascii() => in_table(class.table(), bytes, at),
        Wide::None | Wide::All | Wide::Table => None,
    }
}

/// Whether a member ends at `at`.
#[inline(always)]
pub(super) fn ends_at<C: Class>(class: C, bytes: &[u8], at: usize) -> bool {
    meter::work(Work::Direct, 1);
    let Some(&byte) = bytes.get(at.wrapping_sub(1)) else { return false };
    class.narrow().contains(byte)
        || match C::WIDE {
            Wide::None => false,
            Wide::All => !byte.is_ascii(),
            Wide::Table => !byte.is_ascii() && class.table().step_back(bytes, at).is_some(),
        }
}

#[inline(never)]
fn table_step(table: &CharTable<'_>, bytes: &[u8], at: usize) -> Option<usize> {
    table.step(bytes, at)
}

/// Where up to `max` members from `at` end, and how many there are. ASCII takes a vector scan,
/// even within a Unicode class.
#[inline(always)]
pub(super) fn run<C: Class>(class: C, input: &Input<'_>, at: usize, max: usize) -> (usize, usize) {
    let bytes = input.bytes;
    let end = if max == usize::MAX {
        input.skip(class.narrow(), at)
    } else {
        input.skip_to(class.narrow(), at, bytes.len().min(at + max))
    };
    let count = end - at;
    if const { matches!(C::WIDE, Wide::None) } || bytes.get(end).is_none_or(u8::is_ascii) {
        return (end, count);
    }
    let (end, more) = wide_run(class, bytes, end, max - count);
    (end, count + more)
}

/// The same from a character beyond ASCII on. Scripts that are wholly in the class take vectors too.
#[inline(never)]
fn wide_run(class: impl Class, bytes: &[u8], mut at: usize, max: usize) -> (usize, usize) {
    let (sure, mut count) = (class.sure(), 0);
    loop {
        if let Some((length, chars)) = Input::leading_chars(sure, bytes, at)
            && length > 0
            && chars <= max - count
        {
            (at, count) = (at + length, count + chars);
            if length == 16 {
                at = if sure.contains(0x80) { utf8::next_boundary(bytes, at) } else { at };
                continue;
            }
        }
        // One character at a time, up to the next that vectors can take.
        loop {
            let step = step_with(class, bytes, at, |table, bytes, at| table.step(bytes, at));
            let Some(end) = step.filter(|_| count < max) else { return (at, count) };
            (at, count) = (end, count + 1);
            if max - count >= 16 && bytes.get(at).is_some_and(|&byte| sure.contains(byte)) {
                break;
            }
        }
    }
}
