//! Scrapes a table of titles and years into typed rows, and counts them by decade.
//!
//! Give it the path of a page whose rows begin with a title and a year, or nothing for a small sample.

use automatch::{hml_pattern, html::Document};
use std::{
    collections::BTreeMap,
    io::{self, Write},
    process::ExitCode,
};

hml_pattern! {
    /// A row whose second cell is a year. A row of headings has none there, and so does not match.
    struct Film = (tr (_ title (has (a ((href link)) ...))?) (td year as u16) ...)
}

const SAMPLE: &str = "<table>
    <tr><th>Title<th>Year<th>Director
    <tr><td><a href=/metropolis>Metropolis</a><td>1927<td>Fritz Lang
    <tr><td><i>Nosferatu</i><td> 1922 <td>F. W. Murnau
    <tr><td><a href=/age-d-or>L'&Acirc;ge d'or</a><td>1930<td>Luis Bu&ntilde;uel
    </table>";

fn report(page: &[u8], out: &mut impl Write) -> io::Result<()> {
    let (doc, mut decades) = (Document::from_bytes(page), BTreeMap::new());
    for Film { title, link, year } in Film::matches(&doc) {
        writeln!(out, "{year}  {title}  {}", link.unwrap_or_default())?;
        *decades.entry(year / 10 * 10).or_insert(0) += 1;
    }
    if decades.is_empty() {
        return Err(io::Error::other("no row begins with a title and a year"));
    }
    decades.iter().try_for_each(|(decade, count)| writeln!(out, "{decade}s: {count}"))
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let page = path.as_ref().map_or_else(|| Ok(SAMPLE.into()), std::fs::read);
    match page.and_then(|page| report(&page, &mut io::stdout().lock())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{}: {error}", path.unwrap_or_default().display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
