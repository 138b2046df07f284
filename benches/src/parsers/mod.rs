//! Parsers for four line formats, as someone would write them in place of a pattern.
//!
//! Each accepts the same lines as its job's regex. They work on bytes, so like the other peers they are
//! spared the checks for character boundaries.

mod by_hand;
mod combinators;

use crate::{
    engines::keep,
    jobs::{Input, Run, Spans},
};

/// One format's parsers.
#[derive(Clone, Copy)]
pub struct Parsers {
    pub winnow: Run,
    pub by_hand: Run,
}

macro_rules! parsers {
    ($format:ident) => {
        Parsers {
            winnow: |input, results| {
                each_line(input, results, |mut line| combinators::$format(&mut line).ok())
            },
            by_hand: |input, results| each_line(input, results, by_hand::$format),
        }
    };
}

pub const CHARACTER: Parsers = parsers!(character);
pub const DATE: Parsers = parsers!(date);
pub const ACCESS_LOG: Parsers = parsers!(access_log);
pub const REQUEST: Parsers = parsers!(request);

/// Runs `parse` on each line. A field is a slice of the line, or an `Option` of one.
fn each_line<Field: Copy + Into<Option<&'static [u8]>>, const N: usize>(
    input: &Input,
    mut results: Option<&mut Vec<Spans>>,
    parse: impl Fn(&'static [u8]) -> Option<[Field; N]>,
) {
    for line in input.lines.iter().map(|line| line.as_bytes()) {
        let Some(fields) = &parse(line) else { continue };
        let span = |field: &[u8]| {
            let start = field.as_ptr().addr() - line.as_ptr().addr();
            start..start + field.len()
        };
        keep(&mut results, fields, || {
            let present = fields.iter().filter_map(|&field| field.into());
            [line].into_iter().chain(present).map(span).collect()
        });
    }
}

fn is_code(byte: u8) -> bool {
    byte.is_ascii_uppercase() || byte.is_ascii_digit()
}

fn is_numeric(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'-' | b'/')
}
