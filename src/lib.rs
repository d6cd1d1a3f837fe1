//! Variational particle schemes for one-dimensional gas dynamics and diffusion.

mod numerics;

mod physics;

mod scheme;

mod scenario;

mod run;

mod analysis;

mod picture;

mod files;

#[cfg(feature = "window")]
mod live;

#[cfg(feature = "window")]
mod gui;

#[doc(hidden)]
pub mod cli;
