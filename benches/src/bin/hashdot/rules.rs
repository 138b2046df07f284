//! How rules scale with their number, and with the length of a link.

use crate::{SAMPLE, compiled::RULES, sites::RULE_COUNTS};
use anyhow::{Result, ensure};
use automatch::hashdot::Link;
use automatch_bench::timing::medians;
use std::hint::black_box;

const SHORT: &str = "#shop#old7.boots#size.42#chp.4";
const EXPANDED: &str = "#shop#new7.42.boots#page.4.1#page.4.2";

pub fn report(only_check: bool) -> Result<()> {
    let (link, expanded) = (Link::parse(SHORT)?, Link::parse(EXPANDED)?);
    for rules in &RULES {
        ensure!(rules.expand(&link)? == expanded && rules.contract(&expanded)? == link);
        ensure!(rules.query(&link).len() == 2);
    }
    let texts = [1_000, 10_000].map(|copies| SHORT.repeat(copies));
    let long = [Link::parse(&texts[0])?, Link::parse(&texts[1])?];
    ensure!(RULES[1].expand(&long[1])?.to_string() == EXPANDED.repeat(10_000));
    if only_check {
        return Ok(());
    }

    println!("\n| Rules | `rewrite` | `expand` | `query` |\n|--:|--:|--:|--:|");
    for (rules, count) in RULES.iter().zip(RULE_COUNTS) {
        let times = medians(
            &mut [
                &mut || drop(black_box(rules.rewrite(black_box(&link)))),
                &mut || drop(black_box(rules.expand(black_box(&link)))),
                &mut || drop(black_box(rules.query(black_box(&link)))),
            ],
            SAMPLE,
        );
        let cells = times.iter().map(|time| format!(" {:.0} ns |", time * 1e9));
        println!("| {count} |{}", String::from_iter(cells));
    }

    println!("\n| Hashdots | `Link::parse` | `expand` |\n|--:|--:|--:|");
    for (text, link) in texts.iter().zip(&long) {
        let times = medians(
            &mut [&mut || drop(black_box(Link::parse(black_box(text)))), &mut || {
                drop(black_box(RULES[1].expand(black_box(link))));
            }],
            SAMPLE,
        );
        let (parse, expand) = (times[0] * 1e3, times[1] * 1e3);
        println!("| {} | {parse:.2} ms | {expand:.2} ms |", link.hashdots().len());
    }
    Ok(())
}
