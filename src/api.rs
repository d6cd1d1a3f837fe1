//! The library's public face. It wraps the inner types, so that they are free to change.

use std::fmt;
use std::path::Path;

use crate::analysis::{self, Solution};
use crate::scenario::{self, presets};
use crate::{files, run};

/// A gas, its initial data and a method: the contents of a scenario file.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario(scenario::Scenario);

impl Scenario {
    /// Reads the text of a scenario file. Its values are judged by [`Simulation::new`].
    pub fn from_json(text: &str) -> Result<Self, Error> {
        scenario::Scenario::from_json(text)
            .map(Self)
            .map_err(Error::bad_input)
    }

    /// Reads a scenario file, with any tables that it names.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        files::open(path.as_ref())
            .map(Self)
            .map_err(Error::bad_input)
    }

    /// The built-in scenario that `shockscope presets` lists under this name.
    pub fn preset(name: &str) -> Option<Self> {
        presets::find(name).map(|preset| Self(preset.scenario.clone()))
    }

    /// Replaces a top-level key, as `--set` does. The value is JSON, or bare text such as `5/3`.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Error> {
        self.0.set(key, value).map_err(Error::bad_input)
    }

    /// The text of its file, which reads back as the same scenario.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}

/// A scenario on its way to its end time.
#[derive(Debug)]
pub struct Simulation {
    run: run::Simulation,
    solution: Option<Solution>,
}

impl Simulation {
    /// Checks the scenario, and lays out its particles at time 0.
    pub fn new(scenario: &Scenario) -> Result<Self, Error> {
        let problem = scenario.0.resolve().map_err(|faults| {
            let lines: Vec<String> = faults.iter().map(ToString::to_string).collect();
            Error::bad_input(lines.join("\n"))
        })?;
        Ok(Self {
            run: run::Simulation::new(&problem).map_err(|error| Error::of_run(&error))?,
            solution: Solution::of(&problem),
        })
    }

    /// Takes one step, unless the run is finished. After an error the last good state stands.
    pub fn step(&mut self) -> Result<(), Error> {
        self.run.step().map_err(|error| Error::of_run(&error))
    }

    /// Steps to the end time.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.run.finish().map_err(|error| Error::of_run(&error))
    }

    /// Whether it has reached the end time.
    pub fn is_finished(&self) -> bool {
        self.run.is_finished()
    }

    /// The time that it has reached.
    pub fn time(&self) -> f64 {
        self.run.time()
    }

    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.run.steps()
    }

    /// A sentence for the user if the time step is spoiling the result.
    pub fn advice(&self) -> Option<String> {
        self.run.advice().map(|advice| advice.to_string())
    }

    /// A copy of the gas as it is now.
    pub fn state(&self) -> State {
        let snapshot = self.run.snapshot();
        State {
            density: (0..snapshot.cells())
                .map(|cell| snapshot.density(cell))
                .collect(),
            position: snapshot.position,
            velocity: snapshot.velocity,
            mass: snapshot.mass,
        }
    }

    /// Integrals over all the gas as it is now.
    pub fn totals(&self) -> Totals {
        let totals = self.run.totals();
        Totals {
            mass: totals.mass,
            momentum: totals.momentum,
            kinetic_energy: totals.kinetic_energy,
            internal_energy: totals.internal_energy(),
        }
    }

    /// The errors against the scenario's reference solution, while one is known.
    pub fn errors(&self) -> Option<Errors> {
        let (snapshot, totals) = (self.run.snapshot(), self.run.totals());
        let errors = analysis::Errors::measure(&snapshot, &totals, self.solution.as_ref()?)?;
        Some(Errors {
            l1: errors.l1,
            l1_midpoint: errors.l1_midpoint,
            linf: errors.linf,
            centre: errors.centre,
            wasserstein: errors.wasserstein,
            ew: errors.ew,
            energy: errors.energy,
        })
    }
}

/// Cells between knots, from left to right. For VPS1 the knots are the particles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// Of each knot. On a periodic domain the last knot is the first, one period on.
    pub position: Vec<f64>,
    /// Of each knot; Darcy's for diffusion.
    pub velocity: Vec<f64>,
    /// Of each cell.
    pub mass: Vec<f64>,
    /// Of each cell.
    pub density: Vec<f64>,
}

/// Integrals over all the gas.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Totals {
    /// `∫ ρ dx`
    pub mass: f64,
    /// `∫ ρu dx`
    pub momentum: f64,
    /// `∫ ρu²/2 dx`; zero for diffusion, which has no inertia.
    pub kinetic_energy: f64,
    /// `∫ κρ^γ/(γ−1) dx`, or `∫ κρ ln ρ dx` at γ = 1.
    pub internal_energy: f64,
}

/// How far a run is from its reference solution. The names are those of `run --json`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Errors {
    /// The integral of the density's error.
    pub l1: f64,
    /// The same by the midpoint rule, as in the paper.
    pub l1_midpoint: f64,
    /// The density's largest error at a cell's midpoint.
    pub linf: f64,
    /// The density's error at the midpoint of the cell that holds x = 0, if one does.
    pub centre: Option<f64>,
    /// The Wasserstein distance between the densities.
    pub wasserstein: f64,
    /// The paper's `E_W`, which also counts the velocity.
    pub ew: Option<f64>,
    /// The error of the total energy.
    pub energy: Option<f64>,
}

/// Bad input, or a run that could not go on. Its text names the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
    is_bad_input: bool,
}

impl Error {
    /// Whether the scenario is at fault, rather than the run having failed.
    pub fn is_bad_input(&self) -> bool {
        self.is_bad_input
    }

    fn bad_input(fault: impl fmt::Display) -> Self {
        Self {
            message: fault.to_string(),
            is_bad_input: true,
        }
    }

    fn of_run(error: &run::RunError) -> Self {
        Self {
            message: error.to_string(),
            is_bad_input: error.is_bad_input(),
        }
    }
}
