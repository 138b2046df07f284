//! HashDot: links, routes and two-way rules.
