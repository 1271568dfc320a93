//! Whether any tab is open. Each holds a request open, since a tab in the background runs no timers to say so.

use std::convert::Infallible;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll};
use std::time::{Duration, Instant};

use hyper::body::{Body, Bytes, Frame};

pub struct Presence(Mutex<Tabs>);

struct Tabs {
    open: usize,
    last_closed: Instant,
}

/// The body of an answer that never ends. It is dropped when its tab closes the connection.
pub struct Tab(Arc<Presence>);

impl Presence {
    pub fn new() -> Arc<Self> {
        Arc::new(Self(Mutex::new(Tabs { open: 0, last_closed: Instant::now() })))
    }

    fn tabs(&self) -> MutexGuard<'_, Tabs> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn enter(self: &Arc<Self>) -> Tab {
        self.tabs().open += 1;
        Tab(Arc::clone(self))
    }

    /// Ends once no tab has been open for so long.
    pub async fn deserted_for(&self, patience: Duration) {
        while let Some(wait) = self.time_left(patience) {
            tokio::time::sleep(wait).await;
        }
    }

    fn time_left(&self, patience: Duration) -> Option<Duration> {
        let tabs = self.tabs();
        if tabs.open > 0 { Some(patience) } else { patience.checked_sub(tabs.last_closed.elapsed()) }
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        let mut tabs = self.0.tabs();
        (tabs.open, tabs.last_closed) = (tabs.open - 1, Instant::now());
    }
}

impl Body for Tab {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        Poll::Pending
    }
}
