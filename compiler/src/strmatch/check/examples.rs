//! Runs `#[matches]` and `#[rejects]`.

use crate::{
    diagnostic::Diagnostics,
    ir::Unit,
    strmatch::{Compiled, parse::Example},
};

pub(in crate::strmatch) fn run_examples(
    examples: &[Example],
    compiled: &Compiled,
    errors: &mut Diagnostics,
) {
    if examples.is_empty() {
        return;
    }
    compiled.interpret(|pattern| {
        for Example { should_match, input, place } in examples {
            if compiled.ir.unit == Unit::Char && str::from_utf8(input).is_err() {
                errors
                    .error(place, "this example is not UTF-8")
                    .help("put `#[bytes]` before the pattern");
            } else if *should_match {
                if let Some((column, why)) = pattern.why_not(input) {
                    let column =
                        column.map(|column| format!(" at column {column}")).unwrap_or_default();
                    errors.error(place, format_args!("this example does not match{column}: {why}"));
                }
            } else if let Some(found) = pattern.full_match(input) {
                let error =
                    errors.error(place, "this example matches, but is meant to be rejected");
                if let Some(ty) = found.untried_type(input) {
                    error.help(format_args!(
                        "the compiler cannot run the conversion to `{ty}`; test that in a `#[test]`"
                    ));
                }
            }
        }
    });
}
