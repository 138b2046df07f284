//! Writes the compiled sites and rules of the HashDot benchmark. It belongs to the build script.

#[path = "sites.rs"]
mod sites;

use sites::{RULE_COUNTS, SITES};

/// The source that the benchmark includes.
pub fn source() -> String {
    let names = Vec::from_iter((0..SITES.len()).map(|index| format!("site_{index}")));
    let functions = (names.iter().zip(SITES))
        .map(|(name, (style, count))| sites::dispatcher(name, style, count));
    let most = SITES.iter().map(|&(_, count)| count).max().unwrap_or_default();
    let handlers = String::from_iter((0..most).map(|index| format!("crate::handler::<{index}>,")));
    format!(
        "{}pub const DISPATCHERS: [crate::Dispatcher; {}] = [{}];\n\
         pub static HANDLERS: [fn() -> usize; {most}] = [{handlers}];\n\
         pub static RULES: [automatch::hashdot::Rules; {}] = [{}];\n",
        String::from_iter(functions),
        names.len(),
        names.join(", "),
        RULE_COUNTS.len(),
        RULE_COUNTS.map(sites::rules).join(", "),
    )
}
