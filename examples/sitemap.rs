//! Answers requests for a book from its sitemap.
//!
//! `cargo run --example sitemap -- /chp.2 /search.red%20shoes` answers the paths that it is given.

use automatch::{
    hashdot::{Link, Rules},
    hashdot_match, hashdot_rules,
};
use std::error::Error;

const SITE: Rules = hashdot_rules!(include "examples/sitemap.hashdot");
const SAMPLES: [&str; 6] =
    ["/", "/chp.2", "/chp.1.2/?from=mail", "/chapter.1.2", "/search.red%20shoes.42", "/chp.%zz"];

/// The pages that a part of the book consists of.
fn contents(path: &str) -> Result<String, Box<dyn Error>> {
    Ok(format!("200 {}", SITE.expand(&Link::from_url(path)?)?))
}

fn answer(path: &str) -> Result<String, Box<dyn Error>> {
    hashdot_match!(path, {
        "/" | "/book" => contents("/book"),
        "/chp:_" => contents(path),
        "/chp:chapter:section" => Ok(format!("200 section {section} of chapter {chapter}")),
        "/search::terms" => Ok(format!("200 results for {terms:?}")),
        _ => Ok(match SITE.rewrite(&Link::from_url(path)?) {
            Some(moved) => format!("301 {}", moved.to_url()),
            None => "404".to_owned(),
        }),
    })
}

fn main() {
    let mut paths = Vec::from_iter(std::env::args().skip(1));
    if paths.is_empty() {
        paths.extend(SAMPLES.map(String::from));
    }
    for path in paths {
        println!("{path:24} {}", answer(&path).unwrap_or_else(|error| format!("400 {error}")));
    }
}
