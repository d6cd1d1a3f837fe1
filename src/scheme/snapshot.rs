//! The computed gas at one time, as everything outside the schemes sees it.

use super::wake::Wake;
use crate::physics::gas::{Equation, Gas};

/// Cells between knots. Density is constant on a cell, and velocity linear.
///
/// For VPS1 the knots are the particles, and the cells lie between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub time: f64,
    pub equation: Equation,
    pub gas: Gas,
    /// Knot positions, never decreasing. On a periodic domain they span one period and drift with
    /// the gas: the last knot is the first, one period on.
    pub position: Vec<f64>,
    /// Knot velocities; Darcy's for diffusion.
    pub velocity: Vec<f64>,
    /// Cell masses.
    pub mass: Vec<f64>,
    /// Cell widths, which hold more digits than differences of positions.
    pub width: Vec<f64>,
    /// The cells that stand for vacuum now, in order.
    pub vacuum: Vec<usize>,
    /// Mass outside the cells at each end: half a particle for VPS1, else none.
    pub end_mass: [f64; 2],
    /// Where each end is, if it is a wall or a piston.
    pub walls: [Option<f64>; 2],
    /// Whether each end is open, with gas beyond it.
    pub is_endless: [bool; 2],
    /// The waves beyond each end.
    pub wakes: [Wake; 2],
}

impl Snapshot {
    pub fn cells(&self) -> usize {
        self.mass.len()
    }

    pub fn density(&self, cell: usize) -> f64 {
        self.mass[cell] / self.width[cell]
    }

    pub fn midpoint(&self, cell: usize) -> f64 {
        self.position[cell].midpoint(self.position[cell + 1])
    }

    pub fn mean_velocity(&self, cell: usize) -> f64 {
        self.velocity[cell].midpoint(self.velocity[cell + 1])
    }
}

/// Integrals over all the gas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub mass: f64,
    pub momentum: f64,
    /// Zero for diffusion, which has no inertia.
    pub kinetic_energy: f64,
    /// The internal energy less `energy_offset`: the one to plot.
    pub varying_energy: f64,
    /// The constant `κM/(γ−1)` when γ is so near 1 that it would swamp the rest, else 0.
    pub energy_offset: f64,
}

impl Totals {
    pub fn internal_energy(&self) -> f64 {
        self.varying_energy + self.energy_offset
    }

    pub fn total_energy(&self) -> f64 {
        self.kinetic_energy + self.internal_energy()
    }
}

/// Where the knots were during the last implicit stage of a step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StepTrace {
    pub tau: f64,
    pub start: Vec<f64>,
    /// After free flight, in which knots may cross. Diffusion has none.
    pub flown: Vec<f64>,
    /// After the sort, and for cells the redistribution and projection.
    pub sorted: Vec<f64>,
    /// What the minimisation is drawn toward: `sorted`, or its blend with an earlier state's flight.
    pub target: Vec<f64>,
    /// After the pressure's correction.
    pub end: Vec<f64>,
}
