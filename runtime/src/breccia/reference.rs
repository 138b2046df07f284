//! Associative references, and what they resolve to.

use super::{
    Form, Fractum, Link, ReferentialCommand, Similarity, Target,
    syntax::{
        command::{Action, Clauses},
        words::Words,
    },
};
use core::ops::Range;
use std::path::Path;

/// A pointer or a jointer, on its own or within an autoprivatizer.
#[derive(Clone, Debug)]
pub struct Reference<'i> {
    point: Fractum<'i>,
    clauses: Clauses<'i>,
}

/// What a reference refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Referent<'i> {
    /// A fractum of the same document.
    Fractum(Fractum<'i>),
    /// Ranges of text in the head of a fractum of the same document.
    Text(Fractum<'i>, &'i [Range<usize>]),
    /// A fractum of another file, or text in its head.
    #[non_exhaustive]
    Foreign {
        /// The file, by the path that [`Library::open`](super::Library::open) takes.
        file: &'i Path,
        /// The fractum, by the number that [`Index::get`](super::Index::get) takes.
        number: usize,
        /// The line on which the fractum starts.
        line: usize,
        /// The ranges of the text, or none for the whole fractum.
        ranges: &'i [Range<usize>],
    },
    /// A file or folder that exists, and is not read as Breccia.
    Resource(&'i Path),
    /// A URI reference that was not followed. It is remote, or the text came from no file.
    Unchecked(&'i str),
}

impl<'i> Fractum<'i> {
    /// The reference that this point makes, if it is a well-formed one.
    #[must_use]
    pub fn reference(self) -> Option<Reference<'i>> {
        let Action::Refer(clauses) = self.command()?.action else { return None };
        Some(Reference { point: self, clauses })
    }

    /// Every well-formed reference has a link, and so has every note with a pattern.
    pub(super) fn link(self) -> &'i Link {
        let links = self.index().links();
        &links[links.partition_point(|link| (link.point as usize) < self.number())]
    }

    /// The descriptor of a command point.
    pub(super) fn command_words(self) -> Option<Words<'i>> {
        // Asking for `kind()` could date the text, which is done by way of this function.
        self.node()
            .kind
            .is_command()
            .then(|| Words::new(self.index().text(), self.descriptor_range()))
    }
}

impl<'i> Reference<'i> {
    /// The command point.
    #[must_use]
    pub fn fractum(&self) -> Fractum<'i> {
        self.point
    }

    /// The word by which it refers.
    #[must_use]
    pub fn command(&self) -> ReferentialCommand {
        self.clauses.command
    }

    /// The pattern after `re`, without its backticks and match modifiers.
    #[must_use]
    pub fn referrer_pattern(&self) -> Option<&'i str> {
        self.clauses.referrer.map(|word| word.pattern())
    }

    /// How the referent is inferred, defaults included, if it is. The patterns and the resource
    /// then name what contains it. The definition of 2025 always infers a similar head.
    #[must_use]
    pub fn inference(&self) -> Option<(Similarity, Form)> {
        let inference = self.clauses.inference?;
        let is_later = self.clauses.readings(self.point.index())[0].is_later();
        Some(if is_later { (Similarity::Similar, Form::Head) } else { inference })
    }

    /// The patterns of its fractum indicator as they are written, without their backticks and
    /// match modifiers.
    #[must_use]
    pub fn patterns(&self) -> impl ExactSizeIterator<Item = &'i str> + DoubleEndedIterator {
        self.clauses.indicator.patterns.iter().map(|word| word.pattern())
    }

    /// The URI reference of its resource indicator.
    #[must_use]
    pub fn resource(&self) -> Option<&'i str> {
        self.clauses.indicator.resource.as_ref().map(|resource| resource.uri.text)
    }

    /// Whether its resource is marked `non-fractal`.
    #[must_use]
    pub fn is_non_fractal(&self) -> bool {
        self.clauses.indicator.resource.as_ref().is_some_and(|resource| resource.non_fractal)
    }

    /// What refers, in the head of the parent: each match of the `re` pattern, as the ranges of its
    /// groups or else of the whole match. Without `re`, it is the whole head.
    #[must_use]
    pub fn referrers(&self) -> impl ExactSizeIterator<Item = &'i [Range<usize>]> + use<'i> {
        self.point.link().referrers.iter().map(|ranges| &**ranges)
    }

    /// What it refers to, or `None` if a fault leaves that open.
    #[must_use]
    pub fn referent(&self) -> Option<Referent<'i>> {
        let local = |number: &u32| Fractum::new(self.point.index(), *number as usize);
        Some(match &self.point.link().target {
            Target::Broken => return None,
            Target::Unchecked => Referent::Unchecked(self.resource()?),
            Target::Resource { file } => Referent::Resource(Path::new(&**file)),
            Target::Local { number, ranges } if ranges.is_empty() => {
                Referent::Fractum(local(number))
            }
            Target::Local { number, ranges } => Referent::Text(local(number), ranges),
            Target::Foreign { file, number, line, ranges } => Referent::Foreign {
                file: Path::new(&**file),
                number: *number as usize,
                line: *line as usize,
                ranges,
            },
        })
    }

    /// Whether its resource is a file that the text could name, rather than a remote one.
    pub(super) fn names_file(&self) -> bool {
        self.clauses.indicator.resource.as_ref().is_some_and(|resource| resource.path.is_some())
    }
}
