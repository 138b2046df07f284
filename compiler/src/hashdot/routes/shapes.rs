//! Groups the arms that bind the same names to the same places. They share the code that reads and
//! drops them, which keeps a thousand arms quick to build and small enough for the cache.

use super::hidden;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use std::{collections::HashMap, ops::Range};

#[derive(Default)]
pub(super) struct Shapes<'i> {
    shapes: Vec<Shape<'i>>,
    /// The number of each shape, by its bindings and their hygiene.
    numbers: HashMap<(String, String), usize>,
    /// The number of each route's shape.
    of_routes: Vec<usize>,
}

struct Shape<'i> {
    /// Their names have the span of the first arm.
    bindings: TokenStream,
    arms: Vec<Arm<'i>>,
}

struct Arm<'i> {
    routes: Range<usize>,
    /// Where its variables count as written.
    span: Span,
    body: &'i TokenStream,
}

impl<'i> Shapes<'i> {
    /// Adds the next arm.
    pub fn add(
        &mut self,
        routes: Range<usize>,
        span: Span,
        bindings: TokenStream,
        body: &'i TokenStream,
    ) {
        let hygiene = if bindings.is_empty() { Some(String::new()) } else { hygiene(span) };
        let (key, new) =
            (hygiene.map(|hygiene| (bindings.to_string(), hygiene)), self.shapes.len());
        let number = key.map_or(new, |key| *self.numbers.entry(key).or_insert(new));
        if number == new {
            self.shapes.push(Shape { bindings, arms: Vec::new() });
        }
        self.of_routes.resize(routes.end, number);
        self.shapes[number].arms.push(Arm { routes, span, body });
    }

    /// An expression for the number of the matching route's shape. A `match` on the route would be an
    /// indirect jump before the one to the arm, where a few shapes need only comparisons.
    pub fn number(&self, root: &TokenStream) -> TokenStream {
        let index = hidden("index");
        if self.shapes.len() == self.of_routes.len() {
            return quote!(#index);
        }
        let numbers = self.of_routes.iter().copied().map(Literal::usize_unsuffixed);
        quote!(#root::__private::hashdot::shape(&[#(#numbers),*], #index))
    }

    /// The arms of a `match` on that number.
    pub fn arms(&self) -> impl Iterator<Item = TokenStream> {
        self.shapes.iter().enumerate().map(|(number, shape)| {
            let (number, index) = (Literal::usize_unsuffixed(number), hidden("index"));
            let (check, bindings) = (shape.hygiene_check(), &shape.bindings);
            let (last, others) = shape.arms.split_last().expect("an arm began this shape");
            let others = others.iter().map(|Arm { routes, body, .. }| {
                let indices = routes.clone().map(Literal::usize_unsuffixed);
                quote!(#(#indices)|* => #body,)
            });
            let last = last.body;
            quote!(#number => { #check #bindings match #index { #(#others)* _ => #last } })
        })
    }
}

impl Shape<'_> {
    /// A block that compiles only if each arm sees a local that has the first one's span, as it must
    /// see the bindings. So if [`hygiene`] is ever mistaken the build fails, and no arm can get an
    /// outer local in place of its variable.
    fn hygiene_check(&self) -> Option<TokenStream> {
        let mut names = self.arms.iter().map(|arm| Ident::new("hashdot_same_hygiene", arm.span));
        let first = names.next().filter(|_| self.arms.len() > 1 && !self.bindings.is_empty())?;
        Some(quote!({ let #first = 0; #(let _ = #names;)* }))
    }
}

/// A guess at what names mean at `span`, as text to compare. Stable Rust shows that only through
/// `Debug`, so there is none if that fails to tell apart two spans that are known to differ.
fn hygiene(span: Span) -> Option<String> {
    let shown = |span: Span| format!("{:?}", span.located_at(Span::call_site()));
    (shown(Span::call_site()) != shown(Span::mixed_site())).then(|| shown(span))
}
