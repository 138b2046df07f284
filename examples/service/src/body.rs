//! Reads a request's body, within the limits.

use crate::{Refusal, settings::Limits};
use axum::{
    body::{Body, Bytes, HttpBody},
    http::{HeaderMap, HeaderName, StatusCode, header},
};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use std::time::Duration;

/// How long the rest of a refused body is waited for.
const LINGER: Duration = Duration::from_secs(2);

/// Any bytes are a valid page, so a wrapped one would be misread without a word.
pub(crate) fn check_unwrapped(headers: &HeaderMap, body: &[u8]) -> Result<(), Refusal> {
    let encoding = header_text(headers, header::CONTENT_ENCODING);
    let kind = header_text(headers, header::CONTENT_TYPE).split('/').next().unwrap_or_default();
    let cause = if !encoding.is_empty() && !encoding.eq_ignore_ascii_case("identity") {
        format!("the body is encoded as {encoding}; send it uncompressed")
    } else if body.starts_with(b"\x1F\x8B") {
        "the body is compressed with gzip; send it uncompressed".to_owned()
    } else if kind.eq_ignore_ascii_case("multipart") {
        "the body is a form; send the file itself, as curl's --data-binary does".to_owned()
    } else {
        return Ok(());
    };
    Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause))
}

pub(crate) async fn read(body: &mut Body, limits: Limits) -> Result<Bytes, Refusal> {
    let (bytes, seconds) = (limits.body_bytes.get(), limits.body_seconds.get());
    let too_large = || {
        let cause = format!("the body is over {bytes} bytes (limits/body_bytes)");
        Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, cause)
    };
    // A declared length is refused unread. A chunked body is counted as it comes.
    if body.size_hint().lower() > bytes as u64 {
        return Err(too_large());
    }
    let reading = Limited::new(body, bytes).collect();
    let (status, cause) =
        match tokio::time::timeout(Duration::from_secs(seconds.into()), reading).await {
            Ok(Ok(body)) => match body.to_bytes() {
                body if body.is_empty() => (StatusCode::BAD_REQUEST, "the body is empty".into()),
                body => return Ok(body),
            },
            Ok(Err(error)) if error.is::<LengthLimitError>() => return Err(too_large()),
            Ok(Err(error)) => (StatusCode::BAD_REQUEST, format!("the body broke off: {error}")),
            Err(_) => (
                StatusCode::REQUEST_TIMEOUT,
                format!("the body took over {seconds} s to arrive (limits/body_seconds)"),
            ),
        };
    Err(Refusal::new(status, cause))
}

/// A header's value, or the empty string.
pub(crate) fn header_text(headers: &HeaderMap, name: HeaderName) -> &str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

/// Throws away the rest of a refused body. If the connection closed on a client that is still
/// sending, that client would see a broken pipe and not the refusal.
pub(crate) fn discard(mut body: Body) {
    tokio::spawn(tokio::time::timeout(LINGER, async move {
        while let Some(Ok(_)) = body.frame().await {}
    }));
}
