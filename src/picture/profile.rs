//! A quantity against x: the computed curve, the exact one, other runs and times, and the walls.

use std::sync::Arc;

use super::axis::{Axis, short};
use super::chart::{Chart, Point, Raster, Stroke};
use super::curve::{cells_in, curve, graph, knots};
use super::palette::Colour;
use super::pane::pane_name;
use super::scene::{Role, Scene, reference_stroke};
use crate::history::{Frame, Quantity, Range};
use crate::physics::side::Side;
use crate::scenario::view::Pane;
use crate::scheme::method::Layout;

/// Of an adaptive knot's tick, in pixels.
const TICK_HEIGHT: f64 = 6.0;

impl Scene<'_> {
    pub(super) fn profile_chart(&self, pane: Pane, axes: [Axis; 2], size: [f64; 2]) -> Chart {
        let (palette, quantities) = (self.palette, Quantity::in_pane(pane));
        let mut chart = match quantities {
            [only] => {
                let title = format!("{} {}", pane_name(pane), only.symbol());
                self.place_chart(title, only.colour(palette), axes)
            }
            _ => self.place_chart(pane_name(pane), palette.text, axes),
        };
        for &quantity in quantities {
            self.draw_quantity(&mut chart, quantity, size);
            if quantities.len() > 1 {
                chart.name(
                    quantity.symbol(),
                    Stroke::solid(quantity.colour(palette), 2.2),
                );
            }
        }
        if self.first_profile() == Some(pane) {
            if self.pane_with_names().is_some() {
                self.name_waves(&mut chart);
            }
            self.name_times(&mut chart);
            self.name_the_lines(&mut chart);
            self.draw_adaptive_knots(&mut chart, size);
            let gamma = self.frame.medium.gas.gamma;
            if gamma != self.problem.medium().gas.gamma {
                chart.title += &format!(", now with γ = {}", short(gamma, 4));
            }
        }
        if let [quantity] = *quantities {
            self.draw_tables(&mut chart, quantity, size);
        }
        self.draw_walls(&mut chart);
        self.draw_probes(&mut chart);
        chart
    }

    pub(super) fn fit_potential(&self) -> Axis {
        let place = self.fit_place().range;
        let values = (0..=200).map(|sample| self.potential_at(place.at(f64::from(sample) / 200.0)));
        Axis::linear(Range::of(values)).padded(0.09, 0.09)
    }

    pub(super) fn potential_chart(&self, axes: [Axis; 2], [width, _]: [f64; 2]) -> Chart {
        let mut chart = self.place_chart("Potential Φ", self.palette.earth, axes);
        let value = |x| self.potential_at(x);
        let lines = graph(
            value,
            Vec::new(),
            self.frame.pictured(),
            &chart,
            3.0 * width,
        );
        chart.lines(lines, Stroke::solid(self.palette.earth, 2.2));
        self.draw_walls(&mut chart);
        chart
    }

    pub(super) fn potential_at(&self, x: f64) -> f64 {
        self.frame
            .medium
            .potential
            .as_ref()
            .map_or(0.0, |potential| potential.at(x))
    }

    /// The pinned runs at the present time, and this run at the times that stay drawn.
    pub(super) fn other_frames(&self, colour: Colour) -> Vec<(Arc<Frame>, Stroke)> {
        let pinned = self.pinned();
        let pinned =
            pinned.filter_map(|run| Some((run.frame.clone()?, run.role.stroke(self.palette))));
        let times = self.kept_times();
        let count = times.len();
        let times = times.iter().cloned().enumerate();
        let times = times.map(|(index, frame)| (frame, self.time_stroke(colour, index, count)));
        pinned.chain(times).collect()
    }

    pub(super) fn initial_stroke(&self) -> Stroke {
        Stroke::solid(self.palette.faint.with_opacity(0.45), 1.0)
    }

    fn name_the_lines(&self, chart: &mut Chart) {
        if self.view.initial_data {
            chart.name("initial", self.initial_stroke());
        }
        let reference = match self.solution {
            Some(solution) if self.exact().is_some() => Some(solution.label()),
            _ => self.finer().map(|_| "finer run"),
        };
        if let Some(name) = reference {
            chart.name(name, reference_stroke(self.palette));
        }
    }

    /// A row of ticks along the bottom, in which the knots can be seen to gather at a shock.
    fn draw_adaptive_knots(&self, chart: &mut Chart, [width, height]: [f64; 2]) {
        let layout = self.problem.phase_at(self.frame.time).method.layout;
        if layout != Layout::Adaptive
            || !self.view.knots
            || !self.frame.has_every_knot_in(chart.x.range)
        {
            return;
        }
        let mut counts = vec![0; (width as usize).clamp(1, 2048)];
        for (cell, shift) in cells_in(self.frame, self.frame.pictured().within(chart.x.range)) {
            let column = chart.x.unit(self.frame.position[cell] + shift) * counts.len() as f64;
            if let Some(count) = counts.get_mut(column as usize).filter(|_| column >= 0.0) {
                *count += 1;
            }
        }
        let colour = |count| self.palette.text.with_opacity(1.0 - 0.6f64.powi(count));
        chart.image(
            Raster::row(counts.into_iter().map(colour)),
            [[0.0, 0.0], [1.0, TICK_HEIGHT / height]],
        );
        chart.name("knots", Stroke::dotted(colour(2), 5.0));
    }

    fn finer(&self) -> Option<&Frame> {
        let finer = self.companions.iter().find(|run| run.role == Role::Finer)?;
        finer.frame.as_deref()
    }

    fn draw_quantity(&self, chart: &mut Chart, quantity: Quantity, size @ [width, _]: [f64; 2]) {
        let colour = quantity.colour(self.palette);
        let lines = curve(self.frame, quantity, chart, width);
        // A fill stands for the mass only if it goes down to zero.
        let has_zero = !chart.y.log && chart.y.range.contains(0.0);
        if quantity == Quantity::Density && has_zero && self.view.times.is_empty() {
            chart.areas(lines.clone(), chart.y.unit(0.0), colour.with_opacity(0.13));
        }
        if self.view.initial_data {
            let initial = self.initial_curve(quantity, chart, width);
            chart.lines(initial, self.initial_stroke());
        }
        // These lie under the paler lines, which they would hide, and show where they differ.
        for kept in self.kept_times() {
            let exact = self.exact_curve(kept, quantity, chart, width);
            let stroke = reference_stroke(self.palette);
            chart.lines(
                exact.unwrap_or_default(),
                Stroke {
                    width: 0.8,
                    ..stroke
                },
            );
        }
        chart.lines(lines, Stroke::solid(colour, 2.6));
        for (other, stroke) in self.other_frames(colour) {
            chart.lines(curve(&other, quantity, chart, width), stroke);
        }
        let reference = (self.exact_curve(self.frame, quantity, chart, width))
            .or_else(|| Some(curve(self.finer()?, quantity, chart, width)));
        chart.lines(
            reference.unwrap_or_default(),
            reference_stroke(self.palette),
        );
        self.label_times(chart, quantity, size);
        if self.view.knots && self.frame.has_every_knot_in(chart.x.range) {
            let knots = knots(self.frame, quantity, chart, width);
            chart.dots(knots, 2.6, colour);
        }
    }

    /// At the time of `frame`, if it is known then.
    fn exact_curve(
        &self,
        frame: &Frame,
        quantity: Quantity,
        chart: &Chart,
        width: f64,
    ) -> Option<Vec<Vec<Point>>> {
        let exact = self.solution?.at(frame.time)?;
        let breaks = exact.breaks([chart.x.range.min, chart.x.range.max]);
        let value = |x| quantity.of(exact.state(x), &frame.medium);
        Some(graph(value, breaks, frame.pictured(), chart, width))
    }

    /// The data as it was given, before it was cut into cells.
    pub fn initial_curve(&self, quantity: Quantity, chart: &Chart, width: f64) -> Vec<Vec<Point>> {
        let (start, initial) = (&self.record.frames[0], &self.problem.initial);
        // Diffusion is given no velocity, and a long table is better seen through the cells.
        let needs_velocity = matches!(quantity, Quantity::Velocity | Quantity::Momentum);
        if (!start.medium.has_waves() && needs_velocity) || initial.segments.len() as f64 > width {
            return curve(start, quantity, chart, width);
        }
        let value = |x: f64| {
            let state = initial.state_at(start.in_domain(x)).unwrap_or_default();
            quantity.of(state, &start.medium)
        };
        let mut breaks: Vec<_> = initial
            .segments
            .iter()
            .flat_map(|it| [it.from, it.to])
            .collect();
        let curves = initial.segments.iter().flat_map(|segment| segment.curves());
        breaks.extend(curves.flat_map(|curve| curve.fine_places()));
        breaks.retain(|x| chart.x.range.contains(*x));
        breaks.dedup();
        graph(value, breaks, start.pictured(), chart, width)
    }

    /// Greys out what lies behind a wall or a piston.
    pub(super) fn draw_walls(&self, chart: &mut Chart) {
        for side in Side::BOTH {
            if let Some(x) = self.frame.edges[side].solid() {
                let (x, faint) = (chart.x.unit(x), self.palette.faint);
                chart.block(
                    [0.5 + side.outward(), x],
                    [0.0, 1.0],
                    faint.with_opacity(0.16),
                );
                chart.vertical(x, Stroke::solid(faint, 2.0));
            }
        }
    }

    pub(super) fn draw_probes(&self, chart: &mut Chart) {
        if self.view.shows(Pane::Probes) {
            for (index, x) in self.view.probes.iter().enumerate() {
                let stroke = self.probe_stroke(index, self.palette.faint);
                chart.vertical(
                    chart.x.unit(*x),
                    Stroke {
                        width: 1.0,
                        ..stroke
                    },
                );
            }
        }
    }
}
