//! The results of a convergence study, as data and as text.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::analysis::{Errors, Measure, order};
use crate::scheme::method::Scheme;

/// So many measures fit across a terminal.
const MEASURES_ACROSS: usize = 4;

/// What the errors are measured against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Against {
    Exact,
    SelfSimilar,
    /// The same scheme with twice the N and half the τ.
    FinerRun,
}

/// The rows so far, scheme by scheme and from coarse to fine.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Table {
    pub against: Against,
    pub time: f64,
    pub rows: Vec<Row>,
}

/// One run.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row {
    pub scheme: Scheme,
    pub particles: usize,
    /// `None` is automatic.
    pub tau: Option<f64>,
    pub steps: u64,
    pub errors: Errors,
    #[serde(serialize_with = "by_key")]
    pub(super) orders: [Option<f64>; Measure::ALL.len()],
}

fn by_key<S: Serializer>(orders: &[Option<f64>], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(Measure::ALL.map(Measure::key).into_iter().zip(orders))
}

impl Row {
    /// The observed order from the row before.
    pub fn order(&self, measure: Measure) -> Option<f64> {
        self.orders[measure as usize]
    }
}

impl Against {
    /// For a caption.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Exact => "against the exact solution",
            Self::SelfSimilar => "against the self-similar profile",
            Self::FinerRun => "against a finer run, of twice the N",
        }
    }
}

impl Table {
    /// The measures that have a value in some row.
    pub fn measures(&self) -> Vec<Measure> {
        let has_value = |&measure: &Measure| {
            self.rows
                .iter()
                .any(|row| row.errors.get(measure).is_some())
        };
        Measure::ALL.into_iter().filter(has_value).collect()
    }

    /// The rows of each scheme.
    pub fn by_scheme(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|row, next| row.scheme == next.scheme)
    }

    pub(super) fn insert(&mut self, row: Row) {
        self.rows.push(row);
        self.rows
            .sort_by_key(|row| (row.scheme as u8, row.particles));
        for rows in self
            .rows
            .chunk_by_mut(|row, next| row.scheme == next.scheme)
        {
            for index in 1..rows.len() {
                rows[index].orders = Measure::ALL.map(|measure| {
                    let point = |row: &Row| Some((row.particles, row.errors.get(measure)?));
                    order::observed(point(&rows[index - 1])?, point(&rows[index])?)
                });
            }
        }
    }
}

impl fmt::Display for Against {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::FinerRun {
            write!(out, "No exact solution is at hand. ")?;
        }
        write!(out, "Errors {}.", self.phrase())
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", self.against)?;
        for rows in self.by_scheme() {
            writeln!(out, "\n{} at t = {}", rows[0].scheme.label(), self.time)?;
            for measures in self.measures().chunks(MEASURES_ACROSS) {
                write!(out, "\n{:>7} {:>7}", "N", "steps")?;
                for measure in measures {
                    write!(out, " {:>11} order", measure.key())?;
                }
                for row in rows {
                    let mut line = format!("{:>7} {:>7}", row.particles, row.steps);
                    for &measure in measures {
                        let error = row.errors.get(measure).map(|error| format!("{error:.3e}"));
                        line += &format!(
                            " {:>11} {:>5}",
                            error.unwrap_or_default(),
                            order::text(row.order(measure))
                        );
                    }
                    write!(out, "\n{}", line.trim_end())?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    }
}
