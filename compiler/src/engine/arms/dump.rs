//! An enum's plan as text, as `automatch explain` shows it.

use super::{ArmPlan, Decision, EnumPlan, Tree, clues::Clue};
use crate::engine::direct::quoted;
use std::fmt::{self, Formatter};

impl EnumPlan {
    /// Writes a line for each thing that the arms share, and one for each arm. They have these `names`.
    pub(crate) fn summarise(&self, f: &mut Formatter<'_>, names: &[&str]) -> fmt::Result {
        let rule = if self.longest { "the longest match" } else { "the first arm that matches" };
        writeln!(f, "arms:     {}, of which a prefix takes {rule}", self.arms.len())?;
        let prefixes = match self.contest {
            Some(_) => {
                "the arms are inlined into one function, behind switches on their first bytes"
            }
            None => "too much code to inline, so the decision tree picks the arms to call",
        };
        writeln!(f, "tokens:   {prefixes}")?;
        match &self.sieve {
            Some(sieve) => {
                let count = sieve.of_arms.iter().flatten().count();
                let least = sieve.break_even;
                writeln!(
                    f,
                    "sieve:    scans for the clues of {count} arms if more than {least} may match"
                )
            }
            None => writeln!(f, "sieve:    none: too few arms have literals"),
        }?;
        for (name, arm) in names.iter().zip(&self.arms) {
            match arm {
                ArmPlan::Literal(_) => writeln!(f, "  {name}: a literal"),
                ArmPlan::Engine(plan) => writeln!(f, "  {name}: {}", plan.tier()),
            }?;
        }
        Ok(())
    }

    /// Writes the trees and the clues, and then each arm's own plan.
    pub(crate) fn dump(&self, f: &mut Formatter<'_>, names: &[&str]) -> fmt::Result {
        writeln!(f, "decision tree")?;
        write_tree(f, &self.selection, names, 1)?;
        if let Some(contest) = &self.contest {
            writeln!(f, "\norder of the inlined arms")?;
            write_tree(f, contest, names, 1)?;
        }
        if let Some(sieve) = &self.sieve {
            writeln!(f, "\nclues")?;
            for (name, clues) in names.iter().zip(&sieve.of_arms) {
                let shown = clues.as_ref().map(|it| Vec::from_iter(it.iter().map(Clue::shown)));
                writeln!(f, "  {name}: {}", shown.map_or("none".to_owned(), |it| it.join(" | ")))?;
            }
        }
        for (name, arm) in names.iter().zip(&self.arms) {
            match arm {
                ArmPlan::Literal(bytes) => {
                    writeln!(f, "\n# {name}\n\nthe literal {}", quoted(bytes))
                }
                ArmPlan::Engine(plan) => write!(f, "\n# {name}\n\n{}", plan.dump()),
            }?;
        }
        Ok(())
    }
}

impl Clue {
    fn shown(&self) -> String {
        let pieces = self.sets.chunk_by(|a, b| a.len() == 1 && b.len() == 1).map(|piece| {
            let literal: Option<Vec<u8>> = piece.iter().map(|set| set.single()).collect();
            literal.map_or_else(|| format!("{:?}", piece[0]), |it| quoted(&it).to_string())
        });
        Vec::from_iter(pieces).join(" ")
    }
}

fn write_tree(f: &mut Formatter<'_>, tree: &Tree, names: &[&str], depth: usize) -> fmt::Result {
    let indent = "  ".repeat(depth);
    let list = |arms: &[usize]| Vec::from_iter(arms.iter().map(|&arm| names[arm])).join(", ");
    for decision in tree {
        match decision {
            Decision::Pass(arms) => writeln!(f, "{indent}try {}", list(arms))?,
            Decision::PassAtEnd { offset, arms } => {
                writeln!(f, "{indent}if the match may end at +{offset}: try {}", list(arms))?;
            }
            Decision::Switch { offset, cases } => {
                for (index, (set, case)) in cases.iter().enumerate() {
                    let keyword = if index == 0 { "if" } else { "else if" };
                    writeln!(f, "{indent}{keyword} {set:?} at +{offset}:")?;
                    write_tree(f, case, names, depth + 1)?;
                }
            }
            Decision::Seek { offset, field, then } => {
                writeln!(f, "{indent}after the run of {field:?} from +{offset}:")?;
                write_tree(f, then, names, depth + 1)?;
            }
        }
    }
    Ok(())
}
