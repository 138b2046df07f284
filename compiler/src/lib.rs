//! The compiler behind the macros of `automatch`.
//!
//! Depend on `automatch` instead: this interface may change in any release.
//!
//! A language's folder, such as [`strmatch`], takes a pattern through parse, check and lower to the
//! shared [`ir`]. The [`engine`] plans that and emits Rust.

#![forbid(unsafe_code)]

#[cfg(feature = "breccia")]
pub mod breccia;
mod call;
pub mod compat;
pub mod diagnostic;
#[cfg(feature = "dynamic")]
pub mod dynamic;
pub mod engine;
pub mod files;
#[cfg(feature = "hashdot")]
pub mod hashdot;
#[cfg(feature = "hooman")]
pub mod hooman;
#[cfg(feature = "html")]
pub mod html;
pub mod ir;
mod item;
pub mod limits;
mod regex;
pub mod strmatch;
mod tokens;
