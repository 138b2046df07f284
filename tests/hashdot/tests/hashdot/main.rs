//! HashDot, through its macros and types.

mod cases;
mod diagrams;
mod links;
mod mistakes;
mod patterns;
mod random_routes;
mod random_rules;
mod reference;
mod routes;
mod rules;
mod urls;

use automatch::hashdot::Link;
use automatch_compiler::diagnostic::Source;
use std::rc::Rc;

fn link(text: &str) -> Link<'_> {
    Link::parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

fn source(text: &str) -> Rc<Source> {
    Rc::new(Source { name: None, text: text.into(), origin: None })
}
