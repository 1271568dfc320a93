//! HTTP on loopback: guards each request, bounds its body, and works on it apart from the others.

use std::convert::Infallible;
use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Either, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, CONTENT_TYPE, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpListener;

use super::App;
use super::guard::{self, Guard};
use super::presence::{Presence, Tab};
use super::routes::{self, Reply};
use crate::calc::Message;

/// So many requests are worked on at once, which bounds the memory; the rest wait.
const WORKERS: usize = 4;
/// As much as the commands have on the main thread.
const STACK: usize = 8 << 20;

type Response = hyper::Response<Either<Full<Bytes>, Tab>>;

pub struct Server {
    listener: std::net::TcpListener,
    shared: Arc<Shared>,
}

struct Shared {
    app: App,
    guard: Guard,
    presence: Arc<Presence>,
}

fn cannot_serve(error: io::Error) -> Message {
    Message::error("cannot-serve", format!("The page cannot be served: {error}."))
        .hint("Leave out --port, and a free one is taken.")
}

impl Server {
    /// Port 0 takes a free one.
    pub fn bind(port: u16, app: App) -> Result<Self, Message> {
        let listener = std::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(cannot_serve)?;
        let guard = Guard::new(listener.local_addr().map_err(cannot_serve)?.port())?;
        Ok(Self { listener, shared: Arc::new(Shared { app, guard, presence: Presence::new() }) })
    }

    /// With the token.
    pub fn address(&self) -> String {
        self.shared.guard.address()
    }

    /// Serves until no tab has been open for the time of `patience`, or for ever.
    pub fn run(self, patience: Option<Duration>) -> Result<(), Message> {
        let mut builder = tokio::runtime::Builder::new_current_thread();
        builder.enable_all().max_blocking_threads(WORKERS).thread_stack_size(STACK);
        builder.build().and_then(|runtime| runtime.block_on(self.serve(patience))).map_err(cannot_serve)
    }

    async fn serve(self, patience: Option<Duration>) -> io::Result<()> {
        self.listener.set_nonblocking(true)?;
        tokio::spawn(accept(TcpListener::from_std(self.listener)?, Arc::clone(&self.shared)));
        match patience {
            Some(patience) => self.shared.presence.deserted_for(patience).await,
            None => std::future::pending().await,
        }
        Ok(())
    }
}

async fn accept(listener: TcpListener, shared: Arc<Shared>) {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // Out of file handles, most likely, until some connection ends.
            tokio::time::sleep(Duration::from_millis(100)).await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let shared = Arc::clone(&shared);
        let service = service_fn(move |request| respond(Arc::clone(&shared), request));
        // With a timer, a connection that sends no request is closed.
        tokio::spawn(http1::Builder::new().timer(TokioTimer::new()).serve_connection(TokioIo::new(stream), service));
    }
}

async fn respond(shared: Arc<Shared>, request: Request<Incoming>) -> Result<Response, Infallible> {
    let Some(path) = shared.guard.admit(request.uri().path(), request.headers()).map(str::to_owned) else {
        return Ok(response(Reply::forbidden()));
    };
    Ok(match *request.method() {
        Method::GET if path == "api/presence" => {
            response(Reply::of("text/plain", Bytes::new())).map(|_| Either::Right(shared.presence.enter()))
        }
        Method::GET => response(work(move || routes::get(&shared.app, &path)).await),
        Method::POST => response(match body(request.into_body(), routes::most_bytes(&path)).await {
            Ok(body) => work(move || routes::post(&shared.app, &path, &body)).await,
            Err(reply) => reply,
        }),
        _ => response(Reply::bad_request(StatusCode::METHOD_NOT_ALLOWED, "only GET and POST are served")),
    })
}

/// A body that declares too great a length is refused unread. One that declares none is cut off at the limit.
async fn body(body: Incoming, most: usize) -> Result<Bytes, Reply> {
    if body.size_hint().lower() > most as u64 {
        return Err(Reply::too_large(most));
    }
    match Limited::new(body, most).collect().await {
        Ok(whole) => Ok(whole.to_bytes()),
        Err(error) if error.is::<LengthLimitError>() => Err(Reply::too_large(most)),
        Err(error) => Err(Reply::bad_request(StatusCode::BAD_REQUEST, error)),
    }
}

/// On a thread of its own, so that a panic costs one answer and no more.
async fn work(job: impl FnOnce() -> Reply + Send + 'static) -> Reply {
    tokio::task::spawn_blocking(job).await.unwrap_or_else(|_| Reply::own_fault())
}

fn response(reply: Reply) -> Response {
    let mut response = Response::new(Either::Left(Full::new(reply.body)));
    *response.status_mut() = reply.status;
    let headers = response.headers_mut();
    let policy = if reply.disposition.is_some() { guard::DOCUMENT_POLICY } else { guard::PAGE_POLICY };
    headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(policy));
    headers.insert(CONTENT_TYPE, HeaderValue::from_static(reply.media_type));
    if let Some(disposition) = reply.disposition.and_then(|text| HeaderValue::try_from(text).ok()) {
        headers.insert(CONTENT_DISPOSITION, disposition);
    }
    for (name, value) in guard::HEADERS {
        headers.insert(name, HeaderValue::from_static(value));
    }
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_costs_one_answer() {
        let runtime = tokio::runtime::Builder::new_current_thread().max_blocking_threads(1).build().unwrap();
        let failed = runtime.block_on(work(|| panic!("as this test intends")));
        assert_eq!(failed.status, StatusCode::INTERNAL_SERVER_ERROR);
        assert_eq!(runtime.block_on(work(|| Reply::of("text/plain", "next"))).body, "next");
    }
}
