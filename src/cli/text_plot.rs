//! The density as a small plot made of characters.

use std::fmt;

use crate::scenario::Number;
use crate::scheme::snapshot::Snapshot;

const COLUMNS: usize = 64;
const ROWS: usize = 10;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub struct TextPlot {
    span: [f64; 2],
    /// The mean density over each column.
    density: [f64; COLUMNS],
}

impl TextPlot {
    pub fn of(gas: &Snapshot) -> Self {
        let span @ [from, to] = [gas.position[0], gas.position[gas.cells()]];
        let width = (to - from) / COLUMNS as f64;
        let (mut cell, mut mass_before_cell) = (0, 0.0);
        let mut mass_up_to = |x: f64| {
            while cell + 1 < gas.cells() && gas.position[cell + 1] < x {
                mass_before_cell += gas.mass[cell];
                cell += 1;
            }
            let share = (x - gas.position[cell]) / gas.width[cell];
            mass_before_cell + share.min(1.0) * gas.mass[cell]
        };
        let masses: [f64; COLUMNS + 1] =
            std::array::from_fn(|edge| mass_up_to(from + edge as f64 * width));
        let density = std::array::from_fn(|column| (masses[column + 1] - masses[column]) / width);
        Self { span, density }
    }
}

impl fmt::Display for TextPlot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |value| Number::rounded(value).to_string();
        let peak = self.density.into_iter().fold(0.0, f64::max);
        let margin = label(peak).len();
        for row in (0..ROWS).rev() {
            let block = |density: f64| {
                let eighths = (density / peak * (8 * ROWS) as f64).round() as usize;
                EIGHTHS[eighths.saturating_sub(8 * row).min(8)]
            };
            let blocks: String = self.density.into_iter().map(block).collect();
            let tick = if row + 1 == ROWS {
                label(peak)
            } else {
                String::new()
            };
            writeln!(out, "{tick:>margin$} │{}", blocks.trim_end())?;
        }
        writeln!(out, "{:>margin$} └{}", 0, "─".repeat(COLUMNS))?;
        let ([from, to], half) = (self.span.map(label), COLUMNS / 2);
        writeln!(out, "{:margin$} {from:<half$}x{to:>half$}", "")
    }
}
