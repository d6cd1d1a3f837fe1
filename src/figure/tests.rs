use std::cell::Cell;

use resvg::usvg::roxmltree::Document;

use super::convergence::convergence_chart;
use super::*;
use crate::analysis::convergence::Study;
use crate::analysis::{Measure, Outcome};
use crate::files::scenarios::scenario_text;
use crate::files::{Export, Format, Recording, export};
use crate::picture::{Mark, Palette, Raster};
use crate::run::{Cause, RunError, Simulation};
use crate::scenario::presets;
use crate::scenario::problem::Problem;
use crate::scenario::view::Pane;
use crate::scenario::{Invalid, Scenario};
use crate::scheme::method::Scheme;

const SMALL: [u32; 2] = [480, 270];

fn dam_break() -> Scenario {
    let json = r#"{"name": "Dam", "gamma": 2, "kappa": "1/2", "boundary": "open", "end_time": 0.3, "particles": 60,
        "initial": [{"from": -1, "to": 0, "density": 4}, {"from": 0, "to": 1, "density": 1}]}"#;
    Scenario::from_json(json).unwrap()
}

fn recorded<'a>(scenario: &'a Scenario, problem: &'a Problem) -> (Recording<'a>, Outcome) {
    let mut recording = Recording::new(scenario, problem, &[Format::Svg]);
    let mut simulation = Simulation::new(problem).unwrap();
    recording.note(&simulation);
    while !simulation.is_finished() {
        simulation.step().unwrap();
        recording.note(&simulation);
    }
    (recording, Outcome::of(&simulation))
}

/// The figure of the end of the run.
fn page(scenario: &Scenario, size: [u32; 2]) -> Canvas {
    let problem = scenario.resolve().unwrap();
    let (recording, end) = recorded(scenario, &problem);
    recording.still(&end, size)
}

/// All the text of a document, which must be well formed.
fn words(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts
        .filter_map(|node| Some(node.text()?.to_owned()))
        .collect()
}

/// Images are left out, since their base 64 can spell anything.
fn is_finite(svg: &str) -> bool {
    let mut shapes = svg.lines().filter(|line| !line.starts_with("<image"));
    shapes.all(|line| !line.contains("NaN") && !line.contains(",inf"))
}

fn opened(bytes: &[u8]) -> Result<Scenario, Invalid> {
    Scenario::from_json(&scenario_text(bytes.into())?)
}

fn reopened(bytes: &[u8]) -> Scenario {
    opened(bytes).unwrap()
}

#[test]
fn a_figure_names_its_views_its_parameters_and_the_exact_solution() {
    let mut scenario = dam_break();
    scenario.view.show = Pane::ALL.into();
    scenario.view.probes = vec![0.2];
    let svg = page(&scenario, DEFAULT_SIZE).into_svg(&scenario);
    let words = words(&svg).join("\n");
    for expected in [
        "Dam",
        "t = 0.3",
        "γ = 2, κ = 0.5, open ends",
        "VPS2, N = 60",
        "L¹ error",
        "exact",
        "free flight",
    ] {
        assert!(words.contains(expected), "{expected} is not in {words}");
    }
    assert_eq!(svg.matches("<clipPath").count(), Pane::ALL.len() - 1);
    assert!(svg.contains("<image") && is_finite(&svg));
}

#[test]
fn both_formats_give_back_the_scenario_and_text_stays_text() {
    let mut scenario = dam_break();
    scenario.name = "</text><b> & ρ \u{1b}\u{ffff} 水".into();
    scenario.description = "]]></scenario>\r\n\0 \"shockscope:scenario\"".into();
    let svg = page(&scenario, SMALL).into_svg(&scenario);
    assert!(words(&svg)[0].starts_with("</text><b> & ρ"));
    assert_eq!(reopened(svg.as_bytes()), scenario);
    assert_eq!(
        reopened(&page(&scenario, SMALL).into_png(&scenario).unwrap()),
        scenario
    );
}

#[test]
fn an_svg_still_opens_after_an_editor_has_rewritten_it() {
    let json = dam_break().to_json().replace('"', "&quot;");
    let svg = format!(
        r#"<?xml version="1.0"?><svg xmlns:ns1="shockscope:scenario"><text>scenario</text>
        <metadata><ns1:scenario
            id="a">{json}</ns1:scenario></metadata></svg>"#
    );
    let utf16 = svg.encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(reopened(svg.as_bytes()), dam_break());
    assert_eq!(reopened(&Vec::from_iter(utf16)), dam_break());
}

#[test]
fn a_still_fits_its_own_state_and_keeps_every_entry_of_its_legends() {
    let mut scenario = presets::find("narrow-block").unwrap().scenario.clone();
    scenario.set("particles", "50").unwrap();
    scenario
        .set(
            "view",
            r#"{"show": ["density", "velocity", "energy", "probes"], "probes": [1, 2, 3, 4, 5, 6]}"#,
        )
        .unwrap();
    let words = words(&page(&scenario, [500, 900]).into_svg(&scenario));
    // The density starts at 50, and ends below 0.15. The velocity starts in the thousands.
    for expected in ["0.1", "−0.1", "VPS1", "x = 1", "x = 6"] {
        assert!(
            words.contains(&expected.into()),
            "{expected} is not in {words:?}"
        );
    }
}

