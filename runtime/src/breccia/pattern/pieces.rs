//! What the elements of a pattern are lowered to. They match a text whose lines all end at LF.

use crate::breccia::{Similarity, syntax::lines::DRAWING};
use alloc::{vec, vec::Vec};
use core::mem::take;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, Look, Repetition};

pub fn one(c: char, similarity: Similarity) -> Hir {
    if similarity == Similarity::Same {
        return Hir::literal(c.encode_utf8(&mut [0; 4]).as_bytes());
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

pub fn repeat(sub: Hir, min: u32, max: Option<u32>, greedy: bool) -> Hir {
    Hir::repetition(Repetition { min, max, greedy, sub: sub.into() })
}

/// One unit of perfect indentation.
pub fn unit() -> Hir {
    Hir::literal(*b"    ")
}

/// Any run of whitespace.
pub fn gap() -> Hir {
    let class = ['\n', ' ', '\u{A0}'].map(|c| ClassUnicodeRange::new(c, c));
    repeat(Hir::class(Class::Unicode(ClassUnicode::new(class))), 1, None, true)
}

/// `text`, with any run of whitespace for each of its runs of spaces and newlines.
pub fn words(text: &str, similarity: Similarity) -> Hir {
    let (mut parts, mut in_gap) = (Vec::new(), false);
    for c in text.chars() {
        if !matches!(c, ' ' | '\n') {
            parts.extend(take(&mut in_gap).then(gap));
            parts.push(one(c, similarity));
        } else {
            in_gap = true;
        }
    }
    parts.extend(in_gap.then(gap));
    Hir::concat(parts)
}

/// `^*`, and in 2021 `^^`.
pub fn perfect_indent() -> Hir {
    Hir::concat(vec![Hir::look(Look::StartLF), repeat(unit(), 0, None, true)])
}

/// `^+`.
pub fn before_label() -> Hir {
    Hir::concat(vec![perfect_indent(), drawn_line()])
}

/// `^^` in 2025.
pub fn before_label_or_bullet() -> Hir {
    Hir::concat(vec![perfect_indent(), repeat(drawn_line(), 0, Some(1), true)])
}

/// A line that starts with a drawing character, and the imperfect indentation of the next.
fn drawn_line() -> Hir {
    let drawing = ClassUnicodeRange::new(*DRAWING.start(), *DRAWING.end());
    Hir::concat(vec![
        Hir::class(Class::Unicode(ClassUnicode::new([drawing]))),
        repeat(Hir::dot(Dot::AnyCharExceptLF), 0, None, false),
        Hir::literal(*b"\n"),
        repeat(unit(), 0, None, true),
        repeat(Hir::literal(*b" "), 1, Some(3), true),
    ])
}
