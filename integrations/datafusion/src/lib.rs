#![doc = include_str!("../README.md")]

mod cache;
mod function;
mod recent;
mod source;

use automatch::arrow::Pattern;
use datafusion_common::{Result, plan_err};
use datafusion_expr::{ScalarUDF, registry::FunctionRegistry};
use function::{Call, Function};
use source::Source;
use std::sync::Arc;

/// Registers `strmatch`, `strmatch_find` and `strmatch_contains`, each of which takes a column and a pattern.
///
/// `registry` is a `SessionContext` or a `SessionState`.
///
/// # Errors
///
/// If `registry` takes no new functions.
pub fn register(registry: &mut dyn FunctionRegistry) -> Result<()> {
    register_calls(registry, "strmatch", &Source::Argument(Arc::default()))
}

/// Registers `pattern` as the functions `name`, `name_find` and `name_contains`, each of which takes just a column.
///
/// `pattern` is a matcher from `strmatch!`, or a run-time pattern. Functions that had those names are replaced.
///
/// # Errors
///
/// If `name` is not an identifier in lower case, as SQL reads the name of a function; if a field of `pattern` fits no
/// column; or if `registry` takes no new functions.
pub fn register_pattern(
    registry: &mut dyn FunctionRegistry,
    name: &str,
    pattern: impl Pattern + Send + Sync + 'static,
) -> Result<()> {
    let is_letter = |c: char| c.is_ascii_lowercase() || c == '_';
    if !name.starts_with(is_letter) || !name.chars().all(|c| is_letter(c) || c.is_ascii_digit()) {
        return plan_err!(
            "SQL could not call {name:?} without quotes; use lower-case letters, `_` and digits, and no digit first"
        );
    }
    automatch::arrow::schema(&pattern)?;
    register_calls(registry, name, &Source::Registered(Arc::new(pattern)))
}

fn register_calls(registry: &mut dyn FunctionRegistry, name: &str, source: &Source) -> Result<()> {
    for call in [Call::FullMatch, Call::Find, Call::Contains] {
        let function = Function::new(name, call, source.clone());
        registry.register_udf(Arc::new(ScalarUDF::new_from_impl(function)))?;
    }
    Ok(())
}
