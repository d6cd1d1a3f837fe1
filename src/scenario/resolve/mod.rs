//! From what was typed to what is run, with every fault found on the way.

mod curve;
mod initial;
mod phases;

use std::fmt::Display;
use std::sync::Arc;

use super::problem::Problem;
use super::{Boundary, Invalid, Number, Scenario, Side};
use crate::physics::ends::{End, Ends};

impl Scenario {
    /// Evaluates every formula and checks every value. On failure there is at least one fault.
    pub fn resolve(&self) -> Result<Problem, Vec<Invalid>> {
        let mut faults = Faults::default();
        let end_time = faults.note("end_time", positive(&self.end_time));
        let timeline = phases::resolve(self, end_time, &mut faults);
        if self.has_much_data() && !faults.0.is_empty() {
            return Err(faults.0);
        }
        let gas = timeline.as_ref().map(|timeline| timeline.first_gas);
        let initial = initial::resolve(self, gas, &mut faults);
        let ends = ends(&self.boundary, end_time, &mut faults);
        for (place, cause) in self.view.faults() {
            faults.refuse::<()>(place, cause);
        }
        for (index, caption) in self.lesson.captions.iter().enumerate() {
            faults.note(
                format_args!("lesson[{index}].at"),
                not_negative(&caption.at),
            );
        }
        match (end_time, timeline, initial, ends) {
            (Some(end_time), Some(timeline), Some(initial), Some(ends)) if faults.0.is_empty() => {
                Ok(Problem {
                    equation: self.equation,
                    initial: Arc::new(initial),
                    ends,
                    phases: timeline.phases,
                    end_time,
                    fewest_steps: Problem::FEWEST_STEPS,
                    reference: self.reference,
                })
            }
            _ => Err(faults.0),
        }
    }

    /// Checks the gas, the method and the changes alone, which takes no time.
    pub fn check_settings(&self) -> Result<(), Vec<Invalid>> {
        let mut faults = Faults::default();
        let end_time = faults.note("end_time", positive(&self.end_time));
        phases::resolve(self, end_time, &mut faults);
        if faults.0.is_empty() {
            Ok(())
        } else {
            Err(faults.0)
        }
    }

    /// Whether looking for more faults in the pieces would hold up a refusal.
    fn has_much_data(&self) -> bool {
        self.initial.len() > 100 || self.initial.iter().any(|piece| piece.points() > 100_000)
    }
}

/// The faults so far. Whatever gives `None` in this module has noted why, here.
#[derive(Default)]
struct Faults(Vec<Invalid>);

impl Faults {
    fn note<T>(&mut self, place: impl Display, checked: Result<T, String>) -> Option<T> {
        checked.map_or_else(|cause| self.refuse(place, cause), Some)
    }

    fn refuse<T>(&mut self, place: impl Display, cause: impl Display) -> Option<T> {
        self.0.push(Invalid::new(place, cause));
        None
    }
}

/// The value of a number that obeys a rule, which `rule` puts in words.
fn obeying(
    number: &Number,
    rule: impl Display,
    holds: impl Fn(f64) -> bool,
) -> Result<f64, String> {
    match number.value()? {
        value if holds(value) => Ok(value),
        value => Err(format!("must be {rule}, not {}", Number::from(value))),
    }
}

fn positive(number: &Number) -> Result<f64, String> {
    obeying(number, "above 0", |value| value > 0.0)
}

fn not_negative(number: &Number) -> Result<f64, String> {
    obeying(number, "0 or more", |value| value >= 0.0)
}

fn ends(boundary: &Boundary, end_time: Option<f64>, faults: &mut Faults) -> Option<Ends> {
    let Boundary { left, right } = boundary;
    if (*left == Side::Periodic) != (*right == Side::Periodic) {
        return faults.refuse("boundary", "must be periodic at both ends or at neither");
    }
    let [left, right] = [("left", left), ("right", right)].map(|(key, side)| match side {
        Side::Vacuum => Some(End::Vacuum),
        Side::Wall => Some(End::WALL),
        Side::Open => Some(End::Open),
        Side::Periodic => Some(End::Periodic),
        Side::Piston(velocity) => {
            let path = curve::piston(velocity, end_time.map(|end| [0.0, end]));
            faults.note(format_args!("boundary.{key}.piston"), path.map(End::Piston))
        }
    });
    Some([left?, right?])
}
