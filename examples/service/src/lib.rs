//! An HTTP service that routes with `hashdot_match!`, sums up access logs with `strmatch!`, takes
//! data from pages with `hml_pattern!`, and reads its settings from Hooman.
//!
//! The patterns are in [`route`], [`logs`] and [`pages`].

mod body;
mod engine;
mod handler;
mod list;
pub mod logs;
pub mod pages;
mod refusal;
pub mod route;
mod server;
mod settings;

pub use engine::{Automatch, Engine};
pub use list::List;
pub use refusal::Refusal;
pub use server::Server;
pub use settings::Settings;
