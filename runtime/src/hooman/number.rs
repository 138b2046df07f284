//! Numbers as people write them.

use super::{Format, prelude::*};

/// What may stand between groups of three digits, unless it is the decimal separator.
const GROUPING: [char; 8] = ['.', ',', ' ', '\'', '’', '_', '\u{A0}', '\u{202F}'];

/// `text` as a number in JSON's syntax, with every digit that matters, if it is one that an `f64`
/// can approach. Digits may be grouped only if `tag` says which separator is the decimal one.
pub(super) fn canonical<'t>(text: &'t str, tag: &str) -> Option<Cow<'t, str>> {
    if (1..20).contains(&text.len()) && is_digits(text) && !text.starts_with('0') {
        return Some(text.into());
    }
    let point = if let Ok(Format::Number(point)) = Format::of(tag) { point } else { None };
    let text = text.trim_ascii();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_once(point.unwrap_or('.')).unwrap_or((mantissa, ""));
    let is_whole = is_digits(whole) || (point.is_some() && is_grouped(whole));
    if !is_whole || !is_digits(fraction) || (whole.is_empty() && fraction.is_empty()) {
        return None;
    }
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let mut number = String::with_capacity(text.len() + 1);
    if text.starts_with('-') && !(whole.is_empty() && fraction.is_empty()) {
        number.push('-');
    }
    number.extend(whole.is_empty().then_some('0'));
    number.extend(whole.chars().filter(char::is_ascii_digit));
    number.extend((!fraction.is_empty()).then_some('.'));
    number.extend([fraction, exponent]);
    number.parse().is_ok_and(f64::is_finite).then_some(number.into())
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Anything looser would read `1,5` as fifteen.
fn is_grouped(whole: &str) -> bool {
    let Some(separator) = whole.chars().find(|c| GROUPING.contains(c)) else { return false };
    let sizes = |index| if index == 0 { 1..=3 } else { 3..=3 };
    let mut groups = whole.split(separator).enumerate();
    !whole.starts_with('0')
        && groups.all(|(index, group)| is_digits(group) && sizes(index).contains(&group.len()))
}
