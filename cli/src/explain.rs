//! `automatch explain`.

use crate::{pattern::Source, report::Reporter};
use automatch_compiler::strmatch::Compiled;
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(after_help = "Without any of these flags, --tier, --rust and --dot are shown.

Example:
  automatch explain --dot '{ \"a\"(1..) \"b\"(..1) }(1..) \"c\"' | dot -Tsvg > automaton.svg")]
pub struct Options {
    #[command(flatten)]
    source: Source,
    /// Show the tier that is chosen, and why
    #[arg(long)]
    tier: bool,
    /// Show each decision with its reason, and the direct code step by step
    #[arg(long)]
    plan: bool,
    /// Show the generated Rust
    #[arg(long)]
    rust: bool,
    /// Show the automaton in Graphviz's language
    #[arg(long)]
    dot: bool,
}

pub fn run(options: &Options, reporter: &mut Reporter) -> io::Result<bool> {
    if options.source.pattern.is_some() && options.source.pattern_file.is_some() {
        reporter.error(None, "give a pattern or a pattern file, not both");
        return Ok(false);
    }
    let Some(compiled) = options.source.compile(reporter) else { return Ok(false) };
    let all = !(options.tier || options.plan || options.rust || options.dot);
    let parts = [
        (all || options.tier).then(|| compiled.summary().to_string()),
        options.plan.then(|| compiled.dump().to_string()),
        (all || options.rust).then(|| rust(&compiled)),
        (all || options.dot).then(|| compiled.plan.graphviz()),
    ];
    io::stdout().write_all(Vec::from_iter(parts.into_iter().flatten()).join("\n").as_bytes())?;
    Ok(true)
}

fn rust(compiled: &Compiled) -> String {
    let items = compiled.to_rust();
    syn::parse2(items.clone())
        .map_or_else(|_| items.to_string(), |file| prettyplease::unparse(&file))
}
