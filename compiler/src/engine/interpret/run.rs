//! The interpreter of direct code. Each operation is the call that the emitter writes for its step.

use super::{
    Marks,
    ops::{Code, Counts, Function, Instruction, Op, OpenLoop, OpenRun, Way},
};
use automatch_runtime::{
    engine::{self, Recorder, Span},
    scan::{AllBut, Delimiters, template},
};

type Cursor<'a> = engine::Cursor<'a, Marks>;

/// How much stack the functions of one attempt may take. A hostile pattern nests a thousand continuations, whose
/// frames are large in a debug build. The machine then answers instead, with its stack on the heap.
const MOST_STACK: usize = 128 << 10;

/// What all functions of one attempt share.
struct Attempt<'p> {
    functions: &'p [&'p [Instruction<'p>]],
    is_whole: bool,
}

/// How far a choice has got.
enum Chosen {
    /// A way has succeeded, and ends here.
    Ended(usize),
    /// Only this way is left, and has not been tried.
    Last(Function),
}

/// Runs the function `ops` of `code` from `at`.
#[inline(always)]
pub(super) fn enter(
    code: &Code<'_>,
    ops: &[Instruction<'_>],
    is_whole: bool,
    cursor: &mut Cursor<'_>,
    at: usize,
) -> Option<usize> {
    Attempt { functions: code.functions, is_whole }.run(ops, cursor, at)
}

impl Attempt<'_> {
    /// A function, as the cursor's steps take one.
    #[inline(always)]
    fn code(&self, function: Function) -> impl Fn(&mut Cursor<'_>, usize) -> Option<usize> + Copy {
        move |c, at| self.call(function, c, at)
    }

    #[inline(always)]
    fn call(&self, function: Function, c: &mut Cursor<'_>, at: usize) -> Option<usize> {
        // The attempt itself lies on the stack, where the outermost function began.
        let here = 0_u8;
        if (&raw const here).addr().abs_diff(std::ptr::from_ref(self).addr()) > MOST_STACK {
            c.give_up_deep();
            return None;
        }
        self.run(self.functions[usize::from(function)], c, at)
    }

    fn run(&self, ops: &[Instruction<'_>], c: &mut Cursor<'_>, mut at: usize) -> Option<usize> {
        let mut delimiters: Option<Delimiters<'_, AllBut>> = None;
        // A call costs several steps' time. So the loop goes on into a function whose failure is its own, and keeps
        // here what it must do afterwards. A failure leaves captures behind, which whoever tries another way rewinds.
        let (mut ops, mut afterwards) = (ops.iter(), [].iter());
        macro_rules! enter {
            ($function:expr) => {{
                let is_last = ops.len() == 0;
                if is_last || (afterwards.len() == 0 && delimiters.is_none()) {
                    let rest =
                        std::mem::replace(&mut ops, self.functions[usize::from($function)].iter());
                    if !is_last {
                        afterwards = rest;
                    }
                    continue;
                }
                self.call($function, c, at)?
            }};
        }
        macro_rules! choose {
            ($ways:expr) => {
                match self.choose($ways, c, at)? {
                    Chosen::Ended(end) => end,
                    Chosen::Last(function) => enter!(function),
                }
            };
        }
        loop {
            let Some(Instruction { closes, byte, opens, op }) = ops.next() else {
                if afterwards.len() == 0 {
                    return Some(at);
                }
                ops = std::mem::take(&mut afterwards);
                continue;
            };
            if let Some(site) = *closes {
                c.recorder.close(site.into(), at);
            }
            if let Some(byte) = *byte {
                at = c.literal(at, &[byte])?;
            }
            if let Some(site) = *opens {
                c.recorder.open(site.into(), at);
            }
            at = match *op {
                Op::Byte(byte) => c.literal(at, &[byte])?,
                Op::Literal(literal) => {
                    let end = at + literal.len();
                    is_same(c.bytes().get(at..end)?, literal).then_some(end)?
                }
                Op::Template { width, layers } => {
                    let end = at + usize::from(width);
                    template::passes(c.bytes().get(at..end)?, layers).then_some(end)?
                }
                Op::OneByte(set) => c.one(at, set)?,
                Op::One(class) => c.one(at, *class)?,
                Op::RunOfBytes { set, counts: Counts { min, max }, site } => {
                    let end = c.run(at, set, min, max)?;
                    captured(c, site, at, end)
                }
                Op::Run { class, counts: Counts { min, max }, site } => {
                    let end = c.run(at, *class, min, max)?;
                    captured(c, site, at, end)
                }
                Op::LeadingRun { class, counts: Counts { min, max }, site } => {
                    let end = c.leading_run(at, *class, min, max)?;
                    captured(c, site, at, end)
                }
                Op::Delimiters(delimiter) => {
                    delimiters = Some(c.delimiters(at, AllBut(delimiter)));
                    at
                }
                Op::Field { min, passes, site } => {
                    let delimiters = delimiters.as_mut()?;
                    let end = c.field(at, min, delimiters)?;
                    captured(c, site, at, end);
                    if passes { delimiters.pass_found(end)? } else { end }
                }
                Op::Delimiter { found: false } => delimiters.as_mut()?.pass(at)?,
                Op::Delimiter { found: true } => delimiters.as_mut()?.pass_found(at)?,
                Op::End => c.finish(at, true)?,
                Op::EndIfWhole => c.finish(at, self.is_whole)?,
                Op::Look(look, word) => c.is_at(at, look, word).then_some(at)?,
                Op::Guard { class, or_end } => c.is_before(at, *class, or_end).then_some(at)?,
                Op::Open { site, back } => {
                    c.recorder.open(site, at - back);
                    at
                }
                Op::Close { site, back } => {
                    c.recorder.close(site, at - back);
                    at
                }
                Op::Capture { site, start_back, end_back } => {
                    c.recorder.set(site, Span { start: at - start_back, end: at - end_back });
                    at
                }
                Op::Clear { first, end } => {
                    c.recorder.clear(first..end);
                    at
                }
                Op::Turn => c.turn().then_some(at)?,
                Op::Progress => c.has_progressed(at).then_some(at)?,
                Op::Arrived => c.has_arrived(at).then_some(at)?,
                Op::Call(function) => enter!(function),
                Op::Choice(ways) => choose!(ways),
                Op::Switch(switch) => {
                    let number = switch.numbers[c.peek(at).map_or(256, usize::from)];
                    choose!(switch.cases[usize::from(number)])
                }
                Op::Lookahead { negated, condition } => {
                    (self.call(condition, c, at).is_some() != negated).then_some(at)?
                }
                Op::After { negated, class } => {
                    (c.is_after(at, *class) != negated).then_some(at)?
                }
                Op::GreedyRun(run) => self.greedy_run(run, c, at)?,
                Op::UngreedyRun(run) => self.ungreedy_run(run, c, at)?,
                Op::OpenLoop(open) => self.open_loop(open, c, at)?,
                Op::Lookbehind { .. }
                | Op::Speculate(_)
                | Op::NonEmpty(_)
                | Op::Recurse(_)
                | Op::PossessiveLoop { .. }
                | Op::SkippingLoop { .. }
                | Op::Keyword { .. } => self.group(op, c, at)?,
            };
        }
    }

    /// Tries in turn those `ways` that the next byte admits, but for the last.
    #[inline(always)]
    fn choose(&self, ways: &[Way<'_>], c: &mut Cursor<'_>, at: usize) -> Option<Chosen> {
        let next = c.peek(at);
        let is_admitted = |way: &&Way<'_>| {
            way.first.is_none_or(|first| next.is_some_and(|byte| first.contains(byte)))
        };
        let mut admitted = ways.iter().filter(is_admitted);
        let mut way = admitted.next()?;
        for later in admitted {
            if let Some(end) = c.try_way(at, self.code(way.function)) {
                return Some(Chosen::Ended(end));
            }
            way = later;
        }
        Some(Chosen::Last(way.function))
    }

    // The steps below have many locals. Apart, those are not in the frame of every function.

    #[inline(never)]
    fn greedy_run(&self, run: &OpenRun<'_>, c: &mut Cursor<'_>, at: usize) -> Option<usize> {
        c.greedy_run(at, *run.class, run.max, run.opening, run.memo, self.code(run.continuation))
    }

    #[inline(never)]
    fn ungreedy_run(&self, run: &OpenRun<'_>, c: &mut Cursor<'_>, at: usize) -> Option<usize> {
        c.ungreedy_run(at, *run.class, run.opening, run.memo, self.code(run.continuation))
    }

    #[inline(never)]
    fn open_loop(&self, open: &OpenLoop<'_>, c: &mut Cursor<'_>, at: usize) -> Option<usize> {
        let Counts { min, max } = open.counts;
        let (body, next) = (self.code(open.body), self.code(open.continuation));
        match open.first {
            Some(first) => c.greedy_loop(at, min, max, first, body, next),
            None => c.ungreedy_loop(at, min, max, body, next),
        }
    }

    /// The other steps that run a function.
    #[inline(never)]
    #[expect(clippy::wildcard_enum_match_arm, reason = "`run` lists the operations that come here")]
    fn group(&self, op: &Op<'_>, c: &mut Cursor<'_>, at: usize) -> Option<usize> {
        match *op {
            Op::Lookbehind { negated, utf8, widths: Counts { min, max }, condition } => {
                (c.is_behind(at, min, max, utf8, self.code(condition)) != negated).then_some(at)
            }
            Op::Speculate(function) => c.speculate(at, self.code(function)),
            Op::NonEmpty(function) => c.non_empty(at, self.code(function)),
            Op::Recurse(rule) => c.recurse(at, self.code(rule)),
            Op::PossessiveLoop { counts: Counts { min, max }, body } => {
                c.possessive_loop(at, min, max, self.code(body))
            }
            Op::SkippingLoop { plain, optional, body } => {
                c.skipping_loop(at, plain, optional, self.code(body))
            }
            Op::Keyword { keywords, continuation } => {
                c.keyword(at, keywords, self.code(continuation))
            }
            _ => unreachable!("`run` carries out every other operation itself"),
        }
    }
}

/// Gives `end`, after recording the stretch up to there if it is the capture at a `site`.
#[inline(always)]
fn captured(c: &mut Cursor<'_>, site: Option<u16>, start: usize, end: usize) -> usize {
    if let Some(site) = site {
        c.recorder.set(site.into(), Span { start, end });
    }
    end
}

/// Compares two texts of one length. Most literals are a few bytes long, for which a call of `memcmp` would take
/// longer than two overlapping words do.
#[inline(always)]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    fn ends_agree<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk()) & (a.last_chunk::<N>() == b.last_chunk())
    }
    match b.len() {
        2..4 => ends_agree::<2>(a, b),
        4..8 => ends_agree::<4>(a, b),
        8..=16 => ends_agree::<8>(a, b),
        _ => a == b,
    }
}
