//! Several times in one plot.

use std::sync::Arc;

use super::axis::short;
use super::chart::{Align, Chart, Stroke};
use super::palette::Colour;
use super::scene::Scene;
use crate::history::{Frame, Quantity, Range, reaches};

/// A curve's label tries so many places.
const PLACES: usize = 120;
/// About the width of a label's letter and the label's height, in pixels.
const LETTER: [f64; 2] = [7.0, 16.0];

impl Scene<'_> {
    /// The gas at those of the view's times that the run has reached, in order.
    pub(super) fn kept_times(&self) -> &[Arc<Frame>] {
        self.kept_times.get_or_init(|| {
            let mut times = self.view.times.clone();
            times.retain(|time| reaches(self.record.reached(), *time));
            times.sort_by(f64::total_cmp);
            times.dedup();
            Vec::from_iter(times.into_iter().map(|time| self.record.frame_at(time)))
        })
    }

    /// The earlier the time, the paler its line.
    pub(super) fn time_stroke(&self, colour: Colour, index: usize, count: usize) -> Stroke {
        let paleness = 0.6 * (count - index) as f64 / count as f64;
        Stroke::solid(colour.mix(self.palette.plot, paleness), 1.9)
    }

    pub(super) fn name_times(&self, chart: &mut Chart) {
        let (kept, colour) = (self.kept_times(), chart.colour);
        for (index, frame) in kept.iter().enumerate() {
            chart.name(label(frame), self.time_stroke(colour, index, kept.len()));
        }
    }

    /// Writes each time on its curve, where that is farthest from the others. A label that would
    /// touch another curve could be taken for that one's, so it is left to the legend.
    pub(super) fn label_times(&self, chart: &mut Chart, quantity: Quantity, size: [f64; 2]) {
        let mut kept = self.kept_times().to_vec();
        let Some(latest) = kept.last().map(|frame| frame.time) else {
            return;
        };
        // Labels keep clear of the last curve and not of the moving one, so that they hold still.
        let (end, count) = (self.record.reached(), kept.len());
        kept.extend((latest < end).then(|| self.record.frame_at(end)));
        let labelled = if reaches(self.frame.time, end) {
            kept.len()
        } else {
            count
        };
        let across = |place: usize| place as f64 / PLACES as f64;
        let heights = |frame: &Frame| -> Vec<f64> {
            let mut scan = frame.scan();
            let value = |place| scan.smooth_value_at(quantity, chart.x.value(across(place)));
            let values = (0..=PLACES).map(value);
            values
                .map(|value| value.map_or(f64::NAN, |value| chart.y.unit(value)))
                .collect()
        };
        let mut curves: Vec<_> = kept.iter().map(|frame| heights(frame)).collect();
        if self.view.initial_data && kept.first().is_some_and(|first| first.time > 0.0) {
            curves.push(heights(&self.record.frames[0]));
        }
        for (index, frame) in kept.iter().enumerate().take(labelled) {
            let (own, text) = (&curves[index], label(frame));
            let half_width = 0.5 * LETTER[0] * text.len() as f64 / size[0];
            let reach = (half_width * PLACES as f64).ceil().min(PLACES as f64) as usize;
            let clearance = |place: usize| {
                let others = curves
                    .iter()
                    .enumerate()
                    .filter(|(other, _)| *other != index);
                let gaps = others.map(|(_, curve)| {
                    let passed = Range::of(curve[place - reach..=place + reach].iter().copied());
                    (passed.min - own[place]).max(own[place] - passed.max)
                });
                gaps.fold(1.0, f64::min)
            };
            // A label on a corner or a jump would hide what there is to see.
            let is_straight = |place: usize| {
                let bend = |apart| own[place - apart] + own[place + apart] - 2.0 * own[place];
                (1..=reach).all(|apart| bend(apart).abs() * size[1] < 0.5 * LETTER[1])
            };
            let best = (reach..PLACES.saturating_sub(reach))
                .filter(|&place| (0.0..=1.0).contains(&own[place]) && is_straight(place))
                .map(|place| (place, clearance(place)))
                .filter(|(_, gap)| gap * size[1] > 0.5 * LETTER[1])
                .max_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((place, _)) = best {
                let at = [across(place), own[place]];
                chart.text(at, text, self.palette.text, Align::Centre);
            }
        }
    }
}

fn label(frame: &Frame) -> String {
    format!("t = {}", short(frame.time, 4))
}
