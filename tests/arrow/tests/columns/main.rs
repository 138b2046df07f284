//! Patterns on Arrow columns. The lints are those that generated code must pass.

#![forbid(unsafe_code)]
#![deny(warnings)]

mod inputs;
mod json;
mod random;
mod types;
mod views;
