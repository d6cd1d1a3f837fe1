//! Paints all that surrounds a chart's marks: grid, scales, title, legend, colour bar and notes.

use std::sync::Arc;

use egui::{
    Align2, Color32, FontId, Galley, Painter, Pos2, Rect, RichText, Shape, StrokeKind, Ui,
    UiBuilder, pos2, vec2,
};

use super::look::{Look, ink};
use super::marks::{dash_length, ladder};
use super::sheet::place;
use crate::picture::{Axis, Chart, ColourBar, Stroke, Tick};

/// The room for a number beside an upright scale, in ems.
const NUMBER_WIDTH: f32 = 3.6;
/// The room that a colour bar and its numbers take, in ems.
const BAR_WIDTH: f32 = 4.2;
/// The sizes, in ems, that a legend or the notes try until they fit.
const SHRINKING: [f32; 4] = [0.88, 0.82, 0.76, 0.7];

pub struct Border<'a> {
    painter: Painter,
    look: &'a Look,
    chart: &'a Chart,
    plot: Rect,
    across: Vec<Tick>,
    up: Vec<Tick>,
}

impl<'a> Border<'a> {
    pub fn new(ui: &Ui, look: &'a Look, chart: &'a Chart, plot: Rect) -> Self {
        Self {
            painter: ui.painter().clone(),
            across: chart.x.ticks((plot.width() / (5.0 * look.em)) as usize),
            up: if chart.y_ticks {
                ticks_up(&chart.y, plot, look)
            } else {
                Vec::new()
            },
            look,
            chart,
            plot,
        }
    }

    /// What goes under the marks.
    pub fn ground(&self) {
        let Self { painter, plot, .. } = self;
        painter.rect_filled(*plot, 0, ink(self.look.palette.plot));
        let grid = (1.0, ink(self.look.palette.grid));
        for tick in self.across.iter().filter(|_| self.chart.y_ticks) {
            painter.vline(place(*plot, [tick.at, 0.0]).x, plot.y_range(), grid);
        }
        for tick in &self.up {
            painter.hline(plot.x_range(), place(*plot, [0.0, tick.at]).y, grid);
        }
    }

    pub fn scales(&self, x_labels: bool) {
        self.outline(self.plot);
        if x_labels {
            self.scale_across();
        }
        let name = self.set(self.chart.y_label, self.look.bold());
        let corner = self.plot.left_top() - self.look.em * vec2(0.6, 0.2);
        let name = self.write(
            corner,
            Align2::RIGHT_TOP,
            name,
            ink(self.look.palette.faint),
        );
        let is_clear = |tick: &Tick| {
            self.chart.y_label.is_empty()
                || place(self.plot, [0.0, tick.at]).y > name.bottom() + 0.4 * self.look.em
        };
        let ticks = &self.up[..self.up.partition_point(is_clear)];
        self.scale_up(ticks, self.plot.left(), Align2::RIGHT_CENTER);
        if let Some(bar) = &self.chart.colour_bar {
            self.colour_bar(bar);
        }
    }

    /// Writes the title with a faint `suffix`, and returns where they are.
    pub fn title(&self, suffix: &str) -> Rect {
        let start = pos2(self.plot.left(), self.title_row());
        let mut job = egui::text::LayoutJob::simple_singleline(
            self.chart.title.clone(),
            self.look.bold(),
            Color32::PLACEHOLDER,
        );
        job.wrap = egui::text::TextWrapping::truncate_at_width(self.plot.width() - self.look.em);
        let title = self.write(
            start,
            Align2::LEFT_CENTER,
            self.painter.layout_job(job),
            ink(self.chart.colour),
        );
        let (suffix, faint) = (
            self.set(suffix, self.look.small()),
            ink(self.look.palette.faint),
        );
        title.union(self.write(title.right_center(), Align2::LEFT_CENTER, suffix, faint))
    }

    /// Writes the legend at the right of the title's row, in smaller type if it must, and without
    /// what still does not fit. Returns the room that stays free between `left` and the legend.
    pub fn legend(&self, left: f32) -> Rect {
        let em = self.look.em;
        let limit = self.plot.right()
            + em * if self.chart.colour_bar.is_some() {
                BAR_WIDTH + 0.8
            } else {
                0.8
            };
        let entries = || self.chart.legend.iter();
        let length = |size: f32| {
            entries()
                .map(|entry| self.entry_length(entry, size))
                .sum::<f32>()
        };
        let fitting = SHRINKING
            .into_iter()
            .find(|size| left + length(*size) <= limit);
        let size = fitting.unwrap_or(SHRINKING[3]);
        let start = left.max(self.plot.right() - length(size));
        let mut x = start;
        for entry in entries() {
            let end = x + self.entry_length(entry, size);
            if end <= limit + 0.5 {
                self.entry(entry, pos2(x, self.title_row()), size);
            }
            x = end;
        }
        Rect::from_x_y_ranges(
            left..=start,
            self.title_row() - 0.7 * em..=self.title_row() + 0.7 * em,
        )
    }

    /// Writes the legend in the plot's lower left corner, which falling lines leave free.
    pub fn legend_inside(&self) {
        for (row, entry) in self.chart.legend.iter().rev().enumerate() {
            let height = self.look.em * (1.0 + 1.2 * row as f32);
            self.entry(
                entry,
                self.plot.left_bottom() - vec2(0.0, height),
                SHRINKING[0],
            );
        }
    }

