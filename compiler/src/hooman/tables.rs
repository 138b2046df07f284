//! Writes a syntax as static data.

use automatch_runtime::hooman::{
    Format, Variable,
    syntax::{Branch, Condition, Rule, Script, Shape, Syntax, Test},
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::ops::Range;

/// The static `COMPILED`, for a module that has `MATCHERS` and `CASELESS`. `rt` is `automatch::__private`.
pub(super) fn emit(
    syntax: &Syntax<'_>,
    spelled: &str,
    modules: Option<Variable<'_>>,
    rt: &TokenStream,
) -> TokenStream {
    let branches = table(&syntax.branches, |Branch { shapes, named, needed, any }| {
        let ([shapes, named, needed], any) =
            ([shapes, named, needed].map(range), option(any.map(number)));
        quote!(h::Branch { shapes: #shapes, named: #named, needed: #needed, any: #any })
    });
    let shapes = table(&syntax.shapes, |Shape { name, is_mandatory, default, branch }| {
        let default = option(default.map(|(value, tag)| quote!((#value, #tag))));
        let branch = option(branch.map(number));
        quote!(h::Shape { name: #name, is_mandatory: #is_mandatory, default: #default, branch: #branch })
    });
    let lists = table(&syntax.lists, |&shape| number(shape));
    let rules = table(&syntax.rules, |Rule { before, after, selector }| {
        let [before, after] = [before, after].map(range);
        let selector = option(selector.map(|(index, how)| pair(number(index), &test(how))));
        quote!(h::Rule { before: #before, after: #after, selector: #selector })
    });
    let conditions = table(&syntax.conditions, condition);
    let triggers = table(&syntax.triggers, |&(name, rule)| pair(name, &number(rule)));
    let (formulas, library) = (table(&syntax.formulas, script), table(&syntax.library, script));
    let modules = option(modules.map(|modules| {
        let names = modules.children().map(|module| module.name());
        quote!(&[#(#names),*])
    }));
    quote! {
        use #rt::hooman as h;

        pub(super) static COMPILED: h::Compiled = h::Compiled {
            syntax: h::Syntax {
                branches: #branches,
                shapes: #shapes,
                lists: #lists,
                rules: #rules,
                conditions: #conditions,
                triggers: #triggers,
                formulas: #formulas,
                library: #library,
            },
            spelled: #spelled,
            matchers: MATCHERS,
            caseless: CASELESS,
            modules: #modules,
        };
    }
}

fn condition(
    &Condition { name, source, test: how, tag, format, file, line }: &Condition<'_>,
) -> TokenStream {
    let format = match format {
        Format::Text => quote!(Text),
        Format::Number(point) => {
            let point = option(point);
            quote!(Number(#point))
        }
        Format::Date(order) => quote!(Date([#(#order),*])),
    };
    let test = test(how);
    quote! {
        h::Condition { name: #name, source: #source, test: #test, tag: #tag, format: h::Format::#format, file: #file, line: #line }
    }
}

fn test(test: Test) -> TokenStream {
    match test {
        Test::Word => quote!(h::Test::Word),
        Test::Pattern(index) => quote!(h::Test::Pattern(#index)),
        Test::Formula(index) => quote!(h::Test::Formula(#index)),
    }
}

fn script(Script { source, file, line, at: _ }: &Script<'_>) -> TokenStream {
    quote!(h::Script { source: #source, file: #file, line: #line, at: None })
}

fn table<T>(rows: &[T], row: impl Fn(&T) -> TokenStream) -> TokenStream {
    let rows = rows.iter().map(row);
    quote!(h::Cow::Borrowed(&[#(#rows),*]))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn pair(first: impl ToTokens, second: &TokenStream) -> TokenStream {
    quote!((#first, #second))
}

fn range(range: &Range<usize>) -> TokenStream {
    let (start, end) = (number(range.start), number(range.end));
    quote!(#start..#end)
}

fn number(value: usize) -> TokenStream {
    Literal::usize_unsuffixed(value).into_token_stream()
}
