//! Prefilters in words.

use super::{
    ByteProbe, Finder, Gate, Inner, Prefilter, Probes, SetProbe, Stage, Weakness, nibbles,
};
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
            Self::Literal(Probes { probes, skimming, .. }) => {
                let skimming = probes.iter().take(usize::from(*skimming));
                write!(f, "{}", Vec::from_iter(skimming.map(ByteProbe::to_string)).join(" and "))
            }
            Self::Sets(sets) => write!(f, "a class at {} of its offsets", sets.skimming),
            Self::AsciiSets(sets) => {
                write!(f, "a class at {} of its offsets, or text beyond ASCII,", sets.probes.len())
            }
            Self::Buckets(buckets) => write!(f, "{} bytes of each alternative", buckets.skimming),
            Self::Hashed { step: 1, gram, .. } => write!(f, "a hash of {gram} bytes"),
            Self::Hashed { step, gram, .. } => {
                write!(f, "a hash of {gram} bytes, {step} bytes apart,")
            }
            Self::Stretch { length, .. } => write!(f, "{length} bytes of one class in a row"),
        }
    }
}

impl fmt::Display for ByteProbe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}' ", self.value.escape_ascii())?;
        if self.ignored != 0 {
            write!(f, "or '{}' ", (self.value ^ self.ignored).escape_ascii())?;
        }
        write!(f, "at +{}", self.offset)
    }
}

impl fmt::Display for Gate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(first, second) = *self;
        write!(f, "{}", ByteProbe { offset: 0, ..first })?;
        if first != second {
            write!(f, " and {}", ByteProbe { offset: second.offset - first.offset, ..second })?;
        }
        Ok(())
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
        if let Self::Before(Inner { first, preamble, probed, or_end, is_behind, .. }) = self {
            lines.extend(or_end.then(|| "or the end of the input".to_owned()));
            lines.extend((*probed > 0).then(|| format!("then from +{probed}")));
            let stages = Vec::from_iter(preamble.0.iter().map(Stage::to_string)).join(" ");
            let to = if *is_behind { "to after" } else { "to" };
            lines.push(format!("back over {stages} {to} one of {first:?}"));
        }
        lines
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({}..", self.set, self.width.min)?;
        if self.width.max < usize::MAX {
            write!(f, "{}", self.width.max)?;
        }
        write!(f, ")")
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
            Self::Literal(Probes { probes, skimming, .. }) => {
                let others = probes.iter().skip(usize::from(*skimming)).map(ByteProbe::to_string);
                let others = Vec::from_iter(others).join(" and ");
                Vec::from_iter((!others.is_empty()).then(|| format!("then for {others}")))
            }
            Self::Sets(sets) | Self::AsciiSets(sets) => vec![all(&sets.probes, u8::MAX)],
            Self::Buckets(Probes { probes, .. }) => {
                let is_used = |&bit: &u8| !nibbles::passing(&probes[0].table, bit).is_empty();
                (0..8)
                    .map(|bucket| 1 << bucket)
                    .filter(is_used)
                    .map(|bit| all(probes, bit))
                    .collect()
            }
            Self::Stretch { table, .. } => vec![format!("{:?}", nibbles::passing(table, u8::MAX))],
            Self::Hashed { grams, .. } => {
                let set = grams.iter().filter(|&&entry| entry != 0).count();
                vec![format!("{set} of {} hashes pass", grams.len())]
            }
        }
    }
}
