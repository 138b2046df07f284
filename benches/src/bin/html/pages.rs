//! The pages of a folder, or some seeded random ones.

use anyhow::{Context, Result};
use fastrand::Rng;
use std::{fmt::Write, fs, path::Path};

/// Each page, with its name.
pub fn all(corpus: Option<&Path>) -> Result<Vec<(String, String)>> {
    let Some(folder) = corpus.map(|corpus| corpus.join("html")) else {
        return Ok(Vec::from_iter(
            (1..=3).map(|seed| (format!("generated {seed}"), generated(&mut Rng::with_seed(seed)))),
        ));
    };
    read(&folder)
}

/// Each file in `folder`, with its name.
pub fn read(folder: &Path) -> Result<Vec<(String, String)>> {
    let mut pages = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
    {
        let path = entry?.path();
        let page =
            fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        pages.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), page));
    }
    pages.sort();
    Ok(pages)
}

pub fn words(random: &mut Rng, most: usize, joint: &str) -> String {
    let count = random.usize(1..=most);
    Vec::from_iter(
        (0..count).map(|_| String::from_iter((0..random.usize(1..10)).map(|_| random.lowercase()))),
    )
    .join(joint)
}

fn generated(random: &mut Rng) -> String {
    let mut page = String::from("<!DOCTYPE html><html><head><title>Generated</title></head><body>");
    while page.len() < 300_000 {
        block(random, 5, &mut page);
    }
    page + "</body></html>"
}

fn block(random: &mut Rng, room: u8, page: &mut String) {
    let (open, close) = match random.u8(..8) {
        0 => ("<ul><li", "</li></ul>"),
        1 => ("<table><tr><td", "</td></tr></table>"),
        2 => ("<section", "</section>"),
        _ => ("<div", "</div>"),
    };
    let _ = write!(page, "\n{open} class=\"{}\">", words(random, 3, " "));
    for _ in 0..random.u8(1..6) {
        let (text, path) = (words(random, 12, " "), words(random, 4, "/"));
        let _ = match random.u8(..8) {
            0..3 if room > 0 => {
                block(random, room - 1, page);
                continue;
            }
            3 | 4 => {
                write!(page, "<a href=\"/{path}\" title=\"{}\">{text}</a>", words(random, 3, " "))
            }
            5 => write!(page, "<img src=\"/{path}.png\" alt=\"\">"),
            6 => write!(page, "<p>{text} <b>{path}</b> &amp; <span>{text}</span></p>"),
            _ => write!(page, "{text}"),
        };
    }
    page.push_str(close);
}
