//! The plots and diagrams in the window, and all that can be done in them.
//!
//! [`crate::picture`] decides what each one shows. Here its charts are painted, and the pointer
//! and the keys become zooms, seeks and edits.

mod bed;
mod diagram;
mod dividers;
mod drag;
mod handles;
mod marks;
mod menus;
mod navigation;
mod pins;
mod readout;
mod screen;
mod sketch;
mod slow_motion;
mod splice;
mod style;
mod viewport;
mod zoom;

use egui::{Align2, Id, Popup, Rect, Response, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};

use self::diagram::Diagrams;
use self::handles::Handles;
pub use self::marks::image;
use self::readout::Readout;
use self::screen::Screen;
use self::sketch::Pencil;
use self::slow_motion::SlowMotion;
use self::style::{Style, ink};
use self::viewport::Viewport;
use self::zoom::Zoom;
use super::action::Actions;
use super::command::Command;
use crate::live::Session;
use crate::picture::{Border, Chart, Scene, layout, pane_name};
use crate::scenario::Scenario;
use crate::scenario::view::Pane;

/// What the pointer does in the plots, as Help lists it.
pub const GESTURES: &[(&str, &str)] = &[
    ("Point", "Read the values there, in every plot."),
    (
        "Wheel",
        "Zoom along x; over the numbers at the left, or with Ctrl, up and down too.",
    ),
    (
        "Drag",
        "Pan. In a plot over time: go to that time, or pan with Shift.",
    ),
    ("Click a shock’s name", "Inspect it."),
    ("Double-click", "Fit the plots."),
    (
        "Drag a handle",
        "Move a level or a jump of the initial data, a state in the phase plane, or a probe.",
    ),
    ("Drag a gap", "Resize the plots beside it."),
    (
        "Right-click",
        "The plot's options, as under its title, and a probe there.",
    ),
    (
        "Tab, arrows",
        "Reach a plot, a handle or a gap, and move along it or move it.",
    ),
];

#[derive(Default)]
pub struct Views {
    /// The session's document, which the zoom belongs to.
    document: u64,
    /// As they were last drawn.
    viewports: Vec<Viewport>,
    zoom: Zoom,
    readout: Readout,
    handles: Handles,
    pencil: Pencil,
    diagrams: Diagrams,
    slow_motion: SlowMotion,
    /// The values at which a plot was last right-clicked.
    clicked: [f64; 2],
}

/// What one frame of the views is drawn from.
struct ViewContext<'a> {
    session: &'a Session,
    /// As edited, which may be ahead of the scene.
    scenario: &'a Scenario,
    scene: Scene<'a>,
    style: Style,
    is_drawing: bool,
}

