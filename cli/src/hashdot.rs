//! `automatch hashdot`.

use crate::{
    input::{self, STDIN},
    report::{Message, Reporter, Severity},
};
use automatch_compiler::{
    diagnostic::{Diagnostics, Source},
    files::read_file,
    hashdot::{RuleSet, report_syntax},
};
use automatch_runtime::hashdot::{
    Link,
    rules::{Direction, Hit, Program, Relation},
    syntax::Syntax,
};
use automatch_runtime::{
    stream::{ErrorKind, LineReader},
    strmatch,
};
use std::{
    io::{self, BufWriter, StdoutLock, Write},
    path::PathBuf,
    rc::Rc,
};

/// How many steps are shown of rules that do not end.
const ENDLESS_STEPS: usize = 5;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  automatch hashdot site.hashdot '#book'
  automatch hashdot --query site.hashdot '#chp:X'
  automatch hashdot --url --result redirects.hashdot < paths.txt")]
pub struct Options {
    /// The file of rules, as for `hashdot_rules!(include …)`
    rules: PathBuf,
    /// The links; with none, each line of standard input is one
    #[arg(value_name = "LINK")]
    links: Vec<String>,
    /// Apply the rules from right to left, or query their right sides
    #[arg(long)]
    back: bool,
    /// Take one step at most
    #[arg(long)]
    once: bool,
    /// Print only where each link ends up
    #[arg(long)]
    result: bool,
    /// Read and print links as URLs
    #[arg(long)]
    url: bool,
    /// List the rules whose left side equals, contains or is contained in each link
    #[arg(long, conflicts_with_all = ["once", "result"])]
    query: bool,
    /// Only check the rules
    #[arg(long, conflicts_with_all = ["links", "back", "once", "result", "url", "query"])]
    check: bool,
}

struct Run<'a> {
    options: &'a Options,
    program: &'a Program<'a>,
    /// The line of each rule.
    lines: Vec<usize>,
    output: BufWriter<StdoutLock<'static>>,
    reporter: &'a mut Reporter,
    matched: bool,
}

/// Tells whether any rule matched. Fails only if the output cannot be written.
pub fn run(options: &Options, reporter: &mut Reporter) -> io::Result<bool> {
    let name = options.rules.display().to_string();
    let Ok(text) = read_file(&options.rules).map_err(|why| reporter.error(Some(&name), &why))
    else {
        return Ok(false);
    };
    let source = Rc::new(Source { name: Some(name), text, origin: None });
    let mut errors = Diagnostics::default();
    let set = RuleSet::compile(&source, &mut errors);
    let severity = if options.check { Severity::Finding } else { Severity::Error };
    for diagnostic in errors.as_slice().iter().chain(errors.warnings()) {
        reporter.diagnostic_as(severity, diagnostic);
    }
    let Some(set) = set.filter(|_| !options.check) else { return Ok(errors.is_empty()) };
    let set = if options.query && options.back { set.reversed() } else { set };
    set.interpret(|program| {
        if program.rules.is_empty() {
            reporter.note(&options.rules.display().to_string(), "this file has no rules");
        }
        let (lines, output) = (set.lines(), BufWriter::new(io::stdout().lock()));
        let mut run = Run { options, program, lines, output, reporter, matched: false };
        if options.links.is_empty() {
            run.standard_input()?;
        }
        for (text, number) in options.links.iter().zip(1..) {
            run.link(text, &format!("<link {number}>"), None)?;
        }
        run.output.flush().map(|()| run.matched)
    })
}

