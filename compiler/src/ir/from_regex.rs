//! The regex crate's patterns as IR.

use super::{ByteSet, Class, Counts, Look, Node};
use crate::limits::{self, Limit};
use regex_syntax::hir::{self, Hir, HirKind};

/// What follows `(?` in the groups that the regex crate lacks. Such a group reaches [`from_regex`] as a capture
/// with that as its name, which no regex can spell.
pub(crate) const GROUP_MARKERS: [&str; 5] = ["=", "!", "<=", "<!", ">"];

/// Converts `hir`. `site` gives each group its capture site, or none if it is not to capture.
pub(crate) fn from_regex(
    hir: &Hir,
    site: &mut dyn FnMut(&hir::Capture) -> Option<usize>,
) -> Result<Node, Limit> {
    let mut all =
        |hirs: &[Hir]| hirs.iter().map(|hir| from_regex(hir, site)).collect::<Result<_, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Node::EMPTY,
        HirKind::Literal(literal) => Node::literal(&literal.0),
        HirKind::Class(hir::Class::Unicode(class)) => Node::Class(Class::of_unicode(class)),
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| ByteSet::range(range.start(), range.end()));
            Node::Class(Class::of_bytes(ranges.fold(ByteSet::EMPTY, |all, range| all | range)))
        }
        HirKind::Look(look) => Node::Look(convert_look(*look)),
        HirKind::Concat(hirs) => Node::Seq(all(hirs)?),
        HirKind::Alternation(hirs) => Node::Choice(all(hirs)?),
        HirKind::Repetition(repetition) => {
            limits::COUNT.check(repetition.max.unwrap_or(repetition.min) as usize)?;
            let counts = Counts::range(repetition.min, repetition.max);
            from_regex(&repetition.sub, site)?.repeat(counts, repetition.greedy)
        }
        HirKind::Capture(group) if group.name.as_deref() == Some(">") => {
            Node::Atomic(Box::new(from_regex(&group.sub, site)?))
        }
        HirKind::Capture(hir::Capture { name: Some(marker), sub, .. })
            if GROUP_MARKERS.contains(&&**marker) =>
        {
            let (body, negated) = (from_regex(sub, &mut |_| None)?, marker.ends_with('!'));
            if marker.starts_with('<') { body.behind(negated) } else { body.ahead(negated) }
        }
        HirKind::Capture(group) => match site(group) {
            Some(number) => Node::Capture(number, Box::new(from_regex(&group.sub, site)?)),
            None => from_regex(&group.sub, site)?,
        },
    })
}

fn convert_look(look: hir::Look) -> Look {
    use hir::Look as Regex;
    const BOUNDARY: u8 = Look::WORD_START | Look::WORD_END;
    let word = |passing, ascii| Look::Word { passing, ascii };
    match look {
        Regex::Start => Look::Start,
        Regex::End => Look::End,
        Regex::StartLF => Look::LfStart,
        Regex::EndLF => Look::LfEnd,
        Regex::StartCRLF => Look::LineStart,
        Regex::EndCRLF => Look::LineEnd,
        Regex::WordAscii | Regex::WordUnicode => word(BOUNDARY, look == Regex::WordAscii),
        Regex::WordAsciiNegate | Regex::WordUnicodeNegate => {
            word(BOUNDARY ^ 0b1111, look == Regex::WordAsciiNegate)
        }
        Regex::WordStartAscii | Regex::WordStartUnicode => {
            word(Look::WORD_START, look == Regex::WordStartAscii)
        }
        Regex::WordEndAscii | Regex::WordEndUnicode => {
            word(Look::WORD_END, look == Regex::WordEndAscii)
        }
        Regex::WordStartHalfAscii | Regex::WordStartHalfUnicode => {
            word(0b0011, look == Regex::WordStartHalfAscii)
        }
        Regex::WordEndHalfAscii | Regex::WordEndHalfUnicode => {
            word(0b0101, look == Regex::WordEndHalfAscii)
        }
    }
}
