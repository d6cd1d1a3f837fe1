//! Handles on the initial data and the probes: dragging one edits the scenario.

mod targets;

use egui::{Painter, Pos2, Rect, Response, Ui, Vec2, vec2};

pub use self::targets::is_editable;
use self::targets::{Grip, Target};
use super::Stage;
use super::handle::{Motion, handle, is_engaged, steps};
use super::look::{Look, ink};
use super::sheet::Sheet;
use crate::gui::action::Actions;
use crate::picture::short;
use crate::scenario::view::Pane;

/// How far from a handle it can be grabbed, in points.
const REACH: f32 = 7.0;
/// An arrow key moves a handle by about this share of the plot.
const KEY_STEP: f64 = 0.01;

#[derive(Default)]
pub struct Grips {
    drag: Option<Drag>,
}

/// It outlives its handle, which goes when two states become equal or two pieces touch.
struct Drag {
    pane: Pane,
    grip: Grip,
    /// From the pointer to the handle.
    offset: Vec2,
    pointer: Pos2,
}

impl Grips {
    pub fn dragged_pane(&self) -> Option<Pane> {
        self.drag.as_ref().map(|drag| drag.pane)
    }

    pub fn show(&mut self, ui: &Ui, stage: &Stage, sheet: &Sheet, actions: &mut Actions) {
        let is_pointed_at =
            ui.rect_contains_pointer(sheet.plot) && !ui.input(|input| input.pointer.any_down());
        let painter = ui.painter_at(sheet.plot.expand(REACH));
        for grip in targets::in_pane(stage, sheet) {
            let (knob, rail) = (
                sheet.position(grip.at),
                grip.rail.map(|end| sheet.plot.clamp(sheet.position(end))),
            );
            if !sheet.plot.expand(1.0).contains(knob) {
                continue;
            }
            let reach = REACH * stage.look.weight;
            let rect = Rect::from_two_pos(rail[0], rail[1])
                .expand(0.7 * reach)
                .union(Rect::from_center_size(knob, Vec2::splat(2.6 * reach)));
            let response = handle(
                ui,
                sheet.id(&grip.name),
                rect,
                grip.motion(),
                (&grip.name, grip.value()),
            );
            let is_engaged = is_engaged(&response);
            if is_engaged
                || is_pointed_at
                || matches!(grip.target, Target::State(_) | Target::Probe(_))
            {
                paint(&painter, &stage.look, &grip, knob, rail, is_engaged);
            }
            if is_engaged {
                let y = knob.y - 2.2 * stage.look.em;
                stage.look.tag(
                    &painter,
                    sheet.plot.shrink(2.0),
                    [knob.x, y],
                    caption(&grip, sheet.pane),
                );
            }
            self.take_hold(ui, sheet, &response, grip, actions);
        }
        self.pull(ui, sheet, actions);
    }

    fn take_hold(
        &mut self,
        ui: &Ui,
        sheet: &Sheet,
        response: &Response,
        grip: Grip,
        actions: &mut Actions,
    ) {
        let steps = steps(ui, response, grip.motion());
        if steps != [0.0; 2] {
            let values = [0, 1].map(|side| match (steps[side], sheet.axes[side]) {
                (0.0, _) => grip.at[side],
                (steps, axis) => {
                    axis.round_value(axis.unit(grip.at[side]) + KEY_STEP * steps, 0.3 * KEY_STEP)
                }
            });
            grip.move_to(values, actions);
        }
        if let Some(pointer) = response
            .interact_pointer_pos()
            .filter(|_| response.drag_started_by(egui::PointerButton::Primary))
        {
            let offset = sheet.position(grip.at) - pointer;
            self.drag = Some(Drag {
                pane: sheet.pane,
                grip,
                offset,
                pointer,
            });
        }
    }

    fn pull(&mut self, ui: &Ui, sheet: &Sheet, actions: &mut Actions) {
        let (pointer, is_down) =
            ui.input(|input| (input.pointer.latest_pos(), input.pointer.primary_down()));
        let Some(drag) = self.drag.as_mut().filter(|drag| drag.pane == sheet.pane) else {
            return;
        };
        if let Some(pointer) = pointer.filter(|pointer| *pointer != drag.pointer) {
            drag.pointer = pointer;
            let point = sheet
                .unit(pointer + drag.offset)
                .map(|unit| unit.clamp(-1.0, 2.0));
            drag.grip.move_to(sheet.round_values(point), actions);
        }
        if !is_down {
            self.drag = None;
            ui.request_repaint();
        }
    }

    /// Ends a drag whose pane has gone from under it.
    pub fn let_go_unless_in(&mut self, sheets: &[Sheet]) {
        self.drag
            .take_if(|drag| sheets.iter().all(|sheet| sheet.pane != drag.pane));
    }
}

fn paint(
    painter: &Painter,
    look: &Look,
    grip: &Grip,
    knob: Pos2,
    rail: [Pos2; 2],
    is_engaged: bool,
) {
    let (accent, ground) = (look.accent(), ink(look.palette.plot));
    let (fill, edge) = (
        if is_engaged { accent } else { ground },
        (1.5 * look.weight, accent),
    );
    if is_engaged {
        painter.line_segment(rail, (2.0 * look.weight, accent));
    }
    let pill = |size: Vec2| Rect::from_center_size(knob, look.weight * size);
    match (grip.target, grip.motion()) {
        (Target::Probe(index), _) => {
            let colour = ink(look.palette.series(index));
            painter.rect_filled(
                pill(Vec2::splat(if is_engaged { 11.0 } else { 8.0 })),
                2,
                colour,
            )
        }
        (_, Motion::Free) => {
            painter.circle_stroke(knob, look.weight * if is_engaged { 9.0 } else { 7.5 }, edge)
        }
        (_, Motion::Upright) => painter.rect(
            pill(vec2(20.0, 8.0)),
            8,
            fill,
            edge,
            egui::StrokeKind::Inside,
        ),
        (_, Motion::Sideways) => painter.rect(
            pill(vec2(8.0, 20.0)),
            8,
            fill,
            edge,
            egui::StrokeKind::Inside,
        ),
    };
}

fn caption(grip: &Grip, pane: Pane) -> String {
    let [across, up] = grip.at.map(|value| short(value, 10));
    match grip.target {
        Target::Level(..) if pane == Pane::Density => format!("initial ρ = {up}"),
        Target::Level(..) => format!("initial u = {up}"),
        Target::Edge { .. } => format!("initial x = {across}"),
        Target::State(_) => format!("ρ = {across}   u = {up}"),
        Target::Probe(_) => format!("probe at x = {across}"),
    }
}
