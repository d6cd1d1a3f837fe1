//! A run at one time, seen through a view: what every chart is made from.

use std::cell::OnceCell;
use std::sync::Arc;

use super::axis::Axis;
use super::chart::{Chart, Stroke};
use super::palette::{Colour, Palette};
use super::pane::pane_applies;
use crate::analysis::shocks::Shock;
use crate::analysis::{Profile, Solution};
use crate::history::{Edge, Extents, Frame, Quantity, Range, Record, reaches};
use crate::physics::side::Side;
use crate::platform::block_on;
use crate::scenario::problem::Problem;
use crate::scenario::view::{Pane, View};
use crate::scheme::snapshot::StepTrace;

/// A logarithmic axis spans no more than this ratio.
const DEEPEST: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A pinned run, with its place in the palette.
    Pinned(usize),
    /// A finer run, which stands in for the exact solution.
    Finer,
}

impl Role {
    pub fn stroke(self, palette: &Palette) -> Stroke {
        match self {
            Self::Pinned(index) => {
                let colour = palette.pins[index % palette.pins.len()];
                match index < palette.pins.len() {
                    true => Stroke::solid(colour, 1.6),
                    false => Stroke::dotted(colour, 2.0),
                }
            }
            Self::Finer => reference_stroke(palette),
        }
    }
}

/// Of the exact solution, or what stands in for it.
pub(super) fn reference_stroke(palette: &Palette) -> Stroke {
    Stroke::dashed(palette.text, 1.1)
}

/// Another run, drawn beside the scene's own.
pub struct Companion<'a> {
    pub role: Role,
    pub record: &'a Record,
    /// At the scene's time, if it has got so far.
    pub frame: Option<Arc<Frame>>,
}

impl<'a> Companion<'a> {
    /// The record must have a frame.
    pub fn at(role: Role, record: &'a Record, time: f64) -> Self {
        Self {
            role,
            record,
            frame: reaches(record.reached(), time).then(|| record.frame_at(time)),
        }
    }
}

pub struct Scene<'a> {
    pub problem: &'a Problem,
    pub solution: Option<&'a Solution>,
    /// It has a frame.
    pub record: &'a Record,
    pub frame: &'a Frame,
    pub view: &'a View,
    pub palette: &'a Palette,
    pub companions: Vec<Companion<'a>>,
    /// The stages of the step that led to the frame.
    pub stages: Option<&'a StepTrace>,
    /// How much of that step has been shown, from 0 to 1.
    pub stage_progress: f64,
    /// Whether the run is a coarser stand-in, of which no number is printed.
    pub is_preview: bool,
    /// Those in the frame, once they have been looked for.
    pub(super) shocks: OnceCell<Vec<Shock>>,
    /// The gas at the view's times, likewise.
    pub(super) kept_times: OnceCell<Vec<Arc<Frame>>>,
    /// For the whole run, and for the plots against x.
    extents: OnceCell<[Extents; 2]>,
}

impl<'a> Scene<'a> {
    pub fn new(
        problem: &'a Problem,
        solution: Option<&'a Solution>,
        record: &'a Record,
        frame: &'a Frame,
        view: &'a View,
        palette: &'a Palette,
    ) -> Self {
        Self {
            problem,
            solution,
            record,
            frame,
            view,
            palette,
            companions: Vec::new(),
            stages: None,
            stage_progress: 1.0,
            is_preview: false,
            shocks: OnceCell::new(),
            kept_times: OnceCell::new(),
            extents: OnceCell::new(),
        }
    }

    /// A pane on axes that fit the whole run, for a plot of this size in pixels.
    pub fn chart(&self, pane: Pane, size: [f64; 2]) -> Chart {
        self.chart_on(pane, self.fit(pane), size)
    }

    pub fn chart_on(&self, pane: Pane, axes: [Axis; 2], size: [f64; 2]) -> Chart {
        match pane {
            Pane::Gas => self.gas_chart(axes, size),
            Pane::Potential => self.potential_chart(axes, size),
            Pane::OneStep => self.stages_chart(axes[0], size),
            Pane::Xt => self.xt_chart(&block_on(self.diagram_on(axes, size, 1.0))),
            Pane::PhasePlane => self.phase_chart(axes, size),
            Pane::Dissipation => self.dissipation_chart(axes[0], size[0]),
            Pane::Shock => self.shock_chart(),
            Pane::Energy => self.energy_chart(axes),
            Pane::Probes => self.probes_chart(axes),
            _ => self.profile_chart(pane, axes, size),
        }
    }

