//! Runs the engine on a thread of its own, and takes its results into the tree.
//!
//! The thread gives JavaScript a stack of a known size. It also lets the caller leave on time when
//! the engine is in a long built-in function, where nothing can interrupt it.

use super::{
    Assignment,
    engine::{self, Computed, Failure, Job, Outcome},
    escape,
};
use crate::hooman::{
    AnyLoader, Draft, FaultKind, Pos,
    faults::{Files, written_at},
    limits,
    prelude::*,
    syntax::{Script, Syntax},
    tree::{Kind, Span},
};
use alloc::sync::Arc;
use core::time::Duration;
use std::{
    sync::mpsc::{self, RecvTimeoutError},
    thread,
};

/// How much longer than its limit the engine is waited for.
const GRACE: Duration = Duration::from_millis(500);

pub(in crate::hooman) fn run(
    draft: &mut Draft,
    syntax: &Syntax<'_>,
    assignments: Vec<Assignment>,
    loader: &AnyLoader<'_>,
) {
    let scripts = Vec::from_iter(syntax.library.iter().chain(&*syntax.formulas));
    // A compiled schema's scripts were checked while building.
    if assignments.is_empty() && scripts.iter().all(|script| script.at.is_none()) {
        return;
    }
    if !loader.runs_formulas {
        return super::refuse(draft, syntax, &assignments, super::SWITCHED_OFF);
    }
    let sources = |scripts: &[Script<'_>]| scripts.iter().map(|it| it.source.to_owned()).collect();
    let job = Arc::new(Job {
        tree: core::mem::take(&mut draft.tree),
        library: sources(&syntax.library),
        formulas: sources(&syntax.formulas),
        assignments,
        time: loader.time,
        memory: loader.memory,
    });
    let mut outcomes = collect(&job, 1 + scripts.len() + job.assignments.len()).into_iter();
    let Job { tree, assignments, .. } = Arc::unwrap_or_clone(job);
    draft.tree = tree;

    if let Some(Err(failure)) = outcomes.next() {
        let (kind, problem) = describe(&failure, loader);
        draft.faults.add(kind, Pos::START, format_args!("the JavaScript engine {problem}"));
    }
    for (script, outcome) in scripts.into_iter().zip(outcomes.by_ref()) {
        if let Err(failure) = outcome {
            let (kind, problem) = describe(&failure, loader);
            let subject = script.at.map_or_else(
                || format!("the script {}", written_at(script.file, script.line)),
                |_| "this script".to_owned(),
            );
            draft.faults.add(
                kind,
                script.at.unwrap_or(Pos::START),
                format_args!("{subject} {problem}"),
            );
        }
    }
    for (Assignment { node, formula }, outcome) in assignments.into_iter().zip(outcomes) {
        let script = &syntax.formulas[formula];
        let (kind, problem) = match outcome {
            Ok(computed) => match assign(draft, node, script, computed) {
                Ok(()) => continue,
                Err(problem) => (FaultKind::Locked, problem),
            },
            Err(failure) => describe(&failure, loader),
        };
        let message = format_args!("the formula for {} {problem}", draft.tree.subject(node));
        (draft.faults.add(kind, draft.tree[node].at, message))
            .help(format_args!("the formula is {}", written_at(script.file, script.line)));
    }
}

/// The outcomes of the engine's `steps`, up to the one that ends its work.
fn collect(job: &Arc<Job>, steps: usize) -> Vec<Outcome> {
    let (sender, receiver) = mpsc::channel();
    let shared = Arc::clone(job);
    let thread = || thread::Builder::new().name("hooman formulas".to_owned());
    let body = move || engine::run(&shared, &|outcome| sender.send(outcome).is_ok());
    let worker = match escape::spawn(thread, job.memory, body) {
        Ok(worker) => worker,
        Err(error) => return vec![Err(Failure::Other(format!("cannot start: {error}")))],
    };
    let mut outcomes = Vec::new();
    loop {
        // The first step copies the document, and runs no script.
        let patience =
            if outcomes.is_empty() { Duration::MAX } else { job.time.saturating_add(GRACE) };
        match receiver.recv_timeout(patience) {
            Ok(Err(Failure::Memory)) if !escape::ENDS_THREAD => {
                outcomes.push(Err(Failure::Memory));
                return outcomes;
            }
            Ok(outcome) => outcomes.push(outcome),
            Err(RecvTimeoutError::Timeout) => {
                outcomes.extend((outcomes.len() < steps).then_some(Err(Failure::Time)));
                return outcomes;
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    if worker.join().is_err() {
        outcomes.push(Err(Failure::Other("stopped the engine".to_owned())));
    }
    outcomes
}

fn describe(failure: &Failure, loader: &AnyLoader<'_>) -> (FaultKind, String) {
    let limit = |what| (FaultKind::Limit, format!("exceeds the limit of {what}"));
    match failure {
        Failure::Time => limit(format!("{:?} of time for JavaScript", loader.time)),
        Failure::Memory => limit(format!("{} bytes of memory for JavaScript", loader.memory)),
        Failure::Stack => limit(format!("{} bytes of stack for JavaScript", limits::SCRIPT_STACK)),
        Failure::Other(problem) => (FaultKind::Formula, problem.clone()),
    }
}

/// Stores a result, unless it would change what another file has locked. A variable that is left
/// empty asks to be computed.
fn assign(
    draft: &mut Draft,
    node: u32,
    script: &Script<'_>,
    computed: Computed,
) -> Result<(), String> {
    let (at, old) = (draft.tree[node].at, draft.tree.value(node));
    // A compiled schema has the rights of the main file.
    let is_foreign = !draft.is_one_source(script.at.unwrap_or(Pos::START), at);
    let is_change = !old.is_empty() && old != computed.text && !draft.tree[node].is_default;
    if is_foreign && is_change && draft.is_locked(at) {
        let owner = draft.tree.location(at);
        return Err(format!(
            "is an access violation: it changes a value that is locked at {owner}"
        ));
    }
    if draft.grow(computed.text.len(), at) {
        let value = draft.tree.store(&computed.text);
        let node = &mut draft.tree[node];
        (node.value, node.tag) = (value, Span::default());
        node.kind = if computed.is_number { Kind::Number } else { Kind::Line };
    }
    Ok(())
}
