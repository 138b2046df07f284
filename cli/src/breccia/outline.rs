//! `automatch breccia outline`.

use super::{Year, faults, library, open};
use crate::report::{Reporter, Severity};
use automatch_runtime::breccia::{FaultKind, Fractum, Index, Kind, Reference, Referent};
use clap::Args;
use serde_json::{Value, json};
use std::{
    io::{self, Write},
    ops::Range,
    path::PathBuf,
};

/// The most characters of a head in the tree.
const WIDTH: usize = 100;

#[derive(Args)]
pub struct Options {
    file: PathBuf,
    /// Print one JSON object, with every field of each fractum
    #[arg(long)]
    json: bool,
    /// Go only so many levels deep
    #[arg(long, value_name = "LEVELS")]
    depth: Option<usize>,
}

/// Whether the file is free of the faults that can change an outline. Its references are for `check`.
pub fn run(
    options: &Options,
    year: Option<Year>,
    out: &mut impl Write,
    reporter: &mut Reporter,
) -> io::Result<bool> {
    let Some(index) = open(&mut library([&*options.file], year), &options.file, reporter) else {
        return Ok(false);
    };
    let mut is_well = true;
    for fault in index.diagnostics() {
        if matches!(fault.kind(), FaultKind::ForbiddenWhitespace | FaultKind::MalformedCommand) {
            faults::report(fault, index.text(), Severity::Finding, reporter);
            is_well = false;
        }
    }
    let fracta = index.fracta().map(|fractum| (fractum, fractum.depth()));
    let shown = fracta.filter(|&(_, depth)| options.depth.is_none_or(|most| depth <= most));
    if options.json { write_json(&index, shown, out) } else { write_tree(&index, shown, out) }?;
    Ok(is_well)
}

fn write_tree<'i>(
    index: &Index<'_>,
    fracta: impl Iterator<Item = (Fractum<'i>, usize)>,
    out: &mut impl Write,
) -> io::Result<()> {
    let digits = index.document().lines().end.to_string().len();
    for (fractum, depth) in fracta {
        let (line, kind, summary) = (fractum.line(), fractum.kind(), fractum.summary());
        let summary = automatch_runtime::text::abridged(&summary, WIDTH);
        if kind != Kind::Document || !summary.is_empty() {
            let indent = "  ".repeat(depth.saturating_sub(1));
            writeln!(
                out,
                "{}",
                format!("{line:>digits$}  {kind:<19}  {indent}{summary}").trim_end()
            )?;
        }
    }
    Ok(())
}

/// Opens and closes the lists of children itself, so that a deep outline needs no deep stack.
fn write_json<'i>(
    index: &Index<'_>,
    fracta: impl Iterator<Item = (Fractum<'i>, usize)>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut open = 0;
    for (fractum, depth) in fracta {
        if depth < open {
            write!(out, "{},", "]}".repeat(open - depth))?;
        }
        let mut fields = fields(fractum);
        if depth == 0 {
            fields["file"] = json!(index.file());
            fields["title"] = json!(index.title());
        }
        let object = fields.to_string();
        write!(out, "{},\"children\":[", &object[..object.len() - 1])?;
        open = depth + 1;
    }
    writeln!(out, "{}", "]}".repeat(open))
}

fn fields(fractum: Fractum<'_>) -> Value {
    let mut fields = json!({
        "type": fractum.kind().to_string(),
        "line": fractum.line(),
        "start": fractum.range().start,
        "end": fractum.range().end,
        "head": fractum.head(),
        "summary": fractum.summary(),
        "private": fractum.is_private(),
    });
    if let Some(bullet) = fractum.bullet() {
        fields["bullet"] = bullet.into();
    } else if fractum.kind() == Kind::Division {
        fields["labels"] = fractum.labels().map(|label| label.text).collect();
        fields["titles"] = fractum.titles().into();
    }
    if let Some(reference) = fractum.reference() {
        fields["command"] = reference.command().to_string().into();
        fields["referrers"] = reference.referrers().map(ranges).collect();
        fields["referent"] = referent(&reference);
    }
    if let Some(appendage) = fractum.appendage() {
        fields["appendage"] = appendage.into();
    }
    let purview = fractum.purview();
    if !purview.is_empty() {
        fields["purview"] = purview.iter().map(|text| ranges(text)).collect();
    }
    fields
}

fn referent(reference: &Reference<'_>) -> Value {
    match reference.referent() {
        Some(Referent::Fractum(fractum)) => json!({ "line": fractum.line(), "ranges": [] }),
        Some(Referent::Text(fractum, text)) => {
            json!({ "line": fractum.line(), "ranges": ranges(text) })
        }
        Some(Referent::Foreign { file, line, ranges: text, .. }) => {
            json!({ "file": file, "line": line, "ranges": ranges(text) })
        }
        Some(Referent::Resource(file)) => json!({ "file": file }),
        Some(Referent::Unchecked(url)) => json!({ "unchecked": url }),
        _ => Value::Null,
    }
}

fn ranges(ranges: &[Range<usize>]) -> Value {
    ranges.iter().map(|range| json!([range.start, range.end])).collect()
}
