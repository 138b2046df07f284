//! Changes a source by whole parts, which come from the generators of the property tests.
//!
//! Hardly any change of single bytes leaves a pattern valid. An input is still plain text, so libFuzzer's own changes apply
//! too, and a failure can be read.

use crate::{DIVIDER, source_and_input};
use fastrand::Rng;
use std::ops::Range;

/// What the inputs of a target are made of.
pub struct Language {
    /// Makes a source.
    pub source: fn(&mut Rng) -> String,
    /// Whether the parts of a source have spaces between them, and may hold strings.
    pub is_spaced: bool,
    /// Parts that `source` does not make.
    pub parts: &'static [&'static str],
    /// What the second half is made of.
    pub pieces: &'static [&'static [u8]],
}

impl Language {
    /// Changes the first `size` bytes of `data` to at most `most`, and gives their new number.
    pub fn mutate(&self, data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
        let random = &mut Rng::with_seed(seed.into());
        let (mut source, mut input) = match source_and_input(&data[..size]) {
            Some((source, input)) => (source.to_owned(), input.to_vec()),
            None => ((self.source)(random), Vec::new()),
        };
        match random.u8(..16) {
            0 => return libfuzzer_sys::fuzzer_mutate(data, size, most),
            1..4 => source = (self.source)(random),
            4..10 => self.graft(&mut source, random),
            10..12 => {
                let length = input.len();
                input.resize(length + 64, 0);
                let length = libfuzzer_sys::fuzzer_mutate(&mut input, length, length + 64);
                input.truncate(length);
            }
            _ => edit(&mut input, self.pieces, random),
        }
        store(&[source.as_bytes(), DIVIDER.as_bytes(), &input].concat(), data, most)
    }

    /// Puts a part of another source in the place of one of `source`, or before it, or drops that.
    fn graft(&self, source: &mut String, random: &mut Rng) {
        let (other, place) = ((self.source)(random), self.part(source, random));
        let part = match random.u8(..8) {
            0 => "",
            1 | 2 => random.choice(self.parts).unwrap(),
            3 => &source[self.part(source, random)],
            _ => &other[self.part(&other, random)],
        };
        let part = if self.is_spaced { format!(" {}", part.trim()) } else { part.to_owned() };
        let end = if random.bool() { place.start } else { place.end };
        source.replace_range(place.start..end, &part);
    }

    /// A stretch of `source` whose brackets are balanced.
    fn part(&self, source: &str, random: &mut Rng) -> Range<usize> {
        let (mut cuts, mut depth, mut is_quoted, mut is_escaped) = (Vec::new(), 0, false, false);
        let mut last = ' ';
        for (at, character) in source.char_indices() {
            let is_cut = match self.is_spaced {
                true => character == ' ' && !is_quoted,
                false => !is_escaped && !"?:<".contains(character) && !"?<{".contains(last),
            };
            cuts.extend(is_cut.then_some((at, depth)));
            match character {
                _ if is_escaped => {}
                '"' if self.is_spaced => is_quoted = !is_quoted,
                '(' | '{' | '[' if !is_quoted => depth += 1,
                ')' | '}' | ']' if !is_quoted => depth -= 1,
                _ => {}
            }
            (is_escaped, last) = (!is_escaped && character == '\\', character);
        }
        cuts.push((source.len(), depth));
        let later = &cuts[random.usize(..cuts.len())..];
        let (start, depth) = later[0];
        let ends = later[1..].iter().take_while(|cut| cut.1 >= depth).filter(|cut| cut.1 == depth);
        start..ends.take(random.usize(1..4)).last().map_or(start, |cut| cut.0)
    }
}

/// Inserts some of `pieces` into `text`, or repeats or drops a stretch of it.
pub fn edit(text: &mut Vec<u8>, pieces: &[&[u8]], random: &mut Rng) {
    let boundary = |text: &[u8], at: usize| {
        (at..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len())
    };
    let start = boundary(text, random.usize(..=text.len()));
    let end = boundary(text, start + random.usize(..12));
    let (end, new) = match random.u8(..8) {
        0 | 1 => (end, Vec::new()),
        2 => (start, text[start..end].repeat(random.usize(1..20))),
        kind => {
            let new = (0..random.u8(1..4)).flat_map(|_| *random.choice(pieces).unwrap());
            (if kind == 3 { end } else { start }, new.copied().collect())
        }
    };
    text.splice(start..end, new);
}

/// Writes at `most` so many bytes of `new` to `data`, and gives their number.
pub fn store(new: &[u8], data: &mut [u8], most: usize) -> usize {
    let length = new.len().min(most);
    data[..length].copy_from_slice(&new[..length]);
    length
}
