//! A column of texts that points into the input's buffers where it can.

use super::{Fault, Home, Written};
use alloc::string::String;
use arrow_array::{
    GenericByteViewArray,
    builder::{ArrayBuilder, GenericByteViewBuilder},
    types::ByteViewType,
};
use arrow_buffer::Buffer;
use core::ops::Range;
use std::collections::HashMap;

/// The most bytes that a view holds itself.
pub(super) const INLINE: usize = 12;
/// The most bytes that a view can address. The format makes its offset and its length signed.
const REACH: usize = i32::MAX as usize;

/// A stretch of an input buffer that the column shares.
#[derive(Clone, Default)]
struct Window {
    addresses: Range<usize>,
    /// Its index among the column's buffers.
    block: u32,
}

/// Builds a column of views. It takes hold of an input buffer only when a text needs that, so a column of short
/// texts keeps no input alive.
pub struct Views<T: ByteViewType> {
    builder: GenericByteViewBuilder<T>,
    /// The window of the last long text, which is nearly always that of the next.
    current: Window,
    /// The block of every window, since the rows of a sorted column go to and fro between buffers.
    blocks: HashMap<Range<usize>, u32>,
    /// Where a value is displayed before it is appended.
    pub(super) scratch: String,
}

impl<T: ByteViewType> Views<T> {
    pub(super) fn with_capacity(rows: usize) -> Self {
        let builder = GenericByteViewBuilder::with_capacity(rows);
        Self { builder, current: Window::default(), blocks: HashMap::new(), scratch: String::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.builder.len()
    }

    #[inline]
    pub(super) fn push_null(&mut self) {
        self.builder.append_null();
    }

    /// Appends `text`, which is copied unless it lies in `home`.
    #[inline(always)]
    pub(super) fn push(&mut self, text: &T::Native, home: Home<'_>) -> Written {
        let bytes: &[u8] = text.as_ref();
        if bytes.len() > REACH {
            return Err(Fault::LongText);
        }
        let place = addresses(bytes);
        let is_shared = bytes.len() > INLINE
            && (holds(&self.current.addresses, &place) || self.open(&place, home));
        let appended = if is_shared {
            let offset = place.start - self.current.addresses.start;
            self.builder.try_append_view(self.current.block, offset as u32, bytes.len() as u32)
        } else {
            self.builder.try_append_value(text)
        };
        appended.map_err(|_| Fault::LongText)
    }

    /// Makes a window around `place` the current one, if that lies in `home`.
    #[inline(never)]
    fn open(&mut self, place: &Range<usize>, home: Home<'_>) -> bool {
        let Some(buffer) = home.0.filter(|buffer| holds(&addresses(buffer), place)) else {
            return false;
        };
        let window = Self::window(buffer, place);
        let addresses = addresses(&window);
        let known = self.blocks.entry(addresses.clone());
        let block = *known.or_insert_with(|| self.builder.append_block(window));
        self.current = Window { addresses, block };
        true
    }

    /// A `LargeUtf8` array can be longer than a view can address, and is then shared in several stretches.
    fn window(buffer: &Buffer, place: &Range<usize>) -> Buffer {
        if buffer.len() <= REACH {
            return buffer.clone();
        }
        let start = place.start - buffer.as_ptr().addr();
        buffer.slice_with_length(start, REACH.min(buffer.len() - start))
    }

    pub(super) fn finish(mut self) -> GenericByteViewArray<T> {
        self.builder.finish()
    }
}

#[inline]
fn addresses(bytes: &[u8]) -> Range<usize> {
    let start = bytes.as_ptr().addr();
    start..start + bytes.len()
}

#[inline]
fn holds(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
