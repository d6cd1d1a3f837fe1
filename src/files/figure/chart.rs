//! Draws a chart with its axes, title, legend, colour bar and notes.

use super::canvas::Canvas;
use super::font::Type;
use crate::picture::layout::Area;
use crate::picture::{Align, Axis, Chart, ColourBar, Mark, Palette, Point, Raster, Stroke, Tick};

/// The size of a title in the page's units. Margins are multiples of it.
pub const EM: f64 = 14.0;
/// The size of ticks, legends and notes.
pub const SMALL: f64 = 0.86 * EM;

const TICK_LENGTH: f64 = 0.28 * EM;
const LINE_HEIGHT: f64 = 1.4 * SMALL;
/// The length of a legend's sample of a line, and the space after it.
const SAMPLE: [f64; 2] = [1.9 * EM, 0.4 * EM];

/// Draws the parts of one chart around its plot.
pub struct Painter<'a> {
    pub canvas: &'a mut Canvas,
    pub palette: &'a Palette,
    pub chart: &'a Chart,
    pub plot: Area,
}

impl Painter<'_> {
    /// Everything but the legend and the notes, for which there is more than one place.
    pub fn paint(&mut self, x_labels: bool) {
        let Self { chart, plot, .. } = *self;
        let across = chart.x.ticks((plot.width / (5.0 * EM)) as usize);
        let up = if chart.y_ticks {
            ticks_up(&chart.y, plot)
        } else {
            Vec::new()
        };
        if chart.y_ticks {
            let grid = Stroke::solid(self.palette.grid, 0.8);
            let upright = across.iter().map(|tick| [[tick.at, 0.0], [tick.at, 1.0]]);
            for line in upright.chain(up.iter().map(|tick| [[0.0, tick.at], [1.0, tick.at]])) {
                self.canvas.line(line.map(|point| place(plot, point)), grid);
            }
        }
        self.canvas.clipped(plot, |canvas| {
            for mark in &chart.marks {
                paint_mark(canvas, plot, mark);
            }
        });
        self.canvas.outline(plot, self.rule());
        self.scale_across(&across, x_labels);
        self.scale_up(&up, plot.left, Align::Right);
        let style = Type::bold(0.93 * EM, chart.colour);
        let title = style.shortened(&chart.title, plot.width);
        self.canvas
            .text([plot.left, self.title_row()], &title, style, Align::Left);
        let corner = [plot.left - 0.8 * EM, self.title_row()];
        self.canvas
            .text(corner, chart.y_label, self.axis_label(), Align::Right);
        if let Some(bar) = &chart.colour_bar {
            self.colour_bar(bar);
        }
    }

    /// Puts the legend beside the title, in smaller type if it must, leaving out what still won't fit.
    pub fn legend_above(&mut self) {
        let Self { chart, plot, .. } = *self;
        let beside_bar = if chart.colour_bar.is_some() {
            4.0 * EM
        } else {
            0.0
        };
        let room =
            plot.width + beside_bar - Type::bold(0.93 * EM, chart.colour).width(&chart.title);
        let length =
            |(name, _): &(String, Stroke)| EM + SAMPLE[0] + SAMPLE[1] + self.small().width(name);
        let lengths: Vec<f64> = chart.legend.iter().map(length).collect();
        let shrink = (room / lengths.iter().sum::<f64>()).clamp(0.75, 1.0);
        let ends = lengths.iter().scan(0.0, |end, length| {
            *end += shrink * length;
            Some(*end)
        });
        let ends: Vec<f64> = ends.take_while(|&end| end <= room + 0.01).collect();
        let all = ends.last().copied().unwrap_or(0.0);
        let start = (plot.left + plot.width - all).max(plot.left + plot.width + beside_bar - room);
        for ((entry, end), length) in chart.legend.iter().zip(ends).zip(lengths) {
            self.legend_entry(
                entry,
                [start + end - shrink * (length - EM), self.title_row()],
                shrink,
            );
        }
    }

    /// Puts the legend in the plot's lower left corner, which falling lines leave free.
    pub fn legend_inside(&mut self) {
        let [left, bottom] = place(self.plot, [0.0, 0.0]);
        for (row, entry) in self.chart.legend.iter().rev().enumerate() {
            let height = bottom - 0.8 * EM - 0.85 * LINE_HEIGHT * row as f64;
            self.legend_entry(entry, [left + 0.5 * EM, height], 0.88);
        }
    }

    /// Writes the notes, broken into lines, in the largest type at which they fit.
    pub fn notes(&mut self, area: Area) {
        let set_in = |shrink: f64| {
            let style = Type::plain(shrink * SMALL, self.palette.text);
            let lines: Vec<_> = self
                .chart
                .notes
                .iter()
                .flat_map(|note| style.wrapped(note, area.width))
                .collect();
            (style, shrink * LINE_HEIGHT, lines)
        };
        let mut settings = [1.0, 0.9, 0.8].into_iter().map(set_in);
        let fitting =
            settings.find(|(_, height, lines)| height * lines.len() as f64 <= area.height);
        let (style, height, lines) = fitting.unwrap_or_else(|| set_in(0.7));
        for (row, line) in lines
            .iter()
            .take((area.height / height) as usize)
            .enumerate()
        {
            self.canvas.text(
                [area.left, area.top + height * (row as f64 + 0.5)],
                line,
                style,
                Align::Left,
            );
        }
    }

    fn legend_entry(&mut self, (name, stroke): &(String, Stroke), [x, y]: Point, shrink: f64) {
        let [sample, space] = SAMPLE.map(|length| shrink * length);
        self.canvas.line([[x, y], [x + sample, y]], *stroke);
        let style = Type::plain(shrink * SMALL, self.palette.text);
        self.canvas
            .text([x + sample + space, y], name, style, Align::Left);
    }

    /// Ticks below the plot, and the axis's name at their end, where it displaces any number.
    fn scale_across(&mut self, ticks: &[Tick], labelled: bool) {
        let [right, bottom] = place(self.plot, [1.0, 0.0]);
        let (row, name_end) = (bottom + 0.95 * EM, right + 0.7 * EM);
        let mut free = [
            f64::NEG_INFINITY,
            name_end - self.axis_label().width(self.chart.x_label) - 0.4 * EM,
        ];
        for tick in ticks {
            let [x, _] = place(self.plot, [tick.at, 0.0]);
            self.canvas
                .line([[x, bottom], [x, bottom + TICK_LENGTH]], self.rule());
            let half = 0.5 * self.small().width(&tick.label);
            if labelled && x - half >= free[0] && x + half <= free[1] {
                self.canvas
                    .text([x, row], &tick.label, self.small(), Align::Centre);
                free[0] = x + half + 0.5 * EM;
            }
        }
        if labelled {
            self.canvas.text(
                [name_end, row],
                self.chart.x_label,
                self.axis_label(),
                Align::Right,
            );
        }
    }

    /// Ticks along the upright edge at `x`: to its left if the labels align right, else to its right.
    fn scale_up(&mut self, ticks: &[Tick], x: f64, align: Align) {
        let outward = if align == Align::Right { -1.0 } else { 1.0 };
        let widest = ticks
            .iter()
            .map(|tick| self.small().width(&tick.label))
            .fold(0.0, f64::max);
        let style = Type {
            size: SMALL * (3.4 * EM / widest).min(1.0),
            ..self.small()
        };
        for tick in ticks {
            let [_, y] = place(self.plot, [0.0, tick.at]);
            self.canvas
                .line([[x, y], [x + outward * TICK_LENGTH, y]], self.rule());
            self.canvas
                .text([x + outward * 0.5 * EM, y], &tick.label, style, align);
        }
    }

    fn colour_bar(&mut self, bar: &ColourBar) {
        let area = Area {
            left: self.plot.left + self.plot.width + 0.6 * EM,
            width: 0.7 * EM,
            ..self.plot
        };
        let pixels: Vec<_> = bar.colours.iter().rev().map(|colour| colour.0).collect();
        self.canvas.image(
            area,
            &Raster {
                size: [1, pixels.len()],
                pixels,
            },
        );
        self.canvas.outline(area, self.rule());
        self.scale_up(
            &ticks_up(&bar.axis, area),
            area.left + area.width,
            Align::Left,
        );
    }

    fn title_row(&self) -> f64 {
        self.plot.top - 0.8 * EM
    }

    fn rule(&self) -> Stroke {
        Stroke::solid(self.palette.faint, 0.7)
    }

    fn small(&self) -> Type {
        Type::plain(SMALL, self.palette.text)
    }

    fn axis_label(&self) -> Type {
        Type::bold(0.93 * EM, self.palette.text)
    }
}

