//! The replay's thread: it computes any one step again, exactly, from the checkpoint before it.

use std::sync::{Arc, Weak};

use super::solver::Source;
use super::worker::WorkerContext;
use crate::analysis::Errors;
use crate::history::{Frame, Goal, Range, Replay, is_first_to_reach};
use crate::picture::crop_trace;
use crate::platform::yield_now;
use crate::scheme::snapshot::{Snapshot, StepTrace};

/// With more cells than this, the other measures of the error are left out.
const FULLY_MEASURED: usize = 20_000;

/// What the window is looking at closely.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    /// The stretch of x on show, if it is much less than the whole.
    pub stretch: Option<Range>,
    /// Whether the stages of the step are on show.
    pub stages: bool,
    /// Whether the errors are to be measured.
    pub errors: bool,
}

#[derive(Clone)]
pub struct Request {
    pub source: Arc<Source>,
    pub goal: Goal,
    pub focus: Focus,
}

/// One step in full.
pub struct Detail {
    pub request: Request,
    pub frame: Arc<Frame>,
    /// When the step began; `None` for the initial state, or if that is not known.
    pub began: Option<f64>,
    /// The solver's own state, if its errors were asked for.
    pub snapshot: Option<Arc<Snapshot>>,
    /// Every measure, if that was asked for and the cells are not too many.
    pub errors: Option<Errors>,
    /// Of the step that led here; at the start, of the first step.
    pub stages: Option<Arc<StepTrace>>,
}

impl Detail {
    /// Whether this is the first step that reaches `time`.
    pub fn covers(&self, time: f64) -> bool {
        is_first_to_reach(self.began, self.frame.time, time)
    }
}

/// The replay of the last request, and the run that it is of.
#[derive(Default)]
pub struct Kept {
    source: Weak<Source>,
    replay: Option<Replay>,
}

/// The work for one request; `None` only frees the memory. The answer is `None` if there is no news.
pub async fn replay(
    kept: &mut Kept,
    request: Option<Request>,
    context: &WorkerContext<'_, Option<Request>, Option<Detail>>,
) {
    let detail = match request {
        Some(request) => find(kept, request, &|| context.is_superseded()).await,
        None => kept.replay.take().and(None),
    };
    if detail.is_some() || !context.is_superseded() {
        context.answer(detail);
    }
}

async fn find(kept: &mut Kept, request: Request, cancelled: &dyn Fn() -> bool) -> Option<Detail> {
    let source = &request.source;
    if kept.source.as_ptr() != Arc::as_ptr(source) {
        (kept.source, kept.replay) = (Arc::downgrade(source), None);
    }
    let (run, traced) = ((&source.problem, &source.checkpoints), request.focus.stages);
    let replay = Replay::seek(&mut kept.replay, run, request.goal, traced, cancelled).await?;
    yield_now().await;
    Some(detail(replay, request).await)
}

async fn detail(replay: &mut Replay, request: Request) -> Detail {
    let (snapshot, step) = (replay.simulation.snapshot(), replay.simulation.steps());
    let (began, focus) = (replay.began, request.focus);
    let whole = focus.errors.then(|| Arc::new(snapshot.clone()));
    let (totals, problem) = (replay.simulation.totals(), &request.source.problem);
    let is_studied = focus.errors && snapshot.cells() <= FULLY_MEASURED;
    let solution = request.source.solution().filter(|_| is_studied);
    let errors = solution.and_then(|solution| Errors::measure(&snapshot, &totals, solution));
    yield_now().await;
    let frame = Frame::new(snapshot, totals, step, problem, focus.stretch);
    if focus.stages && step == 0 {
        // If it fails there are no stages to show, and the run has said why.
        let _ = replay.step(true, &|| false).await;
    }
    let stages = replay.stages.as_ref().filter(|_| focus.stages);
    Detail {
        stages: stages.map(|stages| Arc::new(crop_trace(stages, focus.stretch, frame.period()))),
        frame: Arc::new(frame),
        request,
        began,
        snapshot: whole,
        errors,
    }
}
