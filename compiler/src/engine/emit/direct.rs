//! The functions of direct code.

use super::{bound, fixed, number, types::Types};
use crate::{
    engine::direct::{Arm, Code, Function, Step},
    ir::{ByteSet, Look, NamedClass, Next, Wide},
};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The functions, and the items of the runtime's `Engine` that call them.
pub(super) fn emit(
    code: Option<&Code>,
    slots: bool,
    types: &mut Types,
) -> (TokenStream, TokenStream) {
    let Some(code) = code else { return Default::default() };
    let mut writer =
        Writer { code, remembered: code.runs_to_remember(), slots, types, called: Vec::new() };
    let prefix = writer.body(code.prefix);
    let body = match (code.whole != code.prefix).then(|| writer.body(code.whole)) {
        Some(whole) => quote!(if WHOLE { #whole } else { #prefix }),
        None => prefix,
    };
    let mut entries = function(&quote!(run<const WHOLE: bool>), &body);
    entries.extend(code.resume.map(|resume| function(&quote!(resume), &writer.body(resume))));
    let (mut functions, mut written) = (TokenStream::new(), 0);
    while let Some(&called) = writer.called.get(written) {
        let (name, generics) = (
            format_ident!("part{written}"),
            code.is_generic(called).then(|| quote!(<const WHOLE: bool>)),
        );
        functions.extend(function(&quote!(#name #generics), &writer.body(called)));
        written += 1;
    }
    (functions, entries)
}

fn function(name: &TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn #name(c: &mut Cursor<'_>, at: usize) -> Option<usize> {
            #body
        }
    }
}

struct Writer<'w> {
    code: &'w Code,
    remembered: Vec<&'w Step>,
    /// Whether the captures are kept in slots, rather than in a log.
    slots: bool,
    types: &'w mut Types,
    /// The functions that have been named, and so must be written.
    called: Vec<Function>,
}

/// What a step adds to its function.
enum Written {
    /// Expressions that each give the next position, or fail.
    Moves(Vec<TokenStream>),
    Statement(TokenStream),
    /// The rest of the function.
    Tail(TokenStream),
}

impl Writer<'_> {
    fn name(&mut self, function: Function) -> TokenStream {
        let name = format_ident!("part{}", crate::engine::intern(&mut self.called, function));
        if self.code.is_generic(function) { quote!(#name::<WHOLE>) } else { quote!(#name) }
    }

    fn body(&mut self, Function(index): Function) -> TokenStream {
        let steps = &self.code.functions[index];
        let (mut body, mut last) = (TokenStream::new(), None);
        // The latest move stays an expression, in case nothing comes after it.
        let mut push = |statement: TokenStream, next: Option<TokenStream>| {
            if let Some(last) = std::mem::replace(&mut last, next) {
                body.extend(quote!(let at = #last?;));
            }
            body.extend(statement);
        };
        for step in steps {
            let written = match *step {
                Step::Open { site, back } | Step::Close { site, back } => {
                    edge(step, site, back, self.is_local(site, steps))
                }
                _ => self.step(step),
            };
            match written {
                Written::Moves(moves) => {
                    moves.into_iter().for_each(|next| push(TokenStream::new(), Some(next)))
                }
                Written::Statement(statement) => push(statement, None),
                Written::Tail(tail) => push(TokenStream::new(), Some(tail)),
            }
        }
        body.extend(last.unwrap_or_else(|| {
            if steps.is_empty() { quote!(c.pass(at)) } else { quote!(Some(at)) }
        }));
        body
    }

    /// Whether the capture at `site` can be recorded in one go at its end, from a local variable:
    /// `steps` hold both of each pair of its edges, and in a log, no capture comes between them.
    fn is_local(&self, site: usize, steps: &[Step]) -> bool {
        let mut open = false;
        let fits = steps.iter().all(|step| match *step {
            Step::Open { site: own, .. } if own == site => !std::mem::replace(&mut open, true),
            Step::Close { site: own, .. } if own == site => std::mem::replace(&mut open, false),
            _ => !open || self.slots || !self.code.may_capture(step),
        });
        fits && !open
    }

    fn step(&mut self, step: &Step) -> Written {
        let test = |test: TokenStream| Written::Statement(quote!(if !#test { return None; }));
        let count = |count: &u32| Literal::u32_unsuffixed(*count);
        let call = match step {
            Step::Fixed(sets) => return Written::Moves(fixed::calls(sets, self.types)),
            Step::Choice(arms) => return Written::Tail(self.choice(arms)),
            Step::EndIfWhole => quote!(c.finish(at, WHOLE)),
            Step::Look(Look::End) => return test(quote!(c.is_end(at))),
            Step::Before(next) if *next == Next::END => return test(quote!(c.is_end(at))),
            Step::Before(Next { class, end }) => {
                let class = self.types.class(class);
                return test(quote!(c.is_before::<#class>(at, #end)));
            }
            Step::Look(look) => return test(self.look(*look)),
            Step::Turn => return test(quote!(c.turn())),
            Step::Progress => return test(quote!(c.has_progressed(at))),
            Step::Ahead { negated, condition } => {
                let condition = self.name(*condition);
                return Written::Statement(if *negated {
                    quote!(if #condition(c, at).is_some() { return None; })
                } else {
                    quote!(#condition(c, at)?;)
                });
            }
            Step::Open { .. } | Step::Close { .. } => {
                unreachable!("edges are written by their function")
            }
            Step::Clear(sites) => {
                let (first, end) = (number(sites.start), number(sites.end));
                return Written::Statement(quote!(c.marks.clear(#first, #end);));
            }
            Step::One(class) => {
                let class = self.types.class(class);
                quote!(c.one::<#class>(at))
            }
            Step::Run { class, min, max } | Step::Lead { class, min, max } => {
                let run = if matches!(step, Step::Run { .. }) { quote!(run) } else { quote!(lead) };
                let (class, min, max) = (self.types.class(class), count(min), bound(*max));
                quote!(c.#run::<#class>(at, #min, #max))
            }
            Step::Delimiters(delimiter) => {
                let field = self.types.set(!ByteSet::of(*delimiter));
                return Written::Statement(
                    quote!(let delimiters = &mut c.delimiters::<#field>(at);),
                );
            }
            Step::Field { min } => {
                let min = count(min);
                quote!(c.field(at, #min, delimiters))
            }
            Step::Delimiter { found: false } => quote!(delimiters.pass(at)),
            Step::Delimiter { found: true } => quote!(delimiters.pass_found(at)),
            Step::Keyword { trie, next } => {
                let (keywords, next) = (self.types.keywords(trie), self.name(*next));
                quote!(c.keyword(at, &#keywords, #next))
            }
            Step::Call(function) => {
                let function = self.name(*function);
                quote!(#function(c, at))
            }
            Step::FirstWay(function) => {
                let function = self.name(*function);
                quote!(c.first_way(at, #function))
            }
            Step::NonEmpty(function) => {
                let function = self.name(*function);
                quote!(c.non_empty(at, #function))
            }
            Step::Recurse(rule) => {
                let rule = self.name(self.code.rules[*rule]);
                quote!(c.recurse(at, #rule))
            }
            Step::Repeat { min, max, body } => {
                let (min, max, body) = (count(min), bound(*max), self.name(*body));
                quote!(c.repeat(at, #min, #max, #body))
            }
            Step::RepeatOver { plain, optional, body } => {
                let (plain, body) = (self.types.set(*plain), self.name(*body));
                quote!(c.repeat_over::<#plain>(at, #optional, #body))
            }
            Step::GiveBack { class, begins, next, .. } | Step::TakeMore { class, begins, next } => {
                let (class, gap, next) =
                    (self.types.class(class), number(begins.gap), self.name(*next));
                let (first, later) = (self.types.set(begins.first), self.types.set(begins.later));
                let memo = self.remembered.iter().position(|&run| run == step).map(number);
                let memo = memo.map_or_else(|| quote!(None), |memo| quote!(Some(#memo)));
                match step {
                    Step::GiveBack { max, .. } => {
                        let max = bound(*max);
                        quote!(c.give_back::<#class, #first, #later>(at, #max, #gap, #memo, #next))
                    }
                    _ => quote!(c.take_more::<#class, #first, #later>(at, #gap, #memo, #next)),
                }
            }
            Step::RepeatGreedy { min, max, begins, body, next } => {
                let (min, max, begins) = (count(min), bound(*max), self.types.set(*begins));
                let (body, next) = (self.name(*body), self.name(*next));
                quote!(c.repeat_greedy::<#begins>(at, #min, #max, #body, #next))
            }
            Step::RepeatUngreedy { min, max, body, next } => {
                let (min, max, body, next) =
                    (count(min), bound(*max), self.name(*body), self.name(*next));
                quote!(c.repeat_ungreedy(at, #min, #max, #body, #next))
            }
        };
        Written::Moves(vec![call])
    }

    fn look(&mut self, look: Look) -> TokenStream {
        let (look, word) = match look {
            Look::Word { passing, ascii } => {
                let word = if ascii { Wide::NONE } else { NamedClass::Word.class().wide };
                (quote!(Word { passing: #passing, ascii: #ascii }), word)
            }
            _ => {
                let name = format_ident!("{}", format!("{look:?}"));
                (quote!(#name), Wide::NONE)
            }
        };
        let word = self.types.table(&word);
        quote!(c.is_at(at, Look::#look, #word))
    }

    /// Tries `arms` in order. With several, the next byte first picks those that can match.
    fn choice(&mut self, arms: &[Arm]) -> TokenStream {
        let mut groups = vec![(ByteSet::ALL, Vec::new())];
        for arm in arms {
            for index in 0..groups.len() {
                let (bytes, viable) = &mut groups[index];
                let (inside, outside) = (*bytes & arm.bytes, *bytes & !arm.bytes);
                if !inside.is_empty() {
                    let others = (!outside.is_empty()).then(|| (outside, viable.clone()));
                    *bytes = inside;
                    viable.push(arm.code);
                    groups.extend(others);
                }
            }
        }
        groups.retain(|(_, viable)| !viable.is_empty());
        let calls: usize = groups.iter().map(|(_, viable)| viable.len()).sum();
        if arms.len() <= 2 || calls > 3 * arms.len() {
            return self.in_order(&arms.iter().map(|arm| arm.code).collect::<Vec<_>>());
        }
        let mut cases = TokenStream::new();
        for (bytes, viable) in groups {
            let ranges = bytes.ranges().map(|(first, last)| {
                let [low, high] = [first, last].map(Literal::byte_character);
                if first == last { quote!(#low) } else { quote!(#low..=#high) }
            });
            let tries = self.in_order(&viable);
            cases.extend(quote!(Some(#(#ranges)|*) => #tries,));
        }
        let at_end: Vec<_> = arms.iter().filter(|arm| arm.end).map(|arm| arm.code).collect();
        let at_end = self.in_order(&at_end);
        quote!(match c.peek(at) { #cases other => if other.is_none() { #at_end } else { None } })
    }

    fn in_order(&mut self, functions: &[Function]) -> TokenStream {
        let names: Vec<_> = functions.iter().map(|&function| self.name(function)).collect();
        match &names[..] {
            [] => quote!(c.fail(at)),
            [only] => quote!(#only(c, at)),
            [others @ .., last] => quote!({
                #(if let Some(end) = c.attempt(at, #others) { return Some(end); })*
                #last(c, at)
            }),
        }
    }
}

/// Begins or ends the capture at `site`, so many bytes `back`.
fn edge(step: &Step, site: usize, back: usize, is_local: bool) -> Written {
    let (start, site, distance) = (format_ident!("start{site}"), number(site), number(back));
    let at = if back == 0 { quote!(at) } else { quote!(at - #distance) };
    Written::Statement(match (step, is_local) {
        (Step::Open { .. }, true) => quote!(let #start = #at;),
        (Step::Open { .. }, false) => quote!(c.marks.open(#site, #at);),
        (_, true) => quote!(c.marks.set(#site, #start, #at);),
        (_, false) => quote!(c.marks.close(#site, #at);),
    })
}
