//! The x–t diagram: the whole run in one picture.

use super::axis::Axis;
use super::chart::{Chart, ColourBar, Point, Raster, Stroke};
use super::palette::Palette;
use super::pane::pane_name;
use super::pen::Pen;
use super::scene::{Scene, reference_stroke};
use super::shading::Sample;
use super::tracing::{Characteristics, Path, markers, particle_path};
use crate::history::{Edge, Quantity, Range, Record, reaches};
use crate::physics::side::Side;
use crate::platform::yield_now;
use crate::scenario::problem::Problem;
use crate::scenario::view::{Overlay, Pane, View};

/// The most pixels across and up. A larger plot stretches the image.
const FINEST: [f64; 2] = [900.0, 640.0];
/// Pixels between neighbouring paths or characteristics.
const LINE_SPACING: f64 = 26.0;
/// The waves are named so far up the diagram.
const NAME_HEIGHT: f64 = 0.8;
/// Data with more exact waves than this has too many to draw.
const MOST_WAVES: usize = 200;

/// All of the diagram that does not move with the time cursor. It takes some milliseconds to make.
pub struct Diagram(Chart);

/// The diagram's shading alone, small.
pub async fn thumbnail(
    problem: &Problem,
    record: &Record,
    view: &View,
    palette: &Palette,
    size: [usize; 2],
) -> Raster {
    let Some(frame) = record.frames.first() else {
        let pixels = vec![palette.plot.0; size[0] * size[1]];
        return Raster { size, pixels };
    };
    let scene = Scene::new(problem, None, record, frame, view, palette);
    scene.shading(scene.fit(Pane::Xt), size).await.0
}

