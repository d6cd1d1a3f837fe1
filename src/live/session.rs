//! Everything that the window has running: the solver, the replay, the error's estimate, the pinned
//! runs and playback.
//!
//! No method waits for a thread.

mod detail;
mod scene;
mod transport;

use std::sync::Arc;

use super::accuracy::Accuracy;
use super::background::BackgroundRun;
use super::comparisons::Comparisons;
use super::playback::Playback;
use super::preview::Preview;
use super::replay::Focus;
use super::replay_client::ReplayClient;
use super::solver::{Run, Source};
use super::status::Status;
use super::thread::Waker;
use crate::history::{FRAME_BUDGET, Frame};
use crate::scenario::problem::Problem;
use crate::scenario::{Scenario, limits};

/// The most memory that the history takes.
pub const HISTORY_BUDGET: usize = 640 << 20;
/// Records are held for the run on show and its successor, the same for the finer run, and the
/// pinned runs. The checkpoints get the rest.
pub const CHECKPOINT_BUDGET: usize = HISTORY_BUDGET - (4 + limits::COMPARED.most) * FRAME_BUDGET;

pub struct Session {
    waker: Waker,
    main: BackgroundRun,
    replay: ReplayClient,
    comparisons: Comparisons,
    preview: Preview,
    accuracy: Accuracy,
    playback: Playback,
    focus: Focus,
    /// The step that the arrow keys have asked for, while it is being computed.
    wanted_step: Option<u64>,
    /// What is drawn, and the run that it belongs to.
    picture: Option<(Arc<Run>, Arc<Frame>)>,
    /// How many documents have been loaded, and which of them is drawn.
    documents: [u64; 2],
    /// Of the last run on show that was no preview.
    mean_step: Option<f64>,
}

impl Session {
    pub fn new(waker: Waker) -> Self {
        Self {
            main: BackgroundRun::new(&waker),
            replay: ReplayClient::new(&waker),
            comparisons: Comparisons::default(),
            preview: Preview::default(),
            accuracy: Accuracy::new(&waker),
            playback: Playback::default(),
            focus: Focus::default(),
            wanted_step: None,
            picture: None,
            documents: [0; 2],
            mean_step: None,
            waker,
        }
    }

    /// Starts on another document, from time 0.
    pub fn load(&mut self, scenario: &Scenario, problem: Problem) {
        self.playback.cursor = 0.0;
        self.solve(scenario, problem);
        self.main.hide_earlier();
        self.comparisons.drop_finer();
        self.replay.stages = None;
        self.documents[0] += 1;
    }

    /// Stops everything and shows nothing, for a document that cannot be run.
    pub fn clear(&mut self) {
        let mut empty = Self::new(self.waker.clone());
        (empty.playback.speed, empty.playback.looping) = (self.speed(), self.is_looping());
        (empty.playback.playing, empty.documents) = (false, self.documents);
        *self = empty;
    }

    /// Solves an edited scenario, after a coarser run if it is slow. The picture stays until the
    /// new run reaches the cursor.
    pub fn edit(&mut self, scenario: &Scenario, problem: Problem) {
        self.take_edit(scenario, problem, false);
    }

    /// As [`Self::edit`], in the middle of a drag: a slow run waits for [`Self::refine`].
    pub fn drag(&mut self, scenario: &Scenario, problem: Problem) {
        self.take_edit(scenario, problem, true);
    }

    fn take_edit(&mut self, scenario: &Scenario, problem: Problem, is_held: bool) {
        if !self.changes_the_numbers(scenario) {
            return;
        }
        // The stages of a step are those of the user's own N and τ.
        let latest = self.main.shown_of_document().filter(|_| !self.focus.stages);
        match latest.and_then(|run| self.preview.stand_in(scenario, &problem, run, is_held)) {
            Some(coarse) => self.start(Source::preview(scenario.clone(), coarse)),
            None => self.solve(scenario, problem),
        }
    }

    /// Solves in full what a preview stands in for.
    pub fn refine(&mut self) {
        if let Some((scenario, problem)) = self.preview.take_deferred() {
            self.solve(&scenario, problem);
        }
    }

    pub fn end_drag(&mut self) {
        self.refine();
        self.preview.end_drag();
    }

    /// Whether the picture is of a coarser run than the user asked for.
    pub fn is_preview(&self) -> bool {
        self.run().is_some_and(|run| run.source.is_preview)
    }

    fn changes_the_numbers(&self, scenario: &Scenario) -> bool {
        let newest = self.main.newest_source();
        !newest.is_some_and(|source| source.scenario.has_same_numbers(scenario))
    }

