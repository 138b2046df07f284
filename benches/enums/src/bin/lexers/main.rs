//! Tokenizers, beside logos. The time is for one token that is not skipped.

mod json;
mod veryl;
#[path = "../../../../src/jobs/veryl_kinds.rs"]
mod veryl_kinds;

use anyhow::Result;
use automatch::enums::{Matcher, Pattern};
use automatch_enum_bench::{compare, corpus, race};
use logos::Logos;
use std::{fmt::Debug, hint::black_box};

/// Both lexers must give their tokens the same names.
fn measure<'a, E, L>(job: &str, matcher: Matcher<E>, text: &'a str) -> Result<()>
where
    E: Pattern<Text = str, Value<'a>: Debug>,
    L: Logos<'a, Source = str, Extras = ()> + Debug,
{
    let ours = matcher
        .tokens(text)
        .map(|token| token.ok().map(|it| (format!("{:?}", it.value), it.range())));
    let theirs =
        L::lexer(text).spanned().map(|(token, span)| Some((format!("{:?}", token.ok()?), span)));
    compare("logos", ours, theirs)?;
    let mut ours = || {
        for token in matcher.tokens(black_box(text)).flatten() {
            black_box((token.range(), token.value));
        }
    };
    let mut theirs = || {
        for (token, span) in L::lexer(black_box(text)).spanned() {
            if let Ok(token) = token {
                black_box((span, token));
            }
        }
    };
    race(job, L::lexer(text).count(), &mut ours, &mut [("logos", &mut theirs)]);
    Ok(())
}

fn main() -> Result<()> {
    let source = &corpus("text/parol-veryl.vl")?;
    measure::<_, veryl_kinds::KindByLogos>(
        "Veryl, 7 kinds of token",
        veryl::Kind::MATCHER,
        source,
    )?;
    measure::<_, veryl::TokenByLogos>(
        "Veryl, an arm for each keyword and operator",
        veryl::Token::MATCHER,
        source,
    )?;
    // The file repeats itself, so a branch predictor learns it. This does not.
    let (mut lines, mut random) = (Vec::from_iter(source.lines()), fastrand::Rng::with_seed(1));
    lines.retain(|line| !line.contains("/*") && !line.contains("*/"));
    random.shuffle(&mut lines);
    let shuffled = &lines.join("\n");
    measure::<_, veryl::TokenByLogos>(
        "the same on shuffled lines",
        veryl::Token::MATCHER,
        shuffled,
    )?;
    for (job, is_indented) in [("JSON", false), ("indented JSON", true)] {
        measure::<_, json::TokenByLogos>(job, json::Token::MATCHER, &json::document(is_indented))?;
    }
    Ok(())
}
