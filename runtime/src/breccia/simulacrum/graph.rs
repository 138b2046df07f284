//! What the jointers join, and what is private once they have.

use crate::breccia::{
    Error, Fault, FaultKind, Fractum, Index, Kind, Reference, Referent, ReferentialCommand,
    fault::Problem,
    syntax::lines::{Line, collapse},
};
use alloc::{string::String, vec::Vec};
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub struct Graph<'i> {
    /// The referent of each jointer that has a fractum for one.
    pub joins: HashMap<Fractum<'i>, Fractum<'i>>,
    /// The fracta that jointers make private.
    privatized: HashSet<Fractum<'i>>,
    /// A number that a fractum shares with its duplicates. There are none without a jointer.
    contents: HashMap<Fractum<'i>, usize>,
}

impl<'i> Graph<'i> {
    pub fn new(documents: &[&'i Index<'i>]) -> Result<Self, Error> {
        let by_file: HashMap<_, _> =
            documents.iter().filter_map(|&index| Some((index.file()?, index))).collect();
        let (mut graph, mut faults) = (Self::default(), Vec::new());
        for &index in documents {
            faults.extend(index.diagnostics().iter().filter(|fault| stops(index, fault)).cloned());
            for jointer in index.references().filter(is_jointer) {
                let referent = match jointer.referent() {
                    Some(Referent::Fractum(fractum) | Referent::Text(fractum, _)) => Some(fractum),
                    Some(Referent::Foreign { file, number, .. }) => {
                        by_file.get(file).map(|other| Fractum::new(other, number))
                    }
                    Some(Referent::Unchecked(_))
                        if jointer.names_file() && !jointer.is_non_fractal() =>
                    {
                        None
                    }
                    _ => continue,
                };
                match referent {
                    Some(referent) => drop(graph.joins.insert(jointer.fractum(), referent)),
                    None => faults.push(out_of_reach(jointer.fractum())),
                }
            }
        }
        if !faults.is_empty() {
            return Err(Error::of_faults(faults));
        } else if !graph.joins.is_empty() {
            graph.privatize(documents);
            graph.number_contents(documents);
        }
        Ok(graph)
    }

    pub fn is_private(&self, fractum: Fractum<'i>) -> bool {
        fractum.is_private() || self.privatized.contains(&fractum)
    }

    pub fn content(&self, fractum: Fractum<'i>) -> usize {
        self.contents[&fractum]
    }

    /// A parental privatizer is joined like any child, and then privatizes its new parent too.
    #[allow(clippy::mutable_key_type, reason = "a fractum is hashed by its address and number")]
    fn privatize(&mut self, documents: &[&'i Index<'i>]) {
        let mut gainers = HashMap::<_, Vec<_>>::new();
        for (jointer, &referent) in &self.joins {
            gainers.entry(referent).or_default().extend(jointer.parent());
        }
        let all = || documents.iter().flat_map(|index| index.fracta());
        let privatizers = all().filter(|fractum| fractum.kind() == Kind::ParentalPrivatizer);
        let mut parents = Vec::from_iter(privatizers.filter_map(Fractum::parent));
        while let Some(parent) = parents.pop() {
            self.privatized.insert(parent);
            parents.extend(gainers.remove(&parent).into_iter().flatten());
        }
        for fractum in all() {
            if fractum.parent().is_some_and(|parent| self.privatized.contains(&parent)) {
                self.privatized.insert(fractum);
            }
        }
    }

    /// Duplicates have the same words in their heads, and duplicates for children.
    fn number_contents(&mut self, documents: &[&'i Index<'i>]) {
        let mut numbers = HashMap::<(String, Vec<usize>), usize>::new();
        for fractum in documents.iter().flat_map(|index| index.fracta().rev()) {
            let head = collapse(fractum.head_lines().map(Line::content));
            let children = fractum.children().map(|child| self.content(child)).collect();
            let next = numbers.len();
            self.contents.insert(fractum, *numbers.entry((head, children)).or_insert(next));
        }
    }
}

fn is_jointer(reference: &Reference<'_>) -> bool {
    reference.command() == ReferentialCommand::Join
}

/// Whether `fault` leaves no simulacrum. A dead pointer changes nothing in it. Any other fault may
/// spoil a jointer or a privatizer, or give private matter away.
fn stops(index: &Index<'_>, fault: &Fault) -> bool {
    use FaultKind::{AmbiguousReference, BrokenReference, MisplacedReference};
    let reference = || index.at_offset(fault.range.start)?.reference();
    !matches!(fault.kind, AmbiguousReference | BrokenReference | MisplacedReference)
        || reference().is_some_and(|reference| is_jointer(&reference))
}

fn out_of_reach(jointer: Fractum<'_>) -> Fault {
    let bullet = jointer.range().start + jointer.indent();
    Problem::new(FaultKind::BrokenReference, bullet..bullet + 1, "this joins another file")
        .help("run the file with `Library::simulacrum`")
        .in_command(jointer)
}
