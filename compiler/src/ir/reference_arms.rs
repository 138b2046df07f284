//! The right answer to each call of an enum, in terms of what each arm does alone.

use super::{
    Pattern,
    reference::{Found, Reference},
};
use std::ops::Range;

/// The number of an arm, and its match.
pub type Taken = (usize, Found);

/// Runs the arms of one enum over one input.
pub struct Arms<'a> {
    arms: Vec<Reference<'a>>,
    len: usize,
    longest: bool,
    /// Whether the captures of an arm's match convert.
    converts: &'a dyn Fn(usize, &Found) -> bool,
    /// For each arm, the end of its last match in this call that did not convert.
    barred_until: Vec<usize>,
}

impl<'a> Arms<'a> {
    /// An interpreter that stops after so many `steps` in any one arm.
    pub fn new(
        arms: impl IntoIterator<Item = &'a Pattern>,
        longest: bool,
        converts: &'a dyn Fn(usize, &Found) -> bool,
        input: &'a [u8],
        steps: usize,
    ) -> Self {
        let arms = Vec::from_iter(arms.into_iter().map(|arm| Reference::new(arm, input, steps)));
        Self { barred_until: vec![0; arms.len()], arms, len: input.len(), longest, converts }
    }

    /// Whether it has run out of steps, so that its answers mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.arms.iter().any(Reference::is_exhausted)
    }

    /// The first arm that matches the whole input.
    ///
    /// # Errors
    ///
    /// The first arm that only failed to convert. Without one, the first that came furthest, and how far.
    pub fn whole(&mut self) -> Result<Taken, (usize, Option<usize>)> {
        let (mut refused, mut furthest) = (None, (0, None));
        for (arm, reference) in self.arms.iter_mut().enumerate() {
            match reference.whole() {
                Ok(found) if (self.converts)(arm, &found) => return Ok((arm, found)),
                Ok(_) => refused = refused.or(Some((arm, None))),
                Err(offset) if Some(offset) > furthest.1 => furthest = (arm, Some(offset)),
                Err(_) => {}
            }
        }
        Err(refused.unwrap_or(furthest))
    }

    /// The match that is taken at the start.
    pub fn prefix(&mut self) -> Option<Taken> {
        self.barred_until.fill(0);
        self.taken_at(0, true)
    }

    /// The leftmost matches that do not overlap, without empty ones that touch the one before.
    pub fn find_all(&mut self) -> Vec<Taken> {
        self.barred_until.fill(0);
        let mut all: Vec<Taken> = Vec::new();
        for start in 0..=self.len {
            let last_end = all.last().map(|(_, found)| found.range.end);
            if last_end.is_none_or(|end| end <= start) {
                let taken = self.taken_at(start, true);
                all.extend(taken.filter(|(_, found)| Some(found.range.end) != last_end));
            }
        }
        all
    }

    /// The leftmost match of each arm.
    pub fn find_each(&mut self) -> Vec<Taken> {
        let leftmost = |(arm, reference): (usize, &mut Reference<'_>)| {
            let mut all = reference.find_all().into_iter();
            Some((arm, all.find(|found| (self.converts)(arm, found))?))
        };
        self.arms.iter_mut().enumerate().filter_map(leftmost).collect()
    }

    /// The tokens, skipped ones included, and each stretch in which none begins.
    pub fn tokens(&mut self) -> Vec<Result<Taken, Range<usize>>> {
        self.barred_until.fill(0);
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < self.len {
            if let Some(taken) = self.taken_at(at, false) {
                at = taken.1.range.end;
                tokens.push(Ok(taken));
                continue;
            }
            match tokens.last_mut() {
                Some(Err(Range { end, .. })) => *end += 1,
                _ => tokens.push(Err(at..at + 1)),
            }
            at += 1;
        }
        tokens
    }

    /// The first arm that matches at `at`, or the longest. An arm that does not convert is passed over, and is
    /// not tried again within the text that it matched.
    fn taken_at(&mut self, at: usize, may_be_empty: bool) -> Option<Taken> {
        let mut matches = Vec::new();
        for (arm, reference) in self.arms.iter_mut().enumerate() {
            if at >= self.barred_until[arm] && reference.is_boundary(at) {
                let found = reference.match_at(at, false);
                matches.extend(
                    found.filter(|it| may_be_empty || it.range.end > at).map(|it| (arm, it)),
                );
            }
        }
        if self.longest {
            matches.sort_by_key(|(arm, found)| (std::cmp::Reverse(found.range.end), *arm));
        }
        matches.into_iter().find(|(arm, found)| {
            let converts = (self.converts)(*arm, found);
            if !converts {
                self.barred_until[*arm] = found.range.end;
            }
            converts
        })
    }
}
