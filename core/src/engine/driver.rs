//! Runs a pattern's tiers in turn until one answers.

use super::{
    Cursor, Dfas, ForInput, Log, Machine, Marks, Nfas, Program, Span, direct::fuel_for,
    starts::Starts,
};
use crate::{
    scan::{Input, holds_literal},
    text::Text,
};

/// The constants of an [`Engine`]. They are one item, since rustc's time goes by the item.
#[derive(Clone, Copy)]
pub struct Traits {
    /// The machine's program.
    pub program: &'static Program<'static>,
    /// The automata, for a pattern that needs them and is small enough.
    pub dfas: Option<&'static Dfas<'static>>,
    /// What a long search builds its own from, for a pattern that needs them and is too large.
    pub nfas: Option<&'static Nfas<'static>>,
    /// The literal that every match ends in, if a whole match may take several passes.
    pub ending: &'static [u8],
    /// A literal that every match holds and the offset of a rare byte in it, if misses are slow.
    pub required: Option<(&'static [u8], usize)>,
    /// Whether the input is valid UTF-8, in which matches begin only between characters.
    pub utf8: bool,
    /// Whether the pattern captures anything.
    pub captures: bool,
    /// Whether a match can be empty.
    pub nullable: bool,
    /// Whether the candidates of a search are just the members of the pattern's leading run.
    pub finds_lead: bool,
    /// Whether direct code tries only the first of several ways, and an automaton judges the rest.
    pub guesses: bool,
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
    let bytes = text.as_ref();
    if const { !E::TRAITS.ending.is_empty() } && !bytes.ends_with(const { E::TRAITS.ending }) {
        return None;
    }
    if let Some((literal, rare)) = const { E::TRAITS.required }
        && !holds_literal(bytes, literal, rare)
    {
        return None;
    }
    let accepts = || E::TRAITS.dfas?.accepts(bytes).ok();
    // Without captures to find, a guess that fails would only add to the automaton's time.
    let asks_first = const { E::TRAITS.guesses } && !(wanted && const { E::TRAITS.captures });
    if asks_first && let Some(accepted) = accepts() {
        return accepted.then(|| ForInput::for_input(text, false));
    }
    let mut cursor = cursor(bytes, ForInput::for_input(text, wanted));
    let end = E::run::<true>(&mut cursor, 0);
    if const { E::TRAITS.whole_may_give_up } && cursor.gave_up() {
        let is_miss = const { E::TRAITS.guesses } && !asks_first && accepts() == Some(false);
        return if is_miss {
            None
        } else {
            Machine::whole(E::TRAITS.program, bytes).map(|log| ForInput::from_log(text, log))
        };
    }
    end.map(|_| cursor.marks)
}

/// The match at the start of `text`.
#[inline(always)]
pub fn prefix<E: Engine>(text: &E::Text) -> Option<(Span, E::Marks<'_>)> {
    let mut cursor = cursor(text.as_ref(), ForInput::for_input(text, true));
    let end = E::run::<false>(&mut cursor, 0);
    if const { E::TRAITS.prefix_may_give_up } && cursor.gave_up() {
        return machine_prefix(E::TRAITS.program, text.as_ref())
            .map(|(span, log)| (span, ForInput::from_log(text, log)));
    }
    end.map(|end| (Span { start: 0, end }, cursor.marks))
}

#[cold]
fn machine_prefix(program: &Program<'_>, bytes: &[u8]) -> Option<(Span, Log)> {
    Machine::new(program, bytes, 0).match_at(0)
}
