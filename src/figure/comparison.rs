//! The other runs that a figure shows beside its own.

use std::fmt::Display;

use crate::analysis::Estimator;
use crate::history::{Record, reaches};
use crate::picture::{Companion, Role, short};
use crate::platform::block_on;
use crate::run::{Cause, RunError};
use crate::scenario::problem::Problem;
use crate::scenario::setting::Setting;
use crate::scenario::{Change, Scenario};

/// Each setting as a legend would name it.
const SETTINGS: [fn(&Scenario) -> String; 13] = [
    |it| it.equation.label().to_lowercase(),
    |it| it.geometry.label().to_lowercase(),
    |it| it.scheme.label().into(),
    |it| format!("γ = {}", it.gamma),
    |it| format!("κ = {}", it.kappa),
    |it| format!("N = {}", it.particles),
    |it| format!("τ = {}", it.tau),
    |it| format!("α = {}", it.alpha),
    |it| format!("ν = {}", it.viscosity),
    |it| format!("{} layout", word(&it.layout)),
    |it| format!("sharpness {}", it.sharpness),
    |it| word(&it.minimiser),
    |it| format!("until t = {}", it.end_time),
];

/// A setting's label, with a caveat if a change in mid-flight replaces its value.
fn qualified(label: String, run: &Scenario) -> String {
    let replaces = |change: &Change| {
        let mut changed = Setting::ALL
            .into_iter()
            .filter(|it| it.in_change(change).is_some());
        changed.any(|setting| label.starts_with(&format!("{} = ", setting.symbol())))
            || (change.scheme.is_some() && label.starts_with(run.scheme.label()))
    };
    match run.changes.iter().any(replaces) {
        true => format!("{label} at first"),
        false => label,
    }
}

/// Runs to compare with; `Run` is first a problem, and then its record.
#[derive(Debug)]
pub struct Comparison<Run> {
    /// What the legend calls the figure's own run, if not by its scheme.
    pub own_label: Option<String>,
    /// Each with its label.
    pub pinned: Vec<(String, Role, Run)>,
    /// The reference where no exact solution is known.
    pub finer: Option<Run>,
    /// Why some of the pinned runs are missing or not to be trusted, as clauses.
    pub warnings: Vec<String>,
}

impl<Run> Default for Comparison<Run> {
    fn default() -> Self {
        Self {
            own_label: None,
            pinned: Vec::new(),
            finer: None,
            warnings: Vec::new(),
        }
    }
}

impl Comparison<Problem> {
    /// With the pinned runs of a valid scenario.
    pub fn of(scenario: &Scenario) -> Self {
        let runs = Vec::from_iter(scenario.pinned_runs().flatten());
        let (own_label, labels) = run_names(scenario, &Vec::from_iter(&runs));
        let mut comparison = Self {
            own_label,
            ..Self::default()
        };
        for (index, (label, run)) in labels.into_iter().zip(&runs).enumerate() {
            match run.resolve() {
                Ok(problem) => comparison
                    .pinned
                    .push((label, Role::Pinned(index), problem)),
                Err(faults) => comparison.warnings.push(of_pinned(&label, &faults[0])),
            }
        }
        comparison
    }

    /// The pinned runs are judged at `time`. One that fails is kept as far as it got: only
    /// cancelling is an error.
    pub fn solve(
        &self,
        time: f64,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Comparison<Record>, RunError> {
        let unless_cancelled = |record: Record| match cancelled() {
            true => Err(RunError {
                time,
                cause: Cause::Cancelled,
            }),
            false => Ok(record),
        };
        let finer = self.finer.as_ref().map(|run| Record::of(run, cancelled));
        let mut solved = Comparison {
            own_label: self.own_label.clone(),
            pinned: Vec::new(),
            finer: finer.map(unless_cancelled).transpose()?,
            warnings: self.warnings.clone(),
        };
        for (label, role, problem) in &self.pinned {
            let (record, warning) = judged(problem, time, cancelled);
            solved
                .warnings
                .extend(warning.map(|it| of_pinned(label, &it)));
            let record = unless_cancelled(record)?;
            solved.pinned.push((label.clone(), *role, record));
        }
        Ok(solved)
    }
}

/// A run, and why it is missing or not to be trusted at `time`.
fn judged(problem: &Problem, time: f64, cancelled: &dyn Fn() -> bool) -> (Record, Option<String>) {
    let mut step = None;
    let record = block_on(Record::compute_watched(problem, cancelled, |run| {
        if step.is_none() && reaches(run.time(), time) {
            step = Some(run.snapshot());
        }
    }));
    let warning = match step {
        Some(step) => Estimator::new(problem)
            .at(&step, &|_| !cancelled())
            .and_then(|estimate| Some(estimate.warnings.into_iter().next()?.message)),
        None => Some(ended_before(&record)),
    };
    (record, warning)
}

/// Why a run that is over has nothing to show at a later time.
pub fn ended_before(record: &Record) -> String {
    match &record.failure {
        Some(failure) => failure.to_string(),
        None => format!("the run ends at t = {}", short(record.end_time, 4)),
    }
}

fn of_pinned(label: &str, warning: &impl Display) -> String {
    format!("for “{label}”, {warning}")
}

impl Comparison<Record> {
    pub(super) fn companions(&self, time: f64) -> Vec<Companion<'_>> {
        let pinned = self.pinned.iter().map(|(_, role, record)| (*role, record));
        let finer = self.finer.iter().map(|record| (Role::Finer, record));
        pinned
            .chain(finer)
            .filter(|(_, record)| !record.frames.is_empty())
            .map(|(role, record)| Companion::at(role, record, time))
            .collect()
    }
}

/// The names of a run and of those pinned beside it: the settings in which any two of them differ.
pub fn run_names(own: &Scenario, pinned: &[&Scenario]) -> (Option<String>, Vec<String>) {
    let is_akin = |pin: &&&Scenario| pin.name.is_empty();
    let akin = Vec::from_iter(pinned.iter().filter(is_akin).copied());
    let settings = |run: &Scenario, others: &[&Scenario]| {
        let parameters = run.parameters.0.iter().filter(|(name, _)| {
            (others.iter()).any(|pin| pin.parameters.get(name) != own.parameters.get(name))
        });
        let parameters = parameters.map(|(name, it)| format!("{name} = {}", it.value));
        let telling = SETTINGS
            .iter()
            .filter(|setting| others.iter().any(|pin| setting(pin) != setting(own)));
        Vec::from_iter(parameters.chain(telling.map(|setting| qualified(setting(run), run))))
    };
    let name = |pin: &&Scenario| {
        if !is_akin(&pin) {
            return qualified(pin.name.clone(), pin);
        }
        let others = [
            ("other initial data", pin.initial != own.initial),
            ("another potential", pin.potential != own.potential),
            ("other ends", pin.boundary != own.boundary),
            ("other changes", pin.changes != own.changes),
        ];
        let mut parts = settings(pin, &akin);
        parts.extend(
            others
                .into_iter()
                .filter(|other| other.1)
                .map(|other| other.0.into()),
        );
        if parts.is_empty() {
            "pinned, the same so far".into()
        } else {
            parts.join(", ")
        }
    };
    let own = Some(settings(own, pinned).join(", ")).filter(|name| !name.is_empty());
    (own, pinned.iter().map(name).collect())
}

/// The words for a choice, from its name in a scenario file.
fn word(choice: &impl serde::Serialize) -> String {
    let value = serde_json::to_value(choice).unwrap_or_default();
    value.as_str().unwrap_or_default().replace('-', " ")
}
