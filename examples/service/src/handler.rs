//! From a request to its answer: methods, limits and JSON.

use crate::{
    Engine, Refusal, logs,
    pages::{List, Page},
    route::{Job, Route},
    settings::Limits,
};
use axum::{
    body::{Body, Bytes, HttpBody},
    extract::Request,
    http::{HeaderMap, HeaderName, Method, StatusCode, header},
    response::{IntoResponse, Response},
};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use std::{sync::Arc, time::Duration};

/// A larger body is matched on a thread apart, so as not to hold up other connections.
const INLINE_BYTES: usize = 128 << 10;

pub(crate) struct Handler<E> {
    pub engine: E,
    pub limits: Limits,
}

impl<E: Engine> Handler<E> {
    pub async fn answer(self: Arc<Self>, request: Request) -> Result<Response, Refusal> {
        let (head, body) = request.into_parts();
        let json = match (self.engine.route(head.uri.path())?, &head.method) {
            (Route::Health, &Method::GET | &Method::HEAD) => b"{\"status\":\"ok\"}\n".to_vec(),
            (Route::Health, method) => return Ok(wrong_method(method, "GET, HEAD")),
            (Route::Post(job), &Method::POST) => {
                // Ignoring `?status=404` would give a wrong answer that looks right.
                if head.uri.query().is_some_and(|query| !query.is_empty()) {
                    let cause = "this route takes no query; write a filter as /logs/status.404";
                    return Err(Refusal::new(StatusCode::BAD_REQUEST, cause));
                }
                check_form(&head.headers)?;
                let body = read(body, self.limits).await?;
                let inline = body.len() <= INLINE_BYTES;
                let work = move || self.run(job, &head.headers, &body);
                if inline {
                    work()?
                } else {
                    tokio::task::spawn_blocking(work).await.map_err(|error| {
                        Refusal::new(StatusCode::INTERNAL_SERVER_ERROR, error.to_string())
                    })??
                }
            }
            (Route::Post(_), method) => return Ok(wrong_method(method, "POST")),
        };
        Ok(([(header::CONTENT_TYPE, "application/json")], json).into_response())
    }

    fn run(&self, job: Job, headers: &HeaderMap, body: &[u8]) -> Result<Vec<u8>, Refusal> {
        let page = Page { bytes: body, content_type: text(headers, header::CONTENT_TYPE) };
        let mut list = List::new(self.limits.answer_bytes.get());
        match job {
            Job::Logs(wanted) => return self.sum_up(body, wanted),
            Job::Links => self.engine.links(page, &mut list)?,
            Job::Products => self.engine.products(page, &mut list)?,
        }
        Ok(list.finish())
    }

    fn sum_up(&self, body: &[u8], mut wanted: Vec<u16>) -> Result<Vec<u8>, Refusal> {
        // Each line is held against this list, which a path could otherwise make very long.
        wanted.sort_unstable();
        wanted.dedup();
        logs::check_encoding(body)
            .map_err(|cause| Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause))?;
        let summary = self.engine.logs(&logs::decode(body), &wanted);
        if let (0, Some(first)) = (summary.requests + summary.skipped, summary.errors.first()) {
            let cause = format!("no line is in the common or combined log format: {first}");
            return Err(Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, cause));
        }
        let mut json = serde_json::to_vec(&summary).expect("a summary is strings and numbers");
        json.push(b'\n');
        Ok(json)
    }
}

fn wrong_method(method: &Method, allowed: &'static str) -> Response {
    let cause = format!("this route takes {allowed}, not {method}");
    ([(header::ALLOW, allowed)], Refusal::new(StatusCode::METHOD_NOT_ALLOWED, cause))
        .into_response()
}

/// Any bytes are a valid page, so a wrapped one would be misread without a word.
fn check_form(headers: &HeaderMap) -> Result<(), Refusal> {
    let encoding = text(headers, header::CONTENT_ENCODING);
    let kind = text(headers, header::CONTENT_TYPE).split('/').next().unwrap_or_default();
    let cause = if !encoding.is_empty() && !encoding.eq_ignore_ascii_case("identity") {
        format!("the body is encoded as {encoding}; send it uncompressed")
    } else if kind.eq_ignore_ascii_case("multipart") {
        "the body is a form; send the file itself, as curl's --data-binary does".to_owned()
    } else {
        return Ok(());
    };
    Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, cause))
}

async fn read(body: Body, limits: Limits) -> Result<Bytes, Refusal> {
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

fn text(headers: &HeaderMap, name: HeaderName) -> &str {
    headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
}
