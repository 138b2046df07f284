//! Lists direct code, a step on each line. Functions have the names that they get in the generated Rust.

use super::{Body, Code, Edge, Function, OpenRun, Step};
use crate::ir::{ByteSet, Class, Look, Next, Unit};
use std::fmt::{self, Display};

impl Code {
    /// Writes every function. `names` are those of the capture sites.
    pub(in crate::engine) fn dump(
        &self,
        f: &mut fmt::Formatter<'_>,
        names: &[Option<String>],
        unit: Unit,
    ) -> fmt::Result {
        let lister = Lister { code: self, names, unit };
        match &self.whole {
            Some(whole) => {
                lister.body(f, "whole", whole)?;
                lister.body(f, "prefix", &self.prefix)?;
            }
            None => lister.body(f, "whole and prefix", &self.prefix)?,
        }
        if let Some(resume) = &self.resume {
            lister.body(f, "resume", resume)?;
        }
        let mut functions = self.functions.iter().enumerate();
        functions.try_for_each(|(index, body)| lister.body(f, Function(index), body))
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "part{}", self.0)
    }
}

struct Lister<'c> {
    code: &'c Code,
    names: &'c [Option<String>],
    unit: Unit,
}

impl Lister<'_> {
    fn body(&self, f: &mut fmt::Formatter<'_>, name: impl Display, body: &Body) -> fmt::Result {
        writeln!(f, "  {name}:")?;
        if body.steps.is_empty() {
            writeln!(f, "    succeed")?;
        }
        body.steps.iter().try_for_each(|step| writeln!(f, "    {}", self.step(step)))
    }

    fn step(&self, step: &Step) -> String {
        match step {
            Step::Fixed(sets) => format!("template {}", template(sets)),
            Step::Literal(bytes) => format!("literal {}", quoted(bytes)),
            Step::One(class) => format!("one {}", self.class(class)),
            Step::Run { class, min, max } => {
                format!("possessive run {}{}", self.class(class), counts(*min, *max))
            }
            Step::LeadingRun { class, min, max } => {
                format!("leading run {}{}", self.class(class), counts(*min, *max))
            }
            Step::Delimiters(byte) => format!("find delimiters {}", quoted(&[*byte])),
            Step::Field { min } => format!("field{}", counts(*min, None)),
            Step::Delimiter { found: true } => "delimiter, already found".to_owned(),
            Step::Delimiter { found: false } => "delimiter".to_owned(),
            Step::Look(look) => format!("assert {}", assertion(*look)),
            Step::Guard(next) if *next == Next::END => "guard: the end".to_owned(),
            Step::Guard(Next { class, end }) => {
                format!("guard: {}{}", self.class(class), if *end { " or the end" } else { "" })
            }
            Step::EndIfWhole => "guard: the end, in a whole match".to_owned(),
            Step::Open(edge) => format!("open {}", self.edge(edge)),
            Step::Close(edge) => format!("close {}", self.edge(edge)),
            Step::Clear(sites) => format!("clear slots {sites:?}"),
            Step::Turn => "pay for a turn".to_owned(),
            Step::Progress => "assert progress".to_owned(),
            Step::Call(function) => format!("call {function}"),
            Step::Lookahead { negated: false, condition } => format!("lookahead {condition}"),
            Step::Lookahead { negated: true, condition } => {
                format!("negative lookahead {condition}")
            }
            Step::Lookbehind { negated, min, max, condition } => {
                format!(
                    "{}lookbehind {condition}, from {min} to {max} bytes back",
                    if *negated { "negative " } else { "" }
                )
            }
            Step::After { negated, class: members } => {
                format!(
                    "assert {}after {}",
                    if *negated { "not " } else { "" },
                    self.class(members)
                )
            }
            Step::Arrived => "assert the position of the lookbehind".to_owned(),
            Step::Speculate(function) => format!("speculate on {function}"),
            Step::NonEmpty(function) => format!("call {function}, which must consume something"),
            Step::Recurse(rule) => format!("recurse into {}", self.code.rules[rule]),
            Step::PossessiveLoop { min, max, body } => {
                format!("possessive loop {body}{}", counts(*min, *max))
            }
            Step::SkippingLoop { plain, optional, body } => {
                let counts = counts(u32::from(!optional), None);
                format!("possessive loop {body}{counts}, skipping {plain:?}")
            }
            Step::Choice(arms) => format!("try {}", in_turn(arms.iter().map(|arm| &arm.code))),
            Step::Switch { cases, at_end } => {
                let mut text = "switch on the next byte".to_owned();
                for case in cases {
                    text += &format!("\n      {:?}: {}", case.bytes, in_turn(&case.arms));
                }
                if !at_end.is_empty() {
                    text += &format!("\n      the end: {}", in_turn(at_end));
                }
                text
            }
            Step::Keyword { trie, continuation } => {
                let cells = trie.cells.len() / 4;
                format!("keyword trie of {cells} cells, then {continuation}")
            }
            Step::GreedyRun { run, max } => format!("greedy run {}", self.open_run(run, *max)),
            Step::UngreedyRun(run) => format!("ungreedy run {}", self.open_run(run, None)),
            Step::GreedyLoop { min, max, first, body, continuation } => {
                format!(
                    "greedy loop {body}{}, then {continuation} at {first:?}",
                    counts(*min, *max)
                )
            }
            Step::UngreedyLoop { min, max, body, continuation } => {
                format!("ungreedy loop {body}{}, then {continuation}", counts(*min, *max))
            }
        }
    }

    fn open_run(&self, run: &OpenRun, max: Option<u32>) -> String {
        let OpenRun { class, first, later, gap, memo, continuation } = run;
        let mut text =
            format!("{}{}, then {continuation} at {first:?}", self.class(class), counts(0, max));
        if *gap > 0 {
            text += &format!(" with {later:?} at +{gap}");
        }
        if memo.is_some() {
            text += ", memoised";
        }
        text
    }

    fn edge(&self, edge: &Edge) -> String {
        let mut text = self.names[edge.site].clone().unwrap_or_else(|| format!("#{}", edge.site));
        if edge.back > 0 {
            text += &format!(" at -{}", edge.back);
        }
        if !edge.is_local {
            text += ", not in a local";
        }
        text
    }

    fn class(&self, class: &Class) -> String {
        if class.wide.is_empty() && class.narrow != ByteSet::ALL {
            format!("{:?}", class.narrow)
        } else {
            let unit = if class.wide.is_empty() { Unit::Byte } else { self.unit };
            format!("<{}>", class.describe(unit))
        }
    }
}

fn in_turn<'f>(functions: impl IntoIterator<Item = &'f Function>) -> String {
    let names = Vec::from_iter(functions.into_iter().map(Function::to_string));
    if names.is_empty() { "nothing".to_owned() } else { names.join(", else ") }
}

fn counts(min: u32, max: Option<u32>) -> String {
    match max {
        Some(max) if max == min => format!("({min})"),
        Some(max) => format!("({min}..{max})"),
        None => format!("({min}..)"),
    }
}

fn template(sets: &[ByteSet]) -> String {
    let pieces = sets.chunk_by(|a, b| a == b).map(|equal| match equal {
        [set] => format!("{set:?}"),
        _ => format!("{:?}({})", equal[0], equal.len()),
    });
    Vec::from_iter(pieces).join(" ")
}

fn assertion(look: Look) -> String {
    let is_ascii = matches!(look, Look::Word { ascii: true, .. });
    format!("{}{}", look.describe(), if is_ascii { ", in ASCII" } else { "" })
}

/// `bytes` in quotes, as text if they are UTF-8.
pub(in crate::engine) fn quoted(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
