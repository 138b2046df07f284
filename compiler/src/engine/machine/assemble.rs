//! From simplified IR to instructions.

use super::{Assembled, guards};
use crate::{
    engine::{
        intern,
        keywords::{self, Trie, Tries},
    },
    ir::{Class, Counts, Look, NamedClass, Node, Pattern},
    limits::{self, Limit},
};
use automatch_runtime::engine::Inst;
use std::{collections::BTreeMap, rc::Rc};

pub(in crate::engine) fn assemble(pattern: &Pattern, tries: &Tries) -> Result<Assembled, Limit> {
    let out =
        Assembled { names: pattern.names.clone(), unit: pattern.unit, ..Assembled::default() };
    let mut assembler = Assembler { out, ..Assembler::new(pattern, tries) };
    assembler.node(&pattern.root)?;
    assembler.push(Inst::Match)?;
    assembler.out.outer_points = assembler.out.points;
    assembler.subroutines()?;
    let mut out = assembler.out;
    guards::add(&mut out);
    if pattern.any(&|node| matches!(node, Node::Look(Look::Word { ascii: false, .. }))) {
        out.word = NamedClass::Word.class().wide;
    }
    Ok(out)
}

#[derive(PartialEq, Eq)]
enum Section {
    Pattern,
    Rule,
    Condition,
}

/// What a split chooses between.
enum Way<'p> {
    Arm(&'p Node),
    /// So many arms, as one instruction.
    Keywords(Rc<Trie>, usize),
}

struct Assembler<'p> {
    pattern: &'p Pattern,
    tries: &'p Tries,
    out: Assembled,
    /// The calls and conditions whose subroutines have yet to be placed.
    pending: Vec<(usize, &'p Node)>,
    pooled: BTreeMap<Vec<u8>, u32>,
    /// Whether several paths may have led here since the last instruction with a memo point.
    joined: bool,
    section: Section,
    /// How many points there were when the section began.
    earlier_points: u32,
    in_non_empty: bool,
}

impl<'p> Assembler<'p> {
    fn new(pattern: &'p Pattern, tries: &'p Tries) -> Self {
        let (out, pending, pooled) = Default::default();
        Self {
            pattern,
            tries,
            out,
            pending,
            pooled,
            joined: false,
            section: Section::Pattern,
            earlier_points: 0,
            in_non_empty: false,
        }
    }

    fn here(&self) -> u32 {
        self.out.insts.len() as u32
    }

    fn push(&mut self, inst: Inst) -> Result<usize, Limit> {
        self.out.insts.push(inst);
        limits::INSTRUCTIONS.check(self.out.insts.len()).map(|()| self.out.insts.len() - 1)
    }

    fn aim(&mut self, inst: usize, at: u32) {
        let (Inst::Split { target, .. }
        | Inst::Ahead { target, .. }
        | Inst::Jump(target)
        | Inst::Call(target)) = &mut self.out.insts[inst]
        else {
            unreachable!("only an instruction with a target is aimed")
        };
        *target = at;
    }

    fn pool(&mut self, bytes: &[u8]) -> (u32, u32) {
        let pool = &mut self.out.pool;
        let from = *self.pooled.entry(bytes.to_vec()).or_insert_with(|| {
            pool.extend(bytes);
            (pool.len() - bytes.len()) as u32
        });
        (from, from + bytes.len() as u32)
    }

    fn class(&mut self, class: Class) -> u32 {
        let classes = &mut self.out.classes;
        classes.iter().position(|(known, _)| *known == class).unwrap_or_else(|| {
            let label = class.describe(self.pattern.unit);
            classes.push((class, label));
            classes.len() - 1
        }) as u32
    }

    fn point(&mut self) -> u32 {
        let point = self.out.points;
        let in_condition = self.section == Section::Condition;
        self.out.points += if in_condition { 4 } else { 1 + u32::from(self.in_non_empty) };
        if in_condition { point | Inst::IN_CONDITION } else { point }
    }

    /// A split that only one path leads to runs no more often than the point before it, and needs
    /// none of its own. In a subroutine the point also records the way taken.
    fn split(&mut self, jump_first: bool) -> Result<usize, Limit> {
        let point = if self.joined || self.section != Section::Pattern {
            self.point()
        } else {
            Inst::NO_POINT
        };
        self.joined = false;
        self.push(Inst::Split { target: 0, jump_first, guards: [0; 2], point })
    }

    /// Aims each of `insts` at the next instruction.
    fn join(&mut self, insts: impl IntoIterator<Item = usize>) {
        insts.into_iter().for_each(|inst| self.aim(inst, self.here()));
        self.joined = true;
    }

