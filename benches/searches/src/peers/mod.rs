//! The other engines, each used as its documentation advises.

#[cfg(feature = "hyperscan")]
mod hyperscan;
mod many;

use crate::{
    case::Case,
    options::Peer,
    work::{Input, Tally, Work},
};
use anyhow::Result;
use std::ops::Range;

/// Does a case's work once. It fails if the engine reaches a limit of its own.
pub type Run = Box<dyn FnMut(&Input, &mut Tally) -> Result<()>>;

/// Compiles `case` for `peer`.
pub fn build(peer: Peer, case: &Case) -> Result<Run> {
    match peer {
        Peer::Regex if case.regexes.len() > 1 => many::build(case),
        Peer::Regex => {
            let regex = case.build_regex()?;
            Ok(run(RegexCrate { locations: regex.capture_locations(), regex }, case))
        }
        Peer::Pcre2 => {
            let regex = pcre2::bytes::RegexBuilder::new()
                .jit(true)
                .max_jit_stack_size(Some(10 << 20))
                .ucp(case.unicode)
                .caseless(case.ignore_case)
                .build(&case.regexes[0])?;
            Ok(run(Pcre2 { locations: regex.capture_locations(), regex }, case))
        }
        #[cfg(feature = "hyperscan")]
        Peer::Hyperscan => hyperscan::build(case),
        #[cfg(not(feature = "hyperscan"))]
        Peer::Hyperscan => anyhow::bail!("Hyperscan needs the feature `hyperscan`"),
    }
}

/// What regex and PCRE2 have in common.
trait Engine: 'static {
    fn is_match(&self, piece: &[u8]) -> Result<bool>;
    fn find_all(&self, piece: &[u8], each: impl FnMut(Range<usize>)) -> Result<()>;
    /// Searches from `at`, into a buffer that is used again each time.
    fn capture(&mut self, piece: &[u8], at: usize) -> Result<Option<Range<usize>>>;
    /// The groups that took part in the last match.
    fn groups(&self) -> impl Iterator<Item = Range<usize>>;
}

fn run(mut engine: impl Engine, case: &Case) -> Run {
    let work = case.work;
    Box::new(move |input, tally| {
        let mut pieces = input.bytes.iter().enumerate();
        match work {
            Work::Spans => pieces.try_for_each(|(index, piece)| {
                engine.find_all(piece, |span| tally.add(index, span, []))
            }),
            Work::Presence => pieces.try_for_each(|(index, piece)| {
                if engine.is_match(piece)? {
                    tally.add(index, 0..0, []);
                }
                Ok(())
            }),
            Work::Captures => {
                pieces.try_for_each(|(index, piece)| capture_all(&mut engine, index, piece, tally))
            }
            Work::FirstCaptures => pieces.try_for_each(|(index, piece)| {
                if let Some(span) = engine.capture(piece, 0)? {
                    tally.add(index, span, engine.groups());
                }
                Ok(())
            }),
        }
    })
}

/// Does what `captures_iter` does, without its allocation for each match.
fn capture_all(
    engine: &mut impl Engine,
    index: usize,
    piece: &[u8],
    tally: &mut Tally,
) -> Result<()> {
    let (mut at, mut last_end) = (0, None);
    while at <= piece.len() {
        let Some(span) = engine.capture(piece, at)? else { break };
        at = span.end + usize::from(span.is_empty());
        // An empty match that touches the one before is passed over.
        if last_end.replace(span.end) != Some(span.end) {
            tally.add(index, span, engine.groups());
        }
    }
    Ok(())
}

struct RegexCrate {
    regex: regex::bytes::Regex,
    locations: regex::bytes::CaptureLocations,
}

impl Engine for RegexCrate {
    fn is_match(&self, piece: &[u8]) -> Result<bool> {
        Ok(self.regex.is_match(piece))
    }

    fn find_all(&self, piece: &[u8], each: impl FnMut(Range<usize>)) -> Result<()> {
        self.regex.find_iter(piece).map(|found| found.range()).for_each(each);
        Ok(())
    }

    fn capture(&mut self, piece: &[u8], at: usize) -> Result<Option<Range<usize>>> {
        Ok(self.regex.captures_read_at(&mut self.locations, piece, at).map(|found| found.range()))
    }

    fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        let groups = (1..self.locations.len()).filter_map(|group| self.locations.get(group));
        groups.map(|(start, end)| start..end)
    }
}

struct Pcre2 {
    regex: pcre2::bytes::Regex,
    locations: pcre2::bytes::CaptureLocations,
}

impl Engine for Pcre2 {
    fn is_match(&self, piece: &[u8]) -> Result<bool> {
        Ok(self.regex.is_match(piece)?)
    }

    fn find_all(&self, piece: &[u8], mut each: impl FnMut(Range<usize>)) -> Result<()> {
        for found in self.regex.find_iter(piece) {
            let found = found?;
            each(found.start()..found.end());
        }
        Ok(())
    }

    fn capture(&mut self, piece: &[u8], at: usize) -> Result<Option<Range<usize>>> {
        let found = self.regex.captures_read_at(&mut self.locations, piece, at)?;
        Ok(found.map(|found| found.start()..found.end()))
    }

    fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        let groups = (1..self.locations.len()).filter_map(|group| self.locations.get(group));
        groups.map(|(start, end)| start..end)
    }
}
