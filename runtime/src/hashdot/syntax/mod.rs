//! The one parser of links, URLs, routes and the sides of rules, and the printer.

mod error;
mod lexer;
mod print;
mod text;

use super::{Argument, HashDot, Link};
use alloc::{collections::BTreeMap, vec::Vec};
pub use error::ParseError;
use error::{Mistake, Problem};
pub use lexer::{Lexer, Syntax};
#[cfg(feature = "native")]
pub(super) use text::Raw;
pub use text::is_word_byte;
pub(super) use {
    lexer::Token,
    print::{Bare, url},
};

/// The variables of one link or rule, and whether each is a group.
#[derive(Debug, Default)]
pub struct Scope<'a>(BTreeMap<&'a str, bool>);

/// Reads all of `text`.
///
/// # Errors
///
/// The first mistake.
pub fn link(text: &str, syntax: Syntax) -> Result<Link<'_>, ParseError> {
    sequence(&mut Lexer::new(text, 0, syntax), &mut Scope::default())
}

/// Reads hashdots for as long as `lexer` gives them.
///
/// # Errors
///
/// The first mistake.
pub fn sequence<'a>(lexer: &mut Lexer<'a>, scope: &mut Scope<'a>) -> Result<Link<'a>, ParseError> {
    hashdots(lexer, scope).map_err(|mistake| mistake.within(lexer.text()))
}

fn hashdots<'a>(lexer: &mut Lexer<'a>, scope: &mut Scope<'a>) -> Result<Link<'a>, Mistake> {
    let mut dots: Vec<HashDot<'a>> = Vec::new();
    loop {
        let start = lexer.skip_whitespace();
        let token = lexer.next()?;
        let error = |problem| Err(Mistake::new(start..lexer.offset(), problem));
        let argument = match token {
            Token::End => return Ok(Link { dots }),
            Token::Tag { prefix, name } => {
                let (prefix, tag) = (prefix.into(), name.decode());
                dots.push(HashDot { prefix, tag, arguments: Vec::new() });
                continue;
            }
            Token::Value(value) => Argument::Value(value.decode()),
            Token::Variable { name, is_group } => {
                let is_named = name != "_" || lexer.syntax() != Syntax::Route;
                if is_named && *scope.0.entry(name).or_insert(is_group) != is_group {
                    return error(Problem::TwoKinds);
                }
                if is_group {
                    Argument::Group(name.into())
                } else {
                    Argument::Variable(name.into())
                }
            }
        };
        let arguments = &mut dots.last_mut().expect("the lexer gives a tag first").arguments;
        if let (Some(Argument::Group(_)), _) | (Some(_), Argument::Group(_)) =
            (arguments.first(), &argument)
        {
            return error(Problem::CrowdedGroup);
        }
        arguments.push(argument);
    }
}

/// Fails unless `tag` is a word.
pub(super) fn check_tag(tag: &str) -> Result<(), ParseError> {
    match tag.char_indices().find(|&(_, c)| !text::is_word_char(c)) {
        Some((at, c)) => Err(Mistake::new(at..at + c.len_utf8(), Problem::InTag(c)).within(tag)),
        None if tag.is_empty() => Err(Mistake::new(0..0, Problem::NoTag(None)).within(tag)),
        None => Ok(()),
    }
}