#[test]
fn other_pictures_are_refused_and_damaged_ones_never_panic() {
    let scenario = dam_break();
    let blank = raster::png(
        &Raster {
            size: [1, 1],
            pixels: vec![[0; 4]],
        },
        None,
    );
    for picture in [&blank[..], b"<svg/>", b"GIF89a"] {
        let fault = opened(picture).unwrap_err();
        assert!(fault.cause.starts_with("no scenario is inside"));
    }
    let png = page(&scenario, SMALL).into_png(&scenario).unwrap();
    let svg = page(&scenario, SMALL).into_svg(&scenario).into_bytes();
    for cut in 8..200 {
        assert!(opened(&png[..cut]).is_err());
        assert!(opened(&svg[..svg.len() - 30 - cut]).is_err());
    }
}

#[test]
fn pixels_have_the_chosen_size_the_curves_colours_and_lettering() {
    let scenario = dam_break();
    let Raster { size, pixels } = page(&scenario, [1201, 777]).into_pixels().unwrap();
    let palette = Palette::of(false);
    assert_eq!(size, [1201, 777]);
    assert!(pixels.iter().all(|pixel| pixel[3] == u8::MAX));
    assert!(pixels.contains(&palette.blue.0) && pixels.contains(&palette.orange.0));
    assert!(
        pixels[..1201 * 45].contains(&palette.text.0),
        "the name is drawn"
    );
}

#[test]
fn every_preset_makes_a_sound_figure() {
    for preset in presets::all() {
        let mut scenario = preset.scenario.clone();
        scenario.set("particles", "40").unwrap();
        // At the detail of print it would take most of the time. The charts' tests draw it.
        scenario.view.set_shown(Pane::Xt, false);
        let svg = page(&scenario, SMALL).into_svg(&scenario);
        assert!(words(&svg).len() > 8 && is_finite(&svg), "{}", preset.name);
    }
}

#[test]
fn an_animation_ends_on_the_last_picture() {
    let scenario = dam_break();
    let (mut bytes, told) = (Vec::new(), Cell::new(0.0));
    let problem = scenario.resolve().unwrap();
    let (recording, _) = recorded(&scenario, &problem);
    let mut source = recording.figure_source(SMALL);
    let shots = &shots(&scenario, source.record, 3);
    animate(
        &mut bytes,
        shots,
        |shot| source.moving(shot, shots),
        |done| told.replace(done) <= done,
    )
    .unwrap();
    assert_eq!(told.get(), 1.0);
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let (mut screen, mut hundredths) = (vec![[0; 4]; 480 * 270], 0);
    for frame in options.read_info(&bytes[..]).unwrap() {
        let frame = frame.unwrap();
        hundredths += frame.delay;
        let painted = screen.iter_mut().zip(frame.buffer.as_chunks().0);
        painted
            .filter(|(_, new)| new[3] > 0)
            .for_each(|(old, new)| *old = *new);
    }
    assert!((300..=500).contains(&hundredths));
    let last = source
        .moving(&shots[shots.len() - 1], shots)
        .into_pixels()
        .unwrap()
        .pixels;
    let errors = screen
        .as_flattened()
        .iter()
        .zip(last.as_flattened())
        .map(|(shown, drawn)| shown.abs_diff(*drawn));
    assert!(errors.max() < Some(32));
}

#[test]
fn the_convergence_plot_has_the_tables_slopes_and_orders() {
    let scenario = dam_break();
    let study = Study::new(
        &scenario.resolve().unwrap(),
        &[Scheme::Vps1, Scheme::Vps2],
        3,
    )
    .unwrap();
    let table = study.run(&|_| true, &|_| ()).unwrap();
    let order = table.rows[5].order(Measure::L1).unwrap();
    let chart = convergence_chart(&table, Measure::L1, Palette::of(false));
    let Some(Mark::Dots { points, .. }) = chart.marks.last() else {
        panic!("no dots");
    };
    let fall = chart.y.value(points[1][1]) / chart.y.value(points[2][1]);
    assert!((fall.log2() - order).abs() < 1e-9);
    let svg = convergence_page(&scenario, &table, DEFAULT_SIZE).into_svg(&scenario);
    assert!(words(&svg).contains(&format!("VPS2, order {order:.2}")));
}

