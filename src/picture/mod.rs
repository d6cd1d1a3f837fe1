//! Every plot and diagram as plain data, for the window and the exported figures alike.
//!
//! A run is kept as a [`Record`] of [`Frame`]s. A [`Scene`] is a record at one time, and makes a
//! [`Chart`] of each pane; [`layout`] says where the panes go.

mod axis;
mod blend;
mod chart;
mod extents;
mod frame;
mod histories;
mod jumps;
pub mod layout;
mod palette;
mod pen;
mod phase_plane;
mod profile;
mod quantity;
mod record;
mod reduce;
mod scan;
mod scene;
mod stages;
mod strip;
mod tracing;
mod vacuum;
mod xt;

#[cfg(test)]
pub mod tests;

pub use self::axis::{Axis, Range, Tick, short};
pub use self::blend::blend;
pub use self::chart::{Align, Chart, ColourBar, Dash, Mark, Point, Raster, Stroke};
pub use self::frame::{Edge, Frame};
pub use self::palette::{Colour, Palette};
pub use self::quantity::{Quantity, pane_applies, pane_name};
pub use self::record::{FRAME_BUDGET, Record, reaches};
pub use self::scene::{Companion, Role, Scene};
pub use self::stages::crop_trace;
pub use self::xt::{Diagram, thumbnail};
