//! How far each quantity ranges in a run, so that axes can fit all of it and hold still.

use super::frame::{Edge, Frame, between, share_between};
use super::quantity::Quantity;
use super::range::Range;
use crate::numerics::power::log2;
use crate::numerics::vector::{kernel, sides};
use crate::physics::state::State;

/// Cells sampled in each frame for the quantities that cost a power.
const SAMPLES: usize = 16;
/// The Mach number has no bound toward a vacuum: gas thinner than this share of the densest is
/// left out of its range.
const THIN: f64 = 0.01;
/// The shares of a run at which its epochs start. The first holds its first moments.
const EPOCHS: [f64; 9] = [0.0, 0.03, 0.0625, 0.125, 0.25, 0.5, 0.75, 0.875, 0.9375];
/// A range this many times another's dwarfs it.
const DWARFING: f64 = 4.5;
/// A range that falls by more than this from one epoch to the next has not faded. Its wave has left,
/// and what remains is the scheme's ripple.
const FASTEST_FADING: f64 = 4.0;

/// The extents of a run, for each epoch from its start to the run's end.
#[derive(Clone, Debug, Default)]
pub struct RunExtents([Extents; EPOCHS.len()]);

impl RunExtents {
    /// Takes in a frame at this share of the run.
    pub fn include(&mut self, frame: &Frame, share: f64) {
        let extents = Extents::of(frame);
        for onward in &mut self.0[..=epoch(share)] {
            *onward = onward.union(&extents);
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i].union(&other.0[i])))
    }

    /// What axes should fit from this share of the run on. They hold the whole run, but for first
    /// moments that would dwarf the rest, as a spreading spike's do. Where a quantity goes on
    /// fading, as a blast's pressure or a collision's density does, they step down each time that they dwarf what is to come.
    pub fn from(&self, share: f64) -> Extents {
        let [whole, later, ..] = &self.0;
        let mut fitted = whole.combine(later, unless_dwarfing);
        let mut fading = *later;
        for onward in self.0.iter().take(epoch(share) + 1).skip(2) {
            fading = fading.combine(onward, |before, now| {
                match FASTEST_FADING * now.magnitude() >= before.magnitude() {
                    true => now,
                    false => before,
                }
            });
            fitted = fitted.combine(&fading, unless_dwarfing);
        }
        Extents {
            place: whole.place,
            gas_density: whole.gas_density,
            ..fitted
        }
    }
}

fn epoch(share: f64) -> usize {
    EPOCHS[1..].partition_point(|start| share >= *start)
}

fn unless_dwarfing(earlier: Range, later: Range) -> Range {
    let is_dwarfed = later.magnitude() > 0.0 && earlier.magnitude() > DWARFING * later.magnitude();
    if is_dwarfed && !later.is_empty() {
        later
    } else {
        earlier
    }
}

/// All but the energies are of the gas in the domain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extents {
    /// Of the domain.
    pub place: Range,
    /// Of the density where there is gas.
    pub gas_density: Range,
    /// Of the height of shallow water over a bed.
    pub surface: Range,
    pub kinetic_energy: Range,
    pub internal_energy: Range,
    pub potential_energy: Range,
    /// With and without what was dissipated.
    pub total_energy: Range,
    quantities: [Range; Quantity::ALL.len()],
}

impl Extents {
    fn of(frame: &Frame) -> Self {
        let (sampled, totals) = (sampled_states(frame), frame.totals);
        let gas_density = Range::of(sampled.iter().map(|(_, state)| state.density));
        let has_vacuum = frame.edges.contains(&Edge::Vacuum)
            || frame.density[frame.pictured_cells()].contains(&0.0);
        let mut states = Vec::from_iter(sampled.iter().map(|(_, state)| *state));
        states.extend(has_vacuum.then(State::default));
        let quantities = Quantity::ALL.map(|quantity| {
            let counts = |state: &State| {
                quantity != Quantity::Mach || state.density >= THIN * gas_density.max
            };
            let counted = states.iter().copied().filter(counts);
            Range::of(counted.map(|state| quantity.of(state, &frame.medium)))
        });
        let surface = |(x, state): &(f64, State)| Some(frame.medium.bed(*x)? + state.density);
        let (room, total) = (frame.room(), frame.total_energy());
        Self {
            place: Range::of([frame.domain.min, frame.domain.max, room.min, room.max]),
            gas_density,
            surface: Range::of(sampled.iter().filter_map(surface)),
            kinetic_energy: Range::of([totals.kinetic_energy]),
            internal_energy: Range::of([totals.varying_energy]),
            potential_energy: Range::of([totals.potential_energy]),
            total_energy: match frame.medium.has_waves() {
                true => Range::of([total, total + totals.dissipated_energy]),
                false => Range::of([total]),
            },
            quantities,
        }
    }

