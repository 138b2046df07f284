//! Prefilters in words.

use super::{Finder, Inner, Prefilter, SetProbe, Weakness, nibbles};
use std::fmt;

impl fmt::Display for Prefilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Anchored => write!(f, "tries the start of the input only"),
            Self::Everywhere => write!(f, "tries every position"),
            Self::At(finder) => write!(f, "scans for {finder} at the start of a match"),
            Self::After(finder) => write!(f, "scans for {finder} from the byte before a match"),
            Self::Before(Inner { finder, .. }) => {
                write!(f, "scans for {finder} inside a match, then back to its start")
            }
        }
    }
}

impl fmt::Display for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Literal(probes) => {
                let probes = probes
                    .iter()
                    .map(|probe| format!("'{}' at +{}", probe.value.escape_ascii(), probe.offset));
                write!(f, "{}", probes.collect::<Vec<_>>().join(" and "))
            }
            Self::Sets(probes) => write!(f, "a class at {} of its offsets", probes.len()),
            Self::AsciiSets(probes) => {
                write!(f, "a class at {} of its offsets, or text beyond ASCII,", probes.len())
            }
            Self::Buckets(probes) => write!(f, "{} bytes of each alternative", probes.len()),
            Self::Hashed { length, .. } => write!(f, "a hash of {length} bytes"),
            Self::Stretch { length, .. } => write!(f, "{length} bytes of one class in a row"),
        }
    }
}

impl fmt::Display for Weakness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ManyCandidates => "even the best prefilter passes many positions",
            Self::EndlessPreamble => "one candidate of the prefilter opens all the text before it",
            Self::OtherScripts => "the prefilter cannot tell a class from the rest of its script",
        })
    }
}

impl Prefilter {
    /// What its tables hold, a line for each fact that its `Display` leaves out.
    pub fn details(&self) -> Vec<String> {
        let mut lines = self.finder().map(Finder::details).unwrap_or_default();
        if let Self::Before(Inner { first, preamble, in_preamble, .. }) = self {
            let max =
                if preamble.max == usize::MAX { String::new() } else { preamble.max.to_string() };
            let min = preamble.min;
            lines.push(format!("back over {in_preamble:?}({min}..{max}) to one of {first:?}"));
        }
        lines
    }
}

impl Finder {
    fn details(&self) -> Vec<String> {
        let show = |probe: &SetProbe, bits| {
            format!("{:?} at +{}", nibbles::passing(&probe.table, bits), probe.offset)
        };
        let all = |probes: &[SetProbe], bits| {
            Vec::from_iter(probes.iter().map(|probe| show(probe, bits))).join(" and ")
        };
        match self {
            Self::Literal(probes) => {
                let folded = probes.iter().filter(|probe| probe.ignored != 0);
                let other = |probe: &super::ByteProbe| (probe.value ^ probe.ignored).escape_ascii();
                folded.map(|probe| format!("or '{}' at +{}", other(probe), probe.offset)).collect()
            }
            Self::Sets(probes) | Self::AsciiSets(probes) => vec![all(probes, u8::MAX)],
            Self::Buckets(probes) => {
                let is_used = |&bit: &u8| !nibbles::passing(&probes[0].table, bit).is_empty();
                (0..8)
                    .map(|bucket| 1 << bucket)
                    .filter(is_used)
                    .map(|bit| all(probes, bit))
                    .collect()
            }
            Self::Stretch { table, .. } => vec![format!("{:?}", nibbles::passing(table, u8::MAX))],
            Self::Hashed { table, .. } => {
                let set: u32 = table.iter().map(|byte| byte.count_ones()).sum();
                vec![format!("{set} of {} hashes pass", 8 * table.len())]
            }
        }
    }
}
