use alloc::{borrow::Cow, format};

/// The first `most` characters of `text`, and an ellipsis if it has more.
#[must_use]
pub fn abridged(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
