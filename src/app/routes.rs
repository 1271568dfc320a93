//! Which address gives what.

use std::fmt::Display;

use hyper::StatusCode;
use hyper::body::Bytes;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::de::DeserializeOwned;
use serde_json::json;

use super::store::{File, Store};
use super::{Answer, App, assets, catalogue, cells, documents, reading, review, steps, units, uploads, wall, words};
use crate::calc::{Message, Refusal};
use crate::input::{self, MOST_BYTES};

const JSON: &str = "application/json";
type Upload = fn(&Store, &str, &[u8]) -> Answer;
/// The file's name follows.
const UPLOADS: [(&str, Upload); 2] = [("api/file/", uploads::answer), ("api/record/", uploads::record)];
/// Of any request but a file's.
const MOST_JSON: usize = 1 << 20;

pub struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Bytes,
    /// Set for a document, which has a name to be saved under.
    pub disposition: Option<String>,
}

impl Reply {
    pub fn of(media_type: &'static str, body: impl Into<Bytes>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into(), disposition: None }
    }

    fn refusal(status: StatusCode, refusal: impl Into<Refusal>) -> Self {
        let body = json!({"messages": words::messages(&refusal.into().messages)});
        Self { status, ..Self::of(JSON, body.to_string()) }
    }

    fn json(answer: Result<impl Into<Bytes>, Refusal>) -> Self {
        answer.map_or_else(
            |refusal| Self::refusal(StatusCode::UNPROCESSABLE_ENTITY, refusal),
            |json| Self::of(JSON, json),
        )
    }

    fn answer(answer: Answer) -> Self {
        Self::json(answer.map(|json| json.to_string()))
    }

    fn document(document: File) -> Self {
        let name = utf8_percent_encode(&document.name, NON_ALPHANUMERIC);
        let disposition = Some(format!("inline; filename*=UTF-8''{name}"));
        Self { disposition, ..Self::of(assets::media_type(&document.name), document.bytes) }
    }

    /// A person may see this one, at an address from an earlier run.
    pub fn forbidden() -> Self {
        let text = "This is not the address of the seiswall that is running. Start seiswall again to open its page.\n";
        Self { status: StatusCode::FORBIDDEN, ..Self::of("text/plain; charset=utf-8", text) }
    }

    pub fn bad_request(status: StatusCode, why: impl Display) -> Self {
        let fault = Message::error("bad-request", format!("The request makes no sense: {why}."));
        Self::refusal(status, fault.hint("Reload the page."))
    }

    fn not_found() -> Self {
        Self::bad_request(StatusCode::NOT_FOUND, "there is no such address")
    }

    pub fn too_large(most: usize) -> Self {
        Self::refusal(StatusCode::PAYLOAD_TOO_LARGE, input::too_large(&format!("{} MB", most >> 20)))
    }

    pub fn own_fault() -> Self {
        let fault = Message::error("own-fault", "That could not be done. This is a fault in seiswall.");
        Self::refusal(StatusCode::INTERNAL_SERVER_ERROR, fault.hint("Please report it. Nothing has been lost."))
    }
}

fn upload(path: &str) -> Option<(&str, Upload)> {
    UPLOADS.into_iter().find_map(|(start, take)| Some((path.strip_prefix(start)?, take)))
}

pub fn most_bytes(path: &str) -> usize {
    if upload(path).is_some() { MOST_BYTES as usize } else { MOST_JSON }
}

pub fn get(app: &App, path: &str) -> Reply {
    if path == "api/catalogue" {
        return Reply::answer(catalogue::answer(app));
    }
    let found = match path.strip_prefix(documents::FOLDER) {
        Some(id) => app.store.document(id).map(Reply::document),
        None => assets::file(path).map(|(media_type, bytes)| Reply::of(media_type, bytes)),
    };
    found.unwrap_or_else(Reply::not_found)
}

pub fn post(app: &App, path: &str, body: &[u8]) -> Reply {
    if let Some((name, take)) = upload(path) {
        return Reply::answer(take(&app.store, &percent_decode_str(name).decode_utf8_lossy(), body));
    }
    match path {
        "api/wall" => ask(app, body, wall::answer),
        "api/steps" => ask(app, body, steps::answer),
        "api/least-width" => ask(app, body, wall::least_width),
        "api/units" => ask(app, body, units::answer),
        "api/cells" => with(body, |question| Reply::json(cells::answer(app, &question))),
        "api/reading" => ask(app, body, reading::answer),
        "api/review" => ask(app, body, review::answer),
        "api/diff" => ask(app, body, review::differences),
        "api/package" => ask(app, body, documents::package),
        "api/memo" => ask(app, body, documents::memo),
        _ => Reply::not_found(),
    }
}

fn ask<Q: DeserializeOwned>(app: &App, body: &[u8], answer: fn(&App, &Q) -> Answer) -> Reply {
    with(body, |question| Reply::answer(answer(app, &question)))
}

fn with<Q: DeserializeOwned>(body: &[u8], reply: impl FnOnce(Q) -> Reply) -> Reply {
    serde_json::from_slice(body).map_or_else(|error| Reply::bad_request(StatusCode::BAD_REQUEST, error), reply)
}
