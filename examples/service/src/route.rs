//! What a path asks for, decided by `hashdot_match!`.

use crate::Refusal;
use automatch::{hashdot::Link, hashdot_match, strmatch};
use axum::http::StatusCode;

/// What a path asks for.
#[derive(Debug, PartialEq)]
pub enum Route {
    /// A sign of life.
    Health,
    /// Work on the request's body.
    Post(Job),
}

/// What to do with a body.
#[derive(Debug, PartialEq)]
pub enum Job {
    /// Sum up the lines of a log that have one of these statuses, or all if there is none.
    Logs(Vec<u16>),
    /// List a page's links.
    Links,
    /// List a page's products.
    Products,
}

const ROUTES: &str =
    "GET /health, and POST /logs, /logs/status.404.500, /html/links and /html/products";

pub(crate) fn of(path: &str) -> Result<Route, Refusal> {
    Ok(hashdot_match!(path, {
        "/health" => Route::Health,
        "/logs" => Route::Post(Job::Logs(Vec::new())),
        "/logs/status::codes" if !codes.is_empty() => {
            let codes: Result<_, _> = codes.iter().map(|code| status(&code)).collect();
            Route::Post(Job::Logs(codes?))
        }
        "/html/links" => Route::Post(Job::Links),
        "/html/products" => Route::Post(Job::Products),
        _ => return Err(unrouted(path)),
    }))
}

fn status(text: &str) -> Result<u16, Refusal> {
    let found = strmatch! { digit(3):code as u16; }.full_match(text).ok_or_else(|| {
        Refusal::new(StatusCode::BAD_REQUEST, format!("a status is three digits, not {text:?}"))
    })?;
    Ok(found.code)
}

/// The `_` arm gets both the paths that have no route and those that are not valid.
fn unrouted(path: &str) -> Refusal {
    let (status, cause) = match Link::from_url(path) {
        Ok(_) => (StatusCode::NOT_FOUND, format!("no route for {path}")),
        Err(error) => (StatusCode::BAD_REQUEST, format!("the path is not valid: {error}")),
    };
    Refusal::new(status, format!("{cause}; the routes are {ROUTES}"))
}
