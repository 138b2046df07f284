//! Resolves one command, by each reading that it may have.

use super::{
    Link, Target, first_found,
    resource::{Follow, Located, locate},
    seeker::{Found, Seeker, Sought},
    subject::Subject,
    wording,
};
use crate::breccia::{
    Definition, FaultKind, Form, Fractum, ReferentialCommand, Similarity,
    definition::{Origin, Reading},
    fault::Problem,
    limits,
    pattern::{Context, Pattern, Variable},
    search,
    syntax::{command::Clauses, words::Word},
};
use alloc::{borrow::Cow, format, vec::Vec};
use core::ops::Range;

pub struct Linker<'t, 'f> {
    pub seeker: Seeker<'t>,
    pub follow: Follow<'f>,
}

/// What one reading makes of a command.
pub struct Attempt {
    pub link: Link,
    pub problems: Vec<Problem>,
}

impl Attempt {
    /// `subject` is none if it has a fault.
    fn new(
        point: Fractum<'_>,
        subject: Option<Subject<'_>>,
        target: Target,
        problems: Vec<Problem>,
    ) -> Self {
        let referrers = subject.into_iter().flat_map(Subject::referrers).map(Cow::Owned).collect();
        Self { link: Link { point: point.number() as u32, referrers, target }, problems }
    }

    /// The fault that left it without a referent. A private referent counts as found, so that no
    /// other reading hides that fault.
    fn miss(&self) -> Option<FaultKind> {
        self.problems.iter().map(Problem::kind).rfind(|&kind| kind != FaultKind::PrivateReferent)
    }
}

impl<'t> Linker<'t, '_> {
    pub fn reference(&mut self, point: Fractum<'_>, clauses: &Clauses<'t>) -> Attempt {
        let readings = clauses.readings(point.index());
        let mut attempt = first_found(readings, Attempt::miss, |reading| {
            self.seeker.explains = reading == readings[0];
            self.attempt(point, clauses, reading)
        });
        let Some(miss) = attempt.miss() else { return attempt };
        // If the other definition would find a referent, the author needs to know that.
        let other = if readings[0].is_later() { Reading::Earlier } else { Reading::Later };
        let was_tried = readings.contains(&other) && readings[0].yields_after(miss);
        if !was_tried && clauses.demand().is_none() {
            self.seeker.explains = false;
            let by_other = self.attempt(point, clauses, other);
            if by_other.miss().is_none()
                && let Some(problem) = attempt.problems.pop()
            {
                let help = wording::other_definition(point, other, &by_other.link.target);
                attempt.problems.push(problem.help(help));
            }
        }
        attempt
    }

    /// Seeks the `purview` of a note carrier, whose command begins at `word`.
    pub fn note(&mut self, point: Fractum<'_>, word: Word<'_>, purview: Word<'_>) -> Attempt {
        let readings = Reading::all(point.index(), Some(Definition::February2025), Origin::Written);
        first_found(readings, Attempt::miss, |reading| {
            let mut problems = Vec::new();
            let subject = Subject::find(&self.seeker, point, word, Some(purview), reading);
            let subject = noting(subject, &mut problems);
            Attempt::new(point, subject, Target::Broken, problems)
        })
    }

    fn attempt(&mut self, point: Fractum<'_>, clauses: &Clauses<'t>, reading: Reading) -> Attempt {
        let mut problems = Vec::new();
        let subject = Subject::find(&self.seeker, point, clauses.word, clauses.referrer, reading);
        let subject = noting(subject, &mut problems);
        // What is taken from a faulty subject would only repeat its fault.
        let value = |variable, range: Range<usize>| match &subject {
            Some(subject) => subject.value(variable, range),
            None => Ok(Default::default()),
        };
        let context = Context { values: Some(&value), ..Context::new(reading) };
        let series = noting(Sought::series(&clauses.indicator, context), &mut problems);
        let series = series.filter(|series| {
            let has_variable = series.iter().any(|sought| !sought.pattern.values.is_empty());
            subject.is_some() || !(has_variable || clauses.inference.is_some())
        });
        let target = series.and_then(|series| {
            noting(self.target(point, clauses, series, subject.as_ref(), reading), &mut problems)
        });
        Attempt::new(point, subject, target.unwrap_or(Target::Broken), problems)
    }

    fn target(
        &mut self,
        point: Fractum<'_>,
        clauses: &Clauses<'t>,
        mut series: Vec<Sought<'t>>,
        subject: Option<&Subject<'_>>,
        reading: Reading,
    ) -> Result<Target, Problem> {
        let other = match &clauses.indicator.resource {
            None => None,
            Some(resource) => {
                // In 2025, a file is Breccia only by its name, or if a fractum is wanted of it.
                let wants_fractum = !series.is_empty()
                    || clauses.inference.is_some()
                    || clauses.command == ReferentialCommand::Join;
                let is_opaque =
                    reading.is_later() && !wants_fractum && !resource.is_named_breccia();
                match locate(point.index(), resource, is_opaque, self.follow)? {
                    Located::Document(other) => other,
                    Located::Resource(file) => return Ok(Target::Resource { file: file.into() }),
                    Located::Unchecked => return Ok(Target::Unchecked),
                }
            }
        };
        if reading.is_later() {
            if let (Some(_), Some(subject)) = (clauses.inference, subject) {
                series.insert(0, implied(subject, clauses.word, reading)?);
            }
            if let Some(leftmost) = series.first_mut() {
                leftmost.skips_parent = true;
            }
        }
        let document = other.as_deref().unwrap_or(point.index()).document();
        let mut found = self.seeker.series(document, &series, Some(point))?;
        if let Some((similarity, form)) = clauses.inference.filter(|_| !reading.is_later()) {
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

fn noting<T>(result: Result<T, Problem>, problems: &mut Vec<Problem>) -> Option<T> {
    result.map_err(|problem| problems.push(problem)).ok()
}

/// The pattern that the definition of 2025 supplies where `command` is followed by none.
fn implied<'t>(
    subject: &Subject<'_>,
    command: Word<'_>,
    reading: Reading,
) -> Result<Sought<'t>, Problem> {
    let same = subject.value(Variable::Same, command.range())?;
    check_length(&same, command)?;
    Ok(Sought::new(Pattern::implied(same, reading, command.range()), "`^^${same}`ip".into()))
}

/// The pattern that the definition of 2021 infers.
fn inferred<'t>(
    point: Fractum<'_>,
    clauses: &Clauses<'t>,
    similarity: Similarity,
    form: Form,
) -> Result<Sought<'t>, Problem> {
    if let Some(word) = clauses.referrer {
        let context = Context { similarity, ..Context::new(Reading::Earlier) };
        return Ok(Sought::written(word, context)?.inferred(similarity, form));
    }
    let (words, range) =
        (search::referrer_words(point.parent().unwrap_or(point)), clauses.word.range());
    if words.is_empty() {
        let message = "the parent's head has no words to infer a referent from";
        return Err(Problem::new(FaultKind::BrokenReference, range, message));
    }
    check_length(&words, clauses.word)?;
    let pattern = Pattern::of_words(&words, similarity, range);
    Ok(Sought::new(pattern, format!("\"{words}\"").into()).inferred(similarity, form))
}

fn check_length(words: &str, command: Word<'_>) -> Result<(), Problem> {
    (limits::PATTERN.check(words.len()))
        .map_err(|limit| Problem::new(FaultKind::MalformedPattern, command.range(), limit))
}
