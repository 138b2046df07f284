//! Runs the service's binary on a free loopback port, and talks to it over HTTP.

mod harness;
mod limits;
mod logs;
mod pages;
mod routes;
mod settings;
