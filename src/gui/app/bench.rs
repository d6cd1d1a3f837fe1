//! Times the whole window, with no display and no graphics driver, for `benches/window.rs`.

use std::time::{Duration, Instant};

use egui::{Context, Event, PointerButton, RawInput, Rect, vec2};

use super::App;
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::host::Headless;
use crate::live::Run;
use crate::scenario::presets;
use crate::scenario::setting::Setting;
use crate::scenario::view::Pane;

/// The window's clock goes on by this in each frame, in seconds.
const FRAME_TIME: f64 = 1.0 / 60.0;

/// A window of 1920 × 1080 points on a preset.
pub struct Stopwatch {
    ctx: Context,
    app: App,
    /// For the next frame.
    events: Vec<Event>,
}

impl Stopwatch {
    /// The names that [`Self::on`] takes.
    pub fn presets() -> impl Iterator<Item = &'static str> {
        presets::all().iter().map(|preset| preset.name)
    }

    /// Plays a preset, perhaps with other `cells`, in its own panes or in all there are, until it
    /// is on show.
    pub fn on(preset: &str, cells: Option<usize>, every_pane: bool) -> Option<Self> {
        let mut scenario = presets::find(preset)?.scenario.clone();
        if let Some(cells) = cells {
            scenario.particles = (cells as f64).into();
        }
        scenario.lesson = Default::default();
        if every_pane {
            (scenario.view.show, scenario.view.probes) = (Pane::ALL.into(), vec![0.0]);
        }
        let (ctx, thread) = (Context::default(), std::thread::current());
        ctx.set_request_repaint_callback(move |_| thread.unpark());
        let mut window = Self {
            app: App::new(&ctx, scenario, None, None, Headless),
            ctx,
            events: Vec::new(),
        };
        window.frame();
        window.draw_when(|_| true);
        window.finish_diagram();
        Some(window)
    }

    /// Goes to the end, waits until no thread has work left, and gives the run's steps.
    pub fn finish(&mut self) -> u64 {
        self.apply(Command::GoToEnd);
        self.draw_when(|run| run.record.is_complete());
        while !self.app.session.is_settled() {
            self.wait();
        }
        self.app.session.status().step
    }

    /// Plays on from the middle of the run.
    pub fn replay(&mut self) {
        self.apply(Action::Seek(0.5 * self.app.session.end_time()));
        self.app.session.play();
    }

    /// The times from a typed edit to its first picture, and to that of the full run.
    pub fn edit(&mut self) -> [Duration; 2] {
        let start = Instant::now();
        self.nudge_kappa();
        let first = start.elapsed();
        // A slow run is shown before it has got to its end.
        let is_full = |run: &Run| !run.source.is_preview && run.record.is_complete();
        if !self.app.session.run().is_some_and(|run| is_full(run)) {
            self.draw_when(is_full);
        }
        let full = start.elapsed();
        self.finish_diagram();
        [first, full]
    }

    /// How long the solver has worked on the run on show.
    pub fn solving_time(&self) -> Duration {
        self.app
            .session
            .run()
            .map_or(Duration::ZERO, |run| run.spent)
    }

    /// Holds a slider for so many moves, and lets go. Gives the time from each to its picture, and
    /// the cells in that.
    pub fn drag(&mut self, moves: usize) -> Vec<(Duration, usize)> {
        self.press(true);
        let timed = (0..moves).map(|_| {
            let start = Instant::now();
            self.nudge_kappa();
            let time = start.elapsed();
            self.finish_diagram();
            let problem = self.app.session.run().map(|run| &run.source.problem);
            (
                time,
                problem.map_or(0, |it| it.first_phase().method.particles),
            )
        });
        let timed = timed.collect();
        self.press(false);
        timed
    }

    /// Changes κ a little, and draws the first picture of that.
    fn nudge_kappa(&mut self) {
        let problem = self.app.session.run().map(|run| &run.source.problem);
        let kappa = 1.0001 * problem.map_or(1.0, |problem| problem.medium().gas.kappa);
        self.apply(Action::Set(Setting::Kappa, kappa.into()));
        self.draw_when(|run| run.source.scenario.kappa == kappa.into());
    }

    fn apply(&mut self, action: impl Into<Action>) {
        self.app.apply(&self.ctx, Actions(vec![action.into()]));
    }

    fn press(&mut self, pressed: bool) {
        self.events.push(Event::PointerButton {
            pos: Default::default(),
            button: PointerButton::Primary,
            pressed,
            modifiers: Default::default(),
        });
        self.frame();
    }

    /// Builds one frame and turns it into triangles.
    pub fn frame(&mut self) -> Duration {
        let start = Instant::now();
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(
                Default::default(),
                vec2(1920.0, 1080.0),
            )),
            time: Some(self.ctx.time() + FRAME_TIME),
            events: std::mem::take(&mut self.events),
            ..RawInput::default()
        };
        let mut output = self.ctx.run_ui(input, |ui| self.app.show(ui));
        let shapes = std::mem::take(&mut output.shapes);
        std::hint::black_box(self.ctx.tessellate(shapes, output.pixels_per_point));
        output.drop_without_applying_deltas();
        start.elapsed()
    }

    fn draw_when(&mut self, is_wanted: impl Fn(&Run) -> bool) {
        while !self.app.session.run().is_some_and(|run| is_wanted(run)) {
            self.wait();
        }
        self.frame();
    }

    fn finish_diagram(&mut self) {
        while self.app.views.is_busy() {
            std::thread::park_timeout(Duration::from_micros(200));
        }
    }

    fn wait(&mut self) {
        std::thread::park_timeout(Duration::from_micros(200));
        self.app.follow_document(&self.ctx);
        self.app.session.update(0.0);
    }
}
