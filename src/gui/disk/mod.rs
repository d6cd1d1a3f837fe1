//! The window's dealings with files, none of which make it wait.

pub mod jobs;
mod keeper;
mod picker;
mod queue;
mod watch;

pub use keeper::{Keeper, SharedStore};
pub use picker::{Purpose, pick};
pub use queue::Queue;
pub use watch::Watch;
