//! Measures the searches that the build script has compiled. `automatch-searches` builds and runs it.

// Nothing in generated code is documented or named by hand.
#[allow(warnings, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/searches.rs"));
}

#[path = "../../../src/vectors.rs"]
mod vectors;

fn main() -> anyhow::Result<()> {
    vectors::report();
    automatch_searches::measure::all(generated::SEARCHES)
}
