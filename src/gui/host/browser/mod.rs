//! The window in a browser's page. `web/site/start.js` calls the public functions.

mod exports;
mod requests;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::web_sys::HtmlCanvasElement;
use egui::{Context, Ui};
use js_sys::Promise;
use js_sys::futures::{future_to_promise, spawn_local};
use wasm_bindgen::prelude::*;

use super::Host;
use crate::files::{self, Store};
use crate::gui::action::{Action, Actions, FileAction};
use crate::gui::app::App;
use crate::gui::disk::{Order, Purpose, Work, jobs};
use crate::gui::document::Origin;
use crate::gui::notice::Notice;
use crate::platform::browser::page;
use crate::scenario::{Scenario, limits, presets};

thread_local! {
    /// The page's events reach it between frames.
    static WINDOW: RefCell<Option<(Context, App)>> = const { RefCell::new(None) };
    /// What was on show once the address's link had been followed.
    static LINKED: RefCell<Option<Arc<Scenario>>> = const { RefCell::new(None) };
}

/// Does nothing after a panic in the window, which leaves it borrowed.
fn with_window(act: impl FnOnce(&Context, &mut App)) {
    WINDOW.with(|window| {
        if let Ok(Some((ctx, app))) = window.try_borrow_mut().as_deref_mut() {
            act(ctx, app);
        }
    });
}

fn apply(action: impl Into<Action>) {
    with_window(|ctx, app| app.apply(ctx, Actions(vec![action.into()])));
}

/// A panic cannot be caught here, so the page is told.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| page::crashed(&panic.to_string())));
}

/// Opens the scenario that was open before a reload, or else that of the `link`.
#[wasm_bindgen]
pub fn start(canvas: HtmlCanvasElement, link: String, reloaded: Option<String>) -> Promise {
    let create: eframe::AppCreator = Box::new(move |creation| {
        let ctx = &creation.egui_ctx;
        ctx.add_plugin(requests::Requests);
        let reloaded = reloaded.and_then(|json| Scenario::from_json(&json).ok());
        let is_reload = reloaded.is_some();
        let scenario = reloaded.unwrap_or_else(|| presets::opening().scenario.clone());
        let app = App::new(ctx, scenario, None, Store::for_user(), Page);
        WINDOW.set(Some((ctx.clone(), app)));
        if is_reload || !link.is_empty() {
            with_window(|_, app| app.resume());
        }
        if !is_reload && !link.is_empty() {
            open_link(&link);
            with_window(|_, app| app.mention_unsaved_edits());
        }
        Ok(Box::new(Page))
    });
    future_to_promise(async {
        let runner = eframe::WebRunner::new();
        runner.start(canvas, Default::default(), create).await?;
        Ok(JsValue::UNDEFINED)
    })
}

/// Its scenario is not unsaved work, as that of a pasted link is.
#[wasm_bindgen(js_name = openLink)]
pub fn open_link(link: &str) {
    match files::from_link(link).map(|read| read.map(Arc::new)) {
        Some(Ok(scenario)) => {
            let show = FileAction::Show(scenario.clone(), Origin::preset(&scenario));
            apply(jobs::if_valid(&scenario, "The link", show, &[]));
        }
        Some(Err(fault)) => apply(Notice::failure(format!("The link: {fault}"))),
        None if link.is_empty() => {}
        None => apply(Notice::failure(
            "The link is cut off or damaged: it names no preset and holds no scenario.",
        )),
    }
    with_window(|_, app| LINKED.set(Some(app.scenario().clone())));
}

fn leave_link_unless_it_is(scenario: &Arc<Scenario>) {
    let left = LINKED.with_borrow_mut(|linked| linked.take_if(|it| !Arc::ptr_eq(it, scenario)));
    if left.is_some() {
        page::leave_link();
    }
}

/// Opens one of these `File`s. The others are there for the tables that it may name.
#[wasm_bindgen(js_name = openFiles)]
pub fn open_files(files: JsValue) {
    spawn_local(async move { use_files(&files, Purpose::Open).await });
}

async fn use_files(files: &JsValue, purpose: Purpose) {
    let names = page::take_files(files, limits::FILE_MEBIBYTES.most << 20).await;
    let names = names.map(|names| js_sys::Array::from(&names).to_vec());
    let paths = names
        .iter()
        .flatten()
        .filter_map(JsValue::as_string)
        .map(PathBuf::from);
    let is_json = |path: &Path| {
        path.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("json"))
    };
    if let Some(path) = paths.min_by_key(|path| (!is_json(path), files::is_table(path))) {
        apply(picked(purpose, path));
    }
}

fn picked(purpose: Purpose, path: PathBuf) -> Action {
    let is_confirmed = true;
    FileAction::Picked {
        purpose,
        path,
        is_confirmed,
    }
    .into()
}

/// Stores what would be lost if the page went now. Returns `false` if edits would still be.
#[wasm_bindgen(js_name = keepWork)]
pub fn keep_work() -> bool {
    let mut is_safe = true;
    with_window(|_, app| {
        app.keep_work();
        is_safe = page::keep_for_reload(&app.scenario().to_json()) || !app.has_unsaved_edits();
    });
    is_safe
}

struct Page;

impl Host for Page {
    /// A download needs no dialog. Nor is one waited for, since a browser may ignore it in silence.
    fn pick(&self, purpose: Purpose, suggested: &Path) -> Option<Work> {
        if purpose.extension().is_some() {
            let download = picked(purpose, suggested.file_name()?.into());
            return Some(Work::new(async |_| Some(download)));
        }
        let chosen = page::choose_files(matches!(purpose, Purpose::Open));
        spawn_local(async move { use_files(&chosen.await.unwrap_or_default(), purpose).await });
        Some(Work::new(async |_| None))
    }

    fn export(&self, order: Order) -> Work {
        exports::in_a_worker(order, false)
    }

    fn copy_figure(&self, order: Order) -> Work {
        exports::in_a_worker(order, true)
    }

    fn site(&self) -> String {
        page::address()
    }
}

impl eframe::App for Page {
    fn logic(&mut self, ctx: &Context, frame: &mut eframe::Frame) {
        with_window(|_, app| app.logic(ctx, frame));
    }

    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        with_window(|_, app| {
            app.ui(ui, frame);
            leave_link_unless_it_is(app.scenario());
        });
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}
