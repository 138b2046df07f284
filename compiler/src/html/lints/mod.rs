//! The warnings about a pattern that is valid, but most likely not what was meant.

mod lists;

use super::ast::{Element, Kind, Name, Part, Test};
use crate::diagnostic::{Diagnostics, DidYouMean, Place};
use automatch_runtime::{html::Tag, spelling::slips};
pub(super) use lists::parallel_lists;

/// The warning about a name that is most likely a slip, or a habit from CSS.
const UNKNOWN_TAGS: &str = "unknown_tags";
/// The warning about lists that can go out of step.
const PARALLEL_LISTS: &str = "parallel_lists";
/// The warning about `(data - 1)`.
pub(super) const AMBIGUOUS_MINUS: &str = "ambiguous_minus";
/// The names of all of HML's own warnings.
pub const LINTS: [&str; 3] = [UNKNOWN_TAGS, PARALLEL_LISTS, AMBIGUOUS_MINUS];

/// Standard tags that have no number, but are near one that has.
const ALSO_STANDARD: &str = "mask marker mrow ms msub msup mtable mtd mtr set stop tspan view";

/// Attributes that are no tags, and so most likely lack their second parentheses.
const ATTRIBUTES: &str = "action alt class content height href id itemprop lang name property rel role src type value width";

/// Tags that make no likely name for a variable.
const ONLY_TAGS: &str = "div h1 h2 h3 h4 h5 h6 img li ol span td th tr ul";

const PSEUDO_CLASSES: &str = "checked empty first-child first-of-type has last-child last-of-type not nth-child nth-of-type only-child";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn warn(place: &Place, message: &str, help: &str, errors: &mut Diagnostics) {
    errors.warning(UNKNOWN_TAGS, place, message).help(help);
}

/// Checks the unquoted name of an element.
pub(super) fn tag(Name { text, place, .. }: &Name, errors: &mut Diagnostics) {
    let unknown = format!("`{text}` is not a tag of HTML");
    if is_among(ATTRIBUTES, text) || text.starts_with("data-") || text.starts_with("aria-") {
        let message =
            format!("`{text}` is an attribute of HTML, but here it is the tag of a child");
        let help = format!("attributes take two parentheses, as in `(a (({text} value)) ...)`");
        warn(place, &message, &help, errors);
    } else if text.split_once(':').is_some_and(|(_, class)| is_among(PSEUDO_CLASSES, class)) {
        let help = "a position is written in the parent, as in `(ul (li first) ...)` or `(ul ... (li last))`";
        warn(place, &unknown, help, errors);
    } else if text == "not" {
        warn(place, &unknown, "negation is `!`, as in `!(has (span ...))`", errors);
    } else if Tag::of(text.as_bytes()) == Tag::Other
        && let Some(meant) = near_miss(&text.to_ascii_lowercase())
    {
        let help = format!("{} For XML, put `#[xml]` before the pattern", DidYouMean(meant));
        warn(place, &unknown, &help, errors);
    }
}

/// Checks for a selector's `.` or `#` in a `class` or an `id`.
pub(super) fn attributes(element: &Element, errors: &mut Diagnostics) {
    for attribute in &element.attributes {
        if let Kind::Attribute(name, Test::Literal(value)) = &attribute.kind
            && let ("class", Some((".", bare))) | ("id", Some(("#", bare))) =
                (name.as_str(), value.split_at_checked(1))
        {
            let message = format!("this looks for a `{name}` that begins with `{}`", &value[..1]);
            warn(
                &attribute.place,
                &message,
                &format!("write `({name} {:?})`", bare.replace('.', " ")),
                errors,
            );
        }
    }
}

/// Checks a pattern that is no element, and so may be a selector.
pub(super) fn whole_pattern(part: &Part, errors: &mut Diagnostics) {
    descendant(part, errors);
    let Kind::Child(Test::Literal(text)) = &part.kind else { return };
    let (tag, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len()));
    let goes_on = rest.starts_with(" > ")
        || rest
            .strip_prefix(['.', '#', '['])
            .is_some_and(|name| name.starts_with(|c: char| c.is_ascii_lowercase()));
    let may_be_tag = tag.is_empty() || tag == "a" || tag == "p" || is_among(ONLY_TAGS, tag);
    if (may_be_tag && goes_on) || is_among(ONLY_TAGS, text) {
        let help = "`div.price > span` is written `(div ((class \"price\")) ... (span price) ...)`";
        warn(&part.place, "this matches a text, and is no CSS selector", help, errors);
    }
}

/// Checks what a `has` or an `all` looks for.
pub(super) fn descendant(part: &Part, errors: &mut Diagnostics) {
    if let Kind::Child(Test::Bind(site)) = &part.kind
        && is_among(ONLY_TAGS, &site.name)
    {
        let message = format!("`{}` is a variable here, and matches any node", site.name);
        warn(
            &site.place,
            &message,
            &format!("an element stands in parentheses, as in `({} ...)`", site.name),
            errors,
        );
    }
}

fn near_miss(name: &str) -> Option<&'static str> {
    if name.len() < 2 || name.contains(['-', ':']) || is_among(ALSO_STANDARD, name) {
        return None;
    }
    // Of two that are as near, the one with the same letters is the likelier.
    let distance = |known: &str| {
        (
            slips(name, known),
            name.chars().filter(|&c| !known.contains(c)).count(),
            name.len().abs_diff(known.len()),
        )
    };
    let nearest =
        Tag::NAMED.iter().filter_map(|tag| tag.name()).min_by_key(|known| distance(known))?;
    (distance(nearest).0 <= 1 + name.len() / 8).then_some(nearest)
}
