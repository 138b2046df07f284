//! Takes apart the input of `hashdot_match!`.
//!
//! The user's expressions are passed on unread. Outside brackets, `=>` stands only after the head of
//! an arm, so it is enough to find where each head begins.

use super::UNREACHABLE_ARM;
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    tokens::{self, Reader},
};
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use std::rc::Rc;
use syn::Lit;

const EXAMPLE: &str =
    r#"write `hashdot_match!(path, { "/users:id" => user(id), _ => missing() })`"#;

pub(super) struct Input {
    /// The expression that gives the URL.
    pub subject: TokenStream,
    pub arms: Vec<Arm>,
    /// The index of the first `_` arm.
    pub fallback: usize,
}

pub(super) struct Arm {
    pub place: Place,
    /// The strings between its `|`s. `_` has none.
    pub patterns: Vec<Rc<Source>>,
    pub guard: Option<TokenStream>,
    pub body: TokenStream,
}

/// Records the mistakes that it finds, and fails if they leave nothing to check.
pub(super) fn read(input: TokenStream, errors: &mut Diagnostics) -> Option<Input> {
    let trees = Vec::from_iter(input);
    let mut trees = lints(&trees, errors);
    trees = trees.split_last().filter(|(last, _)| is(last, ',')).map_or(trees, |(_, rest)| rest);
    let (subject, braces) = match trees {
        [subject @ .., comma, TokenTree::Group(braces)]
            if !subject.is_empty() && is(comma, ',') && braces.delimiter() == Delimiter::Brace =>
        {
            (subject, braces)
        }
        _ => {
            let place = Place::of(Span::call_site());
            errors.error(&place, "expected a URL, a comma, and arms in braces").help(EXAMPLE);
            return None;
        }
    };
    let mistakes = errors.as_slice().len();
    let arms = arms(&Vec::from_iter(braces.stream()), errors);
    let fallback = arms.iter().position(|arm| arm.patterns.is_empty());
    if fallback.is_none() && errors.as_slice().len() == mistakes {
        errors
            .error(&Place::of(braces.span_close()), "a URL may match none of these arms")
            .help("end them with `_ => …`");
    }
    let fallback = fallback.unwrap_or(arms.len());
    Some(Input { subject: subject.iter().cloned().collect(), arms, fallback })
}

/// Reads each `#[allow(…)]` at the start, and gives the rest.
fn lints<'t>(mut trees: &'t [TokenTree], errors: &mut Diagnostics) -> &'t [TokenTree] {
    let around = Place::of(Span::call_site());
    while let Some((attribute, rest)) = trees.split_first_chunk::<2>()
        && is(&attribute[0], '#')
        && let Some(tokens) = tokens::from_stream(attribute.iter().cloned().collect(), errors)
        && tokens::allow(&mut Reader::new(&tokens, &around), &[UNREACHABLE_ARM], errors)
    {
        trees = rest;
    }
    trees
}

fn arms(trees: &[TokenTree], errors: &mut Diagnostics) -> Vec<Arm> {
    let arrows: Vec<_> = (1..trees.len()).filter(|&at| is_arrow(&trees[at - 1..=at])).collect();
    if let (Some(first), None) = (trees.first(), arrows.first()) {
        errors.error(&Place::of(first.span()), "this arm has no `=>`").help(EXAMPLE);
    }
    let (mut arms, mut start) = (Vec::new(), 0);
    for (index, &arrow) in arrows.iter().enumerate() {
        let end = match arrows.get(index + 1) {
            Some(&next) => arrow + 1 + body_length(&trees[arrow + 1..next - 1], errors),
            None => trees.len(),
        };
        let (head, mut body) = (&trees[start..arrow - 1], &trees[arrow + 1..end]);
        body = body.split_last().filter(|(last, _)| is(last, ',')).map_or(body, |(_, rest)| rest);
        let arrow = Place::Tokens(trees[arrow - 1].span(), trees[arrow].span());
        if body.is_empty() {
            errors.error(&arrow, "expected an expression after `=>`");
        } else if let Some(semicolon) = body.iter().find(|tree| is(tree, ';')) {
            errors.error(&Place::of(semicolon.span()), "an arm ends with `,`, not `;`");
        } else if let Some((_, span)) =
            body.windows(2).find_map(|pair| is(&pair[0], ',').then(|| string(&pair[1]))?)
        {
            errors.error(&Place::of(span), "this arm has no `=>`").help("`|` joins routes");
        }
        arms.extend(arm(head, body, arrow, errors));
        start = end;
    }
    arms
}

