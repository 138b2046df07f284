use alloc::vec::Vec;

/// Enough for an everyday record in one allocation, of a size that allocators keep at hand.
pub(super) const FIRST: usize = 32;

/// Makes room for `more` items in a list that grows with the input. A large one grows by an eighth,
/// where doubling would let ten times the input take up to twenty times the memory.
#[inline(always)]
pub(super) fn reserve<T>(list: &mut Vec<T>, more: usize) {
    if list.capacity() - list.len() < more {
        grow(list, more);
    }
}

#[inline(never)]
fn grow<T>(list: &mut Vec<T>, more: usize) {
    const LARGE: usize = 1024;
    let len = list.len();
    list.reserve_exact(more.max(len.clamp(FIRST, LARGE)).max(len / 8));
}

#[inline(always)]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) {
    reserve(list, 1);
    list.push(item);
}

/// Adds zeros to `list` until it has `len` items at least.
#[inline(never)]
pub(super) fn extend_to<T: Default + Clone>(list: &mut Vec<T>, len: usize) {
    if let Some(more) = len.checked_sub(list.len()) {
        reserve(list, more);
        list.resize(len, T::default());
    }
}