    fn solve(&mut self, scenario: &Scenario, problem: Problem) {
        self.preview.take_deferred();
        self.start(Source::new(scenario.clone(), problem, CHECKPOINT_BUDGET));
    }

    fn start(&mut self, source: Source) {
        self.playback.cursor = self.playback.cursor.min(source.problem.end_time);
        self.wanted_step = None;
        self.replay.release();
        self.accuracy.cancel();
        self.comparisons.set_stopped(false);
        self.main.solve(source);
    }

    /// Stops every solver where it is, or lets them go on.
    pub fn set_stopped(&mut self, stopped: bool) {
        self.main.set_stopped(stopped);
        self.comparisons.set_stopped(stopped);
        if stopped {
            self.playback.playing = false;
            self.replay.release();
            self.accuracy.cancel();
        }
        self.refresh();
    }

    /// Takes in the threads' news and lets so many seconds pass. To be called before each drawing.
    pub fn update(&mut self, seconds: f64) {
        self.main
            .follow(self.playback.cursor, self.playback.playing);
        self.replay.receive();
        // Only the full run can say whether it fails.
        let is_seen = self.main.current().is_some() && !self.main.is_stopped();
        if self.main.failure().is_some() || (self.preview.is_brief() && is_seen) {
            self.refine();
        }
        let cursor_before = self.playback.cursor;
        let Some(run) = self.main.shown_of_document().cloned() else {
            return;
        };
        // A run that is about to be replaced does not decide when playback ends.
        let is_passing = self.main.current().is_none() && cursor_before >= run.record.reached();
        let awaits_replay = self.plays_exact_steps(&run) && self.replay.is_waiting();
        if seconds > 0.0 && self.is_animating() && !is_passing && !awaits_replay {
            self.playback.advance(seconds, &run.record);
            self.playback.cursor = self.playback.cursor.min(self.end_time());
        }
        self.finish_stepping();
        self.ask_for_detail();
        let frame = self.choose_frame(&run, cursor_before);
        let unsolved = Some(&run.source).filter(|source| {
            !has_exact(&run) && !source.is_preview && source.problem.can_be_refined()
        });
        let (time, playing) = (frame.time, self.playback.playing);
        self.comparisons
            .follow(&self.waker, unsolved, time, playing);
        self.main.set_playhead(self.playback.cursor, playing);
        if !run.source.is_preview {
            let last = run.record.frames.last().filter(|last| last.step > 0);
            self.mean_step = last.map(|last| last.time / last.step as f64);
        }
        self.picture = Some((run, frame));
        self.documents[1] = self.documents[0];
        self.judge_accuracy();
    }

    fn judge_accuracy(&mut self) {
        if let Some(run) = self.measurable_run().cloned() {
            let paused = self
                .paused_detail()
                .and_then(|detail| detail.snapshot.clone());
            self.accuracy.follow(&run, paused.as_ref());
        }
    }

    /// The run on show, if it is the user's latest, in full, and may use the processor.
    fn measurable_run(&self) -> Option<&Arc<Run>> {
        self.main
            .current()
            .filter(|run| !run.source.is_preview && !self.main.is_stopped())
    }

    /// Shows a change at once.
    fn refresh(&mut self) {
        self.update(0.0);
        (self.waker)();
    }

    /// Whether the window should draw again without being woken.
    pub fn is_animating(&self) -> bool {
        self.playback.playing && !self.main.has_failed()
    }

    /// Whether the newest edit is on show, and no thread has work left.
    pub fn is_settled(&self) -> bool {
        !self.preview.is_deferring()
            && self.main.is_settled()
            && self.comparisons.is_settled()
            && !self.replay.is_waiting()
            && !self.accuracy.is_waiting()
    }

    /// Whether the main run is being computed, so that its progress may soon be worth showing.
    pub fn is_solving(&self) -> bool {
        !self.main.is_settled()
    }

    pub fn status(&self) -> Status {
        let picture = self.picture.as_ref();
        let status = picture.map(|(run, frame)| Status::of(run, frame));
        let crash = self.replay.crash.as_ref().map(ToString::to_string);
        let estimate = picture.and_then(|(run, frame)| self.accuracy.at(run, frame.time));
        Status {
            estimate: estimate.cloned(),
            errors: self.paused_detail().and_then(|detail| detail.errors),
            failure: self.main.failure().or(crash).or(self.accuracy.crash()),
            progress: (self.main.progress()).or_else(|| self.comparisons.progress()),
            ..status.unwrap_or_default()
        }
    }
}

/// Whether an exact solution is known for the whole run.
fn has_exact(run: &Run) -> bool {
    let solution = run.source.solution();
    solution.is_some_and(|solution| solution.valid_until() >= run.record.end_time)
}
