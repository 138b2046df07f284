//! The descriptors of command points.

use super::{
    Form, ReferentialCommand, Similarity,
    indicator::Indicator,
    spellings::Spellings,
    words::{Word, Words},
};
use crate::breccia::{
    Definition, Index, Kind,
    definition::{Origin, Reading},
    fault::{Problem, abridged},
};
use crate::spelling::{DidYouMean, nearest};
use alloc::{format, string::ToString};

/// A well-formed command.
pub struct Command<'t> {
    pub action: Action<'t>,
    /// The offset of the `:` that begins its appendage clause.
    pub appendage: Option<usize>,
}

pub enum Action<'t> {
    Refer(Clauses<'t>),
    /// A note carrier, with its first word and the pattern after `ad` or `on`.
    Note {
        word: Word<'t>,
        purview: Option<Word<'t>>,
    },
    /// A null command or a parental privatizer.
    Other,
}

/// The parts of an associative reference.
#[derive(Clone, Debug)]
pub struct Clauses<'t> {
    /// The pattern after `re`.
    pub referrer: Option<Word<'t>>,
    pub command: ReferentialCommand,
    /// The first word of the command.
    pub word: Word<'t>,
    /// How the definition of 2021 infers the referent, if no pattern or URI reference gives it. The
    /// indicator then names what contains it.
    pub inference: Option<(Similarity, Form)>,
    pub indicator: Indicator<'t>,
    /// Whether it has `same`, `similar`, `head` or `term`.
    is_qualified: bool,
    has_appendage: bool,
}

impl Command<'_> {
    pub fn spellings(&self) -> Spellings {
        match &self.action {
            Action::Refer(clauses) => clauses.spellings(),
            Action::Note { .. } => Spellings { earlier: false, later: true },
            Action::Other => Spellings { earlier: false, later: self.appendage.is_some() },
        }
    }
}

impl Clauses<'_> {
    fn spellings(&self) -> Spellings {
        let patterns = self.referrer.iter().chain(&self.indicator.patterns);
        let mut spellings = Spellings::of_patterns(patterns.copied());
        spellings.earlier |= self.is_qualified;
        spellings.later |= self.has_appendage
            || self.command.is_later()
            || (self.inference.is_some() && !self.command.always_infers());
        spellings
    }

    /// The definition that its spelling demands. Only that of 2021 gives the qualifiers a meaning,
    /// so they outweigh all else.
    pub fn demand(&self) -> Option<Definition> {
        if self.is_qualified { Some(Definition::January2021) } else { self.spellings().demand() }
    }

    /// The readings to try, where it stands in `index`.
    pub fn readings(&self, index: &Index<'_>) -> &'static [Reading] {
        let origin = if self.inference.is_some() { Origin::Inferred } else { Origin::Written };
        Reading::all(index, self.demand(), origin)
    }
}

/// The type of a command point, which its first words tell.
#[inline]
pub fn kind(mut words: Words<'_>) -> Kind {
    let mut next = || words.next().map(|word| word.map(|word| word.text));
    let command = match next() {
        Ok(None) => return Kind::NullCommand,
        Ok(Some("private")) => return Kind::ParentalPrivatizer,
        Ok(Some("privately")) => return Kind::Autoprivatizer,
        Ok(Some("re")) => next().and_then(|_| next()),
        Ok(Some("note" | "ad" | "on")) => return Kind::NoteCarrier,
        other => other,
    };
    match command.ok().flatten().and_then(ReferentialCommand::of) {
        Some(ReferentialCommand::Join) => Kind::Jointer,
        Some(_) => Kind::Pointer,
        None => Kind::UnknownCommand,
    }
}

/// Reads the descriptor of a command point.
pub fn parse(mut words: Words<'_>) -> Result<Command<'_>, Problem> {
    let Some(first) = words.next()? else {
        return Ok(Command { action: Action::Other, appendage: None });
    };
    let appendage = words.cut_appendage()?;
    Ok(Command { action: action(first, words, appendage.is_some())?, appendage })
}

fn action<'t>(
    mut word: Word<'t>,
    mut words: Words<'t>,
    has_appendage: bool,
) -> Result<Action<'t>, Problem> {
    if word.text == "private" {
        return match words.next()? {
            None => Ok(Action::Other),
            Some(extra) => Err(extra.malformed("expected nothing after `private`").help(
                "`private` makes its parent private, and `privately` the reference that follows it",
            )),
        };
    } else if word.text == "privately" {
        word = words.expect("a reference or a note", word)?;
        if matches!(word.text, "private" | "privately") {
            return Err(word.malformed("`privately` cannot include another privatizer"));
        }
    }
    if matches!(word.text, "note" | "ad" | "on") {
        return note(word, words);
    }
    let mut referrer = None;
    if word.text == "re" {
        let pattern = pattern_after(word, &mut words)?;
        let incomplete = || pattern.malformed("expected a command such as `see` after this");
        (referrer, word) = (Some(pattern), words.next()?.ok_or_else(incomplete)?);
    }
    imperative_clause(referrer, word, words, has_appendage).map(Action::Refer)
}