    pub fn quantity(&self, quantity: Quantity) -> Range {
        self.quantities[quantity as usize]
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, Range::union)
    }

    fn combine(&self, other: &Self, join: impl Fn(Range, Range) -> Range) -> Self {
        Self {
            place: join(self.place, other.place),
            gas_density: join(self.gas_density, other.gas_density),
            surface: join(self.surface, other.surface),
            kinetic_energy: join(self.kinetic_energy, other.kinetic_energy),
            internal_energy: join(self.internal_energy, other.internal_energy),
            potential_energy: join(self.potential_energy, other.potential_energy),
            total_energy: join(self.total_energy, other.total_energy),
            quantities: std::array::from_fn(|i| join(self.quantities[i], other.quantities[i])),
        }
    }
}

/// The states in the domain at which some quantity is least or greatest, and a few between, each
/// with the middle of its cell.
fn sampled_states(frame: &Frame) -> Vec<(f64, State)> {
    let cells = extreme_cells(frame);
    let (all, pictured) = (frame.pictured_cells(), frame.pictured());
    let spread = all.clone().step_by(all.len().div_ceil(SAMPLES).max(1));
    let edges = cells
        .into_iter()
        .flat_map(|cell| [(cell, 0.0), (cell, 1.0)]);
    let places = edges.chain(spread.map(|cell| (cell, 0.5)));
    let state = |(cell, share): (usize, f64)| {
        let [left, right] = [frame.position[cell], frame.position[cell + 1]];
        let x = between(left, right, share)
            .min(pictured.max)
            .max(pictured.min);
        (
            left.midpoint(right),
            frame.state_in(cell, share_between(left, right, x)),
        )
    };
    let mut states: Vec<_> = places
        .map(state)
        .filter(|(_, it)| it.density > 0.0)
        .collect();
    states.dedup_by(|a, b| a.1 == b.1 && frame.medium.potential.is_none());
    states
}

/// The pictured cells of gas in which the density, the velocity or the momentum is least or
/// greatest; in the ideal gas also the pressure, the temperature or the entropy.
fn extreme_cells(frame: &Frame) -> Vec<usize> {
    let pictured = frame.pictured_cells();
    let (density, gamma) = (&frame.density[pictured.clone()], frame.medium.gas.gamma);
    let (left, right) = sides(&frame.velocity[pictured.start..], density.len());
    let mut column = vec![0.0; density.len()];
    let mut found = Vec::from([density, left, right].map(|column| extremes(column, density)));
    for ((momentum, density), velocity) in column.iter_mut().zip(density).zip(left) {
        *momentum = density * velocity;
    }
    found.push(extremes(&column, density));
    if let Some(pressure) = frame.pressure.get(pictured.clone()) {
        found.push(extremes(pressure, density));
        for ((temperature, pressure), density) in column.iter_mut().zip(pressure).zip(density) {
            *temperature = pressure / density;
        }
        found.push(extremes(&column, density));
        logarithms_of_ratios(pressure, density, gamma, &mut column);
        found.push(extremes(&column, density));
    }
    let found = found.into_iter().flatten().flatten();
    let mut cells = Vec::from_iter(found.map(|cell| pictured.start + cell));
    cells.sort_unstable();
    cells.dedup();
    cells
}

kernel!(
    /// `log₂(p/ρ^exponent)`.
    fn logarithms_of_ratios(pressure: &[f64], density: &[f64], exponent: f64, out: &mut [f64]) {
        let (pressure, density) = (&pressure[..out.len()], &density[..out.len()]);
        for i in 0..out.len() {
            out[i] = log2(pressure[i]) - exponent * log2(density[i]);
        }
    }
);

kernel!(
    /// The first cells of gas that have the least and the greatest of the values.
    fn extremes(values: &[f64], density: &[f64]) -> [Option<usize>; 2] {
        const LANES: usize = 16;
        let mut best = [(f64::INFINITY, None), (f64::NEG_INFINITY, None)];
        for (block, (values, density)) in
            values.chunks(LANES).zip(density.chunks(LANES)).enumerate()
        {
            // Most blocks hold no record, which a test without branches tells at once.
            let (low, high) = (best[0].0, best[1].0);
            if !values
                .iter()
                .fold(false, |any, value| any | (*value < low) | (*value > high))
            {
                continue;
            }
            for (lane, (&value, _)) in values
                .iter()
                .zip(density)
                .enumerate()
                .filter(|it| *it.1.1 > 0.0)
            {
                if value < best[0].0 {
                    best[0] = (value, Some(block * LANES + lane));
                }
                if value > best[1].0 {
                    best[1] = (value, Some(block * LANES + lane));
                }
            }
        }
        best.map(|(_, cell)| cell)
    }
);