impl Scene<'_> {
    /// The image has `detail` pixels for each unit of `size`.
    pub async fn diagram_on(&self, [x, t]: [Axis; 2], size: [f64; 2], detail: f64) -> Diagram {
        let title = format!(
            "{} of {}",
            pane_name(Pane::Xt),
            self.view.xt_colour.symbol()
        );
        let mut chart = self.place_chart(title, self.palette.text, [x, t]);
        chart.y_label = "t";
        let pixels = [0, 1].map(|axis| (detail * size[axis]).clamp(2.0, FINEST[axis]) as usize);
        let (raster, colour_bar) = self.shading([x, t], pixels).await;
        chart.colour_bar = Some(colour_bar);
        chart.image(raster, [[0.0, 0.0], [1.0, 1.0]]);
        let mut overlays = self.view.xt_lines.clone();
        overlays.sort();
        overlays.dedup();
        for overlay in overlays {
            yield_now().await;
            let (name, stroke, paths) = self.overlay(overlay, &chart, size[0]);
            if !paths.is_empty() {
                chart.name(name, stroke);
                chart.lines(self.lines_of(&paths, &chart, size), stroke);
            }
        }
        if self.view.xt_lines.contains(&Overlay::Waves) {
            self.draw_contacts(&mut chart, size);
        }
        for side in Side::BOTH {
            let frames = self.record.frames.iter();
            let wall = frames.filter_map(|frame| Some([frame.edges[side].solid()?, frame.time]));
            let lines = self.lines_of(&[wall.collect()], &chart, size);
            chart.lines(lines, Stroke::solid(self.palette.faint, 2.0));
        }
        let time = t.value(NAME_HEIGHT);
        if reaches(self.record.reached(), time) {
            self.name_waves_at(&mut chart, time);
        }
        Diagram(chart)
    }

    /// The diagram with the time cursor and the probes.
    pub fn xt_chart(&self, diagram: &Diagram) -> Chart {
        let mut chart = diagram.0.clone();
        self.draw_probes(&mut chart);
        let now = chart.y.unit(self.frame.time);
        chart.horizontal(now, Stroke::solid(self.palette.plot.with_opacity(0.7), 3.6));
        chart.horizontal(now, Stroke::solid(self.palette.text, 1.6));
        chart
    }

    fn overlay(
        &self,
        overlay: Overlay,
        chart: &Chart,
        width: f64,
    ) -> (&'static str, Stroke, Vec<Path>) {
        let count = ((width / LINE_SPACING) as usize).clamp(8, 36);
        let family = |name, sign: f64, quantity: Quantity| {
            let family = Characteristics::new(self.record, sign, chart.y.range);
            let has_sound = self.frame.medium.has_waves();
            let paths =
                has_sound.then(|| family.spread(chart.x.range, count * 3 / (2 + self.families())));
            // The two families differ in more than their colours.
            let stroke = match sign < 0.0 {
                true => Stroke::dashed(quantity.colour(self.palette), 1.3),
                false => Stroke::solid(quantity.colour(self.palette), 1.3),
            };
            (name, stroke, paths.unwrap_or_default())
        };
        match overlay {
            Overlay::LeftCharacteristics => family("u − c", -1.0, Quantity::LeftInvariant),
            Overlay::RightCharacteristics => family("u + c", 1.0, Quantity::RightInvariant),
            Overlay::Paths => {
                let labels = markers(self.record, count).into_iter();
                let paths = labels.map(|label| particle_path(self.record, label));
                let stroke = Stroke::solid(self.palette.text.with_opacity(0.35), 1.0);
                ("paths", stroke, paths.collect())
            }
            Overlay::Waves => ("exact", reference_stroke(self.palette), self.wave_edges()),
        }
    }

    fn draw_contacts(&self, chart: &mut Chart, size: [f64; 2]) {
        let paths = self.contact_paths();
        if !paths.is_empty() {
            let stroke = Stroke::solid(Quantity::Entropy.colour(self.palette), 2.0);
            chart.name("contact", stroke);
            chart.lines(self.lines_of(&paths, chart, size), stroke);
        }
    }

    fn wave_edges(&self) -> Vec<Path> {
        let Some(solution) = self
            .solution
            .filter(|exact| exact.wave_edges().len() <= MOST_WAVES)
        else {
            return Vec::new();
        };
        let until = solution.valid_until().min(self.record.end_time);
        // In many pieces, so that they can be wrapped round a periodic domain.
        let times = (0..=100).map(|piece| until * f64::from(piece) / 100.0);
        let edges = solution.wave_edges().iter();
        edges
            .map(|edge| {
                times
                    .clone()
                    .map(|time| [edge.position(time), time])
                    .collect()
            })
            .collect()
    }

    /// Paths as lines on the chart, wrapped round a periodic domain, and ending at an open end.
    fn lines_of(&self, paths: &[Path], chart: &Chart, size: [f64; 2]) -> Vec<Vec<Point>> {
        let [start, _] = self.problem.initial.span();
        let period = self.record.frames[0].period();
        let shift = |x: f64| period.map_or(0.0, |period| period * ((x - start) / period).floor());
        let (mut pen, frame) = (Pen::on(chart), self.frame);
        let is_beyond = |side: Side, x: f64| {
            let Range { min, max } = frame.domain;
            frame.edges[side] == Edge::Open && side.outward() * (x - [min, max][side]) > 0.0
        };
        for path in paths {
            for &[[x, t], [next_x, next_t]] in path.array_windows() {
                if Side::BOTH
                    .into_iter()
                    .any(|side| is_beyond(side, x) && is_beyond(side, next_x))
                {
                    pen.lift();
                    continue;
                }
                pen.to(x - shift(x), t);
                pen.to(next_x - shift(x), next_t);
                if shift(next_x) != shift(x) {
                    pen.lift();
                    pen.to(x - shift(next_x), t);
                    pen.to(next_x - shift(next_x), next_t);
                }
            }
            pen.lift();
        }
        pen.finish_simplified(size)
    }

    async fn shading(
        &self,
        [x, t]: [Axis; 2],
        size @ [columns, rows]: [usize; 2],
    ) -> (Raster, ColourBar) {
        let shading = self.view.xt_colour;
        let sample_row = self.sampler(shading, x.range, columns);
        let mut samples = Vec::with_capacity(columns * rows);
        for row in (0..rows).rev() {
            yield_now().await;
            let time = t.value((row as f64 + 0.5) / rows as f64);
            if reaches(self.record.reached(), time) {
                samples.extend(sample_row(&self.record.frame_at(time)));
            } else {
                samples.extend((0..columns).map(|_| Sample::Empty));
            }
        }
        let fading = if self.families() > 0 { 0.45 } else { 0.0 };
        let scale = self
            .colour_scale(shading, &samples, self.extents())
            .faded(fading);
        let pixels = samples
            .iter()
            .map(|sample| scale.colour(*sample).0)
            .collect();
        (Raster { size, pixels }, scale.bar())
    }

    /// How many families of characteristics are drawn.
    fn families(&self) -> usize {
        let families = [Overlay::LeftCharacteristics, Overlay::RightCharacteristics];
        let is_drawn = |family: &&Overlay| {
            self.frame.medium.has_waves() && self.view.xt_lines.contains(family)
        };
        families.iter().filter(is_drawn).count()
    }
}
