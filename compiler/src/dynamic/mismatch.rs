//! Why an input does not match a run-time pattern.

use super::loaded::{Arm, Owned, Program};
use crate::engine::interpret::Means;
use automatch_runtime::{
    engine::{Machine, Miss},
    strmatch::{Conversion, Error, Text},
};
use std::{
    fmt,
    ops::Range,
    sync::{Arc, OnceLock},
};

/// Why an input does not match a [`Pattern`](super::Pattern). It tells what `automatch::Error` does for a compiled
/// one, and it too works that out only when it is first asked.
///
/// It is a type of its own because `automatch::Error` gives the names of fields and arms as `&'static str`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Mismatch(Box<State>);

#[derive(Clone)]
struct State {
    explanation: OnceLock<Explanation>,
    /// What is needed to explain it, unless that was done at once.
    deferred: Option<(Arc<Owned>, Box<[u8]>)>,
}

#[derive(Clone, PartialEq, Eq)]
struct Explanation {
    /// It can hold only names that last for good, so the next two stand beside it.
    error: Error,
    field: Option<String>,
    arm: Option<String>,
}

impl Explanation {
    fn new(error: Error, refusal: Option<&Conversion<'_>>) -> Self {
        let field = refusal.map(|refusal| refusal.field.to_owned());
        Self { error, field, arm: refusal.and_then(|refusal| refusal.arm).map(str::to_owned) }
    }

    /// Why the whole of `input` is no match. An arm that only fails to convert has come furthest.
    fn of<T: ?Sized + Text>(program: &Program<'_>, input: &T) -> Self {
        let bytes = input.as_ref();
        let mut converting = program.arms.iter().filter(|arm| arm.converts);
        if let Some(refusal) = converting.find_map(|arm| arm.whole(input, true)?.refusal()) {
            return Self::new(Error::__of_conversion(&refusal, bytes), Some(&refusal));
        }
        if program.shared.is_none() {
            let error = Error::__mismatch(program.plan.traits.program, bytes);
            return Self::new(error.expect("the tiers agree"), None);
        }
        let mut misses = program.arms.iter().filter_map(|Arm { variant, means, .. }| {
            let miss = match means {
                Means::Literal(literal) => Miss::of_literal(literal, bytes, T::IS_UTF8),
                Means::Plan(plan) => Machine::miss(plan.traits.program, bytes),
            };
            Some(((*variant)?.1, miss?))
        });
        let (error, arm) = Error::__of_misses(&mut misses, bytes);
        Self { error, field: None, arm: arm.map(str::to_owned) }
    }
}

impl Mismatch {
    /// The error for `bytes`, which `pattern` has refused as a whole.
    #[cold]
    pub(super) fn deferred(pattern: &Arc<Owned>, bytes: &[u8]) -> Self {
        let deferred = Some((pattern.clone(), bytes.into()));
        Self(Box::new(State { explanation: OnceLock::new(), deferred }))
    }

    pub(super) fn explained(error: Error, refusal: Option<&Conversion<'_>>) -> Self {
        Self(Box::new(State {
            explanation: Explanation::new(error, refusal).into(),
            deferred: None,
        }))
    }

    fn explanation(&self) -> &Explanation {
        self.0.explanation.get_or_init(|| {
            let (pattern, bytes) = self.0.deferred.as_ref().expect("it is explained or deferred");
            let program = pattern.program();
            match str::from_utf8(bytes) {
                Ok(text) if program.plan.traits.utf8 => Explanation::of(program, text),
                _ => Explanation::of(program, &**bytes),
            }
        })
    }

    /// The furthest byte that the pattern reached, on a character boundary. For a failed conversion, the start of
    /// the capture.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.explanation().error.offset()
    }

    /// The bytes to underline: the character at [`Self::offset`], the capture that does not convert, or the stretch
    /// in which no token begins.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.explanation().error.range()
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.explanation().error.line()
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.explanation().error.column()
    }

    /// The field whose conversion failed, if that is the cause.
    #[must_use]
    pub fn field(&self) -> Option<&str> {
        self.explanation().field.as_deref()
    }

    /// The arm of an enum that came furthest, or the first of several that did.
    #[must_use]
    pub fn arm(&self) -> Option<&str> {
        self.explanation().arm.as_deref()
    }

    /// The cause without its place, for callers that number lines themselves.
    #[must_use]
    pub fn message(&self) -> &str {
        self.explanation().error.message()
    }
}

impl PartialEq for Mismatch {
    fn eq(&self, other: &Self) -> bool {
        self.explanation() == other.explanation()
    }
}

impl Eq for Mismatch {}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.explanation().error, f)
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Mismatch {}
