//! What is kept of a run for display: a bounded number of frames, however long the run.

use std::sync::Arc;

use super::blend::blend;
use super::extents::{Extents, RunExtents};
use super::frame::Frame;
use super::jumps::jumps;
use crate::physics::jump::Jump;
use crate::platform::block_on;
use crate::run::{RunError, Simulation};
use crate::scenario::problem::Problem;

/// The most memory that the frames of one run take.
pub const FRAME_BUDGET: usize = 32 << 20;
/// So many frames are kept, if the run has the steps and the budget has the room.
const FRAMES: f64 = 600.0;
const FEW_FRAMES: f64 = 100.0;

/// Whether a step that ends at `time` has got to `goal`, rounding aside.
pub fn reaches(time: f64, goal: f64) -> bool {
    time >= goal * (1.0 - 1e-12)
}

/// Cheap to clone: the frames are shared.
#[derive(Clone, Debug)]
pub struct Record {
    /// In order of time. Empty only if the run could not start.
    pub frames: Vec<Arc<Frame>>,
    pub end_time: f64,
    /// The jumps in the initial data.
    pub jumps: Arc<[Jump]>,
    /// Why the run stopped early.
    pub failure: Option<RunError>,
    extents: RunExtents,
    /// The time between kept frames.
    spacing: f64,
    bytes: usize,
}

impl Record {
    pub fn new(problem: &Problem) -> Self {
        Self {
            frames: Vec::new(),
            end_time: problem.end_time,
            jumps: jumps(problem).into(),
            failure: None,
            extents: RunExtents::default(),
            spacing: problem.end_time / FRAMES,
            bytes: 0,
        }
    }

    /// One that keeps few frames, for a run that is only glanced at.
    pub fn sparse(problem: &Problem) -> Self {
        Self {
            spacing: problem.end_time / FEW_FRAMES,
            ..Self::new(problem)
        }
    }

    /// [`Self::compute`], in one go.
    pub fn of(problem: &Problem, cancelled: &dyn Fn() -> bool) -> Self {
        block_on(Self::compute(problem, cancelled))
    }

    /// Runs a problem to its end, or until it fails or is cancelled.
    pub async fn compute(problem: &Problem, cancelled: &dyn Fn() -> bool) -> Self {
        Self::compute_watched(problem, cancelled, |_| {}).await
    }

    /// [`Self::compute`], which lets the caller `watch` the start and each step.
    pub async fn compute_watched(
        problem: &Problem,
        cancelled: &dyn Fn() -> bool,
        mut watch: impl FnMut(&Simulation),
    ) -> Self {
        let mut record = Self::new(problem);
        match Simulation::start(problem).await {
            Ok(mut simulation) => {
                record.note(&simulation, problem);
                watch(&simulation);
                while !record.is_complete() {
                    record.advance(&mut simulation, problem, cancelled).await;
                    watch(&simulation);
                }
            }
            Err(error) => record.failure = Some(error),
        }
        record
    }

    /// Takes one step, and keeps its frame if one is due.
    pub async fn advance(
        &mut self,
        simulation: &mut Simulation,
        problem: &Problem,
        cancelled: &dyn Fn() -> bool,
    ) {
        self.failure = simulation.step_unless(cancelled).await.err();
        self.note(simulation, problem);
    }

    /// Keeps the simulation's present frame if one is due, as the first and the last always are.
    pub fn note(&mut self, simulation: &Simulation, problem: &Problem) {
        let (step, slot) = (simulation.steps(), |time: f64| (time / self.spacing) as u64);
        let stops = self.failure.is_some() || simulation.is_finished();
        let is_due = self.frames.last().is_none_or(|last| {
            // The first steps are all kept, then ever fewer: a spike changes most in its first moments.
            let is_early = 4 * step >= 5 * last.step;
            step > last.step && (stops || is_early || slot(simulation.time()) > slot(last.time))
        });
        if is_due {
            self.keep(Frame::of(simulation, problem));
        }
        if simulation.is_finished() {
            self.end_time = simulation.time();
        }
    }

    /// Adds the next frame. Over the budget, every second frame goes.
    pub fn keep(&mut self, mut frame: Frame) {
        if let Some(last) = self.frames.last().filter(|last| last.label == frame.label) {
            frame.label = last.label.clone();
        }
        self.extents.include(&frame, frame.time / self.end_time);
        self.bytes += frame.bytes();
        self.frames.push(Arc::new(frame));
        if self.bytes > FRAME_BUDGET {
            self.spacing *= 2.0;
            let last = self.frames.len() - 1;
            let frames = std::mem::take(&mut self.frames).into_iter().enumerate();
            let kept = frames.filter(|(index, _)| index % 2 == 0 || *index == last);
            self.frames = kept.map(|(_, frame)| frame).collect();
            self.bytes = self.frames.iter().map(|frame| frame.bytes()).sum();
        }
    }

    /// Widens the extents by those of a rough run of the same problem, which this one will be like.
    pub fn expect(&mut self, rough: &Self) {
        self.extents = self.extents.union(&rough.extents);
    }

    /// What axes for the whole run should fit.
    pub fn extents(&self) -> Extents {
        self.extents_from(0.0)
    }

    /// What they should fit if nothing before `time` is drawn.
    pub fn extents_from(&self, time: f64) -> Extents {
        self.extents.from(time / self.end_time)
    }

    /// The time of the last frame.
    pub fn reached(&self) -> f64 {
        self.frames.last().map_or(0.0, |frame| frame.time)
    }

    /// Whether the run has ended or failed.
    pub fn is_complete(&self) -> bool {
        self.failure.is_some() || self.reached() >= self.end_time
    }

    /// The first frame that reaches `time` and the one before it; at either end, one frame twice.
    ///
    /// There must be a frame.
    pub fn around(&self, time: f64) -> [&Arc<Frame>; 2] {
        let after = self
            .frames
            .partition_point(|kept| !reaches(kept.time, time));
        [after.saturating_sub(1), after.min(self.frames.len() - 1)].map(|at| &self.frames[at])
    }

    /// The gas at `time`, blended from the frames around it.
    pub fn frame_at(&self, time: f64) -> Arc<Frame> {
        match self.around(time) {
            [_, after] if reaches(time, after.time) => after.clone(),
            [before, after] if Arc::ptr_eq(before, after) => after.clone(),
            [before, after] => Arc::new(blend(before, after, time)),
        }
    }

    /// The first step that reaches `time`, if it was kept.
    pub fn step_at(&self, time: f64) -> Option<&Arc<Frame>> {
        let [before, after] = self.around(time);
        (after.step <= before.step + 1 || reaches(time, after.time)).then_some(after)
    }

    /// The step with this number, if it was kept.
    pub fn step(&self, step: u64) -> Option<&Arc<Frame>> {
        let found = self.frames.binary_search_by_key(&step, |frame| frame.step);
        found.ok().map(|index| &self.frames[index])
    }
}
