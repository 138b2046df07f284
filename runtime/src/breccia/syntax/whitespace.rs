//! Finds the whitespace that Breccia does not allow.

use super::{
    bullet::ends_with_symbol,
    lines::{Line, NO_BREAK_SPACE, Role},
};
use crate::breccia::{Fault, FaultKind, Fractum, Kind, fault::Problem};
use alloc::{format, string::ToString, vec::Vec};
use core::ops::Range;
use std::path::PathBuf;
use unicode_charname::CharName;

/// Adds the faults in the head of `fractum`: one for each forbidden character of each line, however
/// often it is there.
pub fn check(fractum: Fractum<'_>, faults: &mut Vec<Fault>) {
    // Without a branch, this is a vector loop. The other bytes begin whitespace beyond ASCII.
    let suspect = |byte: u8| matches!(byte, b'\t' | 0x0B | 0x0C | 0xC2 | 0xE1..=0xE3);
    if !fractum.head().bytes().fold(false, |any, byte| any | suspect(byte)) {
        return;
    }
    for line in fractum.head_lines() {
        let mut seen = Vec::new();
        for (column, (at, c)) in line.text.char_indices().enumerate() {
            let allowed = match c {
                NO_BREAK_SPACE => follows_symbol_in_bullet(fractum, line, at),
                _ => c == ' ' || !c.is_whitespace(),
            };
            if allowed || seen.contains(&c) {
                continue;
            }
            seen.push(c);
            if c == NO_BREAK_SPACE && is_unconstrained(fractum, line, at) {
                continue;
            }
            let end = line.end() - line.text[at..].trim_start_matches(c).len();
            let file = fractum.index().file().map(PathBuf::from);
            faults.push(forbidden(c, line.start + at..end).at(file, line.number, column + 1));
        }
    }
}

/// The trailing edge, just after the bullet, counts too.
fn follows_symbol_in_bullet(fractum: Fractum<'_>, line: Line<'_>, at: usize) -> bool {
    fractum.kind().is_point()
        && line.start + at <= fractum.node().descriptor as usize
        && ends_with_symbol(&line.text[..at])
}

/// Whether anything may stand from `at` to the end of the line.
fn is_unconstrained(fractum: Fractum<'_>, line: Line<'_>, at: usize) -> bool {
    fractum.kind() == Kind::Division || line.role() != Role::Text || at >= line.content().len()
}

fn forbidden(c: char, range: Range<usize>) -> Problem {
    let problem = |message: &str| Problem::new(FaultKind::ForbiddenWhitespace, range, message);
    let name = match c {
        NO_BREAK_SPACE => {
            return problem("a no-break space (U+00A0) is not allowed here").help(
                "write a plain space: a no-break space can only begin a blind, or follow a symbol in a bullet",
            );
        }
        '\t' => {
            return problem("a tab (U+0009) is not allowed")
                .help("write spaces, four for each level of indentation");
        }
        '\u{B}' => "vertical tab".into(),
        '\u{C}' => "form feed".into(),
        '\u{85}' => "next line".into(),
        _ => c.char_name().unwrap_or_default().to_string().to_lowercase(),
    };
    problem(&format!("the whitespace character U+{:04X} ({name}) is not allowed", u32::from(c)))
        .help("write a plain space or a newline")
}
