//! What `automatch explain` shows of a pattern or an enum.

use super::Compiled;
use std::fmt::{self, Display, Formatter};

impl Compiled {
    /// Says which tiers run the pattern, and why.
    pub fn summary(&self) -> impl Display {
        Explained { compiled: self, in_full: false }
    }

    /// Each decision with its reason, and the direct code step by step.
    pub fn dump(&self) -> impl Display {
        Explained { compiled: self, in_full: true }
    }
}

struct Explained<'c> {
    compiled: &'c Compiled,
    in_full: bool,
}

impl Display for Explained<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Compiled { plan, enumeration, .. } = self.compiled;
        if let Some(enumeration) = enumeration {
            if self.in_full {
                enumeration.plan.dump(f, &enumeration.names())?;
            } else {
                enumeration.plan.summarise(f, &enumeration.names())?;
            }
            writeln!(f, "\n# The union of the arms, which tells a search where a match begins\n")?;
        }
        if self.in_full { plan.dump().fmt(f) } else { writeln!(f, "{plan}") }
    }
}
