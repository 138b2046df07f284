//! An engine gives its memory and its thread back, also if it is abandoned or loses track of objects.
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
    let loader = Loader::new().formula_memory(4 << 20).formula_time(Duration::MAX);
    for (script, fault) in [
        ("for (var a = []; ; ) a.push('x'.repeat(50000))", Some(FaultKind::Limit)),
        ("[['x'.repeat(3e6)], 1].values().drop(1).next()", None),
    ] {
        let text = format!("hooman\n syntax\n  library\n   +\n    <<js\n     {script}\n    >>");
        let load = || assert_eq!(loader.parse(&text).err().map(|error| error.kind()), fault);
        load();
        let (kilobytes, threads) = (status("VmRSS:"), status("Threads:"));
        (0..50).for_each(|_| load());
        // Kept heaps would come to 150 MB or more, and the last thread may still be on its way out.
        assert!(status("VmRSS:") < kilobytes + 40_000, "{script}");
        assert!(status("Threads:") <= threads + 2, "{script}");
    }
}
