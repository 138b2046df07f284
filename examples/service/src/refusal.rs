//! The answer to a request that cannot be served.

use axum::{
    http::{StatusCode, header::CONTENT_TYPE},
    response::{IntoResponse, Response},
};

/// A status and its cause, which the client gets as `{"error": "…"}`.
#[derive(Debug, PartialEq)]
pub struct Refusal {
    status: StatusCode,
    cause: String,
}

impl Refusal {
    /// A refusal whose `cause` tells the client what to change.
    pub fn new(status: StatusCode, cause: impl Into<String>) -> Self {
        Self { status, cause: cause.into() }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let body = serde_json::json!({ "error": self.cause });
        (self.status, [(CONTENT_TYPE, "application/json")], format!("{body}\n")).into_response()
    }
}
