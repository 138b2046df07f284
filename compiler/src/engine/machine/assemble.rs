//! From simplified IR to instructions.

use super::{Assembled, guards};
use crate::{
    engine::{
        intern,
        keywords::{self, Trie, Tries},
    },
    ir::{ByteSet, Class, Counts, Facts, Look, Marked, NamedClass, Node, Pattern},
    limits::{self, Limit},
};
use automatch_runtime::engine::{Inst, ProgramClass};
use std::{collections::BTreeMap, rc::Rc};

/// The program of the simplified `pattern`, in which `blocks` may be [marked](Marked).
pub(in crate::engine) fn assemble(
    pattern: &Pattern,
    blocks: &[String],
    tries: &Tries,
) -> Result<Assembled, Limit> {
    let out =
        Assembled { names: pattern.names.clone(), unit: pattern.unit, ..Assembled::default() };
    let mut assembler = Assembler { out, ..Assembler::new(pattern, blocks, tries) };
    assembler.node(&pattern.root)?;
    assembler.push(Inst::Match)?;
    assembler.out.outer_points = assembler.out.points;
    assembler.subroutines()?;
    let mut out = assembler.out;
    guards::add(&mut out);
    if pattern.any(&|node| matches!(node, Node::Look(Look::Word { ascii: false, .. }))) {
        out.word = NamedClass::Word.class().wide;
    }
    let facts = Facts::new(pattern);
    out.reach = pattern
        .rules
        .iter()
        .chain([&pattern.root])
        .map(|node| reach(node, &facts))
        .max()
        .unwrap_or(0);
    Ok(out)
}

/// How many bytes before its position `node` may step back.
fn reach(node: &Node, facts: &Facts<'_>) -> usize {
    let own = if let Node::Behind { body, .. } = node { facts.width(body).max } else { 0 };
    own + node.children().iter().map(|child| reach(child, facts)).max().unwrap_or(0)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Pattern,
    /// A rule, or an atomic group.
    Rule,
    Condition,
    /// A condition that reads its body backwards. What it does then depends on the position alone, so it is
    /// memoised like any other.
    Lookbehind,
}

/// A subroutine that has yet to be placed.
struct Pending<'p> {
    /// The instruction that runs it.
    caller: usize,
    body: &'p Node,
    section: Section,
    /// The marked block that it lies in.
    block: Option<&'p str>,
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
    blocks: &'p [String],
    /// The marked block that is being assembled.
    block: Option<&'p str>,
    pending: Vec<Pending<'p>>,
    pooled: BTreeMap<Vec<u8>, u32>,
    /// Whether several paths may have led here since the last instruction with a memo point.
    joined: bool,
    section: Section,
    /// How many points there were when the section began.
    earlier_points: u32,
    in_non_empty: bool,
}

impl<'p> Assembler<'p> {
    fn new(pattern: &'p Pattern, blocks: &'p [String], tries: &'p Tries) -> Self {
        let (out, pending, pooled) = Default::default();
        Self {
            pattern,
            tries,
            blocks,
            block: None,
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
            let label = class.alternatives(self.pattern.unit).join(ProgramClass::SEPARATOR);
            classes.push((class, label));
            classes.len() - 1
        }) as u32
    }

    fn point(&mut self) -> u32 {
        let point = self.out.points;
        let in_condition = matches!(self.section, Section::Condition | Section::Lookbehind);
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
        while let Some(Pending { caller, body, section, block }) = self.pending.pop() {
            let here = self.here();
            let start = *placed.entry(std::ptr::from_ref(body)).or_insert(here);
            self.aim(caller, start);
            if start == here {
                self.earlier_points = self.out.points;
                self.section = section;
                self.within(block, body)?;
                self.push(Inst::Return)?;
            }
        }
        Ok(())
    }

    /// Assembles `node`, which may lie in a marked `block`.
    fn within(&mut self, block: Option<&'p str>, node: &'p Node) -> Result<(), Limit> {
        let (first, outer) = (self.here(), std::mem::replace(&mut self.block, block));
        self.node(node)?;
        self.block = outer;
        self.out
            .blocks
            .extend(block.map(|name| (first, self.out.insts.len() as u32, format!("`{name}`"))));
        Ok(())
    }

    /// Has the next instruction run `body` as a subroutine.
    fn call(&mut self, body: &'p Node, section: Section) {
        self.pending.push(Pending {
            caller: self.out.insts.len(),
            body,
            section,
            block: self.block,
        });
    }

    fn node(&mut self, node: &'p Node) -> Result<(), Limit> {
        // Every cycle of calls must pass a point. Once a rule has one, every path to what follows passes one.
        if matches!(
            node,
            Node::Call(_) | Node::Atomic(_) | Node::Ahead { .. } | Node::Behind { .. }
        ) && self.section == Section::Rule
            && self.out.points == self.earlier_points
        {
            let point = self.point();
            self.push(Inst::Memo { point })?;
        }
        let is_backward = self.section == Section::Lookbehind;
        let last = match node {
            Node::Seq(nodes) if is_backward => {
                return nodes.iter().rev().try_for_each(|node| self.node(node));
            }
            Node::Literal(bytes) if is_backward => {
                return bytes.iter().rev().try_for_each(|&byte| {
                    let class = self.class(Class::of_bytes(ByteSet::of(byte)));
                    self.push(Inst::Back(class)).map(drop)
                });
            }
            Node::Class(class) if is_backward => Inst::Back(self.class(class.clone())),
            Node::Capture(site @ Marked::FIRST_SITE.., body) => {
                return self.within(Some(&self.blocks[site - Marked::FIRST_SITE]), body);
            }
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
                self.call(body, Section::Condition);
                Inst::Ahead { target: 0, negated: *negated, from, to }
            }
            Node::Behind { body, negated } => {
                let described = body.describe_condition(*negated, self.pattern.unit);
                let (from, to) = self.pool(format!("{described} just before").as_bytes());
                self.call(body, Section::Lookbehind);
                Inst::Ahead { target: 0, negated: *negated, from, to }
            }
            Node::Atomic(body) => {
                debug_assert!(
                    !is_backward,
                    "the front end refuses an atomic group in a lookbehind"
                );
                self.call(body, Section::Rule);
                self.joined = true;
                Inst::Call(0)
            }
            Node::Call(rule) => {
                self.call(&self.pattern.rules[*rule], Section::Rule);
                self.joined = true;
                Inst::Call(0)
            }
        };
        self.push(last).map(drop)
    }

    fn choice(&mut self, arms: &'p [Node]) -> Result<(), Limit> {
        let mut ways = Vec::new();
        for row in keywords::rows(arms, limits::LONG_LIST) {
            match (row.len() > 1 && self.section != Section::Lookbehind)
                .then(|| self.tries.of(row))
                .flatten()
            {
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
        let class = body
            .as_class()
            .filter(|_| self.section != Section::Lookbehind)
            .map(|class| self.class(class));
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
