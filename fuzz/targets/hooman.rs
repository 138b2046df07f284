//! Any text as a document, which may include what comes after a line of `===`. Its JSON must be valid.

#![no_main]

use automatch::hooman::{Loader, Resolution};
use automatch_fuzz::halves;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (main, included) = halves(text);
    match Loader::new().resolver(|_| Resolution::Text(included.into())).parse(main) {
        Ok(document) => {
            let json = document.to_json();
            let mut reader = serde_json::Deserializer::from_str(&json);
            reader.disable_recursion_limit();
            assert_eq!(reader.into_iter::<serde_json::Value>().map(Result::unwrap).count(), 1);
            assert!(document.children().all(|variable| document.get(&variable.path()).is_some()));
        }
        Err(error) => assert!(!error.faults().is_empty() && !error.to_string().is_empty()),
    }
});
