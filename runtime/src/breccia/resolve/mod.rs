//! Checks a document, and resolves its references.

mod link;
mod resource;
mod seeker;
mod wording;

use super::{
    Error, Fault, FaultKind, Form, Fractum, Index, Similarity,
    fault::Problem,
    limits,
    pattern::Pattern,
    search,
    syntax::{
        command::{self, Clauses},
        indicator::{BACKTICKS, Indicator},
        whitespace,
    },
};
use alloc::{borrow::Cow, format, sync::Arc, vec, vec::Vec};
use core::ops::Range;
pub use link::{Link, Ranges, Target};
use resource::{Follow, Located, locate};
pub use resource::{Opened, Wanted};
use seeker::{Found, Seeker, Sought};

/// Both lists are in linear order.
#[derive(Clone)]
pub struct Checked {
    pub links: Vec<Link>,
    pub faults: Vec<Fault>,
}

pub fn check(index: &Index<'_>, follow: Follow<'_>) -> Checked {
    let references = index.fracta().filter(|fractum| fractum.kind().is_reference()).count();
    let mut linker = Linker { seeker: Seeker::new(references), follow, problems: Vec::new() };
    let (mut links, mut faults) = (Vec::with_capacity(references), Vec::new());
    for fractum in index.fracta() {
        let earlier = faults.len();
        whitespace::check(fractum, &mut faults);
        let Some(words) = fractum.command_words() else { continue };
        if let Some(Some(clauses)) = linker.note(command::parse(words)) {
            links.push(linker.link(fractum, &clauses));
        }
        faults.extend(linker.problems.drain(..).map(|problem| problem.in_command(fractum)));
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
    let mut resolve = || {
        let indicator = Indicator::parse_alone(text)?;
        let series = Sought::series(&indicator)?;
        let other = match &indicator.resource {
            None => None,
            Some(resource) => {
                let refusal =
                    |why| Problem::new(FaultKind::BrokenReference, resource.uri.range(), why);
                match locate(index, resource, follow)? {
                    Located::Document(other) => other,
                    _ if resource.non_fractal => {
                        Err(refusal("a non-fractal resource has no fracta"))?
                    }
                    _ if resource.path.is_none() => {
                        Err(refusal("a remote resource is never fetched"))?
                    }
                    _ => Err(refusal("this names a file, and only a `Library` reads files")
                        .maybe_help(series.is_empty().then_some(BACKTICKS)))?,
                }
            }
        };
        let document = other.as_deref().unwrap_or(index).document();
        let number = Seeker::new(series.len()).series(document, &series, None)?.fractum.number();
        Ok((other, number))
    };
    resolve().map_err(|problem: Problem| Error::unresolved(problem.in_text(text)))
}

struct Linker<'t, 'f> {
    seeker: Seeker<'t>,
    follow: Follow<'f>,
    /// Those of the present command.
    problems: Vec<Problem>,
}

impl<'t> Linker<'t, '_> {
    fn note<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    fn link(&mut self, point: Fractum<'_>, clauses: &Clauses<'t>) -> Link {
        let parent = point.parent().unwrap_or(point);
        let referrers = self.referrers(parent, clauses);
        let referrers = self.note(referrers);
        let series = self.note(Sought::series(&clauses.indicator));
        // What is inferred from a faulty referrer would only repeat its fault.
        let series = series.filter(|_| referrers.is_some() || clauses.inference.is_none());
        let target = series.and_then(|series| {
            let target = self.target(point, clauses, &series);
            self.note(target)
        });
        Link {
            point: point.number() as u32,
            referrers: referrers.into_iter().flatten().map(Cow::Owned).collect(),
            target: target.unwrap_or(Target::Broken),
        }
    }

    fn referrers(
        &mut self,
        parent: Fractum<'_>,
        clauses: &Clauses<'t>,
    ) -> Result<Vec<Vec<Range<usize>>>, Problem> {
        if parent.number() == 0 && parent.descriptor().is_none() {
            let message = "this reference has no head to refer from";
            return Err(Problem::new(FaultKind::MisplacedReference, clauses.word.range(), message)
                .help("indent it under the point that it is about"));
        }
        match clauses.referrer {
            Some(word) => self.seeker.referrers(parent, &Sought::written(word)?),
            None => Ok(vec![vec![parent.head_range()]]),
        }
    }

    fn target(
        &mut self,
        point: Fractum<'_>,
        clauses: &Clauses<'t>,
        series: &[Sought<'t>],
    ) -> Result<Target, Problem> {
        let other = match &clauses.indicator.resource {
            None => None,
            Some(resource) => match locate(point.index(), resource, self.follow)? {
                Located::Document(other) => other,
                Located::Resource(file) => return Ok(Target::Resource { file: file.into() }),
                Located::Unchecked => return Ok(Target::Unchecked),
            },
        };
        let document = other.as_deref().unwrap_or(point.index()).document();
        let mut found = self.seeker.series(document, series, Some(point))?;
        if let Some((similarity, form)) = clauses.inference {
            let sought = inferred(point, clauses, similarity, form)?;
            found = match form {
                Form::Head => self.seeker.one(found.fractum, &sought, Some(point))?,
                Form::Term => self.seeker.term(found.fractum, &sought, point, series.is_empty())?,
            };
        }
        let Found { fractum, ranges } = found;
        if fractum.is_private() && !point.is_private() {
            return Err(wording::private_referent(point, clauses.word, fractum));
        }
        let (number, ranges) = (fractum.number() as u32, ranges.into());
        Ok(match other.as_ref().and_then(|other| other.file()) {
            None => Target::Local { number, ranges },
            Some(file) => {
                let file = file.to_string_lossy().into_owned().into();
                Target::Foreign { file, number, line: fractum.line() as u32, ranges }
            }
        })
    }
}

fn inferred<'t>(
    point: Fractum<'_>,
    clauses: &Clauses<'t>,
    similarity: Similarity,
    form: Form,
) -> Result<Sought<'t>, Problem> {
    if let Some(word) = clauses.referrer {
        return Ok(Sought::inferred(
            Pattern::parse(word, similarity)?,
            word.text.into(),
            similarity,
            form,
        ));
    }
    let (words, range) =
        (search::referrer_words(point.parent().unwrap_or(point)), clauses.word.range());
    if words.is_empty() {
        let message = "the parent's head has no words to infer a referent from";
        return Err(Problem::new(FaultKind::BrokenReference, range, message));
    }
    (limits::PATTERN.check(words.len()))
        .map_err(|limit| Problem::new(FaultKind::MalformedPattern, range.clone(), limit))?;
    let pattern = Pattern::of_words(&words, similarity, range);
    Ok(Sought::inferred(pattern, format!("\"{words}\"").into(), similarity, form))
}
