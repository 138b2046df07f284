//! Copies a plan into an arena, with its direct code as operations.

use super::{
    Lease, Loaded,
    fuse::fuse,
    ops::{self, Counts, Instruction, Op, OpenLoop, Switch, Way},
};
use crate::{
    engine::{
        Plan,
        direct::{Body, Case, Code, Function, OpenRun, Step, stretches},
        keywords::Trie,
    },
    ir::{ByteSet, Class, Look, NamedClass, Next, Unit, Wide},
};
use automatch_runtime::engine::{CharTable, Keywords, Tabled, Traits};
use bumpalo::Bump;
use std::{collections::BTreeMap, rc::Rc};

/// Loads the plans of one pattern, which share their sets and tables.
pub(crate) struct Loader<'p> {
    pub(super) arena: &'p Bump,
    lease: &'p Lease,
    unit: Unit,
    pub(super) sets: BTreeMap<ByteSet, ops::Set<'p>>,
    pub(super) tables: BTreeMap<Wide, &'p CharTable<'p>>,
    pub(super) tries: Vec<(Rc<Trie>, &'p Keywords<'p>)>,
}

impl<'p> Loader<'p> {
    pub fn new(arena: &'p Bump, lease: &'p Lease, unit: Unit) -> Self {
        let (sets, tables, tries) = Default::default();
        Self { arena, lease, unit, sets, tables, tries }
    }

    pub fn plan(&mut self, plan: &Plan) -> &'p Loaded<'p> {
        let loaded = Loaded {
            traits: self.traits(plan),
            slots: plan.storage.slots(),
            code: plan.direct.as_ref().ok().map(|code| self.code(code)),
            prefilter: self.prefilter(&plan.search),
            key: self.lease.key(),
        };
        self.keep(loaded)
    }

