//! Recursive descent, from the loosest binding to the tightest. Only brackets recurse.

use std::f64::consts::{E, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::tokens::{Token, first_token};
use super::{Comparison, Formula};
use crate::scenario::invalid::{nearest, quoted};
use crate::scenario::limits;

type Parsed = Result<Formula, String>;
type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

const FUNCTIONS: [(&str, Unary); 8] = [
    ("abs", f64::abs),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("tanh", f64::tanh),
];

const COMPARISONS: [(&str, Comparison); 6] = [
    ("<", f64::lt),
    ("<=", f64::le),
    (">", f64::gt),
    (">=", f64::ge),
    ("==", f64::eq),
    ("!=", f64::ne),
];

pub fn parse(text: &str, variable: Option<&str>) -> Parsed {
    limits::FORMULA_LENGTH.check(text.chars().count())?;
    if text.trim().is_empty() {
        return Err("is empty; give a number or a formula".into());
    }
    let mut parser = Parser {
        rest: text,
        token: Token::End,
        token_onward: text,
        variable,
        depth: 0,
        decimal_comma: true,
    };
    parser.whole().map_err(|cause| {
        let read = &text[..text.len() - parser.token_onward.len()];
        match read.chars().count() {
            0 => cause,
            count => format!("at character {} of {}: {cause}", count + 1, quoted(text)),
        }
    })
}

struct Parser<'a> {
    /// The text after `token`.
    rest: &'a str,
    token: Token<'a>,
    token_onward: &'a str,
    variable: Option<&'a str>,
    depth: usize,
    /// False where commas part arguments.
    decimal_comma: bool,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), String> {
        self.token_onward = self.rest.trim_start();
        let (token, length) = first_token(self.token_onward, self.decimal_comma)?;
        (self.token, self.rest) = (token, &self.token_onward[length..]);
        Ok(())
    }

    /// Takes the present token if `signs` lists it, and gives its meaning.
    fn take<T: Copy>(&mut self, signs: &[(&'static str, T)]) -> Result<Option<T>, String> {
        let found = signs.iter().find(|sign| self.token == Token::Sign(sign.0));
        found
            .map(|sign| self.advance().map(|()| sign.1))
            .transpose()
    }

    fn whole(&mut self) -> Parsed {
        self.advance()?;
        let formula = self.comparison()?;
        match self.token {
            Token::End => Ok(formula),
            _ => Err(self.why_it_cannot_go_on()),
        }
    }

    fn why_it_cannot_go_on(&self) -> String {
        match self.token {
            Token::End => "a closing bracket is missing",
            Token::Sign(")") => "this bracket was never opened",
            Token::Sign(",") => "a comma belongs between the arguments of if, min or max",
            _ => "an operator is missing; write a product with *, as in 2*pi",
        }
        .into()
    }

    fn comparison(&mut self) -> Parsed {
        let first = self.sum()?;
        let mut links = Vec::new();
        while let Some(comparison) = self.take(&COMPARISONS)? {
            links.push((comparison, self.sum()?));
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(Formula::Chain(Box::new(first), links).folded())
    }

    fn sum(&mut self) -> Parsed {
        self.left_to_right(&[("+", f64::add), ("-", f64::sub)], Self::product)
    }

    fn product(&mut self) -> Parsed {
        self.left_to_right(&[("*", f64::mul), ("/", f64::div)], Self::signed_power)
    }

    fn left_to_right(
        &mut self,
        operators: &[(&'static str, Binary)],
        operand: fn(&mut Self) -> Parsed,
    ) -> Parsed {
        let mut left = operand(self)?;
        while let Some(operator) = self.take(operators)? {
            left = binary(operator, left, operand(self)?);
        }
        Ok(left)
    }

    /// `-a^-b^c` is `-(a^(-(b^c)))`.
    fn signed_power(&mut self) -> Parsed {
        let signed = |is_negative, formula| match is_negative {
            true => unary(f64::neg, formula),
            false => formula,
        };
        let mut bases = Vec::new();
        let top = loop {
            let mut is_negative = false;
            while let Some(flips) = self.take(&[("-", true), ("+", false)])? {
                is_negative ^= flips;
            }
            let atom = self.atom()?;
            match self.take(&[("^", ())])? {
                Some(()) => bases.push((is_negative, atom)),
                None => break signed(is_negative, atom),
            }
        };
        let raise =
            |power, (is_negative, base)| signed(is_negative, binary(f64::powf, base, power));
        Ok(bases.into_iter().rfold(top, raise))
    }

    fn atom(&mut self) -> Parsed {
        let formula = match self.token {
            Token::Number(value) => Formula::Constant(value),
            Token::Name(name) => self.named(&name.to_lowercase())?,
            Token::Sign("(") => self.bracketed(false)?.remove(0),
            Token::Sign(sign) => return Err(format!("a number is missing before \"{sign}\"")),
            Token::End => return Err("a number is missing at the end".into()),
        };
        self.advance()?;
        Ok(formula)
    }

    /// What stands between the present bracket and its partner, which becomes the present token.
    fn bracketed(&mut self, is_list: bool) -> Result<Vec<Formula>, String> {
        self.depth += 1;
        limits::NESTING.check(self.depth)?;
        let outside = std::mem::replace(&mut self.decimal_comma, !is_list);
        self.advance()?;
        let mut items = vec![self.comparison()?];
        while is_list && self.take(&[(",", ())])?.is_some() {
            items.push(self.comparison()?);
        }
        if self.token != Token::Sign(")") {
            return Err(self.why_it_cannot_go_on());
        }
        self.depth -= 1;
        self.decimal_comma = outside;
        Ok(items)
    }

    fn arguments(&mut self, name: &str, is_list: bool) -> Result<Vec<Formula>, String> {
        self.advance()?;
        if self.token != Token::Sign("(") {
            return Err(format!("{name} needs brackets, as in {name}(…)"));
        }
        self.bracketed(is_list)
    }

    fn named(&mut self, name: &str) -> Parsed {
        match name {
            "pi" | "π" => Ok(Formula::Constant(PI)),
            "e" => Ok(Formula::Constant(E)),
            "if" => match self.arguments(name, true)?.try_into() {
                Ok(parts) => Ok(Formula::If(parts).folded()),
                Err(_) => Err("if takes three arguments: if(condition, then, otherwise)".into()),
            },
            "min" => self.extreme(name, |a, b| if a < b || a.is_nan() { a } else { b }),
            "max" => self.extreme(name, |a, b| if a > b || a.is_nan() { a } else { b }),
            _ if Some(name) == self.variable => Ok(Formula::Variable),
            _ => match FUNCTIONS.iter().find(|function| function.0 == name) {
                Some(function) => Ok(unary(function.1, self.arguments(name, false)?.remove(0))),
                None => Err(self.unknown(name)),
            },
        }
    }

    fn extreme(&mut self, name: &str, pick: Binary) -> Parsed {
        let mut arguments = self.arguments(name, true)?;
        if arguments.len() < 2 {
            return Err(format!("{name} takes two or more arguments: {name}(a, b)"));
        }
        let first = arguments.remove(0);
        Ok((arguments.into_iter()).fold(first, |a, b| binary(pick, a, b)))
    }

    fn unknown(&self, name: &str) -> String {
        let mut names = Vec::from_iter(self.variable);
        names.extend(["pi", "e", "if", "min", "max"]);
        names.extend(FUNCTIONS.map(|function| function.0));
        let advice = match (name, self.variable, nearest(name, &names)) {
            ("x" | "t", None, _) => "this value must be a constant".into(),
            ("x" | "t", Some(variable), _) => format!("the variable here is {variable}"),
            (_, _, Some(known)) => format!("did you mean \"{known}\"?"),
            _ => format!("give a number, or a formula with {}", names.join(" ")),
        };
        format!("unknown name {}; {advice}", quoted(name))
    }
}

fn unary(function: Unary, argument: Formula) -> Formula {
    Formula::Unary(function, Box::new(argument)).folded()
}

fn binary(function: Binary, left: Formula, right: Formula) -> Formula {
    Formula::Binary(function, Box::new([left, right])).folded()
}