    fn subroutines(&mut self) -> Result<(), Limit> {
        let mut placed = BTreeMap::new();
        while let Some((caller, body)) = self.pending.pop() {
            let here = self.here();
            let start = *placed.entry(std::ptr::from_ref(body)).or_insert(here);
            self.aim(caller, start);
            if start == here {
                self.earlier_points = self.out.points;
                self.section = if matches!(self.out.insts[caller], Inst::Call(_)) {
                    Section::Rule
                } else {
                    Section::Condition
                };
                self.node(body)?;
                self.push(Inst::Return)?;
            }
        }
        Ok(())
    }

    fn node(&mut self, node: &'p Node) -> Result<(), Limit> {
        // Every cycle of calls must pass a point. Once a rule has one, every path to what follows passes one.
        if matches!(node, Node::Call(_) | Node::Ahead { .. })
            && self.section == Section::Rule
            && self.out.points == self.earlier_points
        {
            let point = self.point();
            self.push(Inst::Memo { point })?;
        }
        let last = match node {
            Node::Seq(nodes) => return nodes.iter().try_for_each(|node| self.node(node)),
            Node::Choice(arms) if arms.is_empty() => {
                Inst::Class { class: self.class(Class::EMPTY), count: 1 }
            }
            Node::Choice(arms) => return self.choice(arms),
            Node::Repeat { body, counts, greedy } => return self.repeat(body, counts, *greedy),
            Node::Literal(bytes) => {
                let (from, to) = self.pool(bytes);
                Inst::Literal { from, to }
            }
            Node::Class(class) => Inst::Class { class: self.class(class.clone()), count: 1 },
            Node::Look(look) => Inst::Look(*look),
            Node::NonEmpty(body) => {
                self.push(Inst::Enter)?;
                let outer = std::mem::replace(&mut self.in_non_empty, true);
                self.node(body)?;
                self.in_non_empty = outer;
                Inst::Progress
            }
            Node::Capture(site, body) => {
                self.push(Inst::Open(*site as u32))?;
                self.node(body)?;
                Inst::Close(*site as u32)
            }
            Node::Ahead { body, negated } => {
                let (from, to) =
                    self.pool(body.describe_condition(*negated, self.pattern.unit).as_bytes());
                self.pending.push((self.out.insts.len(), body));
                Inst::Ahead { target: 0, negated: *negated, from, to }
            }
            Node::Call(rule) => {
                self.pending.push((self.out.insts.len(), &self.pattern.rules[*rule]));
                self.joined = true;
                Inst::Call(0)
            }
        };
        self.push(last).map(drop)
    }

    fn choice(&mut self, arms: &'p [Node]) -> Result<(), Limit> {
        let mut ways = Vec::new();
        for row in keywords::rows(arms, limits::LONG_LIST) {
            match (row.len() > 1).then(|| self.tries.of(row)).flatten() {
                Some(trie) => ways.push(Way::Keywords(trie, row.len())),
                None => ways.extend(row.iter().map(Way::Arm)),
            }
        }
        let last = ways.pop().expect("the choice has an arm");
        let mut exits = Vec::new();
        for way in ways {
            let split = self.split(false)?;
            self.way(way)?;
            exits.push(self.push(Inst::Jump(0))?);
            self.aim(split, self.here());
            self.joined = false;
        }
        self.way(last)?;
        self.join(exits);
        Ok(())
    }

    fn way(&mut self, way: Way<'p>) -> Result<(), Limit> {
        match way {
            Way::Arm(arm) => self.node(arm),
            Way::Keywords(trie, count) => {
                let list = intern(&mut self.out.keywords, trie) as u32;
                let (from, to) = self.pool(format!("one of {count} words").as_bytes());
                let point = self.point();
                self.push(Inst::Keyword { list, point, from, to }).map(drop)
            }
        }
    }

    fn repeat(&mut self, body: &'p Node, counts: &Counts, greedy: bool) -> Result<(), Limit> {
        let class = body.as_class().map(|class| self.class(class));
        // An endless loop runs the last required repetition too.
        let required = counts.min.saturating_sub(counts.max.is_none().into());
        match class {
            Some(class) if required > 0 => {
                self.push(Inst::Class { class, count: required }).map(drop)?
            }
            _ => (0..required).try_for_each(|_| self.node(body))?,
        }
        match (counts.spare(), class) {
            (Some(0), _) => {}
            (Some(max @ 2..), Some(class)) => {
                let point = self.point();
                self.push(Inst::UpTo { class, max, greedy, point })?;
                self.joined = true;
            }
            (Some(spare), _) => {
                let mut exits = Vec::new();
                for _ in 0..spare {
                    exits.push(self.split(!greedy)?);
                    self.node(body)?;
                }
                self.join(exits);
            }
            (None, _) => {
                let entry = (counts.min == 0).then(|| self.push(Inst::Jump(0))).transpose()?;
                let top = self.here();
                self.joined = true;
                self.node(body)?;
                self.join(entry);
                let split = self.split(greedy)?;
                self.aim(split, top);
            }
        }
        Ok(())
    }
}
