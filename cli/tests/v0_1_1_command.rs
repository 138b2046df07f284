//! Runs the frozen tests of the command's release 0.1.1 on this package's binary.

// A later compiler may add warnings, and those files cannot be edited to answer them.
#![allow(warnings, clippy::all)]

#[rustfmt::skip]
#[path = "../../tests/released/v0_1_1/command/mod.rs"]
mod command;
