//! Writes `hashdot_match!` as a `match` on the index of the route.

use super::{Route, RouteTables, WILDCARD, arms::Input};
use crate::hashdot::{Spot, Use, uses};
use automatch_runtime::hashdot::{Argument, HashDot};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// The name of a local that the user's expressions cannot see. Hygiene would not keep a unit struct
/// such as `index` from taking its place.
fn hidden(name: &str) -> Ident {
    Ident::new(&format!("hashdot_{name}"), Span::mixed_site())
}

/// The local that holds a variable until its arm is chosen.
fn value(number: usize) -> Ident {
    hidden(&format!("value_{number}"))
}

/// Arms that read their variables alike. They share that code, which keeps each arm small.
struct Shape {
    reads: TokenStream,
    /// The indices of each arm's routes, and its block.
    arms: Vec<(TokenStream, TokenStream)>,
}

impl Shape {
    fn emit(&self) -> TokenStream {
        let (index, reads) = (hidden("index"), &self.reads);
        let (indices, mut blocks): (Vec<_>, Vec<_>) = self.arms.iter().cloned().unzip();
        let (last, others) = (blocks.pop(), &indices[..indices.len() - 1]);
        quote!(#(#indices)|* => { #reads match #index { #(#others => #blocks)* _ => #last } })
    }
}

pub(super) fn emit(
    root: &TokenStream,
    input: &Input,
    routes: &[Route<'_>],
    tables: &RouteTables,
    warnings: &TokenStream,
) -> TokenStream {
    let [router, route, index, url] = ["router", "route", "index", "url"].map(hidden);
    let (mut tests, mut shapes) = (Vec::new(), BTreeMap::<_, Shape>::new());
    let mut next = 0;
    for routes in routes.chunk_by(|one, other| one.arm == other.arm) {
        let (arm, first) = (&input.arms[routes[0].arm], next);
        next += routes.len();
        let routes: Vec<_> = routes.iter().zip(first..).map(Reader::new).collect();
        let span = arm.patterns[0].origin.as_ref().map_or_else(Span::call_site, |it| it.span());
        let (names, reads): (Vec<_>, Vec<_>) = variables(&routes).unzip();
        let bindings = names.iter().enumerate().map(|(at, name)| bind(name, span, &value(at)));
        let (bindings, body) = (TokenStream::from_iter(bindings), &arm.body);
        let reads = reads.iter().enumerate().map(|(at, read)| {
            let value = value(at);
            quote!(let #value = #read;)
        });
        let reads = TokenStream::from_iter(reads);
        let indices = routes.iter().map(|reader| &reader.index);
        let indices = quote!(#(#indices)|*);

        tests.extend(routes.iter().flat_map(Reader::repeats));
        // As an arm, the user's expression is parsed and linted as it would be in their own `match`.
        if let Some(guard) = &arm.guard {
            let test = quote!(match () { () if #guard => break, () => {} });
            tests.push(quote!(#indices => { #reads #bindings #test }));
        }
        let shape = shapes.entry(reads.to_string()).or_insert(Shape { reads, arms: Vec::new() });
        shape.arms.push((indices, quote!({ #bindings match () { () => #body } })));
    }
    let arms = shapes.values().map(Shape::emit);
    // Each is compiled, though only the first can be reached.
    let fallbacks = input.arms.iter().filter(|arm| arm.patterns.is_empty()).map(|arm| &arm.body);
    let (fallback, others) = (fallbacks.clone().next(), fallbacks.skip(1));

    let mutable = (!tests.is_empty()).then(|| quote!(mut));
    let choice = (!tests.is_empty()).then(|| {
        quote!(loop {
            match #index { #(#tests)* _ => break }
            #index = #router.next(&#route, #index);
        })
    });
    let (table, automaton) = (tables.placement.emit(), tables.automaton.emit());
    let subject = &input.subject;
    quote!({
        #warnings
        let #router = {
            use #root::__private::hashdot as rt;
            static ROUTER: rt::Router<'static> = rt::Router { table: #table, automaton: #automaton };
            &ROUTER
        };
        match #root::__private::hashdot::url(&(#subject)) {
            #url => {
                let mut #route = #root::__private::hashdot::Route::new(#url);
                let #mutable #index = #router.find(&mut #route);
                #choice
                match #index { #(#arms)* #(_ if false => #others,)* _ => #fallback }
            }
        }
    })
}

/// Writes the expressions that read the variables of one route from a URL.
struct Reader<'l> {
    index: Literal,
    dots: &'l [HashDot<'l>],
    uses: Vec<Use<'l>>,
}

impl<'l> Reader<'l> {
    fn new((route, index): (&'l Route<'_>, usize)) -> Self {
        let dots = route.link.hashdots();
        let uses = uses(dots).into_iter().filter(|it| it.name != WILDCARD).collect();
        Self { index: Literal::usize_unsuffixed(index), dots, uses }
    }

    /// The quickest way to the variable at `spot`. Where its values lie among all the URL's is known
    /// unless another group is in the way.
    fn read(&self, (dot, at): Spot, is_group: bool) -> TokenStream {
        let count = |dots: &[HashDot<'_>]| {
            let counts = dots.iter().map(|dot| match dot.arguments() {
                [Argument::Group(_)] => None,
                arguments => Some(arguments.len()),
            });
            counts.sum::<Option<usize>>()
        };
        let (earlier, later) = (count(&self.dots[..dot]), count(&self.dots[dot + 1..]));
        let (method, numbers) = match (is_group, earlier, later) {
            (false, Some(earlier), _) => (quote!(value), vec![earlier + at]),
            (false, None, _) => (quote!(argument), vec![dot, at]),
            (true, Some(earlier), Some(later)) => (quote!(only_group), vec![dot, earlier, later]),
            (true, ..) => (quote!(values), vec![dot]),
        };
        let (route, numbers) =
            (hidden("route"), numbers.into_iter().map(Literal::usize_unsuffixed));
        quote!(#route.#method(#(#numbers),*))
    }

    /// Arms that reject the route if a variable that is used twice gets different values.
    fn repeats(&self) -> impl Iterator<Item = TokenStream> {
        let index = &self.index;
        self.uses.iter().filter(|it| it.is_repeat()).map(move |it| {
            let [here, first] = [it.spot, it.first].map(|spot| self.read(spot, it.is_group));
            quote!(#index if #here != #first => {})
        })
    }
}

/// The names of an arm's variables, and the expressions that read them.
fn variables<'l>(routes: &'l [Reader<'_>]) -> impl Iterator<Item = (&'l str, TokenStream)> {
    routes[0].uses.iter().filter(|it| !it.is_repeat()).map(
        |&Use { name, is_group, spot, .. }| {
            let first = routes[0].read(spot, is_group);
            let others = routes[1..].iter().map(|reader| {
                let it =
                    reader.uses.iter().find(|it| it.name == name).expect("all have the same names");
                let (index, read) = (&reader.index, reader.read(it.spot, is_group));
                quote!(#index => #read)
            });
            let index = hidden("index");
            (
                name,
                if routes.len() == 1 {
                    first
                } else {
                    quote!(match #index { #(#others,)* _ => #first })
                },
            )
        },
    )
}

/// Statements that bind `name`, as if it were written at `span`.
fn bind(name: &str, span: Span, value: &Ident) -> TokenStream {
    // It is raw in case it is a keyword, and used in case the arm has no need of it.
    let local = Ident::new_raw(name, span);
    if !name.chars().any(char::is_uppercase) && !name.contains("__") {
        return quote!(let #local = #value; let _ = &#local;);
    }
    // rustc has no quarrel with the name of a local that is taken from a field.
    let field = Ident::new_raw(name, Span::call_site());
    let holder = format_ident!("HashDotVariable_{name}");
    quote! {
        struct #holder<T> { #field: T }
        let #holder { #local } = #holder { #field: #value };
        let _ = &#local;
    }
}
