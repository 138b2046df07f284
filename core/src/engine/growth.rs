use alloc::vec::Vec;

/// The items that a list has room for at first.
const FIRST: usize = 32;

/// Makes room for `more` items in a list that grows with the input. A large one grows by an eighth,
/// where doubling would let ten times the input take up to twenty times the memory.
#[inline(never)]
pub(super) fn grow<T>(list: &mut Vec<T>, more: usize) {
    const LARGE: usize = 1024;
    let len = list.len();
    list.reserve_exact(more.max(len.clamp(FIRST, LARGE)).max(len / 8));
}

#[inline(always)]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) {
    // After a loop the optimiser knows that there is room, and links no second way to grow.
    while list.len() == list.capacity() {
        grow(list, 1);
    }
    list.push(item);
}

/// Makes sure that there is room for `more` items.
#[inline(always)]
pub(super) fn reserve<T>(list: &mut Vec<T>, more: usize) {
    while list.capacity().wrapping_sub(list.len()) < more {
        grow(list, more);
    }
}

/// Adds zeros to `list` until it has `len` items at least.
#[inline(never)]
pub(super) fn extend_to(list: &mut Vec<u64>, len: usize) {
    if let Some(more) = len.checked_sub(list.len()) {
        reserve(list, more);
        list.resize(len, 0);
    }
}
