//! `compat::regex!` and `compat::regex_set!`: the regex crate's patterns, with that crate's answers.
//!
//! A regex is parsed as `regex(…)` is, and planned by the same engine. Two things differ: a group keeps only its last
//! capture, and a repetition of something empty follows regex's rule, for which see `loops`.

mod emit;
mod groups;
mod input;
mod loops;

use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place, cost},
    engine::{self, EnumPlan, Plan, Runner},
    ir::{self, Node, Pattern, Unit},
    limits::{self, Limit},
    regex::{self, Flags, Syntax},
    tokens::{self, Token},
};
pub(crate) use groups::Groups;
use input::Source;
use proc_macro2::{Span, TokenStream};

/// Expands `regex!`, for inputs of `unit`.
pub fn expand_regex(tokens: TokenStream, unit: Unit) -> TokenStream {
    expand(tokens, |tokens, root, errors| {
        let source = input::one(tokens, errors)?;
        let (groups, plan) = compile(&source, syntax(unit), Runner::Generated, errors)?;
        Some(emit::regex(&source.text, &groups, &plan, unit, root))
    })
}

/// Expands `regex_set!`, for inputs of `unit`.
pub fn expand_set(tokens: TokenStream, unit: Unit) -> TokenStream {
    expand(tokens, |tokens, root, errors| {
        let sources = input::list(tokens, errors)?;
        if sources.is_empty() {
            return Some(emit::empty_set(unit, root));
        }
        let (plan, union) = compile_set(&sources, unit, errors)?;
        Some(emit::set(&sources, &plan, &union, unit, root))
    })
}

fn expand(
    tokens: TokenStream,
    compile: impl FnOnce(&[Token], &TokenStream, &mut Diagnostics) -> Option<TokenStream>,
) -> TokenStream {
    let (Call { root, input, .. }, mut errors) = (Call::parse(tokens), Diagnostics::default());
    let tokens = tokens::from_stream(input, &mut errors);
    let expansion = tokens.and_then(|tokens| compile(&tokens, &root, &mut errors));
    expansion.unwrap_or_else(|| errors.failed_expression())
}

/// The plan that `regex!` would make of `regex`, if that is valid. Tests hold its program against the regex crate, on
/// more patterns than rustc has time for.
pub fn plan(regex: &str, unit: Unit) -> Option<Plan> {
    let source = Source { text: regex.to_owned(), place: Place::of(Span::call_site()) };
    compile(&source, syntax(unit), Runner::Generated, &mut Diagnostics::default())
        .map(|(_, plan)| plan)
}

/// Compiles a `regex` that a program gets at run time. It may be hostile, so it may have only `size` bytes.
#[cfg(feature = "dynamic")]
pub(crate) fn compile_untrusted(
    regex: &str,
    unit: Unit,
    flags: Flags,
    size: Limit,
) -> Result<(Groups, Plan), Diagnostics> {
    let (mut errors, text) = Diagnostics::for_untrusted(regex, None, size)?;
    let source = Source { text: regex.to_owned(), place: Place::Text(text, 0..0) };
    let syntax = Syntax {
        flags,
        for_bytes: "use the type of the same name in `compat::bytes`",
        ..syntax(unit)
    };
    compile(&source, syntax, Runner::Interpreter, &mut errors)
        .ok_or_else(|| errors.within_bare_regex())
}

fn syntax(unit: Unit) -> Syntax {
    Syntax {
        unit,
        flags: Flags::DEFAULT,
        nesting: limits::REGEX_NESTING,
        for_bytes: "use the macro of the same name in `compat::bytes`",
    }
}

fn compile(
    source: &Source,
    syntax: Syntax,
    runner: Runner,
    errors: &mut Diagnostics,
) -> Option<(Groups, Plan)> {
    let (groups, pattern) = lower(source, syntax, true, errors)?;
    let rewritten = loops::rewrite(&pattern);
    let planned = &rewritten.as_ref().unwrap_or(&pattern).root;
    errors.spend(|| cost::of_plan(planned) + cost::of_pairs(groups.names.len()), &source.place)?;
    let on_machine = || {
        loops::for_machine(&pattern)
            .and_then(|exact| Plan::for_regex(&pattern, &pattern, Some(&exact), runner))
    };
    let plan = match rewritten {
        // Each rewritten loop within another doubles in size, which the machine's form does not.
        Some(rewritten) => {
            Plan::for_regex(&pattern, &rewritten, None, runner).or_else(|_| on_machine())
        }
        None => on_machine(),
    };
    Some((groups, plan.map_err(|limit| errors.error(&source.place, limit)).ok()?))
}

/// Whether a regex matches does not depend on the order of its ways, so a set needs no rewriting of loops.
fn compile_set(
    sources: &[Source],
    unit: Unit,
    errors: &mut Diagnostics,
) -> Option<(EnumPlan, Plan)> {
    let patterns = Vec::from_iter(
        sources.iter().filter_map(|source| Some(lower(source, syntax(unit), false, errors)?.1)),
    );
    errors.is_empty().then_some(())?;
    let arms = patterns.iter().map(|pattern| engine::Arm {
        pattern,
        marked: None,
        needs_log: false,
        is_skipped: false,
    });
    let mut report =
        |(index, limit): (usize, Limit)| _ = errors.error(&sources[index].place, limit);
    let last = sources.len() - 1;
    limits::ARMS.check(sources.len()).map_err(|limit| report((last, limit))).ok()?;
    let plan = EnumPlan::new(&Vec::from_iter(arms), false, None).map_err(&mut report).ok()?;
    let union =
        Plan::new(&plan.union(), None, false, None).map_err(|limit| report((last, limit))).ok()?;
    Some((plan, union))
}

/// The IR of a regex. If it `captures`, the site of each group is its number less one.
fn lower(
    source: &Source,
    syntax: Syntax,
    captures: bool,
    errors: &mut Diagnostics,
) -> Option<(Groups, Pattern)> {
    let unit = syntax.unit;
    let hir = regex::parse(&source.text, &source.place, syntax, errors)?;
    let groups = Groups::of(&hir);
    let root = ir::from_regex(&hir, &mut |group| captures.then(|| group.index as usize - 1));
    let root = root.map_err(|limit| errors.error(&source.place, limit)).ok()?;
    root.walk(&mut |node| {
        if let Node::Behind { body, .. } = node {
            regex::check_look_behind(body, unit, &source.place, errors);
        }
    });
    let names = if captures { groups.names[1..].to_vec() } else { Vec::new() };
    errors.is_empty().then_some((groups, Pattern { root, rules: Vec::new(), names, unit }))
}
