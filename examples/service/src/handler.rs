//! From a request to its answer: methods, limits and JSON.

use crate::{
    Engine, List, Refusal, body, logs,
    pages::Page,
    route::{Job, Route},
    settings::Limits,
};
use axum::{
    body::Body,
    extract::Request,
    http::{HeaderMap, Method, StatusCode, header, request::Parts},
    response::{IntoResponse, Response},
};
use std::sync::Arc;

/// A larger body is matched on a thread apart, so as not to hold up other connections.
const INLINE_BYTES: usize = 128 << 10;

pub(crate) struct Handler<E> {
    pub engine: E,
    pub limits: Limits,
}

impl<E: Engine> Handler<E> {
    pub async fn answer(self: Arc<Self>, request: Request) -> Response {
        let (head, mut body) = request.into_parts();
        let response = self.dispatch(head, &mut body).await.into_response();
        if !response.status().is_success() {
            body::discard(body);
        }
        response
    }

    async fn dispatch(self: Arc<Self>, head: Parts, body: &mut Body) -> Result<Response, Refusal> {
        let json = match (self.engine.route(head.uri.path())?, &head.method) {
            (Route::Health, &Method::GET | &Method::HEAD) => b"{\"status\":\"ok\"}\n".to_vec(),
            (Route::Health, method) => return Ok(wrong_method(method, "GET, HEAD")),
            (Route::Post(job), &Method::POST) => {
                // Ignoring `?status=404` would give a wrong answer that looks right.
                if head.uri.query().is_some_and(|query| !query.is_empty()) {
                    let cause = "this route takes no query; write a filter as /logs/status.404";
                    return Err(Refusal::new(StatusCode::BAD_REQUEST, cause));
                }
                let body = body::read(body, self.limits).await?;
                body::check_unwrapped(&head.headers, &body)?;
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
        let page =
            Page { bytes: body, content_type: body::header_text(headers, header::CONTENT_TYPE) };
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
