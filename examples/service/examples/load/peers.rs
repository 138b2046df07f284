//! The service's matching, on regex and scraper.
//!
//! It does a little less than automatch: paths are not percent-decoded, pages are taken to be
//! UTF-8, text gets no spaces at the edges of blocks, and a rejected line is not explained.

use automatch_service::{
    Engine, List, Refusal,
    logs::{self, Summary},
    pages::{Link, Page, Product},
    route::{Job, Route},
};
use axum::http::StatusCode;
use regex::Regex;
use scraper::{ElementRef, Html, Selector};
use std::borrow::Cow;

const LINE: &str = concat!(
    r"^[^ ]+ [^ ]+ [^ ]+ ",
    r"\[[0-9]{2}/[A-Za-z]{3}/[0-9]{4}:[0-9]{2}:[0-9]{2}:[0-9]{2} [+-][0-9]{4}\] ",
    r#""((?:[^"\\]|\\.)*)" ([0-9]{3}) (?:([0-9]+)|-)"#,
    r#"(?: "(?:[^"\\]|\\.)*" "(?:[^"\\]|\\.)*")?$"#,
);

/// Every regex and selector, compiled once.
pub struct Peers {
    path: Regex,
    line: Regex,
    amount: Regex,
    link: Selector,
    product: Selector,
    name: Selector,
    price: Selector,
    image: Selector,
    feature: Selector,
}

impl Peers {
    pub fn new() -> Self {
        let regex = |text| Regex::new(text).expect("a valid regex");
        let selector = |text| Selector::parse(text).expect("a valid selector");
        Self {
            path: regex(
                r"^/(health|logs|html/links|html/products)(?:/status((?:\.[0-9]{3})+))?/?$",
            ),
            line: regex(LINE),
            amount: regex(r"^\$([0-9]+)\.([0-9]{2})$"),
            link: selector("a[href]"),
            product: selector(".product"),
            name: selector("h2"),
            price: selector(".price"),
            image: selector("img[src]"),
            feature: selector("li"),
        }
    }

    fn product<'a>(&self, card: ElementRef<'a>) -> Option<Product<'a>> {
        let cents = card.select(&self.price).find_map(|price| {
            let price = text(price);
            let (_, [dollars, cents]) = self.amount.captures(&price)?.extract();
            Some(u64::from(dollars.parse::<u32>().ok()?) * 100 + cents.parse::<u64>().ok()?)
        })?;
        Some(Product {
            name: text(card.select(&self.name).next()?),
            cents,
            image: card.select(&self.image).find_map(|image| image.attr("src")).map(Cow::from),
            features: card.select(&self.feature).map(text).collect(),
        })
    }
}

impl Engine for Peers {
    fn route(&self, path: &str) -> Result<Route, Refusal> {
        let unrouted = || Refusal::new(StatusCode::NOT_FOUND, format!("no route for {path}"));
        let found = self.path.captures(path).ok_or_else(unrouted)?;
        Ok(match (&found[1], found.get(2).map_or("", |codes| codes.as_str())) {
            ("health", "") => Route::Health,
            ("logs", codes) => {
                Route::Post(Job::Logs(codes.split('.').flat_map(str::parse).collect()))
            }
            ("html/links", "") => Route::Post(Job::Links),
            ("html/products", "") => Route::Post(Job::Products),
            _ => return Err(unrouted()),
        })
    }

    fn logs(&self, log: &str, wanted: &[u16]) -> Summary {
        let mut summary = Summary::default();
        let mut groups = self.line.capture_locations();
        for (number, line) in logs::lines(log) {
            let fields = self.line.captures_read(&mut groups, line).and_then(|_| {
                let group = |index| groups.get(index).map(|(start, end)| &line[start..end]);
                let bytes = group(3).map(str::parse).transpose().ok()?;
                Some((group(1)?, group(2)?.parse().ok()?, bytes))
            });
            match fields {
                Some((request, status, bytes)) => summary.add(request, status, bytes, wanted),
                None => summary.reject(|| format!("line {number}")),
            }
        }
        summary
    }

    fn links(&self, page: Page, list: &mut List) -> Result<(), Refusal> {
        parse(page).select(&self.link).try_for_each(|link| {
            list.push(&Link { url: link.attr("href").unwrap_or_default().into(), text: text(link) })
        })
    }

    fn products(&self, page: Page, list: &mut List) -> Result<(), Refusal> {
        let page = parse(page);
        let mut products = page.select(&self.product).filter_map(|card| self.product(card));
        products.try_for_each(|product| list.push(&product))
    }
}

fn parse(page: Page) -> Html {
    match str::from_utf8(page.bytes) {
        Ok(text) => Html::parse_document(text),
        Err(_) => Html::parse_document(&String::from_utf8_lossy(page.bytes)),
    }
}

fn text(element: ElementRef<'_>) -> Cow<'_, str> {
    let whole: String = element.text().collect();
    whole.split_ascii_whitespace().collect::<Vec<_>>().join(" ").into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use automatch_service::Automatch;

    #[test]
    fn both_engines_read_damaged_lines_alike() {
        let (peers, mut rng) = (Peers::new(), fastrand::Rng::with_seed(1));
        let mut rejected = 0;
        for _ in 0..3000 {
            let mut line = crate::generate::log(&mut rng, 1);
            let at = rng.usize(..line.len());
            let damage = ["", " ", "\"", "\\", "-", "é", "99999999999999999999"][rng.usize(..7)];
            line.replace_range(at..at + rng.usize(..2), damage);

            let [ours, theirs] = [Automatch.logs(&line, &[]), peers.logs(&line, &[])]
                .map(|summary| Summary { errors: Vec::new(), ..summary });
            assert_eq!(ours, theirs, "{line}");
            rejected += ours.rejected;
        }
        assert!((500..2500).contains(&rejected), "{rejected} rejected lines are no fair mix");
    }
}
