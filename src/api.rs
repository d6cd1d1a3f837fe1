//! The library's public face. It wraps the inner types, so that they are free to change.

mod results;

use std::fmt;
use std::path::Path;

pub use self::results::{Errors, Estimate, Grid, Shock, ShockSide, State, Totals, Warning};
use crate::analysis::{self, Estimator, Solution, Stretch};
use crate::scenario::problem::Problem;
use crate::scenario::{self, presets};
use crate::{files, physics, run};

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
    problem: Problem,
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
            problem,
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
        let advice = self.run.advice().map(|advice| advice.to_string());
        advice.or_else(|| Some(self.run.step_floor()?.to_string()))
    }

    /// A copy of the N cells as they are now. Through an open end they may have left the domain.
    pub fn state(&self) -> State {
        let snapshot = self.run.snapshot();
        let (cells, knots) = (
            snapshot.inner.clone(),
            snapshot.inner.start..=snapshot.inner.end,
        );
        State {
            position: snapshot.position[knots.clone()].to_vec(),
            velocity: snapshot.velocity[knots].to_vec(),
            mass: snapshot.mass[cells.clone()].to_vec(),
            density: cells.clone().map(|cell| snapshot.density(cell)).collect(),
            pressure: cells.map(|cell| snapshot.pressure(cell)).collect(),
        }
    }

    /// What the pictures show. It ends where an open or periodic end first stood, at a wall or a
    /// piston, or at the edge of the gas in a vacuum.
    pub fn domain(&self) -> [f64; 2] {
        self.run.snapshot().domain
    }

    /// The gas in the domain on this many equal cells, as `run --grid` writes it.
    pub fn grid(&self, cells: usize) -> Grid {
        let snapshot = self.run.snapshot();
        let (x, means): (_, Vec<_>) = Stretch::domain(&snapshot).grid(cells).unzip();
        Grid {
            x,
            density: means.iter().map(|mean| mean.density).collect(),
            velocity: means.iter().map(|mean| mean.velocity).collect(),
            pressure: means.iter().map(|mean| mean.pressure).collect(),
        }
    }

    /// The shocks in the domain now, from left to right.
    pub fn shocks(&self) -> Vec<Shock> {
        let side = |state: physics::state::State| ShockSide {
            density: state.density,
            velocity: state.velocity,
            pressure: state.pressure,
        };
        let found = analysis::shocks::Shock::all_in(&self.run.snapshot());
        let public = |shock: analysis::shocks::Shock| Shock {
            x: shock.x,
            speed: shock.speed,
            mach: shock.mach,
            dissipation: shock.dissipation,
            left: side(shock.left),
            right: side(shock.right),
            resolved: shock.resolved,
        };
        found.into_iter().map(public).collect()
    }

    /// How far the gas as it is now can be trusted.
    ///
    /// Each call solves the scenario again on another mesh, as a rule in a third of the time so far.
    pub fn estimate(&self) -> Estimate {
        let estimate = Estimator::new(&self.problem)
            .at(&self.run.snapshot(), &|_| true)
            .unwrap_or_default();
        let public = |warning: &analysis::Warning| Warning {
            kind: warning.kind.key(),
            message: warning.to_string(),
        };
        Estimate {
            estimated_error: estimate.error,
            warnings: estimate.warnings.iter().map(public).collect(),
        }
    }

    /// Integrals over the N cells as they are now.
    pub fn totals(&self) -> Totals {
        let totals = self.run.totals();
        Totals {
            mass: totals.mass,
            momentum: totals.momentum,
            kinetic_energy: totals.kinetic_energy,
            internal_energy: totals.internal_energy(),
            potential_energy: totals.potential_energy,
            end_work: totals.end_work,
            dissipated_energy: totals.dissipated_energy,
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
