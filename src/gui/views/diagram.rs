//! The x–t diagram takes too long to make within a frame, so a thread of its own makes it.

use std::sync::{Arc, Weak};

use egui::Ui;

use super::ViewContext;
use super::viewport::Viewport;
use crate::live::{Run, Worker, WorkerContext};
use crate::picture::{Align, Axis, Chart, Diagram, Mark, Palette, Point, Scene, pane_name};
use crate::scenario::view::{Pane, View};

/// All that a diagram depends on, beside its run.
#[derive(Clone, PartialEq)]
struct Settings {
    view: View,
    axes: [Axis; 2],
    size: [f64; 2],
    /// Pixels for each unit of the size.
    detail: f64,
    palette: &'static Palette,
}

type Request = (Arc<Run>, Settings);

#[derive(Default)]
pub struct Diagrams {
    worker: Option<Worker<Request, Diagram>>,
    asked: Option<(Weak<Run>, Settings)>,
    is_waiting: bool,
    /// The newest that is finished, or why there is none.
    made: Option<Result<Diagram, String>>,
}

impl Diagrams {
    /// The newest diagram, moved to the viewport's axes until one has been made for them.
    pub fn chart(&mut self, ui: &Ui, context: &ViewContext, viewport: &Viewport) -> Chart {
        let (scene, palette) = (&context.scene, context.style.palette);
        let worker = self
            .worker
            .get_or_insert_with(|| Worker::spawn("diagram", context.session.waker(), make));
        if let Some((generation, answer)) = worker.take_answer() {
            self.is_waiting = generation < worker.generation();
            self.made = Some(answer.map_err(|crash| crash.to_string()));
        }
        let settings = Settings {
            view: scene.view.clone(),
            axes: viewport.axes,
            size: context.style.chart_size(viewport),
            detail: (ui.pixels_per_point() * context.style.weight).into(),
            palette,
        };
        let is_asked = |run: &Arc<Run>| {
            (self.asked.as_ref())
                .is_some_and(|asked| asked.0.as_ptr() == Arc::as_ptr(run) && asked.1 == settings)
        };
        if let Some(run) = context.session.run().filter(|run| !is_asked(run)) {
            worker.ask((run.clone(), settings.clone()));
            (self.asked, self.is_waiting) = (Some((Arc::downgrade(run), settings)), true);
        }
        let mut blank = Chart::new(
            pane_name(Pane::Xt),
            palette.text,
            viewport.axes[0],
            viewport.axes[1],
        );
        match &self.made {
            Some(Ok(diagram)) => return moved_to(scene.xt_chart(diagram), viewport.axes),
            Some(Err(crash)) => blank.text([0.5, 0.5], crash, palette.warning, Align::Centre),
            None => {}
        }
        blank
    }

    pub fn is_busy(&self) -> bool {
        self.is_waiting
            && self
                .worker
                .as_ref()
                .is_some_and(|worker| !worker.has_answer())
    }
}

async fn make(_: &mut (), (run, settings): Request, context: &WorkerContext<'_, Request, Diagram>) {
    let Settings {
        view,
        axes,
        size,
        detail,
        palette,
    } = settings;
    let (source, record) = (&run.source, &run.record);
    let scene = Scene::new(
        &source.problem,
        source.solution(),
        record,
        &record.frames[0],
        &view,
        palette,
    );
    // A preview has no detail to show, and its diagram must keep up with the hand.
    let detail = if source.is_preview {
        0.4 * detail
    } else {
        detail
    };
    context.answer(scene.diagram_on(axes, size, detail).await);
}

/// The chart on other axes. Its marks stay put if the change is too great for them to be of use.
fn moved_to(mut chart: Chart, axes: [Axis; 2]) -> Chart {
    let old = [chart.x, chart.y];
    let moved = |point: Point| [0, 1].map(|side| axes[side].unit(old[side].value(point[side])));
    let is_near = |corner: Point| moved(corner).iter().all(|unit| unit.abs() < 10.0);
    if old != axes && is_near([0.0; 2]) && is_near([1.0; 2]) {
        for mark in &mut chart.marks {
            let points: &mut [Point] = match mark {
                Mark::Line { points, .. } => points,
                Mark::Image { corners, .. } => corners,
                Mark::Text { at, .. } => std::slice::from_mut(at),
                _ => &mut [],
            };
            points.iter_mut().for_each(|point| *point = moved(*point));
        }
    }
    [chart.x, chart.y] = axes;
    chart
}
