//! The seam between HTTP and matching, at which the benchmark puts in regex and scraper.

use crate::{
    List, Refusal,
    logs::Summary,
    pages::{self, Page},
    route::{self, Route},
};

/// All the matching that the service does.
pub trait Engine: Send + Sync + 'static {
    /// Finds what a path, still percent-encoded, asks for.
    fn route(&self, path: &str) -> Result<Route, Refusal>;
    /// Sums up the lines that have a `wanted` status, or all if none is given.
    fn logs(&self, log: &str, wanted: &[u16]) -> Summary;
    /// Lists a page's links.
    fn links(&self, page: Page, list: &mut List) -> Result<(), Refusal>;
    /// Lists a page's products.
    fn products(&self, page: Page, list: &mut List) -> Result<(), Refusal>;
}

/// The engine on automatch. Its patterns are compiled with the crate, so it holds nothing.
#[derive(Clone, Copy, Debug)]
pub struct Automatch;

impl Engine for Automatch {
    fn route(&self, path: &str) -> Result<Route, Refusal> {
        route::of(path)
    }

    fn logs(&self, log: &str, wanted: &[u16]) -> Summary {
        Summary::of(log, wanted)
    }

    fn links(&self, page: Page, list: &mut List) -> Result<(), Refusal> {
        pages::links(page, list)
    }

    fn products(&self, page: Page, list: &mut List) -> Result<(), Refusal> {
        pages::products(page, list)
    }
}
