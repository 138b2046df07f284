//! A bound on the work of compiling a source that may be hostile.
//!
//! The limits on nesting, steps and instructions bound each part of a pattern. But a few bytes can ask for a part that
//! takes milliseconds, such as a Unicode class in any case or an arm of an enum, and a source can have thousands. So
//! before such work is done, it is paid for from one allowance. The costs are rough times in microseconds, and each is
//! at least a hundredth of the bytes that the work keeps.

use super::{Diagnostics, Place};
use crate::ir::Node;
#[cfg(feature = "dynamic")]
use {super::Source, crate::limits::Limit, std::rc::Rc};

/// The allowance for each byte that a source may have.
#[cfg(feature = "dynamic")]
const EFFORT_PER_BYTE: usize = 2;
/// A caller who lowers the size limit still gets this much.
#[cfg(feature = "dynamic")]
const LEAST_EFFORT: usize = 1 << 17;

/// Of a run-time pattern's mistakes only the first is shown, and of its warnings a few.
pub(super) const MOST_KEPT: usize = 16;

/// What the steps of compiling cost.
pub(crate) mod cost {
    use super::Node;

    /// Copying one of Unicode's tables, which takes up to 7 kB.
    pub const UNICODE_CLASS: usize = 70;
    /// Planning a pattern or an arm, whatever its size.
    const PLAN: usize = 200;

    /// Adding the other cases to a class of so many characters.
    pub fn of_folding(characters: usize) -> usize {
        characters / 128
    }

    /// Making a class of so many ranges.
    pub fn of_ranges(ranges: usize) -> usize {
        ranges / 8
    }

    /// Comparing so many names with one another.
    pub fn of_pairs(names: usize) -> usize {
        names.saturating_mul(names) / 256
    }

    /// Running a program of some `size` on an `input` of some length.
    pub fn of_example(size: usize, input: usize) -> usize {
        size.saturating_mul(input) / 64
    }

    /// Planning `root`. Programs and automata write its counts out, up to their own limits.
    pub fn of_plan(root: &Node) -> usize {
        const LARGEST_AUTOMATA: usize = 1 << 19;
        fn written_out(node: &Node) -> usize {
            let within = node.children().iter().map(written_out).fold(0, usize::saturating_add);
            match node {
                Node::Literal(bytes) => bytes.len(),
                Node::Repeat { counts, .. } => {
                    within.saturating_mul(counts.max.unwrap_or(counts.min).max(1) as usize)
                }
                _ => within.saturating_add(1),
            }
        }
        let parts = root.parts();
        if let [Node::Literal(_)] = parts[..] {
            return PLAN / 10;
        }
        PLAN + 4 * root.size().min(1 << 14) + written_out(root).min(LARGEST_AUTOMATA) / 2
    }
}

impl Diagnostics {
    /// Begins on a `text` that may be hostile, unless it has more than `size` bytes. It also gives the text as a source
    /// with this `name`.
    #[cfg(feature = "dynamic")]
    pub(crate) fn for_untrusted(
        text: &str,
        name: Option<&str>,
        size: Limit,
    ) -> Result<(Self, Rc<Source>), Self> {
        let effort = Some(size.most.saturating_mul(EFFORT_PER_BYTE).max(LEAST_EFFORT));
        let mut errors = Self { effort, ..Self::default() };
        let kept = if text.len() <= size.most { text } else { "" };
        let source =
            Rc::new(Source { name: name.map(str::to_owned), text: kept.into(), origin: None });
        if let Err(limit) = size.check(text.len()) {
            errors.error(&Place::Text(source, 0..0), limit);
            return Err(errors);
        }
        Ok((errors, source))
    }

    /// For a source that is nothing but a regex. The first mistake is placed within that regex, and not at the string
    /// which would hold it in a pattern.
    #[cfg(feature = "dynamic")]
    pub(crate) fn within_bare_regex(mut self) -> Self {
        for error in self.since(0) {
            if let Place::Text(source, range) = &error.place {
                let bare = Source { name: None, text: source.text.clone(), origin: None };
                error.place = Place::Text(Rc::new(bare), range.clone());
                break;
            }
        }
        self
    }

    /// Pays for some work that the source asks for at `place`. It fails, with a mistake, if that is more than is left.
    /// A macro's source is the user's own, and has no such bound.
    pub(crate) fn spend(&mut self, cost: impl FnOnce() -> usize, place: &Place) -> Option<()> {
        let Some(left) = self.effort else { return Some(()) };
        let after = left.checked_sub(cost()).filter(|_| left > 0);
        self.effort = Some(after.unwrap_or(0));
        if after.is_none() {
            (self.error(place, "this exceeds the limit on the work of compiling a run-time pattern"))
                .help("use fewer arms, counts and Unicode classes, or raise the builder's limit on the size of the source, with which it grows");
        }
        after.map(drop)
    }

    /// Whether a further mistake would never be shown, so that no time should go on its help.
    pub(crate) fn has_enough(&self) -> bool {
        self.effort.is_some() && !self.errors.is_empty()
    }
}