fn ticks_up(axis: &Axis, area: Area) -> Vec<Tick> {
    axis.ticks((area.height / (1.9 * EM)).min(8.0) as usize)
}

/// From a chart's unit coordinates to the page.
fn place(plot: Area, [x, y]: Point) -> Point {
    [
        plot.left + x * plot.width,
        plot.top + (1.0 - y) * plot.height,
    ]
}

fn paint_mark(canvas: &mut Canvas, plot: Area, mark: &Mark) {
    let placed = |point: &Point| place(plot, *point);
    match mark {
        Mark::Line { points, stroke } => canvas.line(points.iter().map(placed), *stroke),
        Mark::Area { points, base, fill } => {
            let feet = points
                .last()
                .into_iter()
                .chain(points.first())
                .map(|[x, _]| placed(&[*x, *base]));
            canvas.polygon(points.iter().map(placed).chain(feet), *fill);
        }
        Mark::Polygon { points, fill } => canvas.polygon(points.iter().map(placed), *fill),
        Mark::Dots {
            points,
            radius,
            colour,
        } => canvas.dots(points.iter().map(placed), *radius, *colour),
        Mark::Image { raster, corners } => {
            let [[left, bottom], [right, top]] = corners.each_ref().map(placed);
            canvas.image(
                Area {
                    left,
                    top,
                    width: right - left,
                    height: bottom - top,
                },
                raster,
            );
        }
        Mark::Text {
            at,
            text,
            colour,
            align,
        } => canvas.text(placed(at), text, Type::plain(SMALL, *colour), *align),
    }
}
