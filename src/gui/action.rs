//! What panels are shown, and what they ask for in return. Only the app changes anything.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Id};

use super::command::Command;
use super::disk::Purpose;
use super::document::{DocumentId, Editor, Gesture, Origin};
use super::notice::Notice;
use super::table::{ColumnsForm, TableRequest};
use super::validation::Faults;
use crate::files::{Recovered, Theme};
use crate::live::{Session, Status};
use crate::scenario::lesson::Lesson;
use crate::scenario::problem::{Phase, Problem};
use crate::scenario::setting::Setting;
use crate::scenario::{Number, Scenario, Scope};
use crate::scheme::method::Scheme;

/// Something that the user asked for, or that a background job has finished.
pub enum Action {
    Command(Command),
    Edit(Option<Gesture>, Box<dyn FnOnce(&mut Scenario) + Send>),
    /// From the start or from now, as the user has chosen.
    Set(Setting, Number),
    /// Wherever its present value was set: at the start, or in the latest change.
    SetInForce(Setting, Number),
    SetScheme(Scheme),

    Pause,
    Seek(f64),
    SetSpeed(f64),

    /// Opens the dialog for sweeping this key or parameter.
    Sweep(String),

    SetTheme(Theme),
    Focus(Id),
    Notify(Box<Notice>),
    CloseDialog,
    CopyText(String),
    CopyImage(ColorImage),

    File(FileAction),
    /// In order, from a background job.
    Several(Vec<Action>),
}

pub enum FileAction {
    /// Shows this scenario in place of the present one.
    Show(Arc<Scenario>, Origin),
    /// The same for a built-in preset, which keeps the plots that the user has opened.
    ShowPreset(Arc<Scenario>),
    Paste(String),
    /// Asks the user for a path.
    Pick(Purpose),
    /// The system has no file dialog, or the user would rather type.
    TypePath(Purpose),
    PickCancelled,
    /// The system's dialog was cancelled, or failed: it does not say which.
    NothingPicked(Purpose),
    /// A path to write to is confirmed with the user unless a dialog has already done so.
    Picked {
        purpose: Purpose,
        path: PathBuf,
        is_confirmed: bool,
    },
    /// With the scenario that now belongs to the file, unless only a copy was made.
    Saved(Option<DocumentId>, Origin),
    /// Reads the open file again, even over unsaved edits.
    Reload,
    Reloaded {
        over: Arc<Scenario>,
        scenario: Arc<Scenario>,
        origin: Origin,
    },
    ReadTable(TableRequest),
    ChooseColumns(Box<ColumnsForm>),
    /// With the address of the site.
    CopyLink(String),
    CancelExport,
    /// Goes back to unsaved edits that were set aside.
    Reopen(DocumentId),
    Restore(Vec<Recovered>),
    Discard(Vec<Recovered>),
    SaveAndQuit,
    QuitAnyway,
}

impl FileAction {
    pub fn open(path: PathBuf) -> Self {
        Self::Picked {
            purpose: Purpose::Open,
            path,
            is_confirmed: true,
        }
    }
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::Command(command)
    }
}

impl From<FileAction> for Action {
    fn from(action: FileAction) -> Self {
        Self::File(action)
    }
}

impl From<Notice> for Action {
    fn from(notice: Notice) -> Self {
        Self::Notify(Box::new(notice))
    }
}

/// One frame's actions, in order.
#[derive(Default)]
pub struct Actions(pub Vec<Action>);

impl Actions {
    pub fn push(&mut self, action: impl Into<Action>) {
        self.0.push(action.into());
    }

    /// An edit that is one step to undo.
    pub fn edit(&mut self, change: impl FnOnce(&mut Scenario) + Send + 'static) {
        self.push(Action::Edit(None, Box::new(change)));
    }

    /// An edit that joins the others of the same drag, or the same spell of typing, in `control`.
    pub fn adjust(&mut self, control: &str, change: impl FnOnce(&mut Scenario) + Send + 'static) {
        self.push(Action::Edit(
            Some(Gesture::unique(control)),
            Box::new(change),
        ));
    }

    /// Removes an item from one of the scenario's lists.
    pub fn remove<T: 'static>(&mut self, index: usize, list: fn(&mut Scenario) -> &mut Vec<T>) {
        self.edit(move |scenario| {
            if index < list(scenario).len() {
                list(scenario).remove(index);
            }
        });
    }
}

/// The state that panels draw.
pub struct Shown<'a> {
    pub editor: &'a Editor,
    /// As edited, faults and all.
    pub scenario: &'a Scenario,
    pub faults: &'a Faults,
    /// The last valid scenario's, which the plots show.
    pub problem: Option<&'a Problem>,
    pub session: &'a Session,
    pub status: Status,
    /// The present time, if edits apply from now.
    pub now: Option<f64>,
    /// The lesson, if there is one and its captions are on.
    pub lesson: Option<&'a Lesson>,
    /// Whether the answer to the question on show has been asked for.
    pub is_answered: bool,
    /// The values of the scenario's parameters.
    pub scope: Scope,
    pub is_drawing: bool,
    pub is_presenting: bool,
}

impl Shown<'_> {
    /// The gas and the method that an edit would change.
    pub fn phase<'p>(&self, problem: &'p Problem) -> &'p Phase {
        problem.phase_at(self.now.unwrap_or(0.0))
    }

    /// The ends of a parameter's slider. Those that are not given reach from 0 to twice its value.
    pub fn slider_range(&self, name: &str) -> Option<[f64; 2]> {
        let find = |scenario: &'_ Scenario| scenario.parameters.get(name).cloned();
        let parameter = find(self.scenario)?;
        let value = |number: &Number| number.value_in(&self.scope).ok();
        // The value as it was opened, so that the ends hold still under a drag.
        let opened = self.editor.origin().kept.as_deref().and_then(find);
        let usual = opened
            .and_then(|it| value(&it.value))
            .filter(|&it| it != 0.0)
            .unwrap_or(1.0);
        let [from, to] = [&parameter.from, &parameter.to].map(|end| value(end.as_ref()?));
        let span = 2.0 * usual.abs();
        let from =
            from.unwrap_or_else(|| (2.0 * usual).min(0.0).min(to.map_or(0.0, |to| to - span)));
        let to = to.filter(|&to| to > from).unwrap_or(from + span);
        (to > from && (to - from).is_finite()).then_some([from, to])
    }
}
