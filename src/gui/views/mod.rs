//! The plots and diagrams.

use egui::{ColorImage, Rect, Ui};

use super::action::Actions;
use crate::live::Session;
use crate::picture::{Chart, Raster};
use crate::scenario::Scenario;

pub const GESTURES: &[(&str, &str)] = &[];

#[derive(Default)]
pub struct Views {
    is_drawing: bool,
}

impl Views {
    pub fn show(&mut self, _: &mut Ui, _: &mut Session, _: &Scenario, _: &mut Actions) {}
    pub fn menu(&mut self, _: &mut Ui, _: &Session, _: &Scenario, _: &mut Actions) {}
    pub fn fit(&mut self) {}
    pub fn zoom(&mut self, _: f64) {}
    pub fn pan(&mut self, _: f64) {}
    pub fn is_drawing(&self) -> bool {
        self.is_drawing
    }
    pub fn set_drawing(&mut self, is_drawing: bool) {
        self.is_drawing = is_drawing;
    }
}

pub fn paint_chart(_: &mut Ui, _: Rect, _: &Chart) {}

pub fn image(raster: &Raster) -> ColorImage {
    ColorImage::from_rgba_unmultiplied(raster.size, raster.pixels.as_flattened())
}