/// Of the tokens between two arrows, how many belong to the first arm.
fn body_length(trees: &[TokenTree], errors: &mut Diagnostics) -> usize {
    let follows_body = |at: &usize| {
        let last = &trees[at - 1];
        // A `macro_rules!` fragment may be a block.
        let is_block = |it| matches!(it, Delimiter::Brace | Delimiter::None);
        is(last, ',')
            || is(last, ';')
            || matches!(last, TokenTree::Group(it) if is_block(it.delimiter()))
    };
    let is_head = |at: &usize| patterns(&trees[*at..]).is_ok();
    if let Some(at) = (1..trees.len()).filter(follows_body).find(is_head) {
        return at;
    }
    // What follows the body is faulty, and will be reported as a head.
    let after_body = (1..=trees.len()).rev().find(|&at| is(&trees[at - 1], ','));
    let unseparated = (after_body.unwrap_or(0) + 1..trees.len()).find(is_head);
    match (after_body.or_else(|| (1..=trees.len()).find(follows_body)), unseparated) {
        (Some(at), _) => at,
        (None, Some(at)) => {
            errors.error(&Place::of(trees[at - 1].span()), "expected `,` after this");
            at
        }
        (None, None) => trees.len().saturating_sub(1),
    }
}

fn arm(
    head: &[TokenTree],
    body: &[TokenTree],
    arrow: Place,
    errors: &mut Diagnostics,
) -> Option<Arm> {
    let (strings, rest) = patterns(head)
        .map_err(|wrong| {
            let place = wrong.map_or(arrow.clone(), |tree| Place::of(tree.span()));
            let help = match wrong {
                Some(tree) if is(tree, '#') => {
                    "an arm takes no attribute; `#[allow(unreachable_arm)]` goes before the URL"
                }
                _ => r#"an arm begins with `_`, or with routes such as `"/a:x" | "/b:x" if test`"#,
            };
            errors.error(&place, "expected a route in a string literal, or `_`").help(help);
        })
        .ok()?;
    let place = Place::Tokens(head[0].span(), head[head.len() - rest.len() - 1].span());
    let guard = rest.split_first().map(|(keyword, test)| {
        if strings.is_empty() {
            errors.error(&place, "`_` takes no guard").help("put the test inside the arm");
        } else if test.is_empty() {
            errors.error(&Place::of(keyword.span()), "expected a test after `if`");
        } else if let Some(keyword) = binding(test) {
            // A guard runs apart from its arm, which would see an outer local of the same name.
            errors
                .error(&Place::of(keyword.span()), "a guard cannot bind with `let`")
                .help("test with `matches!` or `is_ok()`, and bind inside the arm");
        }
        test.iter().cloned().collect()
    });
    let patterns = (strings.into_iter())
        .map(|(text, span)| Rc::new(Source { name: None, text, origin: Some(Place::of(span)) }));
    Some(Arm { place, patterns: patterns.collect(), guard, body: body.iter().cloned().collect() })
}

/// The first `let` among the conditions of a guard.
fn binding(test: &[TokenTree]) -> Option<&TokenTree> {
    let mut firsts = test.split(|tree| is(tree, '&')).filter_map(<[_]>::first);
    firsts.find(|tree| is_word(tree, "let"))
}

type Strings = Vec<(String, Span)>;

/// The strings of a head, and its guard from the `if` on. Fails with the token that is wrong.
fn patterns(mut head: &[TokenTree]) -> Result<(Strings, &[TokenTree]), Option<&TokenTree>> {
    let mut strings = Vec::new();
    if head.first().is_some_and(|first| is_word(first, "_")) {
        head = &head[1..];
    } else {
        head = &head[usize::from(head.first().is_some_and(|first| is(first, '|')))..];
        loop {
            strings.push(head.first().and_then(string).ok_or(head.first())?);
            head = &head[1..];
            match head {
                [bar, rest @ ..] if is(bar, '|') => head = rest,
                _ => break,
            }
        }
    }
    match head.first() {
        Some(next) if !is_word(next, "if") => Err(Some(next)),
        _ => Ok((strings, head)),
    }
}

fn string(tree: &TokenTree) -> Option<(String, Span)> {
    match tree {
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::Str(text) if text.suffix().is_empty() => Some((text.value(), literal.span())),
            _ => None,
        },
        TokenTree::Group(fragment) if fragment.delimiter() == Delimiter::None => {
            let [only] = Vec::from_iter(fragment.stream()).try_into().ok()?;
            string(&only)
        }
        _ => None,
    }
}

fn is(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(name) if name == word)
}

fn is_arrow(pair: &[TokenTree]) -> bool {
    matches!(&pair[0], TokenTree::Punct(it) if it.as_char() == '=' && it.spacing() == Spacing::Joint)
        && is(&pair[1], '>')
}
