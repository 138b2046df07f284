//! The whole plan as text, as `automatch explain --plan` shows it and the snapshot tests keep it.

use super::{Automata, Plan, Storage, automata::Need, captures::WhyLog};
use crate::engine::{
    direct::{Risk, quoted},
    prefilter::{Rated, SLOW},
};
use automatch_runtime::engine::Ends;
use std::fmt::{self, Display, Formatter};

impl Plan {
    /// Each decision with its reason, then the two strategies, then the direct code step by step.
    pub fn dump(&self) -> impl Display {
        Dump(self)
    }
}

struct Dump<'p>(&'p Plan);

impl Display for Dump<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(plan) = self;
        writeln!(f, "decisions")?;
        decisions(f, plan)?;
        writeln!(f, "\nwhole match")?;
        numbered(f, &whole_stages(plan))?;
        writeln!(f, "\nsearch")?;
        numbered(f, &search_stages(plan))?;
        if let Ok(code) = &plan.direct {
            writeln!(f, "\ndirect code")?;
            code.dump(f, &plan.machine.names, plan.machine.unit)?;
        }
        Ok(())
    }
}

fn decisions(f: &mut Formatter<'_>, plan: &Plan) -> fmt::Result {
    let mut line = |name: &str, text: &dyn Display| writeln!(f, "  {name:<11}{text}");
    line("captures", &plan.storage)?;
    if let Storage::Log(why) = plan.storage {
        line("", &format_args!("because {why}"))?;
    }
    line("machine", &plan.machine)?;
    match &plan.direct {
        Ok(code) => {
            line("direct", &format_args!("a whole match {}", code.whole_risk))?;
            if code.prefix_risk != code.whole_risk {
                line("", &format_args!("a prefix {}", code.prefix_risk))?;
            }
        }
        Err(why) => line("direct", &format_args!("none: {why}"))?,
    }
    line("prefilter", &plan.search.prefilter)?;
    for detail in plan.search.prefilter.prefilter.details() {
        line("", &format_args!("  {detail}"))?;
    }
    for other in &plan.search.rejected {
        line("", &format_args!("rather than: {other}"))?;
    }
    line("DFA", &plan.automata)?;
    if !plan.automata.are_exact() {
        line(
            "",
            &"leaves out atomic groups and long look-behind, so each of its matches is checked",
        )?;
    }
    match &plan.automata {
        Automata::Impossible(need, _) | Automata::Built(need, _) | Automata::Lazy(need, _) => {
            line("", &format_args!("wanted because {need}"))
        }
        Automata::Forced | Automata::NotNeeded => Ok(()),
    }
}

fn whole_stages(plan: &Plan) -> Vec<String> {
    let whole = &plan.whole;
    let mut stages = Vec::new();
    if !whole.suffix.is_empty() {
        stages.push(format!("reject an input that does not end in {}", quoted(&whole.suffix)));
    }
    if let Some(required) = &whole.required {
        stages.push(format!("reject an input that does not hold {}", quoted(&required.literal)));
    }
    match (plan.direct.is_ok(), whole.has_dfa) {
        (true, true) => stages.extend([
            "if no captures are wanted, the DFA decides".to_owned(),
            "direct code".to_owned(),
            "if that gives up, the DFA decides".to_owned(),
        ]),
        (true, false) => stages.push("direct code".to_owned()),
        (false, true) => stages.push("the DFA decides".to_owned()),
        (false, false) => {}
    }
    if whole.has_dfa {
        stages.push("the machine finds the captures of an input that the DFA accepts".to_owned());
    } else if plan.direct.is_err() {
        stages.push("the machine".to_owned());
    } else if whole.may_give_up {
        stages.push("if that gives up, the machine".to_owned());
    }
    stages
}

fn search_stages(plan: &Plan) -> Vec<String> {
    let search = &plan.search;
    let mut stages = vec!["the prefilter passes a position".to_owned()];
    if search.knows_leading_run {
        stages[0] += ", and tells where the leading run ends";
    }
    if search.record_starts.is_some() {
        stages[0] += ", after the start of a short input has been tried";
    }
    match &plan.direct {
        Ok(code) if code.prefix_risk == Risk::Speculates => {
            stages.push("direct code tries its first way there".to_owned());
        }
        Ok(_) => stages.push("direct code makes an attempt there".to_owned()),
        Err(_) => {}
    }
    if let Some(ends) = plan.automata.ends() {
        let which = if plan.automata.dfas().is_some() { "a DFA" } else { "a lazy DFA" };
        if ends == Ends::AtEnd {
            stages = vec![format!("{which} runs back from the end of the input")];
            let is_run = plan.direct.is_ok() && search.edges.is_none();
            stages.extend(is_run.then(|| "direct code finds the captures".to_owned()));
        } else {
            stages.push(format!("wherever attempts waste too much, {which} finds the matches"));
        }
    }
    if let Some(longest) = search.longest_at_end {
        stages.insert(0, format!("skip all but the last {longest} bytes"));
    }
    if search.edges.is_some() {
        stages.push("the ends of such a match tell where its captures lie".to_owned());
    }
    if search.dfas_lead {
        stages.insert(0, "if no captures are wanted, begin with the DFA".to_owned());
    }
    if let Some(gate) = search.gate {
        stages.insert(0, format!("reject a short input without {gate}"));
    }
    if let Some(set) = search.last_bytes {
        stages.insert(0, format!("reject an input that does not end in one of {set:?}"));
    }
    if search.shortest > 0 {
        stages.insert(0, format!("reject an input of fewer than {} bytes", search.shortest));
    }
    stages.push(match (plan.direct.is_ok(), search.may_give_up) {
        (true, true) => "the machine makes any attempt that direct code gives up on".to_owned(),
        (true, false) => "the machine makes the attempts if their scans use up the fuel".to_owned(),
        (false, _) => "the machine makes any attempt that is left".to_owned(),
    });
    stages
}

fn numbered(f: &mut Formatter<'_>, stages: &[String]) -> fmt::Result {
    stages.iter().zip(1..).try_for_each(|(stage, number)| writeln!(f, "  {number}. {stage}"))
}

impl Display for Rated {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} (cost {:.3})", self.prefilter, self.cost)
    }
}

impl Display for WhyLog {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Asked => "a field is a list",
            Self::Repeats => "a capture can repeat",
            Self::ManyArms => "many arms of one choice capture",
        })
    }
}

impl Display for Need {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCode => write!(f, "there is no direct code"),
            Self::Speculation => write!(f, "direct code cannot prove a miss where it speculates"),
            Self::EndAnchor => write!(f, "every match ends where the input does"),
            Self::Precaution | Self::Overlap => {
                write!(f, "attempts could read the same text again and again")
            }
            Self::SlowSearch(weakness) => write!(f, "a search may cost over {SLOW}: {weakness}"),
        }
    }
}
