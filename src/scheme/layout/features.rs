//! Finds what a formula hides: its jumps, and the stretches where it is empty.

use crate::physics::initial::{Curve, Segment};

/// A difference below this share of the values around it is no jump.
pub const LEAST_JUMP: f64 = 1e-9;

/// A segment's value at evenly spaced places, the ends taken from just inside.
pub struct Samples<'a> {
    segment: &'a Segment,
    intervals: usize,
}

impl<'a> Samples<'a> {
    pub fn new(segment: &'a Segment, intervals: usize) -> Self {
        let is_formula = |curve: &Curve| matches!(curve, Curve::Formula(_));
        let is_simple = !is_formula(&segment.density) && !is_formula(&segment.velocity);
        Self {
            segment,
            intervals: if is_simple { 2 } else { intervals },
        }
    }

    fn place(&self, sample: usize) -> f64 {
        let Segment { from, to, .. } = *self.segment;
        let share = (sample as f64 / self.intervals as f64).clamp(1e-13, 1.0 - 1e-13);
        from + share * (to - from)
    }

    pub fn peak_density(&self) -> f64 {
        (0..=self.intervals)
            .map(|sample| self.segment.density_at(self.place(sample)))
            .fold(0.0, f64::max)
    }

    /// The places inside the segment where a formula jumps or passes `empty_below`, in order.
    pub fn breaks(&self, empty_below: f64) -> Vec<f64> {
        let mut breaks = Vec::new();
        if let Curve::Formula(velocity) = &self.segment.velocity {
            self.find_jumps(&**velocity, &mut breaks);
        }
        if let Curve::Formula(density) = &self.segment.density {
            self.find_jumps(&**density, &mut breaks);
            self.find_shores(&|x| density(x) <= empty_below, &mut breaks);
        }
        breaks.sort_by(f64::total_cmp);
        let resolution = 1e-12 * (self.segment.to - self.segment.from);
        breaks.dedup_by(|next, kept| *next - *kept < resolution);
        breaks.retain(|x| (x - self.segment.from).min(self.segment.to - x) > resolution);
        breaks
    }

    /// Halves each interval for as long as one half keeps nearly all of the difference.
    fn find_jumps(&self, f: &dyn Fn(f64) -> f64, jumps: &mut Vec<f64>) {
        let values: Vec<f64> = (0..=self.intervals)
            .map(|sample| f(self.place(sample)))
            .collect();
        let least = LEAST_JUMP * values.iter().fold(0.0, |most, value| value.abs().max(most));
        'intervals: for (sample, pair) in values.windows(2).enumerate() {
            let (mut low, mut high) = (
                (self.place(sample), pair[0]),
                (self.place(sample + 1), pair[1]),
            );
            let first_difference = (high.1 - low.1).abs();
            for _ in 0..64 {
                let (x, difference) = (low.0.midpoint(high.0), (high.1 - low.1).abs());
                if difference <= least.max(0.25 * first_difference) || difference.is_nan() {
                    continue 'intervals;
                }
                let middle = (x, f(x));
                let is_in_low_half = (middle.1 - low.1).abs() > (high.1 - middle.1).abs();
                *(if is_in_low_half { &mut high } else { &mut low }) = middle;
            }
            jumps.push(high.0);
        }
    }

    /// The ends of the runs of empty samples. A formula that only touches zero has none.
    fn find_shores(&self, is_empty: &dyn Fn(f64) -> bool, shores: &mut Vec<f64>) {
        let empty: Vec<bool> = (0..=self.intervals)
            .map(|sample| is_empty(self.place(sample)))
            .collect();
        let mut first = 0;
        for run in empty.chunk_by(|a, b| a == b) {
            let last = first + run.len() - 1;
            if run[0] && last > first {
                let neighbours = [
                    (first, first.checked_sub(1)),
                    (last, (last < self.intervals).then_some(last + 1)),
                ];
                for (dry, wet) in neighbours {
                    shores.extend(wet.map(|wet| shore(is_empty, self.place(dry), self.place(wet))));
                }
            }
            first = last + 1;
        }
    }
}

fn shore(is_empty: &dyn Fn(f64) -> bool, mut dry: f64, mut wet: f64) -> f64 {
    for _ in 0..64 {
        let middle = dry.midpoint(wet);
        *(if is_empty(middle) { &mut dry } else { &mut wet }) = middle;
    }
    dry
}
