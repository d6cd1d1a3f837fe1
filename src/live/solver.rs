//! The solver's thread: it runs ahead of the picture, and reports its record as it grows.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use web_time::Instant;

use super::accuracy;
use super::worker::WorkerContext;
use crate::analysis::Solution;
use crate::history::{Checkpoints, Frame, Record, reaches};
use crate::run::{Advice, RunError, Simulation};
use crate::scenario::Scenario;
use crate::scenario::problem::Problem;
use crate::scheme::snapshot::Snapshot;

/// A run this quick is reported only once, whole, and is finished even if a newer edit waits:
/// a drag then morphs whole pictures.
const QUICK: Duration = Duration::from_millis(80);
/// A slower run goes on for so long toward the cursor, however many newer edits come.
const GRACE: Duration = Duration::from_millis(300);
/// The least time between two reports.
const REPORT_EVERY: Duration = Duration::from_millis(30);
/// While playback is paused, a run past the cursor sleeps unless it will be done in so many seconds.
const WORTH_FINISHING: f64 = 3.0;
/// The cells and the time given to a coarse run, which tells how far the axes of a slow one must go.
const COARSE: (usize, Duration) = (100, Duration::from_millis(40));

/// What a run is computed from.
pub struct Source {
    pub scenario: Scenario,
    pub problem: Problem,
    /// Whether the problem is a coarser stand-in for the scenario's, of which nothing is measured.
    pub is_preview: bool,
    pub(super) checkpoints: Checkpoints,
    solution: OnceLock<Option<Solution>>,
}

impl Source {
    pub(super) fn new(scenario: Scenario, problem: Problem, checkpoint_budget: usize) -> Self {
        Self {
            scenario,
            problem,
            is_preview: false,
            checkpoints: Checkpoints::within(checkpoint_budget),
            solution: OnceLock::new(),
        }
    }

    pub(super) fn preview(scenario: Scenario, problem: Problem) -> Self {
        Self {
            is_preview: true,
            ..Self::new(scenario, problem, 0)
        }
    }

    pub fn solution(&self) -> Option<&Solution> {
        let solution = self.solution.get_or_init(|| Solution::of(&self.problem));
        solution.as_ref()
    }
}

/// A run, as far as it has got.
pub struct Run {
    pub source: Arc<Source>,
    pub record: Record,
    /// The whole state at a few times, for judging the error.
    pub(super) samples: Vec<Arc<Snapshot>>,
    pub advice: Option<Advice>,
    /// Unfinished, but asleep until playback wants more.
    pub asleep: bool,
    /// How long the solver has worked on it.
    pub spent: Duration,
}

impl Run {
    pub fn share_done(&self) -> f64 {
        self.record.reached() / self.record.end_time
    }
}

/// Where playback is, for the solver to see.
#[derive(Default)]
pub struct Playhead {
    cursor: AtomicU64,
    playing: AtomicBool,
    /// The user has stopped the solver.
    pub stopped: AtomicBool,
    /// The newest request is a preview, which must not wait for a full run.
    pub previewing: AtomicBool,
}

impl Playhead {
    /// Returns whether that changes anything.
    pub fn set(&self, cursor: f64, playing: bool) -> bool {
        let moved = self.cursor.swap(cursor.to_bits(), Relaxed) != cursor.to_bits();
        (self.playing.swap(playing, Relaxed) != playing) || moved
    }

    fn cursor_is_reached_by(&self, time: f64) -> bool {
        reaches(time, f64::from_bits(self.cursor.load(Relaxed)))
    }

    pub fn is_paused_within(&self, time: f64) -> bool {
        !self.playing.load(Relaxed) && self.cursor_is_reached_by(time)
    }
}

pub type Request = (Arc<Source>, Arc<Playhead>);

struct Solver<'a> {
    source: Arc<Source>,
    playhead: Arc<Playhead>,
    context: &'a WorkerContext<'a, Request, Run>,
    started: Instant,
    slept: Duration,
    samples: Vec<Arc<Snapshot>>,
}

