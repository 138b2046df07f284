//! The machine's programs. They are static byte strings, which cost rustc least to compile.

use super::{
    CharTable, Keywords, Log, Look, Machine,
    machine::{Keyword, Subroutines},
};
use crate::scan::ByteSet;

/// A pattern as the [`Machine`] runs it, from its first instruction.
#[derive(Clone, Copy, Debug)]
pub struct Program<'p> {
    /// The instructions, as [`Inst::encode`] gives them.
    pub code: &'p [u8],
    /// The bytes of literals and descriptions.
    pub pool: &'p [u8],
    /// The guards, as [`Guard::encode`] gives them. The first is for the start of the pattern.
    pub guards: &'p [u8],
    /// The classes.
    pub classes: &'p [ProgramClass<'p>],
    /// The long lists of words.
    pub keywords: &'p [&'p Keywords<'p>],
    /// The word characters beyond ASCII, if a [`Look`] needs them.
    pub word: &'p CharTable<'p>,
    /// The name of each capture site.
    pub names: &'p [Option<&'p str>],
    /// [`Look::holds`], if there are any. Other programs need not link it, nor the next three.
    pub holds: Option<Holds>,
    /// [`Machine::keyword`], if there are any.
    pub keyword: Option<Keyword>,
    /// [`Machine::subroutines`], if there are any.
    pub subroutines: Option<Subroutines>,
    /// [`Machine::replay`], if there are calls with captures.
    pub replay: Option<Replay>,
    /// Each row of instructions within a block of `std`, as its first and the one after its last, and what an
    /// error calls that block.
    pub blocks: &'p [(u32, u32, &'p str)],
    /// How many bytes before the start of a match a lookbehind may get.
    pub reach: usize,
    /// How many memo points the instructions use.
    pub points: u32,
    /// How many of them, the first ones, lie outside subroutines.
    pub outer_points: u32,
    /// Whether the input is valid UTF-8, in which matches begin only between characters.
    pub utf8: bool,
}

type Holds = fn(Look, &[u8], usize, &CharTable<'_>) -> bool;
type Replay = fn(&Machine<'_>, u32, usize, &mut Log);

/// A set of characters, or of bytes.
#[derive(Clone, Copy, Debug)]
pub struct ProgramClass<'p> {
    /// The members that are one byte long.
    pub narrow: ByteSet,
    /// The longer ones.
    pub wide: &'p CharTable<'p>,
    /// What an error calls the class, as alternatives with [`Self::SEPARATOR`] between them.
    pub label: &'p str,
}

impl<'p> ProgramClass<'p> {
    /// No description holds this, since control characters are escaped.
    pub const SEPARATOR: &'static str = "\n";

    /// The class whose narrow members are [`ByteSet::from_halves`] of `low` and `high`.
    pub const fn new(low: u128, high: u128, wide: &'p CharTable<'p>, label: &'p str) -> Self {
        Self { narrow: ByteSet::from_halves(low, high), wide, label }
    }

    #[inline]
    pub(super) fn step(&self, bytes: &[u8], at: usize) -> Option<usize> {
        match *bytes.get(at)? {
            byte if self.narrow.contains(byte) => Some(at + 1),
            ..=0x7F => None,
            _ => self.wide.step(bytes, at),
        }
    }

    /// Where the member that ends at `at` begins, if there is one.
    pub(super) fn step_back(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let before = at.checked_sub(1)?;
        if self.narrow.contains(*bytes.get(before)?) {
            Some(before)
        } else {
            self.wide.step_back(bytes, at)
        }
    }
}

/// What must come next for a way to be worth trying.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Guard {
    /// The bytes that the way can begin with.
    pub bytes: ByteSet,
    /// Whether it can reach the end of the pattern without consuming any.
    pub finishes: bool,
}

impl Guard {
    const SIZE: usize = 33;

    /// The guard as [`Program::guards`] holds it.
    pub fn encode(self) -> [u8; Self::SIZE] {
        let mut encoded = [u8::from(self.finishes); Self::SIZE];
        for (chunk, word) in encoded.as_chunks_mut().0.iter_mut().zip(self.bytes.0) {
            *chunk = word.to_le_bytes();
        }
        encoded
    }
}

