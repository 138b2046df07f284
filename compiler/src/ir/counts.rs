use crate::limits::{self, Limit};

/// The numbers of times that a repetition may run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counts {
    /// The least.
    pub min: u32,
    /// The greatest, if there is one.
    pub max: Option<u32>,
    pub(super) spacing: Spacing,
}

/// Which counts from the least to the greatest are allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Spacing {
    /// Each so many apart.
    Even(u32),
    /// Just these, in ascending order.
    Uneven(Vec<u32>),
}

impl Counts {
    pub(crate) const fn range(min: u32, max: Option<u32>) -> Self {
        Self { min, max, spacing: Spacing::Even(1) }
    }

    pub(crate) const fn exactly(count: u32) -> Self {
        Self::range(count, Some(count))
    }

    /// `min`, `min + step`, and so on without end.
    pub(crate) const fn stepped(min: u32, step: u32) -> Self {
        Self { min, max: None, spacing: Spacing::Even(step) }
    }

    /// Just `counts`, of which there is at least one.
    pub(crate) fn listed(mut counts: Vec<u32>) -> Result<Self, Limit> {
        counts.sort_unstable();
        counts.dedup();
        let (min, max) = (counts[0], counts.last().copied());
        let step = counts.get(1).map_or(1, |second| second - min);
        if counts.windows(2).all(|pair| pair[1] - pair[0] == step) {
            return Ok(Self { min, max, spacing: Spacing::Even(step) });
        }
        limits::UNEVEN_COUNTS.check(counts.len())?;
        Ok(Self { min, max, spacing: Spacing::Uneven(counts) })
    }

    /// Whether a repetition may end after `count` times.
    pub fn allows(&self, count: u32) -> bool {
        let spaced = match &self.spacing {
            Spacing::Even(step) => count >= self.min && (count - self.min).is_multiple_of(*step),
            Spacing::Uneven(counts) => counts.contains(&count),
        };
        spaced && self.max.is_none_or(|max| count <= max)
    }

    /// The counts in ascending order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> {
        let (even, uneven) = match &self.spacing {
            Spacing::Even(step) => {
                (Some((self.min..=self.max.unwrap_or(u32::MAX)).step_by(*step as usize)), &[][..])
            }
            Spacing::Uneven(counts) => (None, &counts[..]),
        };
        even.into_iter().flatten().chain(uneven.iter().copied())
    }

    /// Whether every count from the least to the greatest is allowed.
    pub(crate) fn is_range(&self) -> bool {
        self.spacing == Spacing::Even(1)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.max == Some(self.min)
    }

    /// How many more times than the least it may run, if there is a bound.
    pub(crate) fn spare(&self) -> Option<u32> {
        self.max.map(|max| max - self.min)
    }
}
