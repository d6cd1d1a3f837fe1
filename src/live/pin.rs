//! A pinned run, which is solved and judged as the main one is.

use std::sync::Arc;

use super::accuracy::Accuracy;
use super::background::BackgroundRun;
use super::solver::{Run, Source};
use super::thread::Waker;
use crate::figure::ended_before;
use crate::history::reaches;
use crate::scenario::Scenario;

pub struct Pin {
    pub scenario: Scenario,
    pub run: BackgroundRun,
    accuracy: Accuracy,
    /// Why the scenario cannot be run. With much data, a pinned one is not checked in full before.
    fault: Option<String>,
}

impl Pin {
    /// Takes over a run that has been solved already.
    pub fn holding(waker: &Waker, scenario: Scenario, run: &Arc<Run>) -> Self {
        Self::with(waker, scenario, BackgroundRun::holding(waker, run))
    }

    /// The picture of an `earlier` version stays until the new one is ready, and its threads go on.
    pub fn solving(waker: &Waker, scenario: Scenario, earlier: Option<Self>) -> Self {
        let problem = scenario.resolve();
        let earlier = earlier.filter(|_| problem.is_ok());
        let mut pin = match earlier {
            Some(earlier) => Self {
                scenario: scenario.clone(),
                fault: None,
                ..earlier
            },
            None => Self::with(waker, scenario.clone(), BackgroundRun::new(waker)),
        };
        pin.accuracy.cancel();
        match problem {
            Ok(problem) => pin.run.solve(Source::new(scenario, problem, 0)),
            Err(faults) => pin.fault = faults.first().map(ToString::to_string),
        }
        pin
    }

    fn with(waker: &Waker, scenario: Scenario, run: BackgroundRun) -> Self {
        Self {
            scenario,
            run,
            accuracy: Accuracy::new(waker),
            fault: None,
        }
    }

    pub fn follow(&mut self, time: f64, playing: bool) {
        self.run.follow(time, playing);
        let was_waiting = self.accuracy.is_waiting();
        let is_done = match self.run.current().filter(|_| !self.run.is_stopped()) {
            Some(run) => {
                self.accuracy.follow(run, None);
                run.record.is_complete() && !self.accuracy.is_waiting()
            }
            None => true,
        };
        if was_waiting && is_done {
            // That frees the second run's memory.
            self.accuracy.cancel();
        }
    }

    pub fn is_settled(&self) -> bool {
        self.run.is_settled() && !self.accuracy.is_waiting()
    }

    /// Why it is missing from the picture, in whole or in part, or is not to be trusted at `time`.
    pub fn warning(&self, time: f64) -> Option<String> {
        let failure = self.fault.clone().or_else(|| self.run.failure());
        let absence = || self.absence(time);
        failure
            .or_else(|| self.accuracy.crash())
            .or_else(absence)
            .or_else(|| {
                let judged = self.accuracy.at(self.run.current()?, time)?;
                Some(judged.estimate.warnings.first()?.message.clone())
            })
    }

    /// A run that is soon done gets no word, or it would flicker at each edit.
    fn absence(&self, time: f64) -> Option<String> {
        let record = self.run.current().map(|run| &run.record);
        match record {
            Some(record) if reaches(record.reached(), time) => None,
            Some(record) if record.is_complete() => Some(ended_before(record)),
            _ => {
                (self.run.progress()).map(|_| "it has not been computed up to this time yet".into())
            }
        }
    }
}
