//! Turns values into lines that are cheap and safe to draw.

use super::axis::Axis;
use super::chart::{Chart, OVERHANG, Point, confine, is_inside};

/// Draws on a chart's axes. What leaves the plot is laid along a border just outside it, so that a
/// line stays in one piece and can still be filled.
pub struct Pen {
    x: Axis,
    y: Axis,
    last: Option<Point>,
    line: Vec<Point>,
    lines: Vec<Vec<Point>>,
}

impl Pen {
    pub fn on(chart: &Chart) -> Self {
        Self {
            x: chart.x,
            y: chart.y,
            last: None,
            line: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// The lines through `values`.
    pub fn through(chart: &Chart, values: impl IntoIterator<Item = [f64; 2]>) -> Vec<Vec<Point>> {
        let mut pen = Self::on(chart);
        values.into_iter().for_each(|[x, y]| pen.to(x, y));
        pen.finish()
    }

    /// Draws on to these values. One that is not a number leaves a gap.
    pub fn to(&mut self, x: f64, y: f64) {
        let point = [self.x.unit(x), self.y.unit(y)].map(|unit| unit.clamp(-1e12, 1e12));
        if point.iter().any(|unit| unit.is_nan()) {
            return self.lift();
        }
        if let Some(last) = self.last.replace(point)
            && !(is_inside(last) && is_inside(point))
        {
            self.cross_border(last, point);
        }
        self.put(point);
    }

    pub fn lift(&mut self) {
        self.last = None;
        let line = std::mem::take(&mut self.line);
        if line.len() > 1 {
            self.lines.push(line);
        }
    }

    pub fn finish(mut self) -> Vec<Vec<Point>> {
        self.lift();
        self.lines
    }

    /// For a graph drawn from left to right: of the points in each of so many columns, keeps only
    /// the first, the lowest, the highest and the last.
    pub fn finish_thinned(self, columns: f64) -> Vec<Vec<Point>> {
        let column = |point: &Point| ((point[0] + 1.0) * columns) as i64;
        let thin = |line: Vec<Point>| {
            let mut kept = Vec::with_capacity(line.len());
            for points in line.chunk_by(|a, b| column(a) == column(b)) {
                let by_height = |a: &usize, b: &usize| points[*a][1].total_cmp(&points[*b][1]);
                let lowest = (0..points.len()).min_by(by_height).unwrap_or(0);
                let highest = (0..points.len()).max_by(by_height).unwrap_or(0);
                let last = points.len() - 1;
                let picks = [0, lowest.min(highest), lowest.max(highest), last];
                kept.extend(picks.map(|pick| points[pick]));
            }
            kept.dedup();
            kept
        };
        self.finish().into_iter().map(thin).collect()
    }

    /// For any curve on a plot of this size: leaves out the points that move it by less than a
    /// quarter of a pixel (Douglas and Peucker's method).
    pub fn finish_simplified(self, size: [f64; 2]) -> Vec<Vec<Point>> {
        let simplify = |line: Vec<Point>| {
            let (mut kept, mut from, mut ends) = (vec![line[0]], 0, vec![line.len() - 1]);
            while let Some(&to) = ends.last() {
                let offset = |at: usize| (distance(line[at], [line[from], line[to]], size), at);
                match (from + 1..to)
                    .map(offset)
                    .max_by(|a, b| a.0.total_cmp(&b.0))
                {
                    Some((farthest, at)) if farthest > 0.25 => ends.push(at),
                    _ => {
                        kept.push(line[to]);
                        from = to;
                        ends.pop();
                    }
                }
            }
            kept
        };
        self.finish().into_iter().map(simplify).collect()
    }

    fn cross_border(&mut self, from: Point, to: Point) {
        let crossing = |axis: usize, border: f64| (border - from[axis]) / (to[axis] - from[axis]);
        let (low, high) = (-OVERHANG, 1.0 + OVERHANG);
        let mut shares = [(0, low), (0, high), (1, low), (1, high)].map(|(a, b)| crossing(a, b));
        shares.sort_by(f64::total_cmp);
        for share in shares.into_iter().filter(|s| 0.0 < *s && *s < 1.0) {
            self.put([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        }
    }

    fn put(&mut self, point: Point) {
        let point = point.map(confine);
        match self.line.as_mut_slice() {
            [.., last] if *last == point => {}
            [.., before, last] if continues_level(*before, *last, point) => *last = point,
            _ => self.line.push(point),
        }
    }
}

/// Whether three points lie in order on one level, far closer than a pixel.
fn continues_level(a: Point, b: Point, c: Point) -> bool {
    let level = (a[1] - b[1]).abs() < 1e-6 && (a[1] - c[1]).abs() < 1e-6;
    level && a[0] <= b[0] && b[0] <= c[0]
}

/// In pixels, from a point to a segment.
fn distance(point: Point, [from, to]: [Point; 2], size: [f64; 2]) -> f64 {
    let [[x, y], [dx, dy]] = [point, to].map(|at| [0, 1].map(|i| (at[i] - from[i]) * size[i]));
    let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    ((x - along * dx).powi(2) + (y - along * dy).powi(2)).sqrt()
}
