//! The encoding that a `Content-Type` header names.

use super::html::in_content;
use data_url::mime::Mime;
use encoding_rs::Encoding;

/// The encoding that `charset` names, which is a label or the value of a `Content-Type` header.
pub(super) fn encoding(charset: &str) -> Option<&'static Encoding> {
    if let Some(encoding) = Encoding::for_label(charset.as_bytes()) {
        return Some(encoding);
    }
    // By the Fetch standard the last type counts, and inherits the charset from the first of a row of equal types.
    let types = values(charset).filter_map(|value| value.parse::<Mime>().ok());
    let (mut first, mut last) = (None::<Mime>, None);
    for mime in types.filter(|mime| !mime.matches("*", "*")) {
        if !first.as_ref().is_some_and(|first| first.matches(&mime.type_, &mime.subtype)) {
            (first, last) = (Some(mime), None);
        } else {
            last = Some(mime);
        }
    }
    // Parameters without a type, as a caller may have cut them from the header.
    let Some(first) = first else { return in_content(charset) };
    let own = last.as_ref().and_then(|last| last.get_parameter("charset"));
    Encoding::for_label(own.or(first.get_parameter("charset"))?.trim_matches('\'').as_bytes())
}

/// The values of a header that was sent several times: what lies between its commas, but for those in quotes.
fn values(header: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    header.split(move |c| {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = is_quoted,
            '"' => is_quoted = !is_quoted,
            _ => {}
        }
        c == ',' && !is_quoted
    })
}