    fn traits(&mut self, plan: &Plan) -> Traits<'p> {
        let Plan { whole, search, automata, machine, direct, .. } = plan;
        Traits {
            program: self.program(machine),
            dfas: automata.dfas().map(|dfas| self.dfas(dfas)),
            nfas: automata.nfas().map(|nfas| self.nfas(nfas, direct.is_ok())),
            suffix: self.slice(&whole.suffix),
            required: whole.required.as_ref().map(|it| (self.slice(&it.literal), it.rare)),
            shortest: search.shortest,
            longest_at_end: search.longest_at_end,
            last_bytes: search.last_bytes,
            gate: search.gate.map(|gate| gate.for_runtime()),
            edges: search.edges.as_ref().map(|edges| self.slice(edges)),
            dfas_lead: search.dfas_lead,
            dfas_are_exact: automata.are_exact(),
            memos: direct.as_ref().map_or(0, |code| code.memoised_runs),
            utf8: machine.unit == Unit::Char,
            captures: !machine.names.is_empty(),
            nullable: search.nullable,
            knows_leading_run: search.knows_leading_run,
            has_whole_dfa: whole.has_dfa,
            whole_may_give_up: whole.may_give_up,
            prefix_may_give_up: search.may_give_up,
            is_frugal: search.is_frugal,
            is_anchored: search.is_anchored(),
        }
    }

    fn code(&mut self, code: &Code) -> ops::Code<'p> {
        let prefix = self.body(&code.prefix, code);
        ops::Code {
            prefix,
            whole: code.whole.as_ref().map_or(prefix, |whole| self.body(whole, code)),
            resume: code.resume.as_ref().map(|resume| self.body(resume, code)),
            functions: self.each(&code.functions, |this, body| this.body(body, code)),
        }
    }

    fn body(&mut self, body: &Body, code: &Code) -> &'p [Instruction<'p>] {
        let ops = fuse(body.steps.iter().map(|step| self.op(step, code)));
        self.slice(&ops)
    }

    fn op(&mut self, step: &Step, code: &Code) -> Op<'p> {
        match *step {
            Step::Fixed(ref sets) => Op::Template {
                width: sets.len() as u8,
                layers: self.slice(&stretches::layers(sets)),
            },
            Step::Literal(ref literal) => match literal[..] {
                [byte] => Op::Byte(byte),
                _ => Op::Literal(self.slice(literal)),
            },
            Step::One(ref class) if class.wide.is_empty() => Op::OneByte(self.set(class.narrow)),
            Step::One(ref class) => Op::One(self.class(class, code)),
            Step::Run { ref class, min, max } if class.wide.is_empty() => {
                Op::RunOfBytes { set: self.set(class.narrow), counts: counts(min, max), site: None }
            }
            Step::Run { ref class, min, max } => {
                Op::Run { class: self.class(class, code), counts: counts(min, max), site: None }
            }
            Step::LeadingRun { ref class, min, max } => Op::LeadingRun {
                class: self.class(class, code),
                counts: counts(min, max),
                site: None,
            },
            Step::Delimiters(delimiter) => Op::Delimiters(delimiter),
            Step::Field { min } => Op::Field { min: min as usize, passes: false, site: None },
            Step::Delimiter { found } => Op::Delimiter { found },
            Step::Look(Look::End) => Op::End,
            Step::Look(look @ Look::Word { ascii: false, .. }) => {
                Op::Look(look, self.table(&NamedClass::word(false).wide))
            }
            Step::Look(look) => Op::Look(look, &CharTable::EMPTY),
            Step::Guard(ref next) if *next == Next::END => Op::End,
            Step::Guard(Next { ref class, end }) => {
                Op::Guard { class: self.class(class, code), or_end: end }
            }
            Step::EndIfWhole => Op::EndIfWhole,
            Step::Open(edge) => Op::Open { site: edge.site, back: edge.back },
            Step::Close(edge) => Op::Close { site: edge.site, back: edge.back },
            Step::Clear(ref sites) => Op::Clear { first: sites.start, end: sites.end },
            Step::Turn => Op::Turn,
            Step::Progress => Op::Progress,
            Step::Call(function) => match &code.functions[function.0].steps[..] {
                // A short choice is copied to each call, which spares an operation.
                [choice @ Step::Choice(arms)] if arms.len() <= 4 => self.op(choice, code),
                _ => Op::Call(index(function)),
            },
            Step::Lookahead { negated, condition } => {
                Op::Lookahead { negated, condition: index(condition) }
            }
            Step::After { negated, ref class } => {
                Op::After { negated, class: self.class(class, code) }
            }
            Step::Lookbehind { negated, min, max, condition } => Op::Lookbehind {
                negated,
                utf8: self.unit == Unit::Char,
                widths: Counts { min, max },
                condition: index(condition),
            },
            Step::Arrived => Op::Arrived,
            Step::Speculate(function) => Op::Speculate(index(function)),
            Step::NonEmpty(function) => Op::NonEmpty(index(function)),
            Step::Recurse(rule) => Op::Recurse(index(code.rules[&rule])),
            Step::PossessiveLoop { min, max, body } => {
                Op::PossessiveLoop { counts: counts(min, max), body: index(body) }
            }
            Step::SkippingLoop { plain, optional, body } => {
                Op::SkippingLoop { plain: self.set(plain), optional, body: index(body) }
            }
            Step::Choice(ref arms) => Op::Choice(self.each(arms, |this, arm| Way {
                function: index(arm.code),
                first: first_bytes(arm.code, code).map(|first| this.keep(first)),
            })),
            Step::Switch { ref cases, ref at_end } => Op::Switch(self.switch(cases, at_end)),
            Step::Keyword { ref trie, continuation } => {
                Op::Keyword { keywords: self.keywords(trie), continuation: index(continuation) }
            }
            Step::GreedyRun { ref run, max } => Op::GreedyRun(self.open_run(run, max, code)),
            Step::UngreedyRun(ref run) => Op::UngreedyRun(self.open_run(run, None, code)),
            Step::GreedyLoop { min, max, first, body, continuation } => {
                self.open_loop(counts(min, max), Some(first), body, continuation)
            }
            Step::UngreedyLoop { min, max, body, continuation } => {
                self.open_loop(counts(min, max), None, body, continuation)
            }
        }
    }

    fn class(&mut self, class: &Class, code: &Code) -> ops::Class<'p> {
        let sure = match code.wide_classes.iter().find(|wide| wide.class == *class) {
            Some(wide) => wide.skipped,
            None if class.wide.is_empty() => class.counted_bytes(),
            // The plan lists no class that has every character beyond ASCII.
            None => class.narrow | !ByteSet::ASCII,
        };
        let class = Tabled(self.set(class.narrow), self.set(sure), self.table(&class.wide));
        self.keep(class)
    }

    fn switch(&mut self, cases: &[Case], at_end: &[Function]) -> &'p Switch<'p> {
        // The first case has no arms, and the second is for the end of the input.
        let mut numbers = [0; 257];
        numbers[256] = 1;
        for (case, number) in cases.iter().zip(2..) {
            case.bytes.iter().for_each(|byte| numbers[usize::from(byte)] = number);
        }
        let all = [&[], at_end].into_iter().chain(cases.iter().map(|case| &case.arms[..]));
        let cases = self.each(all, |this, arms| {
            this.each(arms, |_, &arm| Way { function: index(arm), first: None })
        });
        self.keep(Switch { numbers, cases })
    }

    fn open_run(&mut self, run: &OpenRun, max: Option<u32>, code: &Code) -> &'p ops::OpenRun<'p> {
        let run = ops::OpenRun {
            class: self.class(&run.class, code),
            max: counts(0, max).max,
            opening: (self.set(run.first), self.set(run.later), run.gap),
            memo: run.memo,
            continuation: index(run.continuation),
        };
        self.keep(run)
    }

    fn open_loop(
        &mut self,
        counts: Counts,
        first: Option<ByteSet>,
        body: Function,
        continuation: Function,
    ) -> Op<'p> {
        let first = first.map(|first| self.set(first));
        let (body, continuation) = (index(body), index(continuation));
        Op::OpenLoop(self.keep(OpenLoop { counts, first, body, continuation }))
    }
}

fn index(function: Function) -> ops::Function {
    function.0.try_into().expect("the planner limits the number of functions")
}

/// The bytes with which `function` can begin, if its first test tells.
#[expect(clippy::wildcard_enum_match_arm, reason = "knowing nothing of a step is always right")]
fn first_bytes(function: Function, code: &Code) -> Option<ByteSet> {
    let mut steps = code.functions[function.0].steps.iter();
    match steps.find(|step| !matches!(step, Step::Open(_) | Step::Close(_) | Step::Clear(_)))? {
        Step::Literal(literal) => literal.first().map(|&byte| ByteSet::of(byte)),
        Step::Fixed(sets) => sets.first().copied(),
        Step::One(class) | Step::Run { class, min: 1.., .. } if class.wide.is_empty() => {
            Some(class.narrow)
        }
        Step::One(class) | Step::Run { class, min: 1.., .. } => {
            Some(class.narrow | !ByteSet::ASCII)
        }
        _ => None,
    }
}

fn counts(min: u32, max: Option<u32>) -> Counts {
    Counts { min: min as usize, max: max.map_or(usize::MAX, |max| max as usize) }
}
