//! A recorded run, and the figure of its views at any time.

use std::cell::RefCell;

use super::canvas::Canvas;
use super::caption;
use super::chart::{EM, paint};
use super::comparison::Comparison;
use super::page::Page;
use super::shots::Shot;
use crate::analysis::{Errors, Outcome, Solution, Warning, percent};
use crate::history::{Checkpoints, Frame, Goal, Record, Replay};
use crate::physics::medium::Medium;
use crate::picture::layout::{self, Area, Group, Slot};
use crate::picture::{
    AXIS_NAME, Chart, Diagram, GasPicture, Palette, SMALL_TYPE, Scene, Stroke, TextStyle,
    crop_trace, pane_applies, short,
};
use crate::platform::block_on;
use crate::scenario::Scenario;
use crate::scenario::problem::Problem;
use crate::scenario::view::{Pane, View};
use crate::scheme::snapshot::StepTrace;

/// The samples of a still's images in a unit of the page: enough for print, and no more.
const STILL_DETAIL: [f64; 2] = [2.0, 3.0];
/// A still's axis leaves out the initial data if they would make it this many times longer.
const DWARFING: f64 = 20.0;
/// A step with more cells is not traced, since its knots could not be told apart.
const MOST_TRACED: usize = 1000;

/// A run with all that its figures share. The axes and the plots over time are of the whole record.
pub struct FigureSource<'a> {
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    pub solution: Option<&'a Solution>,
    pub record: &'a Record,
    pub comparison: &'a Comparison<Record>,
    /// Why the run is not to be trusted, if it is not.
    pub warnings: &'a [Warning],
    /// In pixels.
    pub size: [u32; 2],
    pub cache: Cache,
}

/// What one picture of a figure leaves for the next.
#[derive(Default)]
pub struct Cache {
    /// For a still: its frame alone, and with the initial data if those are shown.
    close_fits: Option<[Record; 2]>,
    /// With the size that it was made for.
    diagram: RefCell<Option<([f64; 2], Diagram)>>,
    /// A second run, which has just taken the traced step.
    replay: Option<Replay>,
    /// How many lines the longest caption takes.
    caption_lines: Option<usize>,
}

