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
    let _ = match_html!("h1", &Document::parse(""), 1);
    let _ = hml_pattern!((body (all (div (h2 name) (b price)?))));
    let _ = hml_pattern!((input((data - 1))));
    let _ = hml_pattern!(#[allow(parallel_lists, ambiguous_minus)] (ol ((start - 1)) (li (b x) y?)*));
}