impl Run<'_> {
    fn standard_input(&mut self) -> io::Result<()> {
        let mut lines = match input::text(Box::new(io::stdin())) {
            Ok(reader) => LineReader::<str, _>::new(reader),
            Err(error) => return self.error(STDIN, &error.to_string()),
        };
        lines.set_limit(input::LONGEST_LINE);
        loop {
            if lines.may_wait() {
                self.output.flush()?;
            }
            match lines.advance::<strmatch::Error>() {
                Some(Ok(())) if lines.text().trim().is_empty() => {}
                Some(Ok(())) => self.link(lines.text(), STDIN, Some(lines.number()))?,
                Some(Err(error)) if error.kind() == ErrorKind::Encoding => self.error(
                    &format!("{STDIN}:{}", error.line()),
                    &format!("{}; convert the input to UTF-8", error.message()),
                )?,
                Some(Err(error)) => return self.error(STDIN, error.message()),
                None => return Ok(()),
            }
        }
    }

    /// `text` is an argument, or the given line of a stream.
    fn link(&mut self, text: &str, name: &str, line: Option<u64>) -> io::Result<()> {
        let parsed = if self.options.url { Link::from_url(text) } else { Link::parse(text) };
        match (parsed, line) {
            (Ok(link), _) if self.options.query => self.query(&link),
            (Ok(link), None) => self.rewrite(&link, name),
            (Ok(link), Some(line)) => self.rewrite(&link, &format!("{name}:{line}")),
            (Err(error), Some(line)) => {
                let (text, help) = (error.message(), error.help());
                self.output.flush()?;
                let place = format!("{name}:{line}:{}", error.column());
                self.reporter.line(Some(&place), Message { severity: Severity::Error, text, help });
                Ok(())
            }
            (Err(error), None) => {
                let source = Source { name: Some(name.into()), text: text.into(), origin: None };
                let mut errors = Diagnostics::default();
                report_syntax(&Rc::new(source), &error, Syntax::Link, &mut errors);
                self.output.flush()?;
                errors.as_slice().iter().for_each(|error| self.reporter.diagnostic(error));
                Ok(())
            }
        }
    }

    fn rewrite(&mut self, link: &Link<'_>, place: &str) -> io::Result<()> {
        let Options { back, once, result, .. } = *self.options;
        let direction = if back { Direction::Back } else { Direction::Forward };
        let first = self.program.rewrite(link, direction).map(|(_, next)| next);
        self.matched |= first.is_some();
        let end = match first {
            Some(next) if once => Ok(next),
            _ => self.program.finish(link, direction),
        };
        if !result {
            writeln!(self.output, "{}", self.show(link))?;
            let mut steps = self.program.steps(link, direction);
            let most = if once { 1 } else { end.as_ref().map_or(ENDLESS_STEPS, |_| usize::MAX) };
            for _ in 0..most {
                let (Some(next), Some(rule)) = (steps.next(), steps.rule()) else { break };
                writeln!(self.output, "  {}: {}", self.name(rule), self.show(&next))?;
            }
        }
        match end {
            Ok(end) if result => writeln!(self.output, "{}", self.show(&end)),
            Ok(_) => Ok(()),
            Err(error) => self.error(place, &error.to_string()),
        }
    }

    fn query(&mut self, link: &Link<'_>) -> io::Result<()> {
        writeln!(self.output, "{}", self.show(link))?;
        for hit in self.program.query(link) {
            let Hit { rule, left, right, relation, bindings, rule_bindings, .. } = hit;
            // The rules were reversed for this query, but are shown as they are written.
            let (left, right) = if self.options.back { (right, left) } else { (left, right) };
            let relation = match relation {
                Relation::Equals => "equals it",
                Relation::Contains => "contains it",
                Relation::ContainedIn => "is in it",
            };
            write!(self.output, "  {}, {relation}: {left} = {right}", self.name(rule))?;
            for (whose, bindings) in [("link", bindings), ("rule", rule_bindings)] {
                if !bindings.is_empty() {
                    write!(self.output, "  {whose} {bindings}")?;
                }
            }
            writeln!(self.output)?;
            self.matched = true;
        }
        Ok(())
    }

    fn name(&self, rule: usize) -> String {
        format!("rule {}, line {}", rule + 1, self.lines[rule])
    }

    fn show(&self, link: &Link<'_>) -> String {
        if self.options.url { link.to_url() } else { link.to_string() }
    }

    fn error(&mut self, place: &str, message: &str) -> io::Result<()> {
        self.output.flush()?;
        self.reporter.error(Some(place), message);
        Ok(())
    }
}
