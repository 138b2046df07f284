//! The requests of the benchmark.

use crate::generate::{log, word};
use fastrand::Rng;

/// How many bodies a workload takes turns with, so that no branch predictor learns them.
const BODIES: usize = 16;

/// Requests to one route.
pub struct Workload {
    pub name: &'static str,
    pub path: &'static str,
    /// An empty one is a `GET`.
    pub bodies: Vec<String>,
}

pub fn workloads() -> Vec<Workload> {
    let mut rng = Rng::with_seed(7);
    let mut workload = |name, path, body: fn(&mut Rng) -> String| Workload {
        name,
        path,
        bodies: (0..BODIES).map(|_| body(&mut rng)).collect(),
    };
    vec![
        workload("no body", "/health", |_| String::new()),
        workload("10 lines", "/logs", |rng| log(rng, 10)),
        workload("500 lines", "/logs", |rng| log(rng, 500)),
        workload("5,000 lines", "/logs/status.404.500", |rng| log(rng, 5000)),
        workload("100 products", "/html/links", |rng| shop(rng, 100)),
        workload("100 products", "/html/products", |rng| shop(rng, 100)),
    ]
}

fn words(rng: &mut Rng, count: usize) -> String {
    (0..count).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}

fn shop(rng: &mut Rng, products: usize) -> String {
    let cards: String = (0..products).map(|_| card(rng)).collect();
    format!(
        "<!doctype html><html><head><meta charset=utf-8><title>Shop</title>\
         <script>let a = '<a href=no>';</script></head>\n\
         <body><nav><a href=/>Home</a> <a name=top></a></nav><main>{cards}</main></body></html>"
    )
}

fn card(rng: &mut Rng) -> String {
    let (id, name, about) = (rng.u32(..), words(rng, 2), words(rng, 30));
    let image =
        if rng.bool() { format!("<img src=\"/{id}.png\" alt=\"\">") } else { String::new() };
    let price = match rng.u8(..10) {
        0 => "sold out".to_owned(),
        _ => format!("${}.{:02}", rng.u16(..500), rng.u8(..100)),
    };
    let features: String =
        (0..rng.u8(..6)).map(|_| format!("<li>{}</li>", words(rng, 3))).collect();
    format!(
        "<div class=\"card product\" data-id=\"{id}\">\n  \
         <h2><a href=\"/item?id={id}&amp;from=list\">{name} <em>café</em></a></h2>{image}\n  \
         <p>{about}</p> <span class=\"price\">{price}</span>\n  <ul>{features}</ul>\n</div>\n"
    )
}