impl Views {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        scenario: &Scenario,
        actions: &mut Actions,
    ) {
        if std::mem::replace(&mut self.document, session.document()) != self.document {
            self.fit();
        }
        let style = Style::of(ui);
        let Some(mut scene) = session.scene(&scenario.view, style.palette) else {
            return say(
                ui,
                if session.is_settled() {
                    "Nothing to show yet"
                } else {
                    "Computing…"
                },
            );
        };
        pins::legend(ui, session, &style, actions);
        scene.stage_progress = self.slow_motion.progress(ui, session, &scene);
        let area = ui.available_rect_before_wrap();
        let style = style.for_room(area.size(), layout::rows(scene.view, &scene.frame.medium));
        let context = ViewContext {
            session,
            scenario,
            scene,
            style,
            is_drawing: self.pencil.is_active,
        };
        self.lay_out(ui, &context, area);
        if self.viewports.is_empty() {
            say(ui, "No plot is shown. Choose some in the View menu.");
        }
        self.readout.begin_frame();
        for (index, viewport) in self.viewports.clone().iter().enumerate() {
            self.viewports[index].legend_left = self.show_pane(ui, &context, viewport, actions);
        }
        dividers::show(ui, &context, &self.viewports, area, actions);
        self.readout.paint(ui, &context, &self.viewports);
        let stages = scenario.view.shows(Pane::OneStep);
        session.set_focus(self.zoom.stretch(), stages);
    }

    fn lay_out(&mut self, ui: &Ui, ViewContext { scene, style, .. }: &ViewContext, area: Rect) {
        let slots = layout::arrange(
            scene.view,
            &scene.frame.medium,
            screen::area(area),
            style.em.into(),
        );
        // Axes that refitted under the hand would change the value that it points at.
        let dragged = self.handles.dragged_pane().or(self.pencil.drawn_pane());
        let held = Vec::from_iter(
            dragged
                .into_iter()
                .flat_map(|pane| zoom::scales(pane, scene)),
        );
        let now = ui.input(|input| input.time);
        let viewport = |slot: &layout::Slot| {
            let scales = zoom::scales(slot.pane, scene);
            let axes = self.zoom.axes(scales, scene.fit(slot.pane), &held, now);
            Viewport::new(slot, scales, axes)
        };
        self.viewports = slots.iter().map(viewport).collect();
        self.handles.end_drag_unless_in(&self.viewports);
        if self.zoom.is_gliding(now) {
            ui.request_repaint();
        }
    }

    /// Returns where its title ends.
    fn show_pane(
        &mut self,
        ui: &mut Ui,
        context: &ViewContext,
        viewport: &Viewport,
        actions: &mut Actions,
    ) -> f32 {
        let mut chart = match viewport.pane {
            Pane::Xt => self.diagrams.chart(ui, context, viewport),
            pane => context
                .scene
                .chart_on(pane, viewport.axes, context.style.chart_size(viewport)),
        };
        self.pencil.highlight(context, viewport, &mut chart);
        let [title, free] = paint_pane(ui, context.style, viewport, &chart);
        let options = menus::title_button(ui, context, viewport.pane, title);
        let keyed = self.readout.keyed_values(viewport);
        Popup::menu(&options).show(|ui| menus::options(ui, context, viewport, keyed, actions));
        self.offer(ui, context, viewport, free, actions);

        let plot = ui.interact(viewport.plot, viewport.id("plot"), Sense::click_and_drag());
        self.operate(ui, context, viewport, &plot, actions);
        plot.widget_info(|| WidgetInfo {
            current_text_value: Some(self.readout.description(context, viewport, &chart)),
            ..WidgetInfo::labeled(
                Role::Image,
                true,
                format!("{} plot", pane_name(viewport.pane)),
            )
        });
        if plot.has_focus() {
            let ring = (2.0, context.style.accent());
            ui.painter()
                .rect_stroke(viewport.plot, 0, ring, StrokeKind::Outside);
        }
        if !self.pencil.draws_in(context, viewport) {
            self.handles.show(ui, context, viewport, actions);
            if context.scene.pane_with_names() == Some(viewport.pane) {
                menus::shock_buttons(ui, context, viewport, actions);
            }
        }
        title.right() + 0.4 * context.style.em
    }

    /// Hands the pointer and the keys in a plot to whichever tool they are for.
    fn operate(
        &mut self,
        ui: &mut Ui,
        context: &ViewContext,
        viewport: &Viewport,
        plot: &Response,
        actions: &mut Actions,
    ) {
        navigation::turn_wheel(ui, viewport, &mut self.zoom);
        if !self.pencil.draw(context, viewport, plot, actions) {
            navigation::press(ui, viewport, plot, &mut self.zoom, actions);
            self.readout.follow(ui, viewport, plot);
        }
        if viewport.pane == Pane::OneStep {
            self.slow_motion.operate(ui, context, plot, actions);
        }
        if let Some(pointer) = plot
            .interact_pointer_pos()
            .filter(|_| plot.secondary_clicked())
        {
            self.clicked = viewport.round_values(viewport.unit(pointer));
        }
        plot.context_menu(|ui| menus::options(ui, context, viewport, self.clicked, actions));
    }

    /// Beside the first plot's title: the way back from a zoom, or else a finer run as a reference.
    fn offer(
        &self,
        ui: &mut Ui,
        context: &ViewContext,
        viewport: &Viewport,
        free: Rect,
        actions: &mut Actions,
    ) {
        let first = self
            .viewports
            .iter()
            .find(|viewport| viewport.pane.is_profile());
        if first
            .or(self.viewports.first())
            .is_none_or(|first| first.pane != viewport.pane)
        {
            return;
        }
        let lacks_reference = context.scene.exact().is_none() && context.scene.frame.step > 0;
        let (text, command) = if self.zoom.is_zoomed() {
            ("Zoomed: fit", Command::Fit)
        } else if lacks_reference
            && first.is_some()
            && !context.session.finer_reference()
            && context.scene.problem.can_be_refined()
            && !context.style.is_presenting()
        {
            (
                "No exact solution: add a finer run",
                Command::FinerReference,
            )
        } else {
            return;
        };
        if menus::link(ui, &context.style, free, text)
            .is_some_and(|link| link.on_hover_text(command.tooltip(ui)).clicked())
        {
            actions.push(command);
        }
    }

    /// The View menu's list of panes.
    pub fn menu(&self, ui: &mut Ui, session: &Session, scenario: &Scenario, actions: &mut Actions) {
        let medium = session.run().map(|run| run.source.problem.medium());
        menus::panes(ui, &scenario.view, medium, session.cursor(), actions);
    }

    pub fn fit(&mut self) {
        self.zoom.fit();
    }

    /// Along x, about the readout if there is one.
    pub fn zoom(&mut self, factor: f64) {
        let about = self.readout.share_across().unwrap_or(0.5);
        self.zoom.change(zoom::Scale::Place, factor, about, 0.0);
    }

    /// Along x, by this share of what is on show.
    pub fn pan(&mut self, share: f64) {
        self.zoom.change(zoom::Scale::Place, 1.0, 0.5, share);
    }

    pub fn is_drawing(&self) -> bool {
        self.pencil.is_active
    }

    pub fn set_drawing(&mut self, drawing: bool) {
        self.pencil = Pencil::default();
        self.pencil.is_active = drawing;
    }

    /// Whether the x–t diagram on show is still being replaced.
    pub fn is_busy(&self) -> bool {
        self.diagrams.is_busy()
    }

    #[cfg(test)]
    pub fn viewport(&self, pane: Pane) -> Option<&Viewport> {
        self.viewports.iter().find(|viewport| viewport.pane == pane)
    }
}

