//! What the code of `hashdot_match!` calls.

use super::{
    State, Table, Values,
    walk::{RECORDED, Spans, walk},
};
use crate::hashdot::{
    automaton::{Automaton, Cursor, Symbol},
    syntax::{Lexer, Raw, Syntax, Token},
};
use alloc::borrow::Cow;
use core::iter;

/// The routes of one `hashdot_match!`.
#[derive(Debug)]
pub struct Router<'r> {
    /// The DFA.
    pub table: Table<'r>,
    /// The automaton.
    pub automaton: Automaton<'r>,
}

/// A URL and the route that it matches. Its values may be asked for only if there is one.
#[derive(Clone, Copy, Debug)]
pub struct Route<'a> {
    url: &'a str,
    /// The index of the route, or [`State::NO_ROUTE`].
    pub index: u16,
    spans: Spans,
}

impl Router<'_> {
    /// Finds the first route that matches all of `url`, but for any repeated variable.
    #[inline]
    #[must_use]
    pub fn route<'a>(&self, url: &'a str) -> Route<'a> {
        let mut route = Route { url, index: 0, spans: Spans::default() };
        route.index = self.find(url, &mut route.spans);
        route
    }

    /// Goes on to the next route that matches.
    pub fn reject(&self, route: &mut Route<'_>) {
        route.index = self.search(route.url, u32::from(route.index) + 1);
    }

    #[inline(never)]
    fn find(&self, url: &str, spans: &mut Spans) -> u16 {
        walk(&self.table, url, spans).unwrap_or_else(|| {
            *spans = Spans::default();
            self.search(url, 0)
        })
    }

    #[cold]
    fn search(&self, url: &str, first: u32) -> u16 {
        let cursor = InUrl(Lexer::new(url, 0, Syntax::Url));
        let found = self.automaton.search(cursor, |route, is_whole| is_whole && route >= first);
        found.try_into().unwrap_or(State::NO_ROUTE)
    }
}

impl<'a> Route<'a> {
    /// The value that has `earlier` values before it in the URL.
    #[inline(never)]
    #[must_use]
    pub fn value(&self, earlier: usize) -> Cow<'a, str> {
        if self.spans.are_plain && earlier < RECORDED {
            let [dot, end] = self.spans.bounds[earlier].map(usize::from);
            if let Some(value) = self.url.get(dot + 1..end) {
                return Cow::Borrowed(value);
            }
        }
        self.read_value(earlier)
    }

    #[cold]
    #[inline(never)]
    fn read_value(&self, earlier: usize) -> Cow<'a, str> {
        let value = match self.dot_of(earlier) {
            Some(dot) => values(Lexer::within_url(self.url, dot)).next(),
            None => values(Lexer::new(self.url, 0, Syntax::Url)).nth(earlier),
        };
        value.expect("the route has this value").decode()
    }

    /// The values of the hashdot at `index`.
    #[must_use]
    pub fn values(&self, index: usize) -> Values<'a> {
        let mut lexer = Lexer::new(self.url, 0, Syntax::Url);
        let tags = tokens(&mut lexer).filter(|token| matches!(token, Token::Tag { .. }));
        tags.take(index + 1).for_each(drop);
        Values::new(self.url, lexer.offset())
    }

    /// The same for a route's only group, which has `earlier` values before it and `later` after it.
    #[must_use]
    pub fn only_group(&self, index: usize, earlier: usize, later: usize) -> Values<'a> {
        match self.dot_of(earlier) {
            _ if self.spans.count.map(usize::from) == Some(earlier + later) => Values::new("", 0),
            Some(dot) => Values::new(self.url, dot),
            None => self.values(index),
        }
    }

    /// An argument of the hashdot at `index`.
    #[must_use]
    pub fn argument(&self, index: usize, argument: usize) -> Cow<'a, str> {
        self.values(index).get(argument).expect("the route has this value")
    }

    fn dot_of(&self, earlier: usize) -> Option<usize> {
        (self.spans.count.is_some() && earlier < RECORDED)
            .then(|| self.spans.bounds[earlier][0].into())
    }
}

/// The tokens of a URL that has matched, and so has no mistake.
fn tokens<'a>(lexer: &mut Lexer<'a>) -> impl Iterator<Item = Token<'a>> {
    iter::from_fn(|| lexer.next().ok().filter(|token| !matches!(token, Token::End)))
}

fn values(mut lexer: Lexer<'_>) -> impl Iterator<Item = Raw<'_>> {
    iter::from_fn(move || {
        tokens(&mut lexer).find_map(|token| if let Token::Value(raw) = token { Some(raw) } else { None })
    })
}

/// A place in a URL.
#[derive(Clone, Copy)]
struct InUrl<'a>(Lexer<'a>);

impl<'a> Cursor<'a> for InUrl<'a> {
    fn next(&mut self) -> Symbol<'a> {
        match self.0.next() {
            Ok(Token::Tag { name, .. }) => Symbol::Tag(name.decode()),
            Ok(Token::Value(value)) => Symbol::Value(value.decode()),
            Ok(Token::End) => Symbol::End,
            // No route has an empty tag, so the search ends at a mistake.
            Ok(Token::Variable { .. }) | Err(_) => Symbol::Tag(Cow::Borrowed("")),
        }
    }

    fn skip_arguments(&mut self) {
        while self.0.next_value().is_some() {}
    }
}
