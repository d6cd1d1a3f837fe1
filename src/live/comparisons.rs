//! The runs drawn beside the present one: the pinned ones, and a finer run as a reference.

use std::sync::Arc;

use super::background::BackgroundRun;
use super::pin::Pin;
use super::solver::{Run, Source};
use super::status::Progress;
use super::thread::Waker;
use crate::picture::{Companion, Role};
use crate::scenario::Scenario;
use crate::scenario::problem::Problem;

/// The reference has so many times the cells, and steps so many times shorter.
pub const REFINEMENT: usize = 4;

/// What the legend says of a pinned run.
pub struct ListedPin<'a> {
    pub index: usize,
    pub scenario: &'a Scenario,
    /// Why it is missing or not to be trusted, as a clause in lower case.
    pub warning: Option<String>,
}

#[derive(Default)]
pub struct Comparisons {
    pins: Vec<Pin>,
    pub wants_finer: bool,
    /// The finer run, and the source that it refines.
    finer: Option<(BackgroundRun, Arc<Source>)>,
}

impl Comparisons {
    /// Solves only those that are neither pinned already nor the run `on_show`.
    pub fn set_pins(
        &mut self,
        waker: &Waker,
        scenarios: Vec<Scenario>,
        on_show: Option<&Arc<Run>>,
    ) {
        let mut earlier = std::mem::take(&mut self.pins);
        for scenario in scenarios {
            let is_same = |other: &Scenario| other.has_same_numbers(&scenario);
            let on_show =
                on_show.filter(|run| !run.source.is_preview && is_same(&run.source.scenario));
            let mut take = |is_wanted: &dyn Fn(&Scenario) -> bool| {
                let index = earlier.iter().position(|pin| is_wanted(&pin.scenario))?;
                Some(earlier.remove(index))
            };
            let pin = if let Some(mut pin) = take(&is_same) {
                pin.scenario = scenario;
                pin
            } else if let Some(run) = on_show {
                Pin::holding(waker, scenario, run)
            } else {
                let namesake = take(&|other| !other.name.is_empty() && other.name == scenario.name);
                Pin::solving(waker, scenario, namesake)
            };
            self.pins.push(pin);
        }
    }

    pub fn drop_finer(&mut self) {
        self.finer = None;
    }

    /// The problem of each pinned run that has a picture.
    pub fn pins(&self) -> impl Iterator<Item = &Problem> {
        let runs = self.pins.iter().filter_map(|pin| picture(&pin.run));
        runs.map(|run| &run.source.problem)
    }

    /// The pinned runs that have a picture, or a warning at `time`.
    pub fn listed(&self, time: f64) -> impl Iterator<Item = ListedPin<'_>> {
        self.pins
            .iter()
            .enumerate()
            .filter_map(move |(index, pin)| {
                let warning = pin.warning(time);
                (warning.is_some() || picture(&pin.run).is_some()).then_some(ListedPin {
                    index,
                    scenario: &pin.scenario,
                    warning,
                })
            })
    }

    pub fn shows_finer(&self) -> bool {
        self.finer
            .as_ref()
            .is_some_and(|(run, _)| picture(run).is_some())
    }

    /// Keeps up with playback and with the run on show, `unsolved` if it has no exact solution.
    pub fn follow(
        &mut self,
        waker: &Waker,
        unsolved: Option<&Arc<Source>>,
        time: f64,
        playing: bool,
    ) {
        self.finer = unsolved.filter(|_| self.wants_finer).map(|source| {
            let (run, refined) = self.finer.take().unzip();
            let mut run = run.unwrap_or_else(|| BackgroundRun::new(waker));
            if !refined.is_some_and(|refined| Arc::ptr_eq(&refined, source)) {
                let problem = source.problem.refined(REFINEMENT);
                run.solve(Source::new(source.scenario.clone(), problem, 0));
            }
            (run, source.clone())
        });
        if let Some((run, _)) = &mut self.finer {
            run.follow(time, playing);
        }
        for pin in &mut self.pins {
            pin.follow(time, playing);
        }
    }

    pub fn set_stopped(&self, stopped: bool) {
        self.runs().for_each(|(_, run)| run.set_stopped(stopped));
    }

    /// That of the slow run that has got least far.
    pub fn progress(&self) -> Option<Progress> {
        let slow = self.runs().filter_map(|(_, run)| run.progress());
        slow.min_by(|one, other| one.share.total_cmp(&other.share))
    }

    pub fn is_settled(&self) -> bool {
        self.pins.iter().all(Pin::is_settled) && self.finer.iter().all(|(run, _)| run.is_settled())
    }

    pub fn companions(&self, time: f64) -> Vec<Companion<'_>> {
        let companions = self
            .runs()
            .filter_map(|(role, run)| Some(Companion::at(role, &picture(run)?.record, time)));
        companions.collect()
    }

    fn runs(&self) -> impl Iterator<Item = (Role, &BackgroundRun)> {
        let pins = self.pins.iter().enumerate();
        let pins = pins.map(|(index, pin)| (Role::Pinned(index), &pin.run));
        pins.chain(self.finer.as_ref().map(|finer| (Role::Finer, &finer.0)))
    }
}

/// Nothing once its newest version has failed to start: the old picture would stay for good.
fn picture(run: &BackgroundRun) -> Option<&Arc<Run>> {
    run.shown().filter(|_| !run.has_failed())
}
