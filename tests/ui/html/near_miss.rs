#![deny(deprecated)]

use automatch::{hml_pattern, html::Document, match_html};

fn main() {
    let _ = hml_pattern!((dvi content));
    let _ = hml_pattern!(#[allow(unknown_tags)] (dvi content));
    let _ = match_html!((p (sapn text)), &Document::parse(""), text.to_string());
    let _ = match_html!(#[xml] (url (link text)), &Document::parse(""), text.to_string());
    let _ = hml_pattern!((td (text r"\d+")));
    let _ = hml_pattern!(#[allow(regex_habits, unknown_tags)] (dvi (text r"\d+")));
    let _ = hml_pattern!((td (text #[allow(regex_habits)] r"\d+")));
}