#[test]
fn an_animation_stops_for_each_caption_and_its_answer() {
    let mut scenario = dam_break();
    let lesson = r#"[{"at": 0.1, "text": "How late is it?", "answer": "It is {{t}}.", "show": ["velocity"]}]"#;
    scenario.set("lesson", lesson).unwrap();
    let problem = scenario.resolve().unwrap();
    let (recording, _) = recorded(&scenario, &problem);
    let mut source = recording.figure_source(SMALL);
    let shots = shots(&scenario, source.record, 2);
    let stops: Vec<_> = shots
        .iter()
        .filter(|shot| shot.frames == FRAME_RATE)
        .collect();
    let captions = Vec::from_iter(stops.iter().map(|shot| (shot.time, &*shot.caption)));
    assert_eq!(
        captions,
        [
            (0.1, "How late is it?"),
            (0.1, "How late is it? It is 0.1.")
        ]
    );
    let words = words(&source.moving(stops[1], &shots).into_svg(&scenario));
    assert!(words.contains(&stops[1].caption) && !words.contains(&"Density ρ".into()));
}

#[test]
fn a_figure_warns_of_a_coarse_run_and_shows_the_saved_comparisons() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    for (cells, is_warned) in [("6", true), ("400", false)] {
        let mut scenario = dam_break();
        scenario.set("particles", cells).unwrap();
        scenario
            .set(
                "compare",
                r#"[{"gamma": 1.5}, {"kappa": 1, "name": "Stiffer"}]"#,
            )
            .unwrap();
        let what = Export {
            grid: None,
            format: Format::Svg,
            time: 0.3,
            size: SMALL,
            seconds: 1,
        };
        export(&path, &scenario, &Comparison::of(&scenario), &what, &|_| {
            true
        })
        .unwrap();
        let words = words(&std::fs::read_to_string(&path).unwrap());
        assert_eq!(
            words.iter().any(|text| text.starts_with("Warning: ")),
            is_warned
        );
        for name in ["γ = 2, κ = 1/2", "γ = 1.5", "Stiffer"] {
            assert!(words.contains(&name.into()), "{name} is not in {words:?}");
        }
    }
}

#[test]
fn a_caption_gives_the_value_of_a_gamma_that_is_a_parameter() {
    let mut scenario = dam_break();
    scenario.set("parameters", r#"{"g": 1.4}"#).unwrap();
    for (typed, shown) in [("g", "γ = 1.4,"), ("7/5", "γ = 7/5,")] {
        scenario.set("gamma", typed).unwrap();
        let [physics, _] = caption::parameters(&scenario, &scenario.resolve().unwrap(), 0.0);
        assert!(physics.contains(shown), "{physics}");
    }
}

#[test]
fn the_legend_says_that_a_change_replaces_a_swept_value() {
    let mut scenario = dam_break();
    let compare = r#"[{"name": "γ = 3", "gamma": 3}, {"name": "N = 50", "particles": 50}]"#;
    scenario.set("compare", compare).unwrap();
    scenario
        .set("changes", r#"[{"at": 0.1, "gamma": 5}]"#)
        .unwrap();
    let Comparison {
        own_label, pinned, ..
    } = Comparison::of(&scenario);
    assert!(own_label.unwrap().starts_with("γ = 2 at first, N = "));
    assert_eq!([&pinned[0].0, &pinned[1].0], ["γ = 3 at first", "N = 50"]);
}

#[test]
fn a_figure_warns_of_each_pinned_run_that_is_coarse_stopped_or_missing() {
    let mut scenario = dam_break();
    let compare = r#"[{"particles": 1000}, {"name": "Coarse", "particles": 6},
        {"name": "Crushed", "boundary": {"left": {"piston": 100}, "right": "wall"}},
        {"name": "Empty", "initial": []}, {"name": "Brief", "end_time": 0.1}]"#;
    scenario.set("compare", compare).unwrap();
    let comparison = Comparison::of(&scenario).solve(0.3, &|| false).unwrap();
    let starts = [
        "for “Empty”, initial",
        "for “Coarse”, the density is off by",
        "for “Crushed”, the run stopped at",
        "for “Brief”, the run ends at t = 0.1",
    ];
    assert_eq!(comparison.warnings.len(), 4, "{:?}", comparison.warnings);
    for (warning, start) in comparison.warnings.iter().zip(starts) {
        assert!(warning.starts_with(start), "{warning}");
    }

    let scenario = dam_break();
    let problem = scenario.resolve().unwrap();
    let (mut recording, end) = recorded(&scenario, &problem);
    recording.comparison = comparison;
    let words = words(&recording.still(&end, DEFAULT_SIZE).into_svg(&scenario)).join(" ");
    assert!(words.contains("Warning: for “Empty”"), "{words}");
}

#[test]
fn the_legend_says_that_a_pinned_run_failed() {
    let mut scenario = dam_break();
    let compare = r#"[{"name": "Brief", "end_time": 0.1}]"#;
    scenario.set("compare", compare).unwrap();
    let problem = scenario.resolve().unwrap();
    let (mut recording, end) = recorded(&scenario, &problem);
    recording.comparison = Comparison::of(&scenario)
        .solve(problem.end_time, &|| false)
        .unwrap();
    recording.comparison.pinned[0].2.failure = Some(RunError {
        time: 0.1,
        cause: Cause::Cancelled,
    });
    let words = words(&recording.still(&end, DEFAULT_SIZE).into_svg(&scenario));
    let label = "Brief (failed at t = 0.1)".to_owned();
    assert!(words.contains(&label), "{words:?}");
}
