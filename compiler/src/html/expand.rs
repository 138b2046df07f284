//! The entry points of `hml_pattern!` and `match_html!`.

use super::{
    Compiled,
    ast::{Kind, Part, Test},
    emit::{Emitter, stubs},
    parse::{self, Head},
};
use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place},
    item,
    tokens::{self, Reader},
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// The match map in the body of `match_html!`.
const MAP: &str = "mm";

const USAGE: &str = "write `match_html!((h1 title), &doc, title.text())`";

/// Expands `hml_pattern!`.
pub fn expand_pattern(tokens: TokenStream) -> TokenStream {
    let (Call { root, input, .. }, mut errors) = (Call::parse(tokens), Diagnostics::default());
    let around = Place::of(Span::call_site());
    let tokens = tokens::from_stream(input.clone(), &mut errors);
    // If it is too deep to read, what comes before its last brackets still tells which form it has.
    let shallow = || {
        tokens::from_stream(
            input.clone().into_iter().take(input.into_iter().count() - 1).collect(),
            &mut Diagnostics::default(),
        )
    };
    let (is_readable, tokens) = (tokens.is_some(), tokens.or_else(shallow).unwrap_or_default());
    let mut reader = Reader::new(&tokens, &around);
    let Head { item, dialect } = parse::head(&mut reader, &mut errors);
    let (pattern, texts) = if is_readable {
        parse::pattern(reader, dialect.is_xml, &mut errors)
    } else {
        Default::default()
    };
    let compiled = pattern
        .as_ref()
        .and_then(|pattern| Compiled::new(&pattern.alternatives(), texts, &dialect, &mut errors));
    match (compiled, item) {
        (Some(compiled), Some(item)) => Emitter::new(&compiled, &root, &errors).record(&item),
        (Some(compiled), None) => Emitter::new(&compiled, &root, &errors).pattern(),
        (None, Some(item)) => stubs(&item, pattern.as_ref(), &errors),
        (None, None) => errors.failed_expression(),
    }
}

