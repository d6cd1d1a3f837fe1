//! Merges a frame's cells when there are more cells than a screen can show.

use super::range::Range;
use crate::numerics::power::PowerLaw;
use crate::physics::gas::Gas;
use crate::scheme::snapshot::Snapshot;

/// Up to so many cells, a frame keeps them all.
const KEPT_WHOLE: usize = 2048;
/// A merged cell is no wider than the domain over this number...
const ACROSS_THE_DOMAIN: f64 = 1280.0;
/// ...nor, where the view is zoomed in, than the focus over this...
const ACROSS_THE_FOCUS: f64 = 2560.0;
/// ...and holds no more than one in so many of the cells.
const LEAST_GROUPS: usize = 256;

/// The columns that have a value for each cell.
pub struct Cells {
    /// 0 for a vacuum.
    pub density: Vec<f64>,
    /// Empty unless the medium has entropy.
    pub pressure: Vec<f64>,
}

impl Cells {
    pub fn of(snapshot: &Snapshot) -> Self {
        let (cells, geometry) = (
            snapshot.mass.iter().zip(&snapshot.width),
            snapshot.medium.geometry,
        );
        let density: Vec<_> = match geometry.is_planar() {
            true => cells.map(|(mass, width)| mass / width).collect(),
            false => (0..snapshot.cells())
                .map(|cell| snapshot.density(cell))
                .collect(),
        };
        let mut pressure = Vec::new();
        if !snapshot.kappa.is_empty() {
            let gas = Gas {
                kappa: 1.0,
                ..snapshot.medium.gas
            };
            pressure = pressures(gas, &density);
            let cells = pressure.iter_mut().zip(&snapshot.kappa);
            cells.for_each(|(power, kappa)| *power *= kappa);
        }
        Self { density, pressure }
    }

    pub fn empty(&mut self, vacuum: &[usize]) {
        for column in [&mut self.density, &mut self.pressure]
            .into_iter()
            .filter(|it| !it.is_empty())
        {
            vacuum.iter().for_each(|cell| column[*cell] = 0.0);
        }
    }

    /// The cells between the knots `kept`. Means by volume keep the mass and the internal energy.
    pub fn merged(&self, snapshot: &Snapshot, kept: &[usize]) -> Self {
        let merge = |column: &Vec<f64>| {
            let mean = |&[from, to]: &[usize; 2]| {
                let add = |[sum, volume]: [f64; 2], cell| {
                    let own = snapshot.volume(cell);
                    [sum + own * column[cell], volume + own]
                };
                let [sum, volume] = (from..to).fold([0.0; 2], add);
                if sum > 0.0 { sum / volume } else { 0.0 }
            };
            let groups = kept.array_windows().filter(|_| !column.is_empty());
            groups.map(mean).collect()
        };
        Self {
            density: merge(&self.density),
            pressure: merge(&self.pressure),
        }
    }
}

/// `κρ^γ` of each density that is not 0.
pub fn pressures(gas: Gas, density: &[f64]) -> Vec<f64> {
    let mut pressure = density.to_vec();
    PowerLaw::new(gas.kappa, gas.gamma).apply_to(&mut pressure);
    pressure
}

/// The knots to keep, in order, or `None` for all of them.
///
/// Cells are merged in groups, but a peak or a dip in a group stays a cell of its own: an overshoot
/// one cell wide is drawn at its full height.
pub fn knots_to_keep(
    snapshot: &Snapshot,
    columns: &Cells,
    focus: Option<Range>,
    periodic: bool,
) -> Option<Vec<usize>> {
    let (cells, position) = (snapshot.cells(), &snapshot.position);
    if cells <= KEPT_WHOLE {
        return None;
    }
    let [first, last] = snapshot.domain;
    let length = (last - first).abs();
    let coarse = length / ACROSS_THE_DOMAIN;
    let widest_from = |x: f64| {
        // Outer gas is merged the more, the farther it is from the domain.
        let outside = (first - x).max(x - last);
        if outside > 0.0 && !periodic {
            return coarse.max(0.1 * outside);
        }
        let Some(focus) = focus else { return coarse };
        let mut past = x - focus.min;
        if periodic {
            past = past.rem_euclid(length);
        }
        let until_focus = match past {
            ..0.0 => -past,
            _ if past <= focus.length() => 0.0,
            _ if periodic => length - past,
            _ => coarse,
        };
        until_focus
            .max(focus.length() / ACROSS_THE_FOCUS)
            .min(coarse)
    };
    let mut kept = vec![0];
    let mut from = 0;
    while from < cells {
        let reach = position[from] + widest_from(position[from]);
        let candidates = &position[from + 1..=cells.min(from + cells / LEAST_GROUPS)];
        let to = from + candidates.partition_point(|x| *x <= reach).max(1);
        for column in [&columns.density, &columns.pressure]
            .into_iter()
            .filter(|it| !it.is_empty())
        {
            let turns = turning_points(from..to, column);
            kept.extend(turns.flat_map(|cell| [cell, cell + 1]));
        }
        kept.extend(turning_points(from..to, &snapshot.velocity));
        kept.push(to);
        from = to;
    }
    kept.sort_unstable();
    kept.dedup();
    Some(kept)
}

/// The lowest and the highest of a group, if they are a true dip and peak among all the `values`
/// and not only the ends of a slope, or rounding.
fn turning_points(group: std::ops::Range<usize>, values: &[f64]) -> impl Iterator<Item = usize> {
    let around = group.start.saturating_sub(1)..values.len().min(group.end + 1);
    let first = (around.start, values[around.start]);
    let (mut low, mut high) = (first, first);
    for next in around.map(|index| (index, values[index])) {
        if next.1 < low.1 {
            low = next;
        } else if next.1 > high.1 {
            high = next;
        }
    }
    let visible = high.1 - low.1 > 1e-9 * high.1.abs();
    let turns = move |index: &usize| visible && group.contains(index);
    [low.0, high.0].into_iter().filter(turns)
}
