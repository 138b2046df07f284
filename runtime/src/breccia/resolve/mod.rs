//! Checks a document, and resolves its references.

mod link;
mod linker;
mod resource;
mod seeker;
mod subject;
mod wording;

use super::{
    Error, Fault, FaultKind, Index,
    definition::{Origin, Reading},
    fault::Problem,
    pattern::Context,
    syntax::{
        command::{self, Action},
        indicator::{BACKTICKS, Indicator},
        spellings::Spellings,
        whitespace,
    },
};
use alloc::{sync::Arc, vec::Vec};
pub use link::{Link, Ranges, Target};
use linker::{Attempt, Linker};
use resource::{Follow, Located, locate};
pub use resource::{Opened, Wanted};
use seeker::{Seeker, Sought};

/// Both lists are in linear order.
#[derive(Clone)]
pub struct Checked {
    pub links: Vec<Link>,
    pub faults: Vec<Fault>,
}

pub fn check(index: &Index<'_>, follow: Follow<'_>) -> Checked {
    let references = index.fracta().filter(|fractum| fractum.kind().is_reference()).count();
    let mut linker = Linker { seeker: Seeker::new(references), follow };
    let (mut links, mut faults) = (Vec::with_capacity(references), Vec::new());
    for fractum in index.fracta() {
        let earlier = faults.len();
        whitespace::check(fractum, &mut faults);
        let Some(words) = fractum.command_words() else { continue };
        let attempt = match command::parse(words).map(|command| command.action) {
            Ok(Action::Refer(clauses)) => Some(linker.reference(fractum, &clauses)),
            Ok(Action::Note { word, purview: Some(purview) }) => {
                Some(linker.note(fractum, word, purview))
            }
            Ok(Action::Note { purview: None, .. } | Action::Other) => None,
            Err(problem) => {
                faults.push(problem.in_command(fractum));
                None
            }
        };
        if let Some(Attempt { link, problems }) = attempt {
            links.push(link);
            faults.extend(problems.into_iter().map(|problem| problem.in_command(fractum)));
        }
        faults[earlier..].sort_by_key(|fault| fault.range.start);
    }
    Checked { links, faults }
}

/// The document that the indicator `text` leads to, unless it is `index`, and the fractum there.
pub fn indicator(
    index: &Index<'_>,
    text: &str,
    follow: Follow<'_>,
) -> Result<(Option<Arc<Index<'static>>>, usize), Error> {
    let unresolved = |problem: Problem| Error::unresolved(problem.in_text(text));
    let indicator = Indicator::parse_alone(text).map_err(unresolved)?;
    let demand = Spellings::of_patterns(indicator.patterns.iter().copied()).demand();
    let attempt = |reading| indicated(index, &indicator, reading, follow);
    let miss = |result: &Result<_, Problem>| result.as_ref().err().map(Problem::kind);
    first_found(Reading::all(index, demand, Origin::Caller), miss, attempt).map_err(unresolved)
}

fn indicated(
    index: &Index<'_>,
    indicator: &Indicator<'_>,
    reading: Reading,
    follow: Follow<'_>,
) -> Result<(Option<Arc<Index<'static>>>, usize), Problem> {
    let series = Sought::series(indicator, Context::new(reading))?;
    let other = match &indicator.resource {
        None => None,
        Some(resource) => {
            let refusal = |why| Problem::new(FaultKind::BrokenReference, resource.uri.range(), why);
            match locate(index, resource, false, follow)? {
                Located::Document(other) => other,
                _ if resource.non_fractal => Err(refusal("a non-fractal resource has no fracta"))?,
                _ if resource.path.is_none() => Err(refusal("a remote resource is never fetched"))?,
                _ => Err(refusal("this names a file, and only a `Library` reads files")
                    .maybe_help(series.is_empty().then_some(BACKTICKS)))?,
            }
        }
    };
    let document = other.as_deref().unwrap_or(index).document();
    let number = Seeker::new(series.len()).series(document, &series, None)?.fractum.number();
    Ok((other, number))
}

/// The first attempt that finds what it seeks, or else that by the first of `readings`, whose fault
/// is the one that the author is likeliest to understand. `miss` tells why an attempt found nothing.
fn first_found<T>(
    readings: &[Reading],
    miss: fn(&T) -> Option<FaultKind>,
    mut attempt: impl FnMut(Reading) -> T,
) -> T {
    let first = attempt(readings[0]);
    if !miss(&first).is_some_and(|kind| readings[0].yields_after(kind)) {
        return first;
    }
    let mut others = readings[1..].iter().map(|&reading| attempt(reading));
    others.find(|other| miss(other).is_none()).unwrap_or(first)
}