/// One instruction. Unless it says otherwise, the next one follows it.
///
/// An instruction that several paths lead to has a memo `point`: a number under which the machine
/// records each position where the instruction has run. Between [`Enter`](Self::Enter) and
/// [`Progress`](Self::Progress) it has the next number too, for when nothing has been consumed since
/// the `Enter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each variant explains its operands")]
pub enum Inst {
    /// Consumes the bytes `from..to` of the pool.
    Literal { from: u32, to: u32 },
    /// Consumes `count` members of a class.
    Class { class: u32, count: u32 },
    /// Goes back over one member of the class with this number, within a lookbehind.
    Back(u32),
    /// Consumes up to `max` members of a class, trying each number.
    UpTo { class: u32, max: u32, greedy: bool, point: u32 },
    /// Consumes each word of a list that comes next, in their order. `from..to` of the pool describes it.
    Keyword { list: u32, point: u32, from: u32, to: u32 },
    /// Tests the position.
    Look(Look),
    /// Tries the next instruction and `target`, the latter first if `jump_first`. `guards` are
    /// theirs in that order. `point` is [`Self::NO_POINT`] if only one path leads here.
    Split { target: u32, jump_first: bool, guards: [u32; 2], point: u32 },
    /// Does nothing but have a point, in a rule that would call others before it has one.
    Memo { point: u32 },
    /// Goes on at this instruction.
    Jump(u32),
    /// Begins the capture at this site.
    Open(u32),
    /// Ends the capture at this site.
    Close(u32),
    /// Begins a repetition that must consume something.
    Enter,
    /// Fails if nothing has been consumed since the last `Enter`.
    Progress,
    /// Consumes the first match of this subroutine.
    Call(u32),
    /// Tests whether the subroutine at `target` matches. `from..to` of the pool describes it.
    Ahead { target: u32, negated: bool, from: u32, to: u32 },
    /// Ends a subroutine.
    Return,
    /// Ends the pattern.
    Match,
}

impl Inst {
    /// The `point` of a split that needs none.
    pub const NO_POINT: u32 = u32::MAX;
    /// Flags a `point` of a condition. It has four points in all, the last two for its successes.
    pub const IN_CONDITION: u32 = 1 << 30;
    const SIZE: usize = 20;

    /// The instruction as [`Program::code`] holds it: five little-endian words.
    pub fn encode(self) -> [u8; Self::SIZE] {
        let flagged = |operation: u32, flag: bool| operation | u32::from(flag) << 8;
        let words = match self {
            Self::Literal { from, to } => [0, from, to, 0, 0],
            Self::Class { class, count } => [1, class, count, 0, 0],
            Self::UpTo { class, max, greedy, point } => [flagged(2, greedy), class, max, point, 0],
            Self::Look(look) => [3, look.encode(), 0, 0, 0],
            Self::Split { target, jump_first, guards: [a, b], point } => {
                [flagged(4, jump_first), target, a, b, point]
            }
            Self::Jump(target) => [5, target, 0, 0, 0],
            Self::Open(site) => [6, site, 0, 0, 0],
            Self::Close(site) => [7, site, 0, 0, 0],
            Self::Enter => [8, 0, 0, 0, 0],
            Self::Progress => [9, 0, 0, 0, 0],
            Self::Call(target) => [10, target, 0, 0, 0],
            Self::Ahead { target, negated, from, to } => {
                [flagged(11, negated), target, from, to, 0]
            }
            Self::Return => [12, 0, 0, 0, 0],
            Self::Memo { point } => [13, point, 0, 0, 0],
            Self::Keyword { list, point, from, to } => [14, list, point, from, to],
            Self::Back(class) => [15, class, 0, 0, 0],
            Self::Match => [16, 0, 0, 0, 0],
        };
        let mut encoded = [0; Self::SIZE];
        for (chunk, word) in encoded.as_chunks_mut().0.iter_mut().zip(words) {
            *chunk = word.to_le_bytes();
        }
        encoded
    }

