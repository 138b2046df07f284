//! Prints the checklist for an alert, from a runbook whose links were checked while this built.
//!
//! `cargo run --example breccia -- 'Disk full'`

use automatch::breccia::{Audience, Error, Index, Kind};

static RUNBOOK: Index = automatch::breccia!("examples/breccia/runbook.brec");

fn main() -> Result<(), Error> {
    let name = std::env::args().nth(1).unwrap_or_else(|| "High latency".into());
    let alerts = RUNBOOK.resolve("`^^ Alerts$`")?;
    let Some(alert) = alerts.children().find(|alert| alert.summary() == name) else {
        let known = Vec::from_iter(alerts.children().map(|alert| alert.summary()));
        eprintln!("There is no alert {name:?}. The runbook has {known:?}.");
        std::process::exit(1);
    };
    // In the simulacrum, an alert also has the steps of the procedures that it joins.
    let simulacrum = RUNBOOK.simulacrum(Audience::Public)?;
    let entries = simulacrum.entries().iter().skip_while(|entry| entry.fractum != alert).skip(1);
    println!("{name}");
    for entry in entries.take_while(|entry| entry.depth > alert.depth()) {
        if matches!(entry.fractum.kind(), Kind::TaskPoint | Kind::AlarmPoint) {
            println!("  {}", entry.fractum.summary());
        }
    }
    Ok(())
}