impl FigureSource<'_> {
    /// The figure of one step, as the solver left it.
    pub fn still(mut self, step: &Outcome) -> Canvas {
        let error = self
            .solution
            .and_then(|exact| Errors::in_domain(&step.snapshot, exact));
        let remark = error.map(|error| format!("L¹ error {} of the mass", percent(error)));
        let frame = Frame::new(
            step.snapshot.clone(),
            step.totals,
            step.steps,
            self.problem,
            None,
        );
        // Nothing moves in a still, so its plots need no room for other times.
        self.cache.close_fits = Some([false, self.scenario.view.initial_data].map(|has_start| {
            let mut fit = Record::new(self.problem);
            if has_start {
                fit.keep(Frame::clone(&self.record.frames[0]));
            }
            fit.keep(frame.clone());
            fit
        }));
        self.draw(&frame, &short(frame.time, 4), remark, None)
    }

    /// One of `all` the shots of an animation, between steps if need be, with a clock that keeps its width.
    pub fn moving(&mut self, shot: &Shot, all: &[Shot]) -> Canvas {
        let time = shot.time;
        let magnitude = self.problem.end_time.log10().floor() as i32;
        let clock = match magnitude {
            -3..=4 => format!("{time:.*}", (2 - magnitude).max(0) as usize),
            _ => format!("{:.2}e{magnitude}", time / 10f64.powi(magnitude)).replace('-', "−"),
        };
        self.draw(&self.record.frame_at(time), &clock, None, Some((shot, all)))
    }

    fn draw(
        &mut self,
        frame: &Frame,
        clock: &str,
        remark: Option<String>,
        shot: Option<(&Shot, &[Shot])>,
    ) -> Canvas {
        let (scenario, problem, palette) = (self.scenario, self.problem, Palette::of(false));
        let view = view_of(scenario, frame);
        let page = Page::new(self.size, least_body(&view, &frame.medium));
        let parameters = caption::parameters(scenario, problem, frame.time);
        let details = Vec::from_iter(parameters.into_iter().chain(remark));
        let mut canvas = page.begin(palette, &scenario.name, &format!("t = {clock}"), &details);
        let body = self.footnotes(&mut canvas, page.body(), palette, shot);
        let stages = view.shows(Pane::OneStep).then(|| self.trace(frame));
        let mut scene = Scene::new(problem, self.solution, self.record, frame, &view, palette);
        scene.stages = stages.as_ref();
        scene.companions = self.comparison.companions(frame.time);
        let least_detail = if shot.is_none() { STILL_DETAIL[0] } else { 0.0 };
        let detail = page.pixels_per_unit.clamp(least_detail, STILL_DETAIL[1]);
        for slot in slots(&view, &frame.medium, body) {
            let chart = &self.chart(&scene, slot, detail);
            let mut border = paint(&mut canvas, palette, chart, slot.plot, slot.x_labels);
            let title = border.title();
            border.legend(title.right());
            if let Some(notes) = slot.notes {
                border.notes(notes);
            }
        }
        canvas
    }

    /// Writes the warnings and the lesson's caption, and returns what is left of the `body`.
    fn footnotes(
        &mut self,
        canvas: &mut Canvas,
        mut body: Area,
        palette: &Palette,
        shot: Option<(&Shot, &[Shot])>,
    ) -> Area {
        let own = self.warnings.iter().map(|warning| &warning.message);
        let messages = Vec::from_iter(own.chain(&self.comparison.warnings).map(String::as_str));
        if !messages.is_empty() {
            let when = if shot.is_some() { " at the end" } else { "" };
            let text = format!("Warning{when}: {}.", messages.join("; "));
            let style = TextStyle::bold(SMALL_TYPE * EM, palette.warning);
            let lines = Page::lines(canvas, body, &text, style).len();
            Page::footnote(canvas, &mut body, &text, style, lines);
        }
        if let Some((shot, all)) = shot.filter(|_| !self.scenario.lesson.is_empty()) {
            let style = TextStyle::plain(1.15 * EM, palette.text);
            // Every caption gets the room of the longest, so that the plots hold still.
            let lines = *self.cache.caption_lines.get_or_insert_with(|| {
                let captions = all.chunk_by(|a, b| a.caption == b.caption);
                let lines =
                    captions.map(|shots| Page::lines(canvas, body, &shots[0].caption, style).len());
                lines.max().unwrap_or(0)
            });
            Page::footnote(canvas, &mut body, &shot.caption, style, lines);
        }
        body
    }

    /// Images have `detail` samples in a unit of the page.
    fn chart(&self, scene: &Scene, Slot { pane, plot, .. }: Slot, detail: f64) -> Chart {
        let size = [plot.width, plot.height];
        match pane {
            Pane::Xt => {
                let mut kept = self.cache.diagram.borrow_mut();
                kept.take_if(|(made_for, _)| *made_for != size);
                let make = || {
                    (
                        size,
                        block_on(scene.diagram_on(scene.fit(pane), size, detail)),
                    )
                };
                scene.xt_chart(&kept.get_or_insert_with(make).1)
            }
            Pane::Gas if GasPicture::of(&scene.frame.medium) != GasPicture::Bed => {
                scene.chart(pane, size.map(|side| detail * side))
            }
            _ if pane.is_profile() => self.profile(scene, pane, size),
            _ => scene.chart(pane, size),
        }
    }

    fn profile(&self, scene: &Scene, pane: Pane, size: [f64; 2]) -> Chart {
        let Scene {
            problem,
            solution,
            frame,
            view,
            palette,
            ..
        } = *scene;
        let [across, mut up] = scene.fit(pane);
        if let Some(fits) = &self.cache.close_fits
            && scene.companions.is_empty()
            && view.times.is_empty()
        {
            let fit =
                |record| Scene::new(problem, solution, record, frame, view, palette).fit(pane)[1];
            let [alone, with_start] = fits.each_ref().map(fit);
            let is_dwarfed = with_start.range.magnitude() > DWARFING * alone.range.magnitude();
            // Gas that has come to rest is no spike that has spread: alone it would show its noise.
            let may_spread = pane == Pane::Density || !problem.medium().has_waves();
            up = if is_dwarfed && may_spread {
                alone
            } else {
                with_start
            };
        }
        let mut chart = scene.chart_on(pane, [across, up], size);
        // With no window around it, a legend must name the computed line too.
        if scene.first_profile() == Some(pane) {
            let Comparison {
                own_label, pinned, ..
            } = self.comparison;
            let scheme = problem.phase_at(frame.time).method.scheme;
            let own = own_label.as_deref().unwrap_or(scheme.label());
            let own = (pane != Pane::Invariants)
                .then(|| (own.to_owned(), Stroke::solid(chart.colour, 2.0)));
            let pinned = pinned.iter().map(|(label, role, record)| {
                let label = match &record.failure {
                    Some(failure) => format!("{label} (failed at t = {})", short(failure.time, 3)),
                    None => label.clone(),
                };
                (label, role.stroke(palette))
            });
            chart.legend.splice(..0, own.into_iter().chain(pinned));
        }
        chart
    }

    /// The stages of the step that led to `frame`; at the start, of the first step.
    fn trace(&mut self, frame: &Frame) -> StepTrace {
        if frame.solver_cells > MOST_TRACED {
            return StepTrace::default();
        }
        let (run, goal) = (
            (self.problem, &Checkpoints::within(0)),
            Goal::Step(frame.step.max(1)),
        );
        let replay = block_on(Replay::seek(
            &mut self.cache.replay,
            run,
            goal,
            true,
            &|| false,
        ));
        let stages = replay.and_then(|replay| replay.stages.as_ref());
        stages.map_or_else(StepTrace::default, |stages| crop_trace(stages, None, None))
    }
}