    #[inline(always)]
    fn decode(encoded: &[u8; Self::SIZE]) -> Self {
        let word = |at: usize| {
            u32::from_le_bytes([encoded[at], encoded[at + 1], encoded[at + 2], encoded[at + 3]])
        };
        let (flag, a, b) = (encoded[1] != 0, word(4), word(8));
        match encoded[0] {
            0 => Self::Literal { from: a, to: b },
            1 => Self::Class { class: a, count: b },
            2 => Self::UpTo { class: a, max: b, greedy: flag, point: word(12) },
            3 => Self::Look(Look::decode(a)),
            4 => {
                Self::Split { target: a, jump_first: flag, guards: [b, word(12)], point: word(16) }
            }
            5 => Self::Jump(a),
            6 => Self::Open(a),
            7 => Self::Close(a),
            8 => Self::Enter,
            9 => Self::Progress,
            10 => Self::Call(a),
            11 => Self::Ahead { target: a, negated: flag, from: b, to: word(12) },
            12 => Self::Return,
            13 => Self::Memo { point: a },
            14 => Self::Keyword { list: a, point: b, from: word(12), to: word(16) },
            15 => Self::Back(a),
            _ => Self::Match,
        }
    }
}

impl<'p> Program<'p> {
    /// The most instructions that a program may have.
    pub const MOST_INSTRUCTIONS: usize = 1 << Log::SITE_BITS;
    /// The greatest count that an instruction may have.
    pub const MOST_COUNT: usize = 1_000_000;

    pub(super) fn len(&self) -> usize {
        self.code.len() / Inst::SIZE
    }

    /// The instructions in order: those of the pattern up to [`Inst::Match`], and then its subroutines.
    pub fn insts(&self) -> impl Iterator<Item = Inst> {
        (0..self.len() as u32).map(|pc| self.fetch(pc))
    }

    /// Whether a condition may stand within a lookbehind, and so read on from before the attempt's position.
    pub fn may_look_ahead_from_behind(&self) -> bool {
        let mut subroutines = self.insts().skip_while(|&inst| inst != Inst::Match);
        self.reach > 0 && subroutines.any(|inst| matches!(inst, Inst::Ahead { .. }))
    }

    /// The instruction with the number `pc`.
    #[inline(always)]
    pub(super) fn inst(&self, pc: u32) -> Inst {
        Inst::decode(nth(self.code, pc))
    }

    /// The same, for code whose size matters more than its speed.
    #[inline(never)]
    pub(super) fn fetch(&self, pc: u32) -> Inst {
        self.inst(pc)
    }

    /// The class with this number.
    #[inline(always)]
    pub(super) fn class(&self, class: u32) -> &'p ProgramClass<'p> {
        self.classes.get(class as usize).unwrap_or_else(|| malformed())
    }

    /// The class of the instruction `pc`, if that consumes one member of a class.
    #[inline(always)]
    pub(super) fn lone_class(&self, pc: u32) -> Option<&'p ProgramClass<'p>> {
        match self.inst(pc) {
            Inst::Class { class, count: 1 } => Some(self.class(class)),
            _ => None,
        }
    }

    /// The bytes `from..to` of the pool.
    #[inline]
    pub fn pooled(&self, from: u32, to: u32) -> &'p [u8] {
        self.pool.get(from as usize..to as usize).unwrap_or_else(|| malformed())
    }

    /// Whether a guard lets a way be tried before `next`, in a match that may or may not `stop`
    /// short of the end of the input.
    #[inline]
    pub(super) fn admits(&self, guard: u32, next: Option<&u8>, stop: bool) -> bool {
        let guard: &[u8; Guard::SIZE] = nth(self.guards, guard);
        next.is_none_or(|&byte| {
            guard[usize::from(byte / 8)] >> (byte % 8) & 1 != 0 || (stop && guard[32] != 0)
        })
    }
}

/// One of the items of `N` bytes in `table`. Indexing its chunks would divide its length each time.
#[inline(always)]
fn nth<const N: usize>(table: &[u8], index: u32) -> &[u8; N] {
    let start = index as usize * N;
    table.get(start..start + N).and_then(<[u8]>::first_chunk).unwrap_or_else(|| malformed())
}

/// One panic for every look-up in a program is smaller than one for each.
#[cold]
#[inline(never)]
fn malformed() -> ! {
    panic!("a program names only what it holds")
}
