//! What differs between the desktop and a browser: where work runs, and where files are.
//!
//! Long work is an `async fn` that calls [`yield_now`] often. On the desktop it has a thread,
//! and that call is nothing. A page has one thread for everything, and gets it back there.

#[cfg(target_family = "wasm")]
pub mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;

use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::SystemTime;

#[cfg(target_family = "wasm")]
use self::browser as this;
#[cfg(not(target_family = "wasm"))]
use self::desktop as this;
#[cfg(feature = "window")]
pub use this::spawn;
pub use this::{MOST_PARTICLES, disk, side_by_side, yield_now};

/// A page has no paths, starts no programs, and cannot quit.
pub const IS_BROWSER: bool = cfg!(target_family = "wasm");

/// With more, setting a run up or taking one step would hold a page for over 50 ms.
#[cfg(any(feature = "window", target_family = "wasm"))]
pub const MOST_PARTICLES_IN_A_PAGE: usize = 20_000;

/// Differs whenever a file has been rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp {
    modified: SystemTime,
    length: u64,
}

/// Does in one go some work that yields, but waits for nothing.
pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    let (mut work, mut context) = (pin!(work), Context::from_waker(Waker::noop()));
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut context) {
            return result;
        }
    }
}
