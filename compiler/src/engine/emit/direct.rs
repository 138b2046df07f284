//! The functions of direct code.

use super::{bound, bytes, number, option, pattern_of, types::Types};
use crate::{
    engine::direct::{Body, Case, Code, Edge, Function, OpenRun, Step, stretches},
    ir::{ByteSet, Look, NamedClass, Next, Unit, Wide},
};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Direct code as Rust.
#[derive(Default)]
pub(super) struct Emitted {
    /// The items of the runtime's `Engine`.
    pub entries: TokenStream,
    /// The functions that those call.
    pub functions: TokenStream,
}

pub(super) fn emit(code: &Code, types: &mut Types) -> Emitted {
    let mut writer = Writer { code, types };
    let prefix = writer.body(&code.prefix);
    let run = match code.whole.as_ref().map(|whole| writer.body(whole)) {
        Some(whole) => quote!(if WHOLE { #whole } else { #prefix }),
        None => prefix,
    };
    let mut entries = function(&quote!(run<const WHOLE: bool>), &run);
    if let Some(resume) = &code.resume {
        entries.extend(function(&quote!(resume), &writer.body(resume)));
    }
    let mut functions = TokenStream::new();
    for (index, body) in code.functions.iter().enumerate() {
        let name = format_ident!("{}", Function(index).to_string());
        let generics = body.is_generic.then(|| quote!(<const WHOLE: bool>));
        functions.extend(function(&quote!(#name #generics), &writer.body(body)));
    }
    Emitted { entries, functions }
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
    types: &'w mut Types,
}

/// What a step adds to its function.
enum Written {
    /// An expression that gives the next position, or fails.
    Move(TokenStream),
    Statement(TokenStream),
}

impl Written {
    /// A statement that fails unless `condition` holds.
    fn test(condition: &TokenStream) -> Self {
        Self::Statement(quote!(if !#condition { return None; }))
    }

    /// The same, but if it is `negated`, one that fails where `condition` holds.
    fn unless(negated: bool, condition: &TokenStream) -> Self {
        if negated {
            Self::Statement(quote!(if #condition { return None; }))
        } else {
            Self::test(condition)
        }
    }
}

impl Writer<'_> {
    fn name(&self, function: Function) -> TokenStream {
        let name = format_ident!("{}", function.to_string());
        if self.code.functions[function.0].is_generic {
            quote!(#name::<WHOLE>)
        } else {
            quote!(#name)
        }
    }

    fn body(&mut self, Body { steps, .. }: &Body) -> TokenStream {
        if steps.is_empty() {
            return quote!(c.pass(at));
        }
        let mut body = TokenStream::new();
        for (index, step) in steps.iter().enumerate() {
            let is_last = index + 1 == steps.len();
            body.extend(match self.step(step) {
                Written::Move(end) if is_last => end,
                Written::Move(end) => quote!(let at = #end?;),
                Written::Statement(statement) if is_last => quote!(#statement Some(at)),
                Written::Statement(statement) => statement,
            });
        }
        body
    }

    fn step(&mut self, step: &Step) -> Written {
        let count = |count: &u32| Literal::u32_unsuffixed(*count);
        Written::Move(match step {
            Step::Fixed(sets) => {
                let (width, layers) = (number(sets.len()), bytes(&stretches::layers(sets)));
                quote!(c.template::<#width, _>(at, #layers))
            }
            Step::Literal(literal) => {
                let literal = bytes(literal);
                quote!(c.literal(at, #literal))
            }
            Step::One(class) => {
                let class = self.types.class(class);
                quote!(c.one(at, #class))
            }
            Step::Run { class, min, max } => {
                let (class, min, max) = (self.types.class(class), count(min), bound(*max));
                quote!(c.run(at, #class, #min, #max))
            }
            Step::LeadingRun { class, min, max } => {
                let (class, min, max) = (self.types.class(class), count(min), bound(*max));
                quote!(c.leading_run(at, #class, #min, #max))
            }
            Step::Delimiters(delimiter) => {
                let field = self.types.set(!ByteSet::of(*delimiter));
                return Written::Statement(quote!(let delimiters = &mut c.delimiters(at, #field);));
            }
            Step::Field { min } => {
                let min = count(min);
                quote!(c.field(at, #min, delimiters))
            }
            Step::Delimiter { found: false } => quote!(delimiters.pass(at)),
            Step::Delimiter { found: true } => quote!(delimiters.pass_found(at)),
            Step::Look(look) => return Written::test(&self.look(*look)),
            Step::Guard(next) if *next == Next::END => return Written::test(&quote!(c.is_end(at))),
            Step::Guard(Next { class, end }) => {
                let class = self.types.class(class);
                return Written::test(&quote!(c.is_before(at, #class, #end)));
            }
            Step::EndIfWhole => quote!(c.finish(at, WHOLE)),
            Step::Open(edge) => return Written::Statement(open(*edge)),
            Step::Close(edge) => return Written::Statement(close(*edge)),
            Step::Clear(sites) => {
                let (first, end) = (number(sites.start), number(sites.end));
                return Written::Statement(quote!(c.recorder.clear(#first, #end);));
            }
            Step::Turn => return Written::test(&quote!(c.turn())),
            Step::Progress => return Written::test(&quote!(c.has_progressed(at))),
            Step::Call(function) => {
                let function = self.name(*function);
                quote!(#function(c, at))
            }
            Step::Lookahead { negated, condition } => {
                let condition = self.name(*condition);
                return Written::Statement(if *negated {
                    quote!(if #condition(c, at).is_some() { return None; })
                } else {
                    quote!(#condition(c, at)?;)
                });
            }
            Step::After { negated, class } => {
                let class = self.types.class(class);
                return Written::unless(*negated, &quote!(c.is_after(at, #class)));
            }
            Step::Lookbehind { negated, min, max, condition } => {
                let (min, max, condition) = (number(*min), number(*max), self.name(*condition));
                let utf8 = self.types.unit == Unit::Char;
                return Written::unless(
                    *negated,
                    &quote!(c.is_behind(at, #min, #max, #utf8, #condition)),
                );
            }
            Step::Arrived => return Written::test(&quote!(c.has_arrived(at))),
            Step::Speculate(function) => {
                let function = self.name(*function);
                quote!(c.speculate(at, #function))
            }
            Step::NonEmpty(function) => {
                let function = self.name(*function);
                quote!(c.non_empty(at, #function))
            }
            Step::Recurse(rule) => {
                let rule = self.name(self.code.rules[rule]);
                quote!(c.recurse(at, #rule))
            }
            Step::PossessiveLoop { min, max, body } => {
                let (min, max, body) = (count(min), bound(*max), self.name(*body));
                quote!(c.possessive_loop(at, #min, #max, #body))
            }
            Step::SkippingLoop { plain, optional, body } => {
                let (plain, body) = (self.types.set(*plain), self.name(*body));
                quote!(c.skipping_loop(at, #plain, #optional, #body))
            }
            Step::Choice(arms) => self.in_turn(&Vec::from_iter(arms.iter().map(|arm| arm.code))),
            Step::Switch { cases, at_end } => self.switch(cases, at_end),
            Step::Keyword { trie, continuation } => {
                let (keywords, continuation) =
                    (self.types.keywords(trie), self.name(*continuation));
                quote!(c.keyword(at, &#keywords, #continuation))
            }
            Step::GreedyRun { run, max } => {
                let (class, arguments) = self.open_run(run);
                let max = bound(*max);
                quote!(c.greedy_run(at, #class, #max, #arguments))
            }
            Step::UngreedyRun(run) => {
                let (class, arguments) = self.open_run(run);
                quote!(c.ungreedy_run(at, #class, #arguments))
            }
            Step::GreedyLoop { min, max, first, body, continuation } => {
                let (min, max, first) = (count(min), bound(*max), self.types.set(*first));
                let (body, continuation) = (self.name(*body), self.name(*continuation));
                quote!(c.greedy_loop(at, #min, #max, #first, #body, #continuation))
            }
            Step::UngreedyLoop { min, max, body, continuation } => {
                let (min, max) = (count(min), bound(*max));
                let (body, continuation) = (self.name(*body), self.name(*continuation));
                quote!(c.ungreedy_loop(at, #min, #max, #body, #continuation))
            }
        })
    }

    /// The class and the last arguments of a run that may backtrack.
    fn open_run(&mut self, run: &OpenRun) -> (TokenStream, TokenStream) {
        let class = self.types.class(&run.class);
        let (first, later) = (self.types.set(run.first), self.types.set(run.later));
        let (gap, memo) = (number(run.gap), option(run.memo.map(number)));
        let continuation = self.name(run.continuation);
        (class, quote!((#first, #later, #gap), #memo, #continuation))
    }

    fn look(&mut self, look: Look) -> TokenStream {
        let (look, word) = match look {
            Look::End => return quote!(c.is_end(at)),
            Look::Word { passing, ascii } => {
                (quote!(Word { passing: #passing, ascii: #ascii }), NamedClass::word(ascii).wide)
            }
            Look::Start => (quote!(Start), Wide::NONE),
            Look::LineStart => (quote!(LineStart), Wide::NONE),
            Look::LineEnd => (quote!(LineEnd), Wide::NONE),
            Look::LfStart => (quote!(LfStart), Wide::NONE),
            Look::LfEnd => (quote!(LfEnd), Wide::NONE),
        };
        let word = self.types.table(&word);
        quote!(c.is_at(at, Look::#look, #word))
    }

    fn switch(&self, cases: &[Case], at_end: &[Function]) -> TokenStream {
        let cases = cases.iter().map(|Case { bytes, arms }| {
            let (bytes, arms) = (pattern_of(*bytes), self.in_turn(arms));
            quote!(Some(#bytes) => #arms,)
        });
        let at_end = self.in_turn(at_end);
        quote!(match c.peek(at) { #(#cases)* other => if other.is_none() { #at_end } else { None } })
    }

    /// An expression that returns from the function, and so must be its last.
    fn in_turn(&self, functions: &[Function]) -> TokenStream {
        let names: Vec<_> = functions.iter().map(|&function| self.name(function)).collect();
        match &names[..] {
            [] => quote!(c.fail(at)),
            [only] => quote!(#only(c, at)),
            [others @ .., last] => quote!({
                #(if let Some(end) = c.try_way(at, #others) { return Some(end); })*
                #last(c, at)
            }),
        }
    }
}

fn open(edge: Edge) -> TokenStream {
    let (start, site, at) =
        (format_ident!("start{}", edge.site), number(edge.site), position(edge));
    if edge.is_local { quote!(let #start = #at;) } else { quote!(c.recorder.open(#site, #at);) }
}

fn close(edge: Edge) -> TokenStream {
    let (start, site, at) =
        (format_ident!("start{}", edge.site), number(edge.site), position(edge));
    if edge.is_local {
        quote!(c.recorder.set(#site, #start, #at);)
    } else {
        quote!(c.recorder.close(#site, #at);)
    }
}

fn position(edge: Edge) -> TokenStream {
    let back = number(edge.back);
    if edge.back == 0 { quote!(at) } else { quote!(at - #back) }
}
