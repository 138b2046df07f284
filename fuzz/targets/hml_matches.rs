//! HML's groups, repetitions, conditions and records, interpreted and as generated code, against the reference matcher.
//!
//! The reference takes a pattern's tree and knows only a few tags. So an input is no text: four bytes choose the
//! pattern, two choose a page that nearly matches it, and each three after those edit that page.

#![no_main]

use automatch::html::Pattern;
use automatch_compiler::html::compile_text;
use automatch_fuzz::{on_deep_stack, reached};
use automatch_html_tests::{agreement, patterns::Patterns};
use fastrand::Rng;

/// Each after the seed of which it is the first pattern.
static NATIVE: &[(u64, Pattern)] = include!(concat!(env!("OUT_DIR"), "/hml.rs"));

#[rustfmt::skip]
const PIECES: [&str; 24] = [
    "1", "2", "a", " ", "<div>", "</div>", "<span>", "</span>", "<x-y>", "</x-y>", "<div id='1'>", "<span class='a 1'>",
    "<table>", "</table>", "<tbody>", "<thead>", "<tr>", "<td>", "<br>", "<!--c-->", "<div></div>", "<div>1</div>",
    "<span>2</span>", "<x-y id='a'>a</x-y>",
];

/// The tags and texts of `page`.
fn tokens(page: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), page);
    while !rest.is_empty() {
        let end = match rest.starts_with('<') {
            true => rest.find('>').unwrap() + 1,
            false => rest.find('<').unwrap_or(rest.len()),
        };
        tokens.push(&rest[..end]);
        rest = &rest[end..];
    }
    tokens
}

fn edited(page: &str, edits: &[[u8; 3]]) -> String {
    // A script would turn the markup that an edit moves into it into text.
    let page = page.replace("<script>2</script>", "");
    let mut tokens = tokens(&page);
    for &[kind, at, detail] in edits {
        let start = usize::from(at) % (tokens.len() + 1);
        let end = tokens.len().min(start + 1 + usize::from(detail % 8));
        match kind % 4 {
            0 => drop(tokens.drain(start..end)),
            1 => drop(
                tokens.splice(start..start, tokens[start..end].repeat(1 + usize::from(kind / 64))),
            ),
            _ => tokens.insert(start, PIECES[usize::from(detail) % PIECES.len()]),
        }
    }
    tokens.concat()
}

fn check(data: &[u8]) {
    reached("runs");
    let Some((&[a, b, c, d, e, f], edits)) = data.split_first_chunk() else { return };
    let native = (a % 4 == 0).then(|| &NATIVE[usize::from(b) % NATIVE.len()]);
    let seed = native.map_or(u32::from_le_bytes([a, b, c, d]).into(), |(seed, _)| *seed);
    let pattern = Patterns::new(seed).next().unwrap();
    let text = pattern.to_string();
    let Some(compiled) = compile_text(&text, "fuzz", false).0 else { return };
    reached("compiled");
    let features = [("}*", "a repeated group"), ("@ {", "a record"), ("(has", "a condition")];
    features.iter().filter(|(mark, _)| text.contains(mark)).for_each(|(_, name)| reached(name));

    let page = pattern.page(&mut Rng::with_seed(u16::from_le_bytes([e, f]).into()));
    let (edits, _) = edits.as_chunks();
    for page in [edited(&page, &edits[..edits.len().min(24)]), page] {
        if agreement::interpreted(&pattern, &compiled, &page) > 0 {
            reached("pages with a match");
        }
        if let Some((_, native)) = native {
            reached("generated code");
            agreement::generated(&pattern, native, &page);
        }
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_deep_stack(check, data));
