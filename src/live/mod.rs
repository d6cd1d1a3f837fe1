//! Runs in the background, their history, and playback.
//!
//! ```text
//! edit → Session → solver thread → Run (frames, checkpoints) → Session → the frame to draw
//!                → replay thread → one exact step, from a checkpoint ↗
//!                → accuracy thread → the error, from a second run ↗
//! ```

mod accuracy;
mod background;
mod comparisons;
mod pin;
mod playback;
mod preview;
mod replay;
mod replay_client;
mod session;
mod solver;
mod status;
mod task;
mod thread;
mod worker;

#[cfg(test)]
pub mod tests;

pub use self::accuracy::TimedEstimate;
pub use self::comparisons::REFINEMENT;
pub use self::session::Session;
pub use self::solver::Run;
pub use self::status::{Progress, Status};
pub use self::task::{Job, Task};
pub use self::thread::Waker;
pub use self::worker::{Worker, WorkerContext};
