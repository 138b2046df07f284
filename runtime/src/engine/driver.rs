//! Runs a pattern's tiers in turn until one answers.

use super::{Cursor, Fallback, ForInput, Marks, Span, Tables, direct::fuel_for, starts::Starts};
use crate::{
    scan::Input,
    text::{Text, utf8},
};
use alloc::boxed::Box;

/// The constants of an [`Engine`]. They are one item, since rustc's time goes by the item.
#[derive(Clone, Copy)]
pub struct Traits {
    /// The data of the tiers behind direct code.
    pub tables: &'static Tables<'static>,
    /// Whether the input is valid UTF-8, in which matches begin only between characters.
    pub utf8: bool,
    /// Whether the pattern captures anything.
    pub captures: bool,
    /// Whether a match can be empty.
    pub nullable: bool,
    /// Whether the candidates of a search are just the members of the pattern's leading run.
    pub finds_lead: bool,
    /// Whether direct code can give up on a whole match. If not, nothing counts its work.
    pub whole_may_give_up: bool,
    /// The same for a prefix.
    pub prefix_may_give_up: bool,
}

/// The generated code and data of one pattern.
pub trait Engine {
    /// What it matches.
    type Text: ?Sized + Text;
    /// Where its captures are kept.
    type Marks<'a>: ForInput<'a, Self::Text>;
    /// What the drivers need to know about it.
    const TRAITS: Traits;

    /// The direct code, which matches from `at`: to the end of the input if `WHOLE`, and else
    /// ending anywhere.
    #[inline(always)]
    fn run<'a, const WHOLE: bool>(
        cursor: &mut Cursor<'a, Self::Marks<'a>>,
        _at: usize,
    ) -> Option<usize> {
        cursor.give_up()
    }

    /// The first position from `from` on where a match might begin.
    fn start(starts: &mut Starts, input: &Input<'_>, from: usize) -> Option<usize>;

    /// Given that no match begins at `at`, a position before which none begins either.
    #[inline(always)]
    fn resume<'a>(cursor: &mut Cursor<'a, Self::Marks<'a>>, _at: usize) -> Option<usize> {
        Some(cursor.resume)
    }
}

#[inline(always)]
fn cursor<M: Marks>(bytes: &[u8], marks: M) -> Cursor<'_, M> {
    Cursor::new(Input::new(bytes), fuel_for(bytes), marks)
}

/// The captures, if the whole of `text` matches. Unless `wanted`, they may be left out.
#[inline(always)]
pub fn whole<E: Engine>(text: &E::Text, wanted: bool) -> Option<E::Marks<'_>> {
    let mut cursor = cursor(text.as_ref(), ForInput::for_whole(text, wanted));
    let end = E::run::<true>(&mut cursor, 0);
    if const { E::TRAITS.whole_may_give_up } && cursor.gave_up() {
        return E::TRAITS
            .tables
            .whole(text.as_ref(), wanted)
            .map(|log| ForInput::from_log(text, log));
    }
    end.map(|_| cursor.marks)
}

/// The match at the start of `text`.
#[inline(always)]
pub fn prefix<E: Engine>(text: &E::Text) -> Option<(Span, E::Marks<'_>)> {
    let mut cursor = cursor(text.as_ref(), ForInput::for_part(text));
    let end = E::run::<false>(&mut cursor, 0);
    if const { E::TRAITS.prefix_may_give_up } && cursor.gave_up() {
        return E::TRAITS
            .tables
            .prefix(text.as_ref())
            .map(|(span, log)| (span, ForInput::from_log(text, log)));
    }
    end.map(|end| (Span { start: 0, end }, cursor.marks))
}

/// The searches of one iteration. They share one budget, which makes the whole iteration linear.
pub struct Searcher<'a, E: Engine> {
    /// What is being searched.
    pub text: &'a E::Text,
    input: Input<'a>,
    fuel: isize,
    starts: Starts,
    fallback: Option<Box<Fallback<'a>>>,
}

impl<'a, E: Engine> Searcher<'a, E> {
    /// Prepares to search `text`.
    #[inline(always)]
    pub fn new(text: &'a E::Text) -> Self {
        let (input, fuel) = (Input::new(text.as_ref()), fuel_for(text.as_ref()));
        Self { text, input, fuel, starts: Starts::default(), fallback: None }
    }

    /// The leftmost match from `from` on, which must not lie before the end of an earlier match.
    #[inline(always)]
    pub fn find(&mut self, mut from: usize) -> Option<(Span, E::Marks<'a>)> {
        let mut cursor = Cursor::new(self.input, self.fuel, E::Marks::for_part(self.text));
        let empty = cursor.marks.mark();
        loop {
            let start = match &mut self.fallback {
                None => {
                    let start = E::start(&mut self.starts, &self.input, from)?;
                    if const { E::TRAITS.finds_lead } {
                        cursor.known = self.starts.stops();
                    }
                    start
                }
                Some(fallback) => match fallback.find(from)? {
                    (span, Some(log)) => return Some((span, ForInput::from_log(self.text, log))),
                    (span, None) if !const { E::TRAITS.captures } => {
                        return Some((span, cursor.marks));
                    }
                    (span, None) => span.start,
                },
            };
            if const { E::TRAITS.utf8 } && cursor.peek(start).is_some_and(utf8::is_continuation) {
                from = start + 1;
                continue;
            }
            let end = if cursor.fuel >= 0 { E::run::<false>(&mut cursor, start) } else { None };
            self.fuel = cursor.fuel;
            match end {
                Some(end) if !(const { E::TRAITS.prefix_may_give_up } && cursor.gave_up()) => {
                    return Some((Span { start, end }, cursor.marks));
                }
                None if !cursor.gave_up() => {
                    from = E::resume(&mut cursor, start).unwrap_or(0).max(start + 1);
                }
                _ => {
                    if let Some(fallback) = &mut self.fallback {
                        let (span, log) = fallback.match_at(start)?;
                        return Some((span, ForInput::from_log(self.text, log)));
                    }
                    self.fallback = Some(take_over(E::TRAITS.tables, self.input.bytes, start));
                    (from, cursor.in_doubt) = (start, false);
                }
            }
            cursor.marks.rewind(empty);
        }
    }
}

#[cold]
fn take_over<'a>(tables: &'a Tables<'a>, bytes: &'a [u8], from: usize) -> Box<Fallback<'a>> {
    Box::new(Fallback::new(tables, bytes, from))
}
