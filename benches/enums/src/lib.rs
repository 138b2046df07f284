//! What the benchmarks of the enum form share. Each program compares its engines' results, and then times them.

pub mod made_up;
#[path = "../../src/timing.rs"]
pub mod timing;

use anyhow::{Context, Result, ensure};
use std::{env, fmt::Debug, fs, path::Path, time::Duration};

/// A variant whose fields are all text.
pub trait Fields<'a> {
    /// The number of its arm.
    fn arm(&self) -> usize;
    /// Calls `each` with each field.
    fn fields(&self, each: &mut dyn FnMut(Option<&'a str>));

    /// Both together, as the peers' results are compared.
    fn outcome(&self) -> Outcome<'a> {
        let mut fields = Vec::new();
        self.fields(&mut |field| fields.push(field));
        (self.arm(), fields)
    }
}

/// The number of a pattern, and its fields.
pub type Outcome<'a> = (usize, Vec<Option<&'a str>>);

/// A file of the corpus that `AUTOMATCH_CORPUS` names.
pub fn corpus(path: &str) -> Result<String> {
    let folder =
        env::var_os("AUTOMATCH_CORPUS").context("AUTOMATCH_CORPUS must name the corpus")?;
    let file = Path::new(&folder).join(path);
    fs::read_to_string(&file).with_context(|| format!("cannot read {}", file.display()))
}

/// Fails at the first of `ours` that is not that of the `peer`.
pub fn compare<T: PartialEq + Debug>(
    peer: &str,
    ours: impl IntoIterator<Item = T>,
    theirs: impl IntoIterator<Item = T>,
) -> Result<()> {
    let (ours, theirs) = (Vec::from_iter(ours), Vec::from_iter(theirs));
    ensure!(!ours.is_empty(), "there is nothing to compare with {peer}");
    for index in 0..ours.len().max(theirs.len()) {
        let (ours, theirs) = (ours.get(index), theirs.get(index));
        ensure!(ours == theirs, "result {index} is {ours:?}, and for {peer} {theirs:?}");
    }
    Ok(())
}

/// Times `ours` and its `peers` on a `job` of so many `items`, and prints the time for each. With the argument
/// `--check`, it does nothing.
pub fn race(
    job: &str,
    items: usize,
    ours: &mut dyn FnMut(),
    peers: &mut [(&str, &mut dyn FnMut())],
) {
    if env::args().any(|argument| argument == "--check") {
        return;
    }
    let mut runs: Vec<&mut dyn FnMut()> = vec![ours];
    runs.extend(peers.iter_mut().map(|(_, run)| &mut **run as &mut dyn FnMut()));
    let seconds = timing::medians(&mut runs, Duration::from_millis(20));
    let nanoseconds = |seconds: f64| seconds * 1e9 / items as f64;
    print!("{job}: {:.1} ns", nanoseconds(seconds[0]));
    for ((peer, _), &theirs) in peers.iter().zip(&seconds[1..]) {
        print!("; {peer} {:.1} ns ({:.2}×)", nanoseconds(theirs), theirs / seconds[0]);
    }
    println!();
}