/// The window's layout within `body`, with room for the names of the horizontal axes.
fn slots(view: &View, medium: &Medium, body: Area) -> Vec<Slot> {
    let mut slots = layout::arrange(view, medium, body, EM);
    for slot in &mut slots {
        if slot.x_labels {
            slot.plot.height = (slot.plot.height - AXIS_NAME * EM).max(0.5 * slot.plot.height);
        }
        if slot.is_disc() {
            slot.plot = slot.plot.squared();
        }
    }
    slots
}

/// The view at a frame's time, without the panes that its medium lacks; the density, if that is all of them.
fn view_of(scenario: &Scenario, frame: &Frame) -> View {
    let mut view = scenario.view_at(frame.time).into_owned();
    view.show.retain(|&pane| pane_applies(pane, &frame.medium));
    if view.show.is_empty() {
        view.show.push(Pane::Density);
    }
    view
}

/// The least width and height at which every pane can be read.
fn least_body(view: &View, medium: &Medium) -> [f64; 2] {
    let count = |group| {
        Pane::ALL
            .into_iter()
            .filter(|&pane| view.shows(pane) && Group::of(pane, medium) == group)
            .count() as f64
    };
    let rows = count(Group::Profiles) + count(Group::Histories).min(1.0);
    let inspector = f64::from(u8::from(view.shows(Pane::Shock)));
    let diagrams = count(Group::Diagrams) - inspector;
    let width = if rows > 0.0 && diagrams > 0.0 {
        70.0
    } else {
        44.0
    };
    [
        width * EM,
        ((8.0 * rows).max(19.0 * diagrams) + 10.0 * inspector) * EM,
    ]
}
