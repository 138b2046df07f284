//! What the fuzz targets share.

pub mod mutate;
pub mod strmatch;

use fastrand::Rng;
use std::{
    collections::BTreeMap,
    hash::{DefaultHasher, Hash, Hasher},
    sync::{LazyLock, Mutex, mpsc},
    thread,
};

/// The line between a pattern and what to run it on.
const DIVIDER: &str = "\n===\n";

/// A pattern or rules, and what to run them on, which comes after a line of `===`.
pub fn halves(text: &str) -> (&str, &str) {
    text.split_once(DIVIDER).unwrap_or((text, ""))
}

/// The same where the second half need not be UTF-8.
pub fn source_and_input(data: &[u8]) -> Option<(&str, &[u8])> {
    let text = data.utf8_chunks().next()?.valid();
    let (source, _) = text.split_once(DIVIDER)?;
    Some((source, &data[source.len() + DIVIDER.len()..]))
}

/// Whether a pattern might import from a file, which a fuzzer must not be let to name.
pub fn may_read_files(pattern: &str) -> bool {
    pattern.split("from").skip(1).any(|after| !after.starts_with(" std"))
}

/// Random choices that depend only on `data`, so that a failure can be repeated.
pub fn random_for(data: impl Hash) -> Rng {
    let mut hasher = DefaultHasher::new();
    data.hash(&mut hasher);
    Rng::with_seed(hasher.finish())
}

/// Counts how often a target gets to a `stage`, since one that compares nothing would pass too. All the counts are
/// printed now and then.
pub fn reached(stage: &'static str) {
    static COUNTS: Mutex<(u64, BTreeMap<&str, u64>)> = Mutex::new((0, BTreeMap::new()));
    let (total, counts) = &mut *COUNTS.lock().unwrap();
    *counts.entry(stage).or_default() += 1;
    *total += 1;
    // That is eight times for each doubling.
    if *total >= 1024 && total.trailing_zeros() + 3 >= total.ilog2() {
        eprintln!("reached: {counts:?}");
    }
}

/// Runs `check` with a stack that is deep enough for the reference interpreters. It is always the same thread, so that
/// a target can keep what it has compiled.
pub fn on_deep_stack(check: fn(&[u8]), data: &[u8]) {
    type Job = (fn(&[u8]), Vec<u8>, mpsc::Sender<()>);
    static JOBS: LazyLock<mpsc::Sender<Job>> = LazyLock::new(|| {
        let (sender, jobs) = mpsc::channel::<Job>();
        let work = move || {
            for (check, data, done) in jobs {
                check(&data);
                done.send(()).unwrap();
            }
        };
        thread::Builder::new().stack_size(256 << 20).spawn(work).unwrap();
        sender
    });
    let (done, wait) = mpsc::channel();
    JOBS.send((check, data.to_vec(), done)).unwrap();
    wait.recv().unwrap();
}

/// What was made of the latest sources. Compiling takes far longer than matching, and many runs change only the input.
pub struct Recent<T>(Vec<(String, T)>);

impl<T> Recent<T> {
    /// Nothing yet.
    pub const EMPTY: Self = Self(Vec::new());

    /// What `make` gives for `source`.
    pub fn get(&mut self, source: &str, make: impl FnOnce() -> T) -> &T {
        let entry = match self.0.iter().position(|(known, _)| known == source) {
            Some(index) => self.0.remove(index),
            None => (source.to_owned(), make()),
        };
        self.0.truncate(63);
        self.0.insert(0, entry);
        &self.0[0].1
    }
}
