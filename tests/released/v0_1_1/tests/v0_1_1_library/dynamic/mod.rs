//! `automatch::dynamic`.

mod building;
mod calls;
mod fields;

use automatch::dynamic::Pattern;

#[track_caller]
fn pattern(source: &str) -> Pattern {
    Pattern::new(source).unwrap()
}
