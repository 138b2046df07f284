//! Classes and conditions in the words of a failed `parse`.

use super::{ByteSet, Class, NamedClass, Node, Unit};

/// The most ranges that a description lists.
const SHOWN_RANGES: usize = 8;

impl Class {
    /// What a message calls one member.
    pub(crate) fn describe(&self, unit: Unit) -> String {
        joined(&self.alternatives(unit))
    }

    /// The same as the items of a list, which a message may merge with others.
    pub(crate) fn alternatives(&self, unit: Unit) -> Vec<String> {
        let (any, others) = match unit {
            Unit::Byte if self.wide.is_empty() => ("any byte", Self::any(unit).without(self)),
            Unit::Byte | Unit::Char => ("any character", Self::any(Unit::Char).without(self)),
        };
        if others.is_empty() {
            return vec![any.to_owned()];
        }
        // Classes that users list are small, or hold nearly everything.
        let negated = self.narrow.len() > 128
            || (self.wide.ranges().last()).is_some_and(|r| r.1 == u32::from(char::MAX));
        if negated { vec![format!("{any} but {}", joined(&others.list()))] } else { self.list() }
    }

    fn list(&self) -> Vec<String> {
        let (mut left, mut parts) = (self.clone(), Vec::new());
        for named in NamedClass::ALL {
            // A class with few ranges holds none of Unicode's, whose tables take time to load.
            if named.is_ascii() || left.wide.ranges().len() >= SHOWN_RANGES {
                let class = named.class();
                let splits_letters = named == NamedClass::HexDigit && left.narrow.contains(b'g');
                if (class.narrow & !left.narrow).is_empty()
                    && !splits_letters
                    && class.without(&left).is_empty()
                {
                    left = left.without(&class);
                    parts.push(named.description().to_owned());
                }
            }
        }
        let raw = (left.narrow & !ByteSet::ASCII).ranges();
        left.narrow = left.narrow & ByteSet::ASCII;
        let chars = left.char_ranges().take(SHOWN_RANGES + 1).flat_map(|(first, last)| {
            let show = |c: char| format!("{:?}", c.to_string());
            match u32::from(last) - u32::from(first) {
                0 => vec![show(first)],
                1 => vec![show(first), show(last)],
                _ => vec![format!("{first:?}..{last:?}")],
            }
        });
        parts.extend(chars.chain(raw.map(|(first, last)| format!("0x{first:02X}..0x{last:02X}"))));
        if parts.len() > SHOWN_RANGES {
            parts.truncate(SHOWN_RANGES);
            parts.push("the like".to_owned());
        }
        if parts.is_empty() { vec!["nothing".to_owned()] } else { parts }
    }
}

fn joined(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

impl Node {
    /// What a message says was expected where this node failed as a condition.
    pub(crate) fn describe_condition(&self, negated: bool, unit: Unit) -> String {
        let simple = match self {
            Self::Literal(bytes) => Some(format!("{:?}", String::from_utf8_lossy(bytes))),
            Self::Class(class) => Some(class.describe(unit)),
            Self::Look(_)
            | Self::Seq(_)
            | Self::Choice(_)
            | Self::Repeat { .. }
            | Self::NonEmpty(_)
            | Self::Atomic(_)
            | Self::Capture(..)
            | Self::Ahead { .. }
            | Self::Behind { .. }
            | Self::Call(_) => None,
        };
        match (simple, negated) {
            (Some(simple), false) => simple,
            (Some(simple), true) => format!("something other than {simple}"),
            (None, false) => "text that meets the condition".to_owned(),
            (None, true) => "text that the pattern does not rule out".to_owned(),
        }
    }
}
