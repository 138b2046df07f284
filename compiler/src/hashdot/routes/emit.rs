//! Writes `hashdot_match!` as a `match` on the index of the route.

use super::{Route, RouteTables, WILDCARD, arms::Input, hidden, shapes::Shapes};
use crate::hashdot::{Spot, Use, uses};
use automatch_runtime::hashdot::{Argument, HashDot};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

pub(super) fn emit(
    root: &TokenStream,
    input: &Input,
    routes: &[Route<'_>],
    tables: &RouteTables,
    warnings: &TokenStream,
) -> TokenStream {
    let [router, route, index, url] = ["router", "route", "index", "url"].map(hidden);
    let (mut tests, mut shapes) = (Vec::new(), Shapes::default());
    let mut next = 0;
    for routes in routes.chunk_by(|one, other| one.arm == other.arm) {
        let (arm, first) = (&input.arms[routes[0].arm], next);
        next += routes.len();
        let routes: Vec<_> = routes.iter().zip(first..).map(Reader::new).collect();
        let span = arm.patterns[0].origin.as_ref().map_or_else(Span::call_site, |it| it.span());
        let names = routes[0].uses.iter().filter(|it| !it.is_repeat()).map(|it| it.name);
        let bindings: TokenStream =
            names.map(|name| bind(name, span, &read_any(&routes, name))).collect();

        tests.extend(routes.iter().flat_map(Reader::repeats));
        // As a guard and as an arm, the user's code is read as it would be in their own `match`.
        if let Some(guard) = &arm.guard {
            let test = quote!(match () { () if #guard => false, () => true });
            let indices = routes.iter().map(|reader| &reader.index);
            tests.push(quote!(#(#indices)|* => { #bindings #test }));
        }
        shapes.add(first..next, span, bindings, &arm.body);
    }
    let (shape, arms) = (shapes.number(root), shapes.arms());
    // Each is compiled, though only the first can be reached.
    let fallbacks = input.arms.iter().filter(|arm| arm.patterns.is_empty()).map(|arm| &arm.body);
    let (fallback, others) = (fallbacks.clone().next(), fallbacks.skip(1));

    let mutable = (!tests.is_empty()).then(|| quote!(mut));
    // Each test tells whether its route is rejected. In a condition, rustc refuses a guard's own `break`
    // or `continue`, which this loop would otherwise take from the user's.
    let choice = (!tests.is_empty()).then(|| {
        quote!(while match #index { #(#tests)* _ => false } {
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
                match #shape { #(#arms)* #(_ if false => #others,)* _ => #fallback }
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
            quote!(#index if #here != #first => true,)
        })
    }
}

/// The expression that reads a variable, whichever of an arm's `routes` has matched.
fn read_any(routes: &[Reader<'_>], name: &str) -> TokenStream {
    let read = |reader: &Reader<'_>| {
        let it = reader.uses.iter().find(|it| it.name == name).expect("all have the same names");
        reader.read(it.spot, it.is_group)
    };
    let (first, others) = (read(&routes[0]), &routes[1..]);
    if others.is_empty() {
        return first;
    }
    let (indices, reads) = (others.iter().map(|it| &it.index), others.iter().map(read));
    let index = hidden("index");
    quote!(match #index { #(#indices => #reads,)* _ => #first })
}

/// Statements that bind `name`, as if it were written at `span`.
fn bind(name: &str, span: Span, value: &TokenStream) -> TokenStream {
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
