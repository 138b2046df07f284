//! The string engine's back end: from IR to a plan, and from the plan to Rust.

mod dfa;
mod direct;
mod emit;
mod machine;
mod search;
mod tables;

use crate::{
    ir::{self, Facts, Node, Pattern},
    limits::Limit,
};
pub use dfa::Nfas;
pub use machine::Assembled;
use std::fmt;

/// A way to run a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// Generated Rust.
    Direct,
    /// Tables of DFAs.
    Dfa,
    /// The memoised machine.
    Machine,
}

/// Everything that is decided about a pattern before Rust is written.
pub struct Plan {
    /// The machine's program, which every pattern has: it also explains failures.
    pub machine: Assembled,
    direct: Result<direct::Code, Absent>,
    dfas: Result<dfa::Dfas, Absent>,
    /// In place of DFAs that are too large, and whether they are to yield to the finder.
    nfas: Option<(Nfas, bool)>,
    start: search::Start,
    ending: Vec<u8>,
    /// A literal to look for before a whole match whose misses are slow, and its rarest byte.
    required: Option<(Vec<u8>, usize)>,
    nullable: bool,
    /// How many slots hold the captures, unless a log does.
    slots: Option<usize>,
}

/// Why a pattern does without a tier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Absent {
    Forced,
    NotNeeded,
    TooLarge,
    Unsupported,
}

impl Plan {
    /// Plans `pattern`. `needs_log` if its captures must be kept in order even where none repeats.
    /// A `forced` tier answers first, if it can run the pattern at all.
    pub(crate) fn new(
        pattern: &Pattern,
        needs_log: bool,
        forced: Option<Tier>,
    ) -> Result<Self, Limit> {
        let slots = (!needs_log && fits_slots(pattern)).then_some(pattern.names.len());
        let pattern = ir::simplify(pattern)?;
        let machine = machine::assemble(&pattern)?;
        let facts = Facts::new(&pattern);
        let direct = match forced {
            None | Some(Tier::Direct) => direct::plan(&facts, slots.is_some()),
            Some(_) => Err(Absent::Forced),
        };
        let retries = direct.as_ref().map_or(true, |code| code.may_give_up(code.whole));
        let (start, slow) = search::plan(&facts, retries);
        let dfas = match (forced, &direct) {
            (Some(Tier::Direct | Tier::Machine), _) => Err(Absent::Forced),
            (None, Ok(code)) if !code.guesses() && slow.is_none() => Err(Absent::NotNeeded),
            (_, code) => dfa::build(&pattern, code.as_ref().is_ok_and(|code| !code.guesses())),
        };
        let is_too_large = matches!(dfas, Err(Absent::TooLarge));
        let yields =
            slow.is_none() && matches!(start, search::Start::At(_) | search::Start::After(_));
        let nfas = is_too_large.then(|| Some((Nfas::of_simplified(&pattern)?, yields))).flatten();
        let quicker = slow
            .filter(|_| dfas.is_ok() || nfas.is_some())
            .and_then(|cost| search::plan_among_ascii(&pattern.root, cost));
        let start = quicker.unwrap_or(start);
        let misses_slowly = direct
            .as_ref()
            .map_or(true, |code| code.guesses() || code.runs_to_remember().len() > 1);
        let required = misses_slowly.then(|| search::required_literal(&facts)).flatten();
        let ending = if retries { search::ending(&pattern.root).to_vec() } else { Vec::new() };
        let required = required.filter(|(literal, _)| !ending.starts_with(literal));
        Ok(Self {
            machine,
            direct,
            dfas,
            nfas,
            start,
            ending,
            required,
            nullable: facts.nullable(&pattern.root),
            slots,
        })
    }

    /// The tier that answers first.
    pub fn tier(&self) -> Tier {
        match (&self.direct, &self.dfas) {
            (Ok(_), _) => Tier::Direct,
            (_, Ok(_)) => Tier::Dfa,
            _ => Tier::Machine,
        }
    }

    /// The automaton for whole matches in Graphviz's language: the DFA if the pattern has one, and
    /// otherwise the machine's program.
    pub fn graphviz(&self) -> String {
        match &self.dfas {
            Ok(dfa::Dfas { whole: Some(whole), alphabet, .. }) => {
                whole.graphviz(alphabet, self.machine.unit)
            }
            _ => self.machine.graphviz(),
        }
    }
}

/// Whether slots suit the captures: none repeats, and not so many are optional that clearing their
/// slots would outweigh a log.
fn fits_slots(pattern: &Pattern) -> bool {
    const MOST_OPTIONAL: usize = 24;
    let captures = |node: &Node| node.any(&|node| matches!(node, Node::Capture(..)));
    let repeats = |node: &Node| matches!(node, Node::Repeat { body, counts, .. } if counts.max.is_none_or(|max| max > 1) && captures(body));
    let is_wide = |node: &Node| matches!(node, Node::Choice(arms) if arms.iter().filter(|arm| captures(arm)).count() > MOST_OPTIONAL);
    !pattern.rules.iter().any(captures) && !pattern.root.any(&|node| repeats(node) || is_wide(node))
}

/// Says which tiers run the pattern, and why.
impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tier = match self.tier() {
            Tier::Direct => "direct code",
            Tier::Dfa => "DFA",
            Tier::Machine => "memoised machine",
        };
        writeln!(f, "tier:     {tier}")?;
        match &self.direct {
            Ok(code) => writeln!(f, "direct:   {code}"),
            Err(why) => writeln!(f, "direct:   none: {why}"),
        }?;
        match &self.dfas {
            Ok(dfas) => writeln!(f, "DFA:      {dfas}"),
            Err(_) if self.nfas.is_some() => writeln!(
                f,
                "DFA:      too large to build ahead, so a long search builds the states that it meets"
            ),
            Err(why) => writeln!(f, "DFA:      none: {why}"),
        }?;
        writeln!(f, "machine:  {}", self.machine)?;
        writeln!(f, "search:   {}", self.start)?;
        match self.slots {
            Some(0) => write!(f, "captures: none"),
            Some(count) => write!(f, "captures: {count}, kept without allocating"),
            None => write!(f, "captures: kept in a list on the heap"),
        }
    }
}

impl fmt::Display for Absent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Forced => "another tier is forced",
            Self::NotNeeded => "direct code tries every way, and a search has few places to try",
            Self::TooLarge => "it would be too large",
            Self::Unsupported => "the pattern has conditions or recursion",
        })
    }
}

/// The index of `item` in `items`, where it is added if it is new.
fn intern<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}
