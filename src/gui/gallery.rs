//! The gallery: every preset, with a picture that the solver computes and a line on what to look for.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use egui::{
    Align, Color32, ColorImage, Context, CornerRadius, Rect, Response, RichText, Role, Sense,
    StrokeKind, TextStyle, TextureHandle, Ui, WidgetInfo, WidgetText, vec2,
};

use super::action::{Action, Actions, FileAction};
use super::disk::SharedStore;
use super::theme::{Tokens, bold};
use super::views::image;
use super::widgets::{Field, dialog, error_label, hint, is_entered};
use crate::history::Record;
use crate::live::{Job, Task, Waker};
use crate::picture::{self, Palette};
use crate::scenario::{Scenario, presets};

const OWN_GROUP: &str = "My presets";
const NARROWEST_CARD: f32 = 200.0;
const PICTURE_HEIGHT: f32 = 84.0;
const THUMBNAIL_SIZE: [usize; 2] = [256, 96];
/// Enough for a thumbnail, and few enough that all of them are ready in a moment.
const THUMBNAIL_CELLS: usize = 200;
const THUMBNAIL_STEPS: f64 = 400.0;

#[derive(Clone)]
struct Card {
    group: &'static str,
    scenario: Arc<Scenario>,
    /// The file of one of the user's own presets.
    path: Option<PathBuf>,
}

enum Found {
    Own(Vec<Card>, Vec<String>),
    Thumbnail(Key, ColorImage),
}

/// A card's name or path, and whether the theme is dark.
type Key = (String, bool);

impl Card {
    fn key(&self, dark: bool) -> Key {
        let path = self.path.as_ref().map(|path| path.display().to_string());
        (path.unwrap_or_else(|| self.scenario.name.clone()), dark)
    }

    fn matches(&self, search: &str) -> bool {
        let text = format!(
            "{} {} {}",
            self.group, self.scenario.name, self.scenario.description
        );
        let text = text.to_lowercase();
        search
            .to_lowercase()
            .split_whitespace()
            .all(|word| text.contains(word))
    }

    fn choose(&self, actions: &mut Actions) {
        actions.push(Action::CloseDialog);
        actions.push(match self.path.clone() {
            Some(path) => FileAction::open(path),
            None => FileAction::ShowPreset(self.scenario.clone()),
        });
    }
}

#[derive(Default)]
pub struct Gallery {
    cards: Vec<Card>,
    /// Why some of the user's presets cannot be read.
    failures: Vec<String>,
    thumbnails: HashMap<Key, TextureHandle>,
    /// With whether it paints for the dark theme.
    task: Option<(Task<Found>, bool)>,
    search: String,
}

impl Gallery {
    /// Stops its work. The user's presets are read afresh when it is next shown.
    pub fn close(&mut self) {
        self.task = None;
        self.search.clear();
    }

    /// Returns whether the user dismissed it.
    pub fn show(
        &mut self,
        ctx: &Context,
        store: Option<SharedStore>,
        waker: &Waker,
        actions: &mut Actions,
    ) -> bool {
        let dark = Tokens::of(ctx).dark;
        if self.task.as_ref().is_none_or(|task| task.1 != dark) {
            self.start(store, dark, waker);
        }
        self.collect(ctx);
        dialog(ctx, "Gallery", 1400.0, |ui| {
            let search = Field::new(
                "Search the gallery",
                &self.search,
                ui.available_width().min(300.0),
            );
            let (typed, response) = search
                .immediate()
                .placeholder("Search")
                .show_with_response(ui);
            self.search = typed.unwrap_or(std::mem::take(&mut self.search));
            let cards: Vec<_> = self
                .cards
                .iter()
                .filter(|card| card.matches(&self.search))
                .collect();
            if is_entered(&response) {
                cards.iter().take(1).for_each(|card| card.choose(actions));
            } else if ui.memory(|memory| memory.focused().is_none())
                && !ui.input(|it| it.pointer.any_down() || it.pointer.any_released())
                // There it would raise a keyboard over the gallery.
                && !ui.input(egui::InputState::has_touch_screen)
            {
                response.request_focus();
            }
            for failure in &self.failures {
                error_label(ui, failure);
            }
            for group in cards.chunk_by(|a, b| a.group == b.group) {
                self.show_group(ui, group, actions);
            }
            if cards.is_empty() {
                hint(ui, "No preset has these words.");
            }
            // The dialog keeps its size while a search narrows the list.
            ui.add_space((ui.content_rect().height() - 116.0 - ui.min_rect().height()).max(0.0));
        })
    }

    fn start(&mut self, store: Option<SharedStore>, dark: bool, waker: &Waker) {
        if self.cards.is_empty() {
            let cards = presets::all().iter().map(|preset| Card {
                group: preset.group,
                scenario: Arc::new(preset.scenario.clone()),
                path: None,
            });
            self.cards = cards.collect();
        }
        let built_in = self.cards.iter().filter(|card| card.path.is_none());
        let unpainted = built_in.filter(|card| !self.thumbnails.contains_key(&card.key(dark)));
        let unpainted: Vec<_> = unpainted.cloned().collect();
        let task = Task::spawn(waker, async move |job| {
            let (own, failures) = own_cards(store);
            job.send(Found::Own(own.clone(), failures));
            // The user's own come last: any of them may be slow.
            for card in unpainted
                .into_iter()
                .chain(own)
                .take_while(|_| !job.is_cancelled())
            {
                if let Some(image) = thumbnail(&card.scenario, dark, job).await {
                    job.send(Found::Thumbnail(card.key(dark), image));
                }
            }
        });
        self.task = Some((task, dark));
    }

