//! Formulas in at most one variable, such as `3/8 * (1 - x^2/4)`.
//!
//! The parser is our own because the usual crates make `-x^2` positive.

mod parser;
#[cfg(test)]
mod tests;
mod tokens;

pub use tokens::could_be_thousands;

/// A parsed formula, with its constant parts already worked out.
#[derive(Clone, Debug)]
pub enum Formula {
    Constant(f64),
    Variable,
    Unary(fn(f64) -> f64, Box<Formula>),
    Binary(fn(f64, f64) -> f64, Box<[Formula; 2]>),
    /// `a < b <= c` is 1 where every link holds, else 0.
    Chain(Box<Formula>, Vec<(Comparison, Formula)>),
    If(Box<[Formula; 3]>),
}

type Comparison = fn(&f64, &f64) -> bool;

impl Formula {
    /// Parses a formula in `variable`, or a constant one if there is none.
    pub fn parse(text: &str, variable: Option<&str>) -> Result<Self, String> {
        parser::parse(text, variable)
    }

    /// The value when the variable is `x`. Whatever depends on an undefined value is undefined.
    pub fn at(&self, x: f64) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Variable => x,
            Self::Unary(function, argument) => function(argument.at(x)),
            Self::Binary(function, pair) => function(pair[0].at(x), pair[1].at(x)),
            Self::Chain(first, links) => {
                let (mut left, mut all_hold) = (first.at(x), true);
                for (holds, next) in links {
                    let right = next.at(x);
                    if left.is_nan() || right.is_nan() {
                        return f64::NAN;
                    }
                    all_hold &= holds(&left, &right);
                    left = right;
                }
                f64::from(all_hold)
            }
            Self::If(parts) => match parts[0].at(x) {
                0.0 => parts[2].at(x),
                condition if condition.is_nan() => condition,
                _ => parts[1].at(x),
            },
        }
    }

    pub fn constant(&self) -> Option<f64> {
        match self {
            Self::Constant(value) => Some(*value),
            _ => None,
        }
    }

    /// A constant in place of an operation on constants.
    fn folded(self) -> Self {
        let is_constant = |part: &Self| part.constant().is_some();
        let can_fold = match &self {
            Self::Constant(_) | Self::Variable => false,
            Self::Unary(_, argument) => is_constant(argument),
            Self::Binary(_, pair) => pair.iter().all(is_constant),
            Self::Chain(first, links) => {
                is_constant(first) && links.iter().all(|link| is_constant(&link.1))
            }
            Self::If(parts) => parts.iter().all(is_constant),
        };
        if can_fold {
            Self::Constant(self.at(0.0))
        } else {
            self
        }
    }
}
