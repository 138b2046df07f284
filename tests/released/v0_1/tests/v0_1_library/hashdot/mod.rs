//! `hashdot_rules!`, `hashdot_match!` and `automatch::hashdot`.

mod links;
mod routes;
mod rules;

use automatch::hashdot::Link;

fn link(text: &str) -> Link<'_> {
    Link::parse(text).unwrap()
}