    fn collect(&mut self, ctx: &Context) {
        while let Some(Ok(found)) = self.task.as_mut().and_then(|task| task.0.poll()) {
            match found {
                Found::Own(own, failures) => {
                    self.cards.retain(|card| card.path.is_none());
                    self.cards.splice(..0, own);
                    self.failures = failures;
                }
                Found::Thumbnail(key, image) => {
                    let texture = ctx.load_texture(&key.0, image, egui::TextureOptions::LINEAR);
                    self.thumbnails.insert(key, texture);
                }
            }
        }
    }

    fn show_group(&self, ui: &mut Ui, cards: &[&Card], actions: &mut Actions) {
        const GAP: f32 = 12.0;
        ui.add_space(10.0);
        ui.label(bold(cards[0].group));
        let room = ui.available_width() + GAP;
        let columns = (room / (NARROWEST_CARD + GAP)).floor().max(1.0);
        let width = (room / columns - GAP).floor().max(40.0);
        for row in cards.chunks(columns as usize) {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = GAP;
                let texts: Vec<_> = row
                    .iter()
                    .map(|card| CardText::new(ui, card, width))
                    .collect();
                let height = texts.iter().map(CardText::height).fold(0.0, f32::max);
                for (card, text) in row.iter().zip(texts) {
                    let thumbnail = self.thumbnails.get(&card.key(Tokens::of(ui).dark));
                    if text.show(ui, vec2(width, height), thumbnail).clicked() {
                        card.choose(actions);
                    }
                }
            });
            ui.add_space(GAP - ui.spacing().item_spacing.y);
        }
    }
}

/// A card's words, laid out.
struct CardText {
    name: Arc<egui::Galley>,
    description: Arc<egui::Galley>,
}

impl CardText {
    const PADDING: f32 = 10.0;

    fn new(ui: &Ui, card: &Card, width: f32) -> Self {
        let lay_out = |text: RichText| {
            let wrap = Some(egui::TextWrapMode::Wrap);
            WidgetText::from(text).into_galley(
                ui,
                wrap,
                width - 2.0 * Self::PADDING,
                TextStyle::Body,
            )
        };
        let start = |text: &str, length| text.chars().take(length).collect::<String>();
        Self {
            name: lay_out(RichText::new(start(&card.scenario.name, 80))),
            description: lay_out(
                RichText::new(start(&card.scenario.description, 240))
                    .small()
                    .weak(),
            ),
        }
    }

    fn height(&self) -> f32 {
        PICTURE_HEIGHT + self.name.size().y + self.description.size().y + 2.2 * Self::PADDING
    }

    fn show(self, ui: &mut Ui, size: egui::Vec2, thumbnail: Option<&TextureHandle>) -> Response {
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, self.name.text()));
        if response.gained_focus() {
            response.scroll_to_me(Some(Align::Center));
        }
        if !ui.is_rect_visible(rect) {
            return response;
        }
        let (tokens, painter) = (Tokens::of(ui), ui.painter());
        painter.rect_filled(rect, 8, tokens.field);
        let picture = Rect::from_min_size(rect.min, vec2(size.x, PICTURE_HEIGHT));
        let top = CornerRadius {
            sw: 0,
            se: 0,
            ..8.into()
        };
        painter.rect_filled(picture, top, tokens.canvas);
        if let Some(texture) = thumbnail {
            egui::Image::new(texture)
                .corner_radius(top)
                .paint_at(ui, picture);
        }
        let name_at = picture.left_bottom() + vec2(Self::PADDING, 0.9 * Self::PADDING);
        let description_at = name_at + vec2(0.0, self.name.size().y + 0.3 * Self::PADDING);
        painter.galley(name_at, self.name, tokens.text);
        painter.galley(description_at, self.description, Color32::PLACEHOLDER);
        let is_chosen = response.hovered() || response.has_focus();
        let edge = if is_chosen {
            (2.0, tokens.accent)
        } else {
            (1.0, tokens.outline)
        };
        painter.rect_stroke(rect, 8, edge, StrokeKind::Inside);
        response.on_hover_cursor(egui::CursorIcon::PointingHand)
    }
}

fn own_cards(store: Option<SharedStore>) -> (Vec<Card>, Vec<String>) {
    let (mut cards, mut failures) = (Vec::new(), Vec::new());
    for (path, read) in store
        .map(|store| store.lock().presets())
        .unwrap_or_default()
    {
        match read.map(Arc::new) {
            Ok(scenario) => cards.push(Card {
                group: OWN_GROUP,
                scenario,
                path: Some(path),
            }),
            Err(error) => failures.push(error.to_string()),
        }
    }
    (cards, failures)
}

/// The x–t diagram of a coarser run.
async fn thumbnail(scenario: &Scenario, dark: bool, job: &Job<Found>) -> Option<ColorImage> {
    let problem = scenario
        .resolve()
        .ok()?
        .capped(THUMBNAIL_CELLS, THUMBNAIL_STEPS);
    let record = Record::compute(&problem, &|| job.is_cancelled()).await;
    let raster = picture::thumbnail(
        &problem,
        &record,
        &scenario.view,
        Palette::of(dark),
        THUMBNAIL_SIZE,
    )
    .await;
    Some(image(&raster))
}
