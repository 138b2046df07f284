//! regex's own engine with several patterns, as rebar runs it. The regex crate has no call for that.

use super::Run;
use crate::{case::Case, work::Work};
use anyhow::Result;
use regex_automata::{Input, meta, util::syntax};

/// Compiles the patterns of `case`.
pub fn build(case: &Case) -> Result<Run> {
    let regex = (meta::Builder::new().syntax(syntax::Config::new().utf8(false)))
        .configure(meta::Config::new().utf8_empty(false).nfa_size_limit(Some(1 << 30)))
        .build_many(&case.arms())?;
    let (mut captures, wants_groups) = (regex.create_captures(), case.work == Work::Captures);
    Ok(Box::new(move |input, tally| {
        for (index, piece) in input.bytes.iter().enumerate() {
            if !wants_groups {
                for found in regex.find_iter(piece) {
                    tally.add(index, found.range(), []);
                    tally.of_arm(found.pattern().as_usize());
                }
                continue;
            }
            let mut matches = regex_automata::util::iter::Searcher::new(Input::new(piece));
            while let Some(found) = matches.advance(|input| {
                regex.search_captures(input, &mut captures);
                Ok(captures.get_match())
            }) {
                tally.add(
                    index,
                    found.range(),
                    captures.iter().skip(1).flatten().map(|it| it.range()),
                );
                tally.of_arm(found.pattern().as_usize());
            }
        }
        Ok(())
    }))
}
