//! An answer of bounded size.

use crate::Refusal;
use axum::http::StatusCode;
use serde::Serialize;

/// A JSON array of bounded size. Matches that nest each repeat the text within them, so the
/// limit on a page's size is no useful limit on its answer.
#[derive(Debug)]
pub struct List {
    json: Vec<u8>,
    limit: usize,
}

impl List {
    const END: &[u8] = b"]\n";

    pub(crate) fn new(limit: usize) -> Self {
        Self { json: b"[".to_vec(), limit }
    }

    /// Adds an item, or refuses the request if that passes the limit.
    pub fn push(&mut self, item: &impl Serialize) -> Result<(), Refusal> {
        if self.json.len() > 1 {
            self.json.push(b',');
        }
        serde_json::to_writer(&mut self.json, item).expect("an item is strings and numbers");
        self.check_room(0)
    }

    /// Refuses the request if `bytes` more would pass the limit.
    pub(crate) fn check_room(&self, bytes: usize) -> Result<(), Refusal> {
        if self.json.len() + bytes + Self::END.len() > self.limit {
            let cause = format!("the answer is over {} bytes (limits/answer_bytes)", self.limit);
            return Err(Refusal::new(StatusCode::UNPROCESSABLE_ENTITY, cause));
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Vec<u8> {
        self.json.extend(Self::END);
        self.json
    }
}
