//! Splits source code into tokens, and tells each one's kind.

use super::{Input, Job, Kind, Source, Spans, veryl_kinds::KindByLogos};
use crate::{
    engines::keep,
    inputs::{Corpus, prose},
};
use anyhow::Result;
use logos::Logos;

const REGEX: Source = ascii!(
    r"([ \t\r\n]+)",
    r"|(//[^\n]*|/\*(?:[^*]|\*+[^*/])*\*+/)",
    r"|((?:always_comb|always_ff|assign|else|enum|for|function|if|input|logic|module|output|return|struct|var)\b)",
    r"|([A-Za-z_][0-9A-Za-z_]*)",
    r"|([0-9][0-9_]*(?:\.[0-9][0-9_]*)?)",
    r#"|("(?:[^"\\]|\\[^\n])*")"#,
    r"|(<<<|>>>|===|!==|<<|>>|<=|>=|==|!=|&&|\|\||\*\*|::|->|[!#-/:-@\[-^`{-~])",
);

fn with_logos(input: &Input, mut results: Option<&mut Vec<Spans>>) {
    for token in KindByLogos::lexer(input.text).spanned().filter(|(token, _)| token.is_ok()) {
        keep(&mut results, &token, || vec![token.1.clone(); 2]);
    }
}

pub fn job(corpus: &Corpus) -> Result<Job> {
    let text = corpus.file("parol-veryl.vl", prose::source_code)?;
    let job = Job::new(
        "tokenizer",
        Kind::SearchFields,
        &text,
        REGEX,
        every_match! {
            oneOf(" \t\r\n")(1..):space;
            | { "//" !"\n"(,) | "/*" !"*/"(,) "*/" }:comment;
            | { keywords wordBoundary }:keyword;
            | { { asciiLetter | "_" } { asciiLetter | digit | "_" }(,) }:name;
            | { digits { "." digits }(..1) }:number;
            | { "\"" { !oneOf("\"\\") | "\\" !"\n" }(,) "\"" }:text;
            | operators:operator;

            keywords {
                "always_comb" | "always_ff" | "assign" | "else" | "enum" | "for" | "function" | "if"
                | "input" | "logic" | "module" | "output" | "return" | "struct" | "var"
            }
            digits { digit { digit | "_" }(,) }
            operators {
                "<<<" | ">>>" | "===" | "!==" | "<<" | ">>" | "<=" | ">=" | "==" | "!=" | "&&" | "||"
                | "**" | "::" | "->" | '!' | '#'..'/' | ':'..'@' | '['..'^' | '`' | '{'..'~'
            }
        },
    );
    Ok(Job { logos: Some(with_logos), ..job })
}
