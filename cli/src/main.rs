//! The `automatch` command: tries patterns without a build.

mod breccia;
mod explain;
mod hashdot;
mod hooman;
mod html;
mod input;
mod matching;
mod pattern;
mod report;
mod rows;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use report::Reporter;
use std::{
    io::{self, Write},
    process::ExitCode,
};

/// Try automatch patterns, and check files, without a build
#[derive(Parser)]
#[command(
    name = "automatch",
    version,
    after_help = r#"Exit status: 0 on success, 1 if nothing matched or a check found faults, 2 after an error.

Examples:
  automatch match 'letter(1..):key; "=" digit(1..):value as u32;' settings.txt
  automatch html '(a ((href url)) label)' page.html
  automatch hashdot site.hashdot '#book'
  automatch breccia check docs
  automatch hooman get site.fud server/port

`automatch COMMAND --help` has more."#
)]
struct Options {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    #[command(flatten)]
    report: report::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Match each line of some files, and print the captures
    Match(matching::Options),
    /// Show a pattern's tier and why, its generated Rust, and its automaton
    Explain(explain::Options),
    /// Match an HML pattern against some pages, and print JSON Lines or CSV
    Html(html::Options),
    /// Check, outline and run Breccia files
    Breccia(breccia::Options),
    /// Apply a file of HashDot rules to links, and show each step
    Hashdot(hashdot::Options),
    /// Check Hooman documents, and print their data
    Hooman(hooman::Options),
    /// Print the script that completes this command in a shell
    #[command(after_help = "Examples:
  automatch completions bash > ~/.local/share/bash-completion/completions/automatch
  automatch completions fish > ~/.config/fish/completions/automatch.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

fn main() -> ExitCode {
    let options = Options::parse();
    let color = match options.color {
        ColorChoice::Auto => anstream::ColorChoice::Auto,
        ColorChoice::Always => anstream::ColorChoice::Always,
        ColorChoice::Never => anstream::ColorChoice::Never,
    };
    color.write_global();
    let mut reporter = Reporter::new(options.report);
    let succeeded = match options.command {
        Command::Match(options) => matching::run(options, &mut reporter),
        Command::Html(options) => html::run(options, &mut reporter),
        Command::Breccia(options) => breccia::run(options, &mut reporter),
        Command::Explain(options) => explain::run(&options, &mut reporter),
        Command::Hashdot(options) => hashdot::run(&options, &mut reporter),
        Command::Hooman(options) => hooman::run(&options, &mut reporter),
        Command::Completions { shell } => completions(shell).map(|()| true),
    };
    let succeeded = succeeded.unwrap_or_else(|error| {
        // Whoever was reading has seen enough.
        if error.kind() != io::ErrorKind::BrokenPipe {
            reporter.error(None, &format!("cannot write the output: {error}"));
        }
        true
    });
    ExitCode::from(if reporter.has_errors() { 2 } else { u8::from(!succeeded) })
}

fn completions(shell: Shell) -> io::Result<()> {
    // The generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Options::command(), "automatch", &mut script);
    io::stdout().write_all(&script)
}
