//! The descriptors of command points.

use super::{
    indicator::Indicator,
    words::{Word, Words},
};
use crate::breccia::{
    Kind,
    fault::{Problem, abridged},
};
use crate::spelling::{DidYouMean, nearest};
use alloc::{format, string::ToString};
use core::fmt;

/// The word by which a reference refers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReferentialCommand {
    /// `see`.
    See,
    /// `see also`.
    SeeAlso,
    /// `join`, which makes a jointer. The others make pointers.
    Join,
    /// `cf.`.
    Cf,
    /// `e.g.`.
    Eg,
    /// `i.e.`.
    Ie,
    /// `NB` or `N.B.`.
    Nb,
    /// `viz.`.
    Viz,
}

/// How closely an inferred referent resembles its referrer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Similarity {
    /// `same`: the referrer's pattern as it is.
    Same,
    /// `similar`: the same but for case.
    Similar,
}

/// What an inferred referent is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `head`: a fractum, whose whole head the pattern matches.
    Head,
    /// `term`: text within a head.
    Term,
}

impl ReferentialCommand {
    #[inline]
    fn of(word: &str) -> Option<Self> {
        Some(match word {
            "see" => Self::See,
            "join" => Self::Join,
            "cf." => Self::Cf,
            "e.g." => Self::Eg,
            "i.e." => Self::Ie,
            "NB" | "N.B." => Self::Nb,
            "viz." => Self::Viz,
            _ => return None,
        })
    }
}

/// The command as it is written.
impl fmt::Display for ReferentialCommand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::See => "see",
            Self::SeeAlso => "see also",
            Self::Join => "join",
            Self::Cf => "cf.",
            Self::Eg => "e.g.",
            Self::Ie => "i.e.",
            Self::Nb => "NB",
            Self::Viz => "viz.",
        })
    }
}

/// The parts of an associative reference.
#[derive(Clone, Debug)]
pub struct Clauses<'t> {
    /// The pattern after `re`.
    pub referrer: Option<Word<'t>>,
    pub command: ReferentialCommand,
    /// The first word of the command.
    pub word: Word<'t>,
    /// How the referent is inferred, if it is. The indicator then names what contains it.
    pub inference: Option<(Similarity, Form)>,
    pub indicator: Indicator<'t>,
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
        other => other,
    };
    match command.ok().flatten().and_then(ReferentialCommand::of) {
        Some(ReferentialCommand::Join) => Kind::Jointer,
        Some(_) => Kind::Pointer,
        None => Kind::UnknownCommand,
    }
}

/// Reads a command, and gives its clauses if it is a reference.
pub fn parse(mut words: Words<'_>) -> Result<Option<Clauses<'_>>, Problem> {
    let Some(mut word) = words.next()? else { return Ok(None) };
    if word.text == "private" {
        return match words.next()? {
            None => Ok(None),
            Some(extra) => Err(extra.malformed("expected nothing after `private`").help(
                "`private` makes its parent private, and `privately` the reference that follows it",
            )),
        };
    } else if word.text == "privately" {
        word = words.expect("a reference", word)?;
        if matches!(word.text, "private" | "privately") {
            return Err(word.malformed("`privately` cannot include another privatizer"));
        }
    }
    let mut referrer = None;
    if word.text == "re" {
        let pattern = words.expect("a pattern", word)?;
        if !pattern.is_pattern() {
            return Err(pattern.malformed("expected a pattern between backticks after `re`"));
        }
        let incomplete = || pattern.malformed("expected a command such as `see` after this");
        (referrer, word) = (Some(pattern), words.next()?.ok_or_else(incomplete)?);
    }
    imperative_clause(referrer, word, words).map(Some)
}

fn imperative_clause<'t>(
    referrer: Option<Word<'t>>,
    word: Word<'t>,
    mut words: Words<'t>,
) -> Result<Clauses<'t>, Problem> {
    use ReferentialCommand::{Join, See, SeeAlso};
    let command = ReferentialCommand::of(word.text).ok_or_else(|| unknown(word))?;
    let also = if command == See { words.eat("also") } else { None };
    let command = also.map_or(command, |_| SeeAlso);
    let first = words.peek()?;
    let inferred =
        first.is_none_or(|first| matches!(first.text, "same" | "similar" | "head" | "term" | "@"));
    if !inferred {
        let indicator = Indicator::parse(words, word)?;
        return Ok(Clauses { referrer, command, word, inference: None, indicator });
    } else if !matches!(command, See | Join) {
        return Err(first
            .or(also)
            .unwrap_or(word)
            .malformed(format_args!("expected a pattern or a URI reference after `{command}`"))
            .help("only `see` and `join` can infer their referent"));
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
    Ok(Clauses { referrer, command, word, inference, indicator })
}

fn unknown(word: Word<'_>) -> Problem {
    const KNOWN: [&str; 11] =
        ["see", "join", "cf.", "e.g.", "i.e.", "NB", "N.B.", "viz.", "re", "private", "privately"];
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