/// The work for one request. `previous` is the last run's source, whose checkpoints make room.
pub async fn solve(
    previous: &mut Option<Arc<Source>>,
    (source, playhead): Request,
    context: &WorkerContext<'_, Request, Run>,
) {
    if let Some(previous) = previous.replace(source.clone()) {
        previous.checkpoints.clear();
    }
    let solver = Solver {
        source,
        playhead,
        context,
        started: Instant::now(),
        slept: Duration::ZERO,
        samples: Vec::new(),
    };
    let problem = &solver.source.problem;
    let mut record = match solver.source.is_preview {
        true => Record::sparse(problem),
        false => Record::new(problem),
    };
    // Found here, so that the window need not wait for it.
    solver.source.solution();
    match Simulation::start(problem).await {
        Ok(simulation) => solver.run(simulation, record).await,
        Err(error) => {
            record.failure = Some(error);
            solver.report(record, None, false);
        }
    }
}

impl Solver<'_> {
    async fn run(mut self, mut simulation: Simulation, mut record: Record) {
        let source = self.source.clone();
        let problem = &source.problem;
        let mut coarse = Some(problem.capped(COARSE.0, COARSE.0 as f64));
        let mut rough = record.clone();
        let mut report_at = self.started + QUICK;
        record.note(&simulation, problem);
        while !record.is_complete() {
            self.source.checkpoints.offer(&simulation);
            let now = Instant::now();
            if now >= report_at {
                if let Some(coarse) = coarse.take() {
                    rough = Record::compute(&coarse, &|| now.elapsed() > COARSE.1).await;
                }
                let mut front = with_front(&record, &simulation, problem);
                front.expect(&rough);
                let asleep = self.may_sleep(simulation.time());
                self.report(front, simulation.advice(), asleep);
                // At large N a report costs as much as a step or two.
                report_at = Instant::now() + REPORT_EVERY.max(4 * now.elapsed());
                self.sleep(asleep, simulation.time()).await;
                let was_seen = self.playhead.cursor_is_reached_by(simulation.time());
                if self.is_cancelled() || (was_seen && self.context.is_superseded()) {
                    return;
                }
            }
            record
                .advance(&mut simulation, problem, &|| self.is_cancelled())
                .await;
            if !source.is_preview && record.failure.is_none() {
                accuracy::sample(&mut self.samples, &simulation, problem.end_time);
            }
        }
        if !record.failure.as_ref().is_some_and(RunError::is_cancelled) {
            self.report(record, simulation.advice(), false);
        }
    }

    fn is_cancelled(&self) -> bool {
        let delays_a_preview = !self.source.is_preview && self.playhead.previewing.load(Relaxed);
        self.context.is_superseded() && (delays_a_preview || self.started.elapsed() > GRACE)
    }

    fn spent(&self) -> Duration {
        self.started.elapsed().saturating_sub(self.slept)
    }

    /// While the user has stopped the run; and, if it `may`, while playback wants no more of it.
    async fn sleep(&mut self, may: bool, time: f64) {
        let (playhead, since) = (&self.playhead, Instant::now());
        self.context
            .sleep_while(|| {
                playhead.stopped.load(Relaxed) || (may && playhead.is_paused_within(time))
            })
            .await;
        self.slept += since.elapsed();
    }

    fn may_sleep(&self, time: f64) -> bool {
        let spent = self.spent().as_secs_f64();
        let is_far_from_done =
            spent * (self.source.problem.end_time - time) > WORTH_FINISHING * time;
        spent > 1.0 && is_far_from_done && self.playhead.is_paused_within(time)
    }

    fn report(&self, record: Record, advice: Option<Advice>, asleep: bool) {
        self.context.answer(Run {
            source: self.source.clone(),
            record,
            samples: self.samples.clone(),
            advice,
            asleep,
            spent: self.spent(),
        });
    }
}

/// The record with the present step at its end. That frame is in this report only, so that what is
/// kept for good does not depend on the machine's speed.
fn with_front(record: &Record, simulation: &Simulation, problem: &Problem) -> Record {
    let mut record = record.clone();
    if simulation.time() > record.reached() {
        record.keep(Frame::of(simulation, problem));
    }
    record
}
