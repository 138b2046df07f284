//! An engine that is abandoned at the memory limit gives its memory and its thread back.
//!
//! This measures the whole process, so it is the only test in its binary.

#![cfg(all(target_os = "linux", any(target_arch = "x86_64", target_arch = "aarch64")))]

use automatch::hooman::{FaultKind, Loader};
use std::{fs, time::Duration};

/// A figure from the kernel's account of this process.
fn status(name: &str) -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    line.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn hungry_documents_leave_nothing_behind() {
    let script = "for (var a = []; ; ) a.push('x'.repeat(50000))";
    let text = format!("hooman\n syntax\n  library\n   +\n    <<js\n     {script}\n    >>");
    let loader = Loader::new().formula_memory(4 << 20).formula_time(Duration::MAX);
    let load = || assert_eq!(loader.parse(&text).unwrap_err().kind(), FaultKind::Limit);
    load();
    let (kilobytes, threads) = (status("VmRSS:"), status("Threads:"));
    (0..50).for_each(|_| load());
    // Kept heaps would come to 200 MiB, and the last thread may still be on its way out.
    assert!(status("VmRSS:") < kilobytes + 40_000);
    assert!(status("Threads:") <= threads + 2);
}
