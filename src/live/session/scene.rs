//! The picture, and the runs that it is compared with.

use std::sync::Arc;

use super::Session;
use crate::history::Range;
use crate::live::comparisons::ListedPin;
use crate::live::replay::Focus;
use crate::live::solver::Run;
use crate::live::thread::Waker;
use crate::picture::{Palette, Scene};
use crate::scenario::Scenario;
use crate::scenario::problem::Problem;
use crate::scenario::view::View;

impl Session {
    /// The run on show.
    pub fn run(&self) -> Option<&Arc<Run>> {
        self.picture.as_ref().map(|(run, _)| run)
    }

    /// Changes when the picture is first of another document.
    pub fn document(&self) -> u64 {
        self.documents[1]
    }

    pub fn scene<'a>(&'a self, view: &'a View, palette: &'a Palette) -> Option<Scene<'a>> {
        let (run, frame) = self.picture.as_ref()?;
        let (problem, solution) = (&run.source.problem, run.source.solution());
        let mut scene = Scene::new(problem, solution, &run.record, frame, view, palette);
        scene.companions = self.comparisons.companions(frame.time);
        scene.is_preview = run.source.is_preview;
        scene.stages = self.replay.stages.as_deref();
        Some(scene)
    }

    /// Says which `stretch` of x is on show, if only a part is, and whether a step's `stages` are.
    pub fn set_focus(&mut self, stretch: Option<Range>, stages: bool) {
        let focus = Focus {
            stretch,
            stages,
            ..self.focus
        };
        if std::mem::replace(&mut self.focus, focus) != focus {
            (self.waker)();
        }
    }

    pub fn waker(&self) -> &Waker {
        &self.waker
    }

    pub fn set_pins(&mut self, scenarios: Vec<Scenario>) {
        let on_show = self.picture.as_ref().map(|(run, _)| run);
        self.comparisons.set_pins(&self.waker, scenarios, on_show);
    }

    /// The problem of each pinned run that has a picture.
    pub fn pins(&self) -> impl Iterator<Item = &Problem> {
        self.comparisons.pins()
    }

    /// The pinned runs that have a picture, or a warning at the time on show.
    pub fn listed_pins(&self) -> impl Iterator<Item = ListedPin<'_>> {
        self.comparisons.listed(self.time())
    }

    #[cfg(test)]
    pub fn pin_count(&self) -> usize {
        self.pins().count()
    }

    pub fn shows_finer(&self) -> bool {
        self.comparisons.shows_finer()
    }

    /// Whether a finer run stands in where no exact solution is known.
    pub fn finer_reference(&self) -> bool {
        self.comparisons.wants_finer
    }

    pub fn set_finer_reference(&mut self, wanted: bool) {
        self.comparisons.wants_finer = wanted;
        self.refresh();
    }
}
