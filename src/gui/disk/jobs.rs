//! Reading and writing, as done off the window's thread. Each ends in an action for the window.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::analysis::convergence::Table;
use crate::files::{self, ExportError, Format, TableReport};
use crate::gui::action::{Action, FileAction};
use crate::gui::document::{DocumentId, Origin};
use crate::gui::notice::Notice;
use crate::gui::table::reports_notice;
use crate::live::Job;
use crate::scenario::Scenario;

/// Save must never write a scenario over the figure that it came from.
pub fn origin(scenario: &Arc<Scenario>, path: PathBuf, stamp: Option<files::Stamp>) -> Origin {
    match Format::of(&path) {
        Some(_) => Origin::preset(scenario),
        None => Origin::file(scenario, path, stamp),
    }
}

fn read(path: &Path) -> Result<(Arc<Scenario>, Origin, Vec<TableReport>), Action> {
    let stamp = files::stamp(path);
    let (scenario, tables) = files::open_and_report(path).map_err(Notice::failure)?;
    let scenario = Arc::new(scenario);
    let origin = origin(&scenario, path.to_owned(), stamp);
    Ok((scenario, origin, tables))
}

/// `action` if the scenario can be run. If not, nothing changes unless the user asks to mend it.
pub fn if_valid(
    scenario: &Scenario,
    source: impl Display,
    action: FileAction,
    tables: &[TableReport],
) -> Action {
    match scenario
        .resolve()
        .err()
        .and_then(|faults| faults.into_iter().next())
    {
        None if tables.is_empty() => action.into(),
        None => Action::Several(vec![action.into(), reports_notice(tables).into()]),
        Some(fault) => Notice::failure(format!("{source}: {fault}"))
            .offering("Open to mend", action)
            .into(),
    }
}

pub fn open(path: &Path) -> Action {
    match read(path) {
        Ok((scenario, origin, tables)) => if_valid(
            &scenario,
            files::shown(path),
            FileAction::Show(scenario.clone(), origin),
            &tables,
        ),
        Err(failure) => failure,
    }
}

/// Reads the open file again, to replace the scenario `over`.
pub fn reload(path: &Path, over: Arc<Scenario>) -> Action {
    match read(path) {
        Ok((scenario, origin, tables)) => {
            let reloaded = FileAction::Reloaded {
                over,
                scenario: scenario.clone(),
                origin,
            };
            if_valid(&scenario, files::shown(path), reloaded, &tables)
        }
        Err(failure) => failure,
    }
}

/// A scenario, a link to one, or the address of a file that was copied in a file manager.
pub fn paste(text: &str) -> Action {
    if let Some(address) = text
        .lines()
        .next()
        .filter(|it| it.starts_with("file://") && !it.contains('#'))
    {
        return FileAction::open(files::typed_path(address)).into();
    }
    let (read, failure) = match files::from_link(text) {
        Some(linked) => (linked, "The pasted link"),
        None => (files::from_text(text), "The pasted text is not a scenario"),
    };
    match read.map(Arc::new) {
        Ok(scenario) => {
            let show = FileAction::Show(scenario.clone(), Origin::default());
            if_valid(&scenario, "The pasted scenario", show, &[])
        }
        Err(_) if text.lines().count() > 2 && !text.contains('{') => Notice::failure(format!(
            "{failure}. A table is read from a file: drop it here."
        ))
        .into(),
        Err(fault) => Notice::failure(format!("{failure}: {fault}")).into(),
    }
}

pub fn save(path: PathBuf, scenario: &Arc<Scenario>, id: Option<DocumentId>) -> Action {
    match files::save(&path, scenario) {
        Ok(()) => {
            let stamp = files::stamp(&path);
            FileAction::Saved(id, Origin::file(scenario, path, stamp)).into()
        }
        Err(error) => Notice::failure(error).into(),
    }
}

pub fn export_study(path: &Path, scenario: &Scenario, table: &Table, size: [u32; 2]) -> Action {
    exported(
        path,
        files::export_convergence(path, scenario, table, size).map_err(Into::into),
    )
}

pub fn exported(path: &Path, result: Result<(), ExportError>) -> Action {
    match result {
        Ok(()) => Notice::news(format!("Exported {}", files::shown(path))).into(),
        Err(error) => stopped(&error),
    }
}

pub fn stopped(error: &ExportError) -> Action {
    match error.is_cancelled() {
        true => cancelled(),
        false => Notice::failure(error).into(),
    }
}

pub fn cancelled() -> Action {
    Notice::news("The export was cancelled.").into()
}

/// Takes the share of the work that is done, and answers whether to go on.
pub fn watch<T>(job: &Job<T>) -> impl Fn(f32) -> bool {
    |share| {
        job.set_progress(share);
        !job.is_cancelled()
    }
}
