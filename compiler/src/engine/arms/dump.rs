//! An enum's plan as text, as `automatch explain` shows it.

use super::{ArmPlan, Decision, EnumPlan, Selector, Spot, Tree, clues::Clue};
use crate::engine::direct::quoted;
use std::fmt::{self, Formatter};

impl EnumPlan {
    /// Writes a line for each thing that the arms share, and one for each arm. They have these `names`.
    pub(crate) fn summarise(&self, f: &mut Formatter<'_>, names: &[&str]) -> fmt::Result {
        let rule = if self.longest { "the longest match" } else { "the first arm that matches" };
        writeln!(f, "arms:     {}, of which a prefix takes {rule}", self.arms.len())?;
        let Selector { probes, false_candidates, .. } = &self.selector;
        writeln!(
            f,
            "selector: probes {} bytes, and passes about {false_candidates:.1} wrong arms",
            probes.len()
        )?;
        let prefixes = match self.contest {
            Some(_) => {
                "the arms are inlined into one function, behind switches on their first bytes"
            }
            None => "too much code to inline, so the selector picks the arms to call",
        };
        writeln!(f, "tokens:   {prefixes}")?;
        if !self.blanks.is_empty() {
            writeln!(f, "          runs of {:?} are skipped without trying any", self.blanks)?;
        }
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

    /// Writes the selector, the tree and the clues, and then each arm's own plan.
    pub(crate) fn dump(&self, f: &mut Formatter<'_>, names: &[&str]) -> fmt::Result {
        writeln!(f, "selector")?;
        let Selector { head, delimiters, probes, .. } = &self.selector;
        for (skipped, field) in head {
            writeln!(f, "  pass {skipped} bytes and a run of {field:?}")?;
        }
        for (spot, _) in probes {
            match spot {
                Spot::BeforeEnd(back) => {
                    writeln!(f, "  probe at -{back} from the end, in a whole match")
                }
                Spot::After { number: 0, offset } => writeln!(f, "  probe at +{offset}"),
                Spot::After { number, offset } => {
                    writeln!(f, "  probe at +{offset} from delimiter {number} of {delimiters:?}")
                }
            }?;
        }
        if let Some(contest) = &self.contest {
            writeln!(f, "\ndecision tree")?;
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
            Decision::Try(arms) => writeln!(f, "{indent}try {}", list(arms))?,
            Decision::Switch { offset, cases } => {
                for (index, (set, case)) in cases.iter().enumerate() {
                    let keyword = if index == 0 { "if" } else { "else if" };
                    writeln!(f, "{indent}{keyword} {set:?} at +{offset}:")?;
                    write_tree(f, case, names, depth + 1)?;
                }
            }
        }
    }
    Ok(())
}
