//! Any page on the fast path and handed over, against html5ever from end to end.

#![no_main]

use automatch::html::Document;
use automatch_html_tests::authority;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Document::from_bytes(bytes).html();
    // html5ever drops a U+FEFF after a script, and its own tree does more with these two than its builder asks.
    let page = String::from_utf8_lossy(bytes).replace('\u{FEFF}', "");
    let lower = page.to_ascii_lowercase();
    if !lower.contains("selectedcontent") && !lower.contains("shadowrootmode") {
        authority::check(&page);
    }
});