    /// As a label, which a screen reader finds, in the largest type that fits.
    pub fn notes(&self, ui: &mut Ui, area: Rect) {
        let (text, colour) = (self.chart.notes.join("\n"), ink(self.look.palette.text));
        let styled = |size: f32| {
            RichText::new(&text)
                .font(self.look.font(size))
                .line_height(Some(1.35 * size * self.look.em))
                .color(colour)
        };
        let set = |size| {
            egui::WidgetText::from(styled(size)).into_galley(
                ui,
                Some(egui::TextWrapMode::Wrap),
                area.width(),
                egui::TextStyle::Body,
            )
        };
        let fitting = SHRINKING
            .into_iter()
            .map(set)
            .find(|galley| galley.size().y <= area.height());
        let galley = fitting.unwrap_or_else(|| set(SHRINKING[3]));
        let mut inside = ui.new_child(UiBuilder::new().max_rect(area));
        inside.shrink_clip_rect(area);
        inside.label(galley);
    }

    pub fn focus_ring(&self) {
        self.painter
            .rect_stroke(self.plot, 0, (2.0, self.look.accent()), StrokeKind::Outside);
    }

    fn entry_length(&self, (name, _): &(String, Stroke), size: f32) -> f32 {
        2.9 * size * self.look.em + self.set(name, self.look.font(size)).size().x
    }

    /// A gap, a sample of the line, and its name.
    fn entry(&self, (name, stroke): &(String, Stroke), start: Pos2, size: f32) {
        let at = |ems: f32| start + vec2(ems * size * self.look.em, 0.0);
        sample(&self.painter, [at(1.0), at(2.5)], stroke, self.look.weight);
        let name = self.set(name, self.look.font(size));
        self.write(
            at(2.9),
            Align2::LEFT_CENTER,
            name,
            ink(self.look.palette.faint),
        );
    }

    /// Numbers below the plot, and at their end the axis's name, which displaces any that is there.
    fn scale_across(&self) {
        let (em, faint) = (self.look.em, ink(self.look.palette.faint));
        let row = self.plot.bottom() + 0.85 * em;
        let name = self.set(self.chart.x_label, self.look.bold());
        let name = self.write(
            pos2(self.plot.right() + 0.8 * em, row),
            Align2::RIGHT_CENTER,
            name,
            faint,
        );
        let mut free_from = f32::NEG_INFINITY;
        for tick in &self.across {
            let (x, number) = (
                place(self.plot, [tick.at, 0.0]).x,
                self.set(&tick.label, self.look.small()),
            );
            let half = 0.5 * number.size().x;
            if x - half >= free_from && x + half <= name.left() - 0.4 * em {
                free_from = self
                    .write(pos2(x, row), Align2::CENTER_CENTER, number, faint)
                    .right()
                    + 0.5 * em;
            }
        }
    }

    /// Numbers along the upright edge at `x`, smaller if they are long.
    fn scale_up(&self, ticks: &[Tick], x: f32, anchor: Align2) {
        let em = self.look.em;
        let widths = ticks
            .iter()
            .map(|tick| self.set(&tick.label, self.look.small()).size().x);
        let shrink = (NUMBER_WIDTH * em / widths.fold(1.0, f32::max)).min(1.0);
        let x = x + if anchor == Align2::RIGHT_CENTER {
            -0.45 * em
        } else {
            0.35 * em
        };
        let mut free_below = f32::INFINITY;
        for tick in ticks {
            let y = place(self.plot, [0.0, tick.at]).y;
            if y <= free_below {
                let number = self.set(&tick.label, self.look.font(0.88 * shrink));
                self.write(pos2(x, y), anchor, number, ink(self.look.palette.faint));
                free_below = y - 0.9 * em;
            }
        }
    }

    fn colour_bar(&self, bar: &ColourBar) {
        let left = self.plot.right() + 0.5 * self.look.em;
        let rect = Rect::from_x_y_ranges(
            left.round()..=(left + 0.7 * self.look.em).round(),
            self.plot.y_range(),
        );
        let rungs = bar.colours.iter().enumerate().map(|(level, colour)| {
            let share = level as f64 / (bar.colours.len() - 1) as f64;
            (
                [0.0, 1.0].map(|side| place(rect, [side, share])),
                ink(*colour),
            )
        });
        self.painter.add(ladder(rungs));
        self.outline(rect);
        self.scale_up(
            &ticks_up(&bar.axis, rect, self.look),
            rect.right(),
            Align2::LEFT_CENTER,
        );
    }

    fn outline(&self, rect: Rect) {
        self.painter.rect_stroke(
            rect,
            0,
            (1.0, ink(self.look.palette.frame)),
            StrokeKind::Outside,
        );
    }

    fn title_row(&self) -> f32 {
        self.plot.top() - 0.85 * self.look.em
    }

    fn set(&self, text: &str, font: FontId) -> Arc<Galley> {
        self.painter
            .layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER)
    }

    fn write(&self, at: Pos2, anchor: Align2, galley: Arc<Galley>, colour: Color32) -> Rect {
        let rect = anchor.anchor_size(at, galley.size());
        self.painter.galley(rect.min, galley, colour);
        rect
    }
}

/// A short piece of a line, for a legend.
pub fn sample(painter: &Painter, ends: [Pos2; 2], stroke: &Stroke, weight: f32) {
    let pen = egui::Stroke::new(weight * stroke.width.max(1.4), ink(stroke.colour));
    match dash_length(stroke, 0.8 * weight) {
        Some(length) => painter.extend(Shape::dashed_line(&ends, pen, length, 0.5 * length)),
        None => _ = painter.line_segment(ends, pen),
    }
}

fn ticks_up(axis: &Axis, rect: Rect, look: &Look) -> Vec<Tick> {
    axis.ticks((rect.height() / (1.9 * look.em)).min(8.0) as usize)
}