    /// The horizontal and the vertical axis that hold the whole run.
    pub fn fit(&self, pane: Pane) -> [Axis; 2] {
        let has_failed = self.record.failure.is_some() && self.record.reached() > 0.0;
        let end = if has_failed {
            self.record.reached()
        } else {
            self.record.end_time
        };
        let time = Axis::linear(Range::new(0.0, end));
        match pane {
            Pane::Gas => self.fit_gas(),
            Pane::Potential => [self.fit_place(), self.fit_potential()],
            Pane::OneStep | Pane::Dissipation => [self.fit_place(), Axis::UNIT],
            Pane::Shock => [Axis::UNIT; 2],
            Pane::Xt => [self.fit_place(), time],
            Pane::PhasePlane => self.fit_phase_plane(),
            Pane::Energy => [time, self.fit_energy()],
            Pane::Probes => [time, self.fit_values(self.view.probed, self.extents())],
            _ => [
                self.fit_place(),
                self.fit_values(pane, self.present_extents()),
            ],
        }
    }

    /// Of the run and the pinned ones together.
    pub(super) fn extents(&self) -> &Extents {
        &self.both_extents()[0]
    }

    /// The same, without what lies before the times on show.
    pub(super) fn present_extents(&self) -> &Extents {
        &self.both_extents()[1]
    }

    fn both_extents(&self) -> &[Extents; 2] {
        let from = |time: f64| {
            let pinned = self.pinned().map(|run| run.record.extents_from(time));
            pinned.fold(self.record.extents_from(time), |all, next| all.union(&next))
        };
        let earliest = self
            .view
            .times
            .iter()
            .copied()
            .fold(self.frame.time, f64::min);
        self.extents.get_or_init(|| [0.0, earliest].map(from))
    }

    pub(super) fn pinned(&self) -> impl Iterator<Item = &Companion<'a>> {
        self.companions.iter().filter(|run| run.role != Role::Finer)
    }

    /// The plot against x that carries the legend and the names of the waves.
    pub fn first_profile(&self) -> Option<Pane> {
        let is_shown =
            |pane: &Pane| self.view.shows(*pane) && pane_applies(*pane, &self.frame.medium);
        Pane::ALL
            .into_iter()
            .filter(|pane| pane.is_profile())
            .find(is_shown)
    }

    /// What the axis of place is called.
    pub fn place_name(&self) -> &'static str {
        if self.frame.medium.geometry.is_planar() {
            "x"
        } else {
            "r"
        }
    }

    /// An empty chart with the place across.
    pub(super) fn place_chart(
        &self,
        title: impl Into<String>,
        colour: Colour,
        [x, y]: [Axis; 2],
    ) -> Chart {
        Chart {
            x_label: self.place_name(),
            ..Chart::new(title, colour, x, y)
        }
    }

    /// The exact solution at the frame's time, if it is known then.
    pub fn exact(&self) -> Option<Profile<'a>> {
        self.solution?.at(self.frame.time)
    }

    pub(super) fn fit_place(&self) -> Axis {
        let [from, to] = self.problem.initial.span();
        let place = self.extents().place.with(from).with(to);
        // No margin where gas flows through, nor before the centre of radial flow.
        let is_centre = |side| {
            side == Side::Left && place.min == 0.0 && !self.frame.medium.geometry.is_planar()
        };
        let [below, above] = Side::BOTH.map(|side| match self.frame.edges[side] {
            Edge::Open | Edge::Periodic => 0.0,
            _ if is_centre(side) => 0.0,
            Edge::Vacuum | Edge::Wall(_) | Edge::Piston(_) => 0.03,
        });
        Axis::linear(place).padded(below, above)
    }

    fn fit_values(&self, pane: Pane, extents: &Extents) -> Axis {
        let axis = self.axis_within(Quantity::in_pane(pane), extents);
        let starts_at_zero = !axis.log && axis.range.min == 0.0;
        let has_names = self.pane_with_names() == Some(pane);
        axis.padded(
            if starts_at_zero { 0.05 } else { 0.09 },
            if has_names { 0.2 } else { 0.09 },
        )
    }

    /// An axis for these quantities in the whole run, with no margin.
    pub(super) fn tight_axis(&self, quantities: &[Quantity]) -> Axis {
        self.axis_within(quantities, self.extents())
    }

    pub(super) fn axis_within(&self, quantities: &[Quantity], extents: &Extents) -> Axis {
        if quantities == [Quantity::Density] && self.view.log_density {
            let Range { min, max } = extents.gas_density;
            return Axis::logarithmic(min.max(DEEPEST * max), max);
        }
        let ranges = quantities
            .iter()
            .map(|&it| extents.quantity(it).union(self.range_of_tables(it)));
        let mut range = ranges.fold(Range::default(), Range::union);
        if quantities != [Quantity::Entropy] && range.min > 0.0 && range.min < 0.6 * range.max {
            range.min = 0.0;
        }
        // Gas at rest has velocities of rounding size, which must not fill the plot.
        let speed = if self.frame.medium.has_waves() {
            extents.quantity(Quantity::SoundSpeed).max
        } else {
            extents.place.length() / self.record.end_time
        };
        Axis::linear(range.opened(match quantities {
            [Quantity::Velocity] => speed,
            [Quantity::Momentum] => speed * extents.gas_density.max,
            [Quantity::Mach | Quantity::Entropy] => 1.0,
            _ => 0.0,
        }))
    }
}
