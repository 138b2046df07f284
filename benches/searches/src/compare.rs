//! Holds each engine's results against regex's.

use crate::{
    case::{Case, Verdict},
    options::Peer,
    work::{Found, Tally, Work},
};
use anyhow::{Context, Result, bail, ensure};
use regex_syntax::hir::{Hir, HirKind};
use std::collections::HashSet;

/// Checks automatch. Its matches must be regex's, and so must its groups, with two exceptions: it
/// keeps every capture of a repeated group, and an optional repetition never captures nothing.
pub fn automatch(case: &Case, ours: &Tally, regex: &Tally) -> Result<()> {
    let hir = regex_syntax::ParserBuilder::new().utf8(false).build().parse(&case.pattern())?;
    let is_exact = !has_incomparable_group(&hir);
    same(ours, regex, |ours, regex| {
        if is_exact {
            return ours.groups == regex.groups;
        }
        regex.groups.iter().all(|group| group.is_empty() || ours.groups.contains(group))
    })
    .context("automatch differs from regex")
}

/// Checks a peer as its `verdict` says.
pub fn peer(
    case: &Case,
    peer: Peer,
    verdict: Verdict,
    theirs: &Tally,
    regex: &Tally,
) -> Result<()> {
    match verdict {
        Verdict::Count(expected) => count(case, peer, theirs, expected),
        Verdict::AsRegex if peer == Peer::Hyperscan && case.work == Work::Spans => {
            // Hyperscan reports every end of a match, so those that regex finds are among them.
            let ends: HashSet<_> = log(theirs).iter().map(|it| (it.piece, it.span.end)).collect();
            match log(regex).iter().find(|it| !ends.contains(&(it.piece, it.span.end))) {
                Some(missed) => bail!("Hyperscan misses {missed:?}"),
                None => Ok(()),
            }
        }
        Verdict::AsRegex => same(theirs, regex, |theirs, regex| theirs.groups == regex.groups)
            .with_context(|| format!("{} differs from regex", peer.name())),
    }
}

/// Checks a peer against the count in a definition.
pub fn count(case: &Case, peer: Peer, tally: &Tally, expected: usize) -> Result<()> {
    let count = tally.count(case.counted);
    ensure!(count == expected, "{} counts {count}, and the definition {expected}", peer.name());
    Ok(())
}

fn same(one: &Tally, regex: &Tally, same_groups: impl Fn(&Found, &Found) -> bool) -> Result<()> {
    let (one, regex) = (log(one), log(regex));
    for index in 0..one.len().max(regex.len()) {
        match (one.get(index), regex.get(index)) {
            (Some(a), Some(b))
                if (a.piece, &a.span, a.arm) == (b.piece, &b.span, b.arm) && same_groups(a, b) => {}
            (a, b) => bail!("match {index} is {a:?} against {b:?}"),
        }
    }
    Ok(())
}

fn log(tally: &Tally) -> &[Found] {
    tally.log.as_deref().expect("a checked run keeps a log")
}

/// Whether a group lies in a repetition that may run twice, or run without consuming.
fn has_incomparable_group(hir: &Hir) -> bool {
    if let HirKind::Repetition(repetition) = hir.kind() {
        let body = repetition.sub.properties();
        let is_plain_option = repetition.max == Some(1) && body.minimum_len() != Some(0);
        if body.explicit_captures_len() > 0 && !is_plain_option {
            return true;
        }
    }
    hir.kind().subs().iter().any(has_incomparable_group)
}