fn pattern_after<'t>(word: Word<'t>, words: &mut Words<'t>) -> Result<Word<'t>, Problem> {
    let pattern = words.expect("a pattern", word)?;
    if !pattern.is_pattern() {
        let message = format_args!("expected a pattern between backticks after `{}`", word.text);
        return Err(pattern.malformed(message));
    }
    Ok(pattern)
}

fn note<'t>(word: Word<'t>, mut words: Words<'t>) -> Result<Action<'t>, Problem> {
    let mut purview = None;
    if word.text != "note" {
        purview = Some(pattern_after(word, &mut words)?);
        words.eat("note");
    }
    match words.next()? {
        None => Ok(Action::Note { word, purview }),
        Some(extra) => Err(extra
            .malformed("expected ` : ` before the note")
            .help("as in `: note : It rains.`")),
    }
}

fn imperative_clause<'t>(
    referrer: Option<Word<'t>>,
    word: Word<'t>,
    mut words: Words<'t>,
    has_appendage: bool,
) -> Result<Clauses<'t>, Problem> {
    let mut command = ReferentialCommand::of(word.text).ok_or_else(|| unknown(word))?;
    if let Some(longer) = words.peek()?.and_then(|second| command.with(second.text)) {
        command = longer;
        words.next()?;
    }
    let first = words.peek()?;
    let qualifier =
        first.filter(|first| matches!(first.text, "same" | "similar" | "head" | "term"));
    let is_qualified = qualifier.is_some();
    let clauses = |inference, indicator| Clauses {
        referrer,
        command,
        word,
        inference,
        indicator,
        is_qualified,
        has_appendage,
    };
    if let Some(qualifier) = qualifier.filter(|_| !command.always_infers()) {
        return Err(qualifier
            .malformed(format_args!("`{}` cannot follow `{command}`", qualifier.text))
            .help("only `see` and `join` can infer their referent in this way"));
    } else if !is_qualified && first.is_some_and(|first| first.text != "@") {
        return Ok(clauses(None, Indicator::parse(words, word)?));
    }
    let similarity = words.eat("same").map(|_| Similarity::Same);
    let similarity = similarity.or_else(|| words.eat("similar").map(|_| Similarity::Similar));
    let form = words.eat("head").map(|_| Form::Head);
    let form = form.or_else(|| words.eat("term").map(|_| Form::Term));
    let indicator = match words.next()? {
        None => Indicator::default(),
        Some(at) if at.text == "@" => Indicator::parse(words, at)?,
        Some(other) => {
            return Err(other
                .malformed("expected `@` or the end of the command")
                .help("the order is `same` or `similar`, then `head` or `term`, then `@`"));
        }
    };
    let default_form = if referrer.is_some() { Form::Term } else { Form::Head };
    let inference = Some((similarity.unwrap_or(Similarity::Similar), form.unwrap_or(default_form)));
    Ok(clauses(inference, indicator))
}

fn unknown(word: Word<'_>) -> Problem {
    const KNOWN: [&str; 18] = [
        "see",
        "join",
        "cf.",
        "contra",
        "e.g.",
        "i.e.",
        "NB",
        "N.B.",
        "pace",
        "q.v.",
        "sc.",
        "viz.",
        "re",
        "note",
        "ad",
        "on",
        "private",
        "privately",
    ];
    if word.is_pattern() {
        return word.malformed("expected a command such as `see` before this pattern");
    } else if KNOWN.contains(&word.text) {
        return word.malformed(format_args!("`{}` cannot follow a referrer clause", word.text));
    }
    let text = abridged(word.text);
    let help = match nearest(&text, KNOWN) {
        _ if text.contains('`') => "a pattern needs a space before it".into(),
        Some(known) => DidYouMean(known).to_string(),
        None => format!("a command begins with one of `{}`", KNOWN.join("`, `")),
    };
    word.malformed(format_args!("`{text}` is no command")).help(help)
}
