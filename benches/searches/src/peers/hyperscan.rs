//! Hyperscan, which reports every end of a match and has no groups.

use super::Run;
use crate::{
    case::{Case, Counted},
    work::Work,
};
use anyhow::Result;
use hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags, Patterns};

/// Compiles `case`. Finding where matches start is costly, so only a sum of lengths asks for it.
pub fn build(case: &Case) -> Result<Run> {
    let mut flags = PatternFlags::empty();
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, case.unicode);
    flags.set(PatternFlags::CASELESS, case.ignore_case);
    flags.set(PatternFlags::SOM_LEFTMOST, case.counted == Counted::Bytes);
    let patterns = case
        .regexes
        .iter()
        .enumerate()
        .map(|(id, regex)| Ok(Pattern { id: Some(id), ..Pattern::with_flags(regex, flags)? }));
    let database: BlockDatabase = Patterns(patterns.collect::<Result<_>>()?).build()?;
    let scratch = database.alloc_scratch()?;
    let stops_at_first = case.work == Work::Presence;
    Ok(Box::new(move |input, tally| {
        for (index, piece) in input.bytes.iter().enumerate() {
            if stops_at_first {
                let mut is_found = false;
                let outcome = database.scan(piece, &scratch, |_, _, _, _| {
                    is_found = true;
                    Matching::Terminate
                });
                // A scan that was told to stop counts as an error.
                if is_found { tally.add(index, 0..0, []) } else { outcome? }
            } else {
                database.scan(piece, &scratch, |_, start, end, _| {
                    tally.add(index, start as usize..end as usize, []);
                    Matching::Continue
                })?;
            }
        }
        Ok(())
    }))
}
