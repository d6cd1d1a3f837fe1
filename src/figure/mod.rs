//! Figures as SVG, PDF, PNG and GIF.
//!
//! Every figure is first an SVG document, of the same charts that the window draws. A PDF has
//! its shapes and text, and the other formats its pixels.

mod animation;
mod canvas;
pub mod caption;
mod chart;
mod colours;
mod comparison;
mod convergence;
mod embed;
mod faces;
mod font;
mod page;
mod pdf;
mod raster;
mod shots;
mod source;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

pub use self::animation::{animate, draw_frames};
pub use self::canvas::Canvas;
pub use self::comparison::{Comparison, ended_before, run_names};
pub use self::convergence::convergence_chart;
pub use self::convergence::convergence_page;
pub use self::embed::{scenario_in_image, scenario_in_markup};
pub use self::faces::Face;
pub use self::shots::{FRAME_RATE, SECONDS, USUAL_SECONDS, shots};
pub use self::source::{Cache, FigureSource};

/// Width and height in pixels: the shape of a slide.
pub const DEFAULT_SIZE: [u32; 2] = [1600, 900];
/// An animation takes far longer to draw, and is not printed.
pub const ANIMATION_SIZE: [u32; 2] = [960, 540];
/// How many pixels a side may have.
pub const SIDES: RangeInclusive<u32> = 200..=8192;
