//! Names the vectors that automatch searches with. The runner in `searches/` uses this too.

use fearless_simd::{Level, dispatch};

/// Prints the level that `dispatch!` chooses, as it does for every search. That may be less than the
/// CPU has, since `--cfg disable_dispatch_avx512` takes effect only there.
pub fn report() {
    let detected = Level::try_detect().unwrap_or(Level::baseline());
    let token = dispatch!(detected, simd => std::any::type_name_of_val(&simd));
    let name = token.rsplit("::").next().unwrap_or(token);
    println!("automatch searches with {}.\n", name.to_uppercase());
}
