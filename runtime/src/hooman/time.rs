//! The time of day that may stand beside a date.
//!
//! A `date[…]` tag names only the year, the month and the day. The rest is recognised by its looks,
//! which is why an impossible time is a warning and no error.

use super::{prelude::*, syntax::Groups};

/// Why the time in `text` is impossible, if it has one and that is so. `groups` lie within `text`.
pub(super) fn flaw(text: &str, groups: &Groups<'_>) -> Option<&'static str> {
    let [hour, minute, second] = with_colons(text, groups).or_else(|| in_groups(text, groups))?;
    // ISO 8601 has 24:00 for the end of a day, and a 60th second for a leap second.
    if hour > 24 || (hour == 24 && minute + second > 0) {
        Some("there is no such hour")
    } else if minute > 59 {
        Some("there is no such minute")
    } else if second > 60 {
        Some("there is no such second")
    } else {
        None
    }
}

/// The number that `text` is, if it has one or two digits.
fn field(text: &str) -> Option<u8> {
    let is_field = text.len() <= 2 && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_field)
}

/// Where `part` begins in `text`, which it is a slice of.
fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The first `h:m` or `h:m:s` outside the date, however the regex groups it. A later one is a zone.
fn with_colons(text: &str, groups: &Groups<'_>) -> Option<[u8; 3]> {
    let is_date = |run: &str| {
        let span = offset(text, run)..offset(text, run) + run.len();
        groups[..3].iter().flatten().any(|group| span.contains(&offset(text, group)))
    };
    let mut runs = text.split(|c: char| !c.is_ascii_digit() && c != ':');
    let mut fields = runs.find(|run| run.contains(':') && !is_date(run))?.split(':').map(field);
    Some([fields.next()??, fields.next()??, fields.next().flatten().unwrap_or(0)])
}

/// The groups after the date's that hold one or two digits, as in `202601052561` or `25h61`.
fn in_groups(text: &str, groups: &Groups<'_>) -> Option<[u8; 3]> {
    let mut parts =
        Vec::from_iter(groups[3..].iter().flatten().copied().filter(|part| field(part).is_some()));
    // A group around another one repeats it.
    parts.dedup_by_key(|part| offset(text, part));
    // A lone number is an hour only where a time would begin. It could be a serial number.
    if let [only] = parts[..]
        && !text[..offset(text, only)].ends_with([' ', 'T', 't'])
    {
        return None;
    }
    let mut fields = parts.into_iter().filter_map(field);
    Some([fields.next()?, fields.next().unwrap_or(0), fields.next().unwrap_or(0)])
}
