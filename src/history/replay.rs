//! Computes any one step of a run again, exactly, from the checkpoint before it.

use super::checkpoints::Checkpoints;
use super::record::reaches;
use crate::run::{RunError, Simulation};
use crate::scenario::problem::Problem;
use crate::scheme::snapshot::StepTrace;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    /// The first step that reaches this time.
    Time(f64),
    Step(u64),
}

impl Goal {
    /// Whether a state at this time and step comes before the goal.
    fn is_after(self, time: f64, step: u64) -> bool {
        match self {
            Self::Time(goal) => !reaches(time, goal),
            Self::Step(goal) => step < goal,
        }
    }
}

/// Whether the step between these two times is the first that reaches `time`.
pub fn is_first_to_reach(began: Option<f64>, ended: f64, time: f64) -> bool {
    reaches(ended, time) && began.map_or(reaches(time, ended), |began| !reaches(began, time))
}

/// A simulation that stays at the last goal, since the next is usually just ahead.
pub struct Replay {
    pub simulation: Simulation,
    /// When the last step began; `None` before any has been taken.
    pub began: Option<f64>,
    /// Of the last step, if it was traced.
    pub stages: Option<StepTrace>,
}

impl Replay {
    /// Brings the `kept` replay of this problem to `goal`, or a new one if that is quicker. A run
    /// that fails stops at its last step. `None` if it cannot start, or is cancelled.
    pub async fn seek<'a>(
        kept: &'a mut Option<Self>,
        (problem, checkpoints): (&Problem, &Checkpoints),
        goal: Goal,
        traced: bool,
        cancelled: &dyn Fn() -> bool,
    ) -> Option<&'a mut Self> {
        let checkpoint = checkpoints.last_where(|at| goal.is_after(at.time(), at.steps()));
        let from_step = checkpoint.as_ref().map_or(0, |at| at.steps());
        // It goes first: at large N there is no room for two.
        kept.take_if(|replay| !replay.leads_to(goal, traced, from_step));
        let replay = match kept {
            Some(replay) => replay,
            None => kept.insert(Self {
                simulation: match checkpoint {
                    Some(checkpoint) => Simulation::resume(problem, &checkpoint),
                    None => Simulation::start(problem).await.ok()?,
                },
                began: None,
                stages: None,
            }),
        };
        while replay.is_before(goal) && !replay.simulation.is_finished() {
            if cancelled() {
                return None;
            }
            match replay.step(traced, cancelled).await {
                Err(error) if error.is_cancelled() => return None,
                Err(_) => break,
                Ok(()) => {}
            }
        }
        Some(replay)
    }

    pub async fn step(
        &mut self,
        traced: bool,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<(), RunError> {
        let began = self.simulation.time();
        self.stages = match traced {
            true => Some(self.simulation.traced_step().await?),
            false => self
                .simulation
                .step_unless(cancelled)
                .await
                .map(|()| None)?,
        };
        self.began = Some(began);
        Ok(())
    }

    fn is_before(&self, goal: Goal) -> bool {
        goal.is_after(self.simulation.time(), self.simulation.steps())
    }

    /// Whether going on from here is as good as starting from the checkpoint at `from_step`.
    fn leads_to(&self, goal: Goal, traced: bool, from_step: u64) -> bool {
        let (time, step) = (self.simulation.time(), self.simulation.steps());
        let is_there = match goal {
            Goal::Time(goal) => is_first_to_reach(self.began, time, goal),
            Goal::Step(goal) => step == goal,
        };
        let lacks_stages = traced && self.stages.is_none() && step > 0;
        (is_there && !lacks_stages) || (step >= from_step && self.is_before(goal))
    }
}
