//! What the code of `hashdot_match!` calls.

use super::{
    State, Table, ValueUse, Values,
    marks::{LONGEST, Marks},
    walk::{self, Spans},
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

/// A URL, whose values may be asked for once a route has been found for it.
#[derive(Clone, Copy, Debug)]
pub struct Route<'a> {
    url: &'a str,
    /// Where its values are, if it was walked by its marks. Otherwise they have no dots.
    marks: Marks,
    /// Where they are if it was scanned.
    spans: Option<Spans>,
}

impl Router<'_> {
    /// The first route that matches all of the URL but for any repeated variable, or else
    /// [`State::NO_ROUTE`].
    ///
    /// Inlined, it has the table's sizes as constants. Unoptimised, that would only take room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, route: &mut Route<'_>) -> u16 {
        let url = route.url.as_bytes();
        if url.len() > LONGEST {
            return self.find_scanning(route);
        }
        // Without values, a URL that matches is most likely spelled as its route is.
        let is_guess = self.table.values() == ValueUse::None;
        let marks = if is_guess { Some(Marks::guess(url)) } else { Marks::of(url) };
        let Some(marks) = marks else { return self.find_scanning(route) };
        let was_right = || !is_guess || Marks::of(url).is_some_and(|it| it.end == url.len());
        route.marks = marks;
        match walk::marked(&self.table, url, marks) {
            state if state.route() != State::NO_ROUTE => state.route(),
            state if state != State::UNSURE && was_right() => State::NO_ROUTE,
            _ => self.find_scanning(route),
        }
    }

    /// The next route that matches after the one at `index`.
    #[must_use]
    pub fn next(&self, route: &Route<'_>, index: u16) -> u16 {
        self.search(route.url, u32::from(index) + 1)
    }

    #[inline(never)]
    fn find_scanning(&self, route: &mut Route<'_>) -> u16 {
        route.marks = Marks::default();
        let spans = route.spans.insert(Spans::default());
        if let Some(state) = walk::scanned(&self.table, route.url, spans) {
            return state.route();
        }
        route.spans = None;
        self.search(route.url, 0)
    }

    #[cold]
    fn search(&self, url: &str, first: u32) -> u16 {
        let cursor = InUrl(Lexer::new(url, 0, Syntax::Url));
        let found = self.automaton.search(cursor, |route, is_whole| is_whole && route >= first);
        found.try_into().unwrap_or(State::NO_ROUTE)
    }
}

impl<'a> Route<'a> {
    /// Takes the URL.
    #[inline]
    #[must_use]
    pub fn new(url: &'a str) -> Self {
        Self { url, marks: Marks::default(), spans: None }
    }

    /// The value that has `earlier` values before it in the URL.
    #[inline]
    #[must_use]
    pub fn value(&self, earlier: usize) -> Cow<'a, str> {
        let text = |dot| self.url.get(dot + 1..self.marks.value_end(dot));
        match self.marks.dot(earlier).and_then(text) {
            Some(text) => Cow::Borrowed(text),
            None => self.unmarked_value(earlier),
        }
    }

    #[inline(never)]
    fn unmarked_value(&self, earlier: usize) -> Cow<'a, str> {
        let spans = self.spans.as_ref();
        let value = match spans.and_then(|it| Some((it.bounds.get(earlier)?, it.has_unusual))) {
            Some((&[dot, end], false)) => return self.url[usize::from(dot) + 1..end.into()].into(),
            Some((&[dot, _], true)) => Lexer::within_url(self.url, dot.into()).next_value(),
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
    #[inline]
    #[must_use]
    pub fn only_group(&self, index: usize, earlier: usize, later: usize) -> Values<'a> {
        let dot = match &self.spans {
            Some(spans) if spans.count > earlier + later => {
                spans.bounds.get(earlier).map(|&[dot, _]| dot.into())
            }
            _ => self.marks.dot(earlier + later).and(self.marks.dot(earlier)),
        };
        dot.map_or_else(|| self.values(index), |dot| Values::new(self.url, dot))
    }

    /// An argument of the hashdot at `index`.
    #[must_use]
    pub fn argument(&self, index: usize, argument: usize) -> Cow<'a, str> {
        self.values(index).get(argument).expect("the route has this value")
    }
}

/// The tokens of a URL that has matched, and so has no mistake.
fn tokens<'a>(lexer: &mut Lexer<'a>) -> impl Iterator<Item = Token<'a>> {
    iter::from_fn(|| lexer.next().ok().filter(|token| !matches!(token, Token::End)))
}

fn values(mut lexer: Lexer<'_>) -> impl Iterator<Item = Raw<'_>> {
    iter::from_fn(move || {
        tokens(&mut lexer)
            .find_map(|token| if let Token::Value(raw) = token { Some(raw) } else { None })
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
