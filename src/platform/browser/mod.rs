//! The page's one thread, shared out in turns.

pub mod disk;
pub mod page;

use std::cell::Cell;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::Poll;
use std::time::Duration;
use std::{io, mem};

use web_time::Instant;

pub const MOST_PARTICLES: usize = super::MOST_PARTICLES_IN_A_PAGE;

/// Work yields after so long. The page may draw a frame between any two turns, so shorter ones
/// would leave the solver too little of the time.
const TURN: Duration = Duration::from_millis(20);

thread_local!(static TURN_BEGAN: Cell<Instant> = Cell::new(Instant::now()));

/// Starts work that outlives the call. Each of its turns is an event of its own, and no part of a frame.
pub fn spawn(name: &str, work: impl AsyncFnOnce() + Send + 'static) -> io::Result<()> {
    let name = name.to_owned();
    js_sys::futures::spawn_local(async move {
        let mut work = pin!(work());
        loop {
            _ = page::next_turn(&name).await;
            TURN_BEGAN.set(Instant::now());
            if take_turn(work.as_mut()).await.is_ready() {
                return;
            }
        }
    });
    Ok(())
}

/// Polls the work once and, unless that ends it, waits until it can go on.
async fn take_turn(mut work: Pin<&mut impl Future<Output = ()>>) -> Poll<()> {
    let mut was_polled = false;
    poll_fn(|context| match mem::replace(&mut was_polled, true) {
        false => work.as_mut().poll(context).map(Poll::Ready),
        true => Poll::Ready(Poll::Pending),
    })
    .await
}

/// Gives the thread back, if this turn is over.
pub async fn yield_now() {
    let mut is_over = TURN_BEGAN.get().elapsed() > TURN;
    poll_fn(|context| match mem::take(&mut is_over) {
        true => {
            context.waker().wake_by_ref();
            Poll::Pending
        }
        false => Poll::Ready(()),
    })
    .await;
}

/// The result of `work` for each item, one after another.
pub async fn side_by_side<Item: Send, T: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl AsyncFn(Item) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    for item in items {
        results.push(work(item).await);
    }
    results
}
