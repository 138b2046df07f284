//! Snapshots of what the compiler decides and writes.
//!
//! A lost optimisation gives the same answers, so no other test notices it. Here it shows as a change of
//! plan. After a change that is meant, run the tests with `INSTA_UPDATE=always`, and read the difference.

mod benchmark;
mod rust;

use automatch_compiler::strmatch::{Compiled, compile_text};

fn compile(pattern: &str) -> Compiled {
    compile_text(pattern, "snapshot", None).unwrap_or_else(|errors| panic!("{pattern}: {errors:?}"))
}

/// Holds `text` against the snapshot `name` in `folder`, which shows `pattern` above it.
fn check(folder: &str, name: &str, pattern: &str, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(folder);
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings.bind(|| insta::assert_snapshot!(name, format!("{pattern}\n\n{text}")));
}