/// Expands `match_html!`.
pub fn expand_match(tokens: TokenStream) -> TokenStream {
    let (Call { root, input, .. }, mut errors) = (Call::parse(tokens), Diagnostics::default());
    let mut trees = input.into_iter();
    let (pattern, document) = (argument(&mut trees), argument(&mut trees));
    let mut body = Vec::from_iter(trees);
    body.pop_if(|last| matches!(last, TokenTree::Punct(comma) if comma.as_char() == ','));
    let body = TokenStream::from_iter(body);
    if body.is_empty() {
        (errors.error(
            &Place::of(Span::call_site()),
            "`match_html!` takes a pattern, a document and a body",
        ))
        .help(USAGE);
        return errors.failed_expression();
    }
    if has_bare_words(&document) {
        let place = Place::of(span_in(&document, false).unwrap_or_else(Span::call_site));
        errors.error(&place, "the pattern comes first, and the document second").help(USAGE);
        return errors.failed_expression();
    }
    // The map must be named as the body's own tokens are, or hygiene would hide it from them.
    let map = Ident::new(
        MAP,
        span_in(&body, true).or_else(|| span_in(&body, false)).unwrap_or_else(Span::call_site),
    );
    let Some((pattern, locals)) =
        inline(pattern, &root, &map, &mut errors).filter(|_| errors.is_empty())
    else {
        return errors.failed_expression();
    };
    let rt = quote!(#root::__private::html);
    quote!({
        let (__pattern, mut __results) = (#pattern, #rt::Vec::new());
        for #map in #rt::Pattern::matches(&__pattern, #document) {
            let _ = &#map;
            #locals
            __results.push(match #rt::ALWAYS { true => #body, false => #rt::never() });
        }
        #rt::fields::unless_empty(__results)
    })
}

/// Whether `stream` has a name and then a name or a literal in parentheses, as no Rust expression does.
fn has_bare_words(stream: &TokenStream) -> bool {
    let is_name = |tree: &TokenTree| syn::parse2::<Ident>(tree.clone().into()).is_ok();
    let is_bare = |pair: &[TokenTree]| {
        is_name(&pair[0]) && (is_name(&pair[1]) || matches!(pair[1], TokenTree::Literal(_)))
    };
    let trees = Vec::from_iter(stream.clone());
    let [TokenTree::Group(group)] = &trees[..] else { return false };
    let inner = Vec::from_iter(group.stream());
    let is_plain =
        inner.iter().all(|tree| !matches!(tree, TokenTree::Punct(mark) if mark.as_char() != '.'));
    let nested = |tree: &TokenTree| has_bare_words(&tree.clone().into());
    group.delimiter() == Delimiter::Parenthesis
        && is_plain
        && (inner.windows(2).any(is_bare) || inner.iter().any(nested))
}

/// The tokens up to the next comma that is not among the parameters of a path.
fn argument(trees: &mut impl Iterator<Item = TokenTree>) -> TokenStream {
    let (mut depth, mut last) = (0_usize, ' ');
    let goes_on = |tree: &TokenTree| {
        let mark = if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' };
        match (std::mem::replace(&mut last, mark), mark) {
            (before, '<') if before == ':' || depth > 0 => depth += 1,
            (_, '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
        mark != ',' || depth > 0
    };
    trees.take_while(goes_on).collect()
}

/// The span of the first token of `stream` that names the map, or unless that is `required`, of any.
fn span_in(stream: &TokenStream, required: bool) -> Option<Span> {
    stream.clone().into_iter().find_map(|tree| match &tree {
        TokenTree::Group(group) => span_in(&group.stream(), required),
        _ => (!required || matches!(&tree, TokenTree::Ident(name) if name == MAP))
            .then(|| tree.span()),
    })
}

/// The name of a pattern that is a value, if `part` is one.
fn value(part: &Part) -> Option<Ident> {
    match &part.kind {
        Kind::Child(Test::Bind(site)) if site.ty.is_none() => {
            Some(item::ident(&site.name, site.place.span()))
        }
        _ => None,
    }
}

/// The expression for the pattern of a `match_html!`, and the statements that bind its variables.
fn inline(
    written: TokenStream,
    root: &TokenStream,
    map: &Ident,
    errors: &mut Diagnostics,
) -> Option<(TokenStream, TokenStream)> {
    let (tokens, around) =
        (tokens::from_stream(written.clone(), errors)?, Place::of(Span::call_site()));
    let mut reader = Reader::new(&tokens, &around);
    // No Rust expression has an `@` outside brackets, but for one in the pattern of an `if let`.
    let is_named = tokens.iter().any(|token| matches!(token.kind, tokens::Kind::Punct('@')))
        && !{ reader }.keyword("if");
    if !reader.sees("#")
        && !is_named
        && !matches!(
            reader.peek(),
            None | Some(tokens::Kind::Group(Delimiter::Parenthesis, _) | tokens::Kind::Str(_))
        )
    {
        return Some((
            quote!(#root::__private::html::fields::pattern(&#written)),
            TokenStream::new(),
        ));
    }
    let head = parse::head(&mut reader, errors);
    if let Some(item) = head.item {
        errors.error(&Place::of(item.name.span()), "only `hml_pattern!` can define a struct");
    }
    let (pattern, texts) = parse::pattern(reader, head.dialect.is_xml, errors);
    let pattern = pattern?;
    let all = pattern.alternatives();
    let own = Vec::from_iter(all.iter().copied().filter(|part| value(part).is_none()));
    if let Some(site) = own.iter().flat_map(|part| part.own_sites()).find(|site| site.name == MAP) {
        errors
            .error(&site.place, format_args!("`{MAP}` is the match map here"))
            .help("give the variable another name");
    }
    let compiled = Compiled::new(&own, texts, &head.dialect, errors)?;
    let emitter = Emitter::new(&compiled, root, errors);
    let (rt, mut done) = (&emitter.rt, 0);
    let mut parts = all.chunk_by(|a, b| value(a).is_none() && value(b).is_none()).map(|parts| {
        match value(parts[0]) {
            Some(name) => quote!(#rt::fields::pattern(&#name)),
            None => {
                done += parts.len();
                emitter.alternatives(done - parts.len()..done)
            }
        }
    });
    let (items, first) = (emitter.items(), parts.next());
    Some((
        quote!({ #items let __first = #first; __first #(.or(#parts))* }),
        emitter.locals(map, own.len() < all.len()),
    ))
}