/// Paints a chart that takes no input, with its title and scales, within `rect`.
pub fn paint_chart(ui: &mut Ui, rect: Rect, chart: &Chart) {
    let style = Style::of(ui);
    let plot = Rect::from_min_max(
        rect.min + style.em * vec2(4.2, 1.8),
        rect.max - style.em * vec2(1.0, 1.7),
    );
    let mut screen = Screen::of(ui, style);
    let mut border = screen.border(chart, plot);
    paint_plot(ui, style, Id::unique("chart"), &mut border, true);
    border.title();
    border.legend_inside();
}

/// Returns where the title is, and the room beside it that the legend leaves.
fn paint_pane(ui: &mut Ui, style: Style, viewport: &Viewport, chart: &Chart) -> [Rect; 2] {
    let mut screen = Screen::of(ui, style);
    let mut border = screen.border(chart, viewport.plot);
    paint_plot(
        ui,
        style,
        viewport.id("marks"),
        &mut border,
        viewport.x_labels,
    );
    let title = screen::rect(border.title());
    let (at, faint) = (title.right_center(), ink(style.palette.faint));
    let arrow = (ui.painter()).text(at, Align2::LEFT_CENTER, " ▾", style.small(), faint);
    let free = screen::rect(border.legend(arrow.right().into()));
    if let Some(notes) = viewport.notes {
        border.notes(screen::area(notes));
        let label = ui.interact(notes, viewport.id("notes"), Sense::hover());
        label.widget_info(|| WidgetInfo::labeled(Role::Label, true, chart.notes.join("\n")));
    }
    [title.union(arrow), free]
}

fn paint_plot(ui: &mut Ui, style: Style, id: Id, border: &mut Border<Screen>, x_labels: bool) {
    let plot = screen::rect(border.plot);
    ui.painter().rect_filled(plot, 0, ink(style.palette.plot));
    border.grid();
    marks::paint(ui, id, plot, &border.chart.marks, &style);
    border.labels();
    border.scales(x_labels);
}

fn say(ui: &mut Ui, text: &str) {
    ui.centered_and_justified(|ui| ui.weak(text));
}
