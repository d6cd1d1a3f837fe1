//! Threads whose failures become messages.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread::JoinHandle;

/// Asks the window for a new frame. Threads call it when they have something to show.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// A thread panicked, or could not be started.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("internal error: {0}")]
pub struct Crash(String);

pub(super) fn spawn(
    name: &str,
    body: impl FnOnce() + Send + 'static,
) -> Result<JoinHandle<()>, Crash> {
    let spawned = std::thread::Builder::new().name(name.into()).spawn(body);
    spawned.map_err(|error| Crash(format!("no thread could be started: {error}")))
}

/// Catches a panic. The caller throws away whatever `body` was changing.
pub(super) fn guarded(body: impl FnOnce()) -> Result<(), Crash> {
    catch_unwind(AssertUnwindSafe(body)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Crash(text.unwrap_or("a panic").into())
    })
}
