//! How fast the window answers: from an edit to its picture, and to build one frame.
//!
//! `cargo bench --bench window [WORD]…` times the presets whose names hold one of the words; for
//! the word `sizes`, one preset with ever more cells; and for `solving`, the solver's thread, in the
//! form that `web/tests/measure.js` reads. With no word it does it all.

use std::time::Duration;

use shockscope::Stopwatch;

const EDITS: usize = 3;
const MOVES: usize = 11;
const FRAMES: usize = 41;
const RUNS: usize = 5;
/// Presets, each with an N that makes a long run.
const LONG_RUNS: [(&str, usize); 4] = [
    ("dam-break", 20_000),
    ("sod", 10_000),
    ("sedov", 3000),
    ("barenblatt", 20_000),
];

fn main() {
    let words = std::env::args().skip(1);
    let words: Vec<_> = words.filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |name: &&str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let presets: Vec<_> = Stopwatch::presets().filter(is_wanted).collect();
    if !presets.is_empty() {
        time_presets(&presets);
    }
    if is_wanted(&"sizes") {
        time_sizes("two-states");
    }
    if is_wanted(&"solving") {
        time_solving();
    }
}

fn time_presets(presets: &[&str]) {
    println!("Medians in ms: from {EDITS} typed edits to their first and their full picture, from");
    println!("{MOVES} moves of a held slider to theirs, with its cells, and of {FRAMES} frames\n");
    let titles = ["first", "full", "held", "frame"];
    let row = |name: &str, cells: [String; 4]| {
        format!("{name:<28}{}", cells.map(|it| format!("{it:>8}")).concat())
    };
    let numbers = |times: [f64; 4]| times.map(|time| format!("{time:.1}"));
    println!(
        "{}   cells   steps",
        row("preset", titles.map(String::from))
    );
    let mut rows = Vec::new();
    for preset in presets {
        let mut window = Stopwatch::on(preset, None, false).expect("a preset's name");
        let steps = window.finish();
        window.replay();
        let [frame, _] = play(&mut window);
        window.finish();
        let edits: Vec<_> = (0..EDITS).map(|_| window.edit()).collect();
        let [first, full] = [0, 1].map(|part| median(edits.iter().map(|edit| ms(edit[part]))));
        let moves = window.drag(MOVES);
        let (held, cells) = (median(moves.iter().map(|it| ms(it.0))), moves[MOVES - 1].1);
        let times = [first, full, held, frame];
        println!("{}{cells:>8}{steps:>8}", row(preset, numbers(times)));
        rows.push(times);
    }
    let columns = [0, 1, 2, 3].map(|column| rows.iter().map(move |times| times[column]));
    println!("\n{}", row("median", numbers(columns.clone().map(median))));
    println!("{}\n", row("slowest", numbers(columns.map(slowest))));
}

fn time_sizes(preset: &str) {
    println!("One frame of {preset} while it plays, in ms: the median, and the slowest\n");
    println!("{:>10}{:>18}{:>18}", "N", "its own panes", "every pane");
    for cells in [100, 1000, 10_000, 100_000, 2_000_000] {
        print!("{cells:>10}");
        for every_pane in [false, true] {
            let mut window = Stopwatch::on(preset, Some(cells), every_pane).expect("a preset");
            if cells <= 1000 {
                window.finish();
                window.replay();
            }
            let [median, slowest] = play(&mut window);
            print!("{median:>10.2}{slowest:>8.2}");
        }
        println!();
    }
}

fn time_solving() {
    println!("\nThe solver's time for a whole run, in ms: the best of {RUNS}\n");
    let long = LONG_RUNS.map(|(preset, cells)| (preset, Some(cells)));
    for (preset, cells) in Stopwatch::presets().map(|it| (it, None)).chain(long) {
        let mut window = Stopwatch::on(preset, cells, false).expect("a preset");
        window.finish();
        let times = (0..RUNS).map(|_| {
            window.edit();
            ms(window.solving_time())
        });
        let best = times.fold(f64::INFINITY, f64::min);
        let cells = cells.map_or("own".to_owned(), |cells| cells.to_string());
        println!("{preset:<28}N = {cells:<8}{best:>8.1}");
    }
}

/// The median and the longest time for a frame.
fn play(window: &mut Stopwatch) -> [f64; 2] {
    let times: Vec<_> = (0..FRAMES).map(|_| ms(window.frame())).collect();
    [median, slowest].map(|measure| measure(times.iter().copied()))
}

fn ms(time: Duration) -> f64 {
    1000.0 * time.as_secs_f64()
}

fn slowest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, f64::max)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
