//! A spreadsheet formula that can be both printed and evaluated. It shares nothing with the program's own trees.

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone)]
pub enum Formula {
    Number(f64),
    Cell(Cell),
    Operation(Box<Formula>, char, Box<Formula>),
    Call(&'static str, Vec<Formula>),
}

#[derive(Clone)]
pub struct Cell {
    pub sheet: String,
    pub column: char,
    pub row: u32,
    pub value: f64,
    pub written: Written,
}

/// How formulas refer to a cell.
#[derive(Clone)]
pub enum Written {
    Relative,
    Absolute,
    Name(String),
}

impl Cell {
    pub fn place(&self) -> String {
        format!("{}!{}{}", self.sheet, self.column, self.row)
    }

    pub fn text(&self, on_sheet: &str) -> String {
        let Self { sheet, column, row, .. } = self;
        let prefix = match sheet {
            _ if sheet == on_sheet => String::new(),
            _ if sheet.contains(' ') => format!("'{sheet}'!"),
            _ => format!("{sheet}!"),
        };
        match &self.written {
            Written::Relative => format!("{prefix}{column}{row}"),
            Written::Absolute => format!("{prefix}${column}${row}"),
            Written::Name(name) => name.clone(),
        }
    }
}

pub fn number(value: f64) -> Formula {
    Formula::Number(value)
}

pub fn pi() -> Formula {
    Formula::Call("PI", Vec::new())
}

pub fn call(function: &'static str, argument: Formula) -> Formula {
    Formula::Call(function, vec![argument])
}

impl Formula {
    pub fn power(self, exponent: f64) -> Self {
        Self::Operation(self.into(), '^', number(exponent).into())
    }

    pub fn rounded(self, decimals: u8) -> Self {
        Self::Call("ROUND", vec![self, number(decimals.into())])
    }

    pub fn place(&self) -> String {
        let Self::Cell(cell) = self else { panic!("{} is not a cell", self.text("")) };
        cell.place()
    }

    pub fn value(&self) -> f64 {
        match self {
            Self::Number(value) | Self::Cell(Cell { value, .. }) => *value,
            Self::Operation(left, operator, right) => match (left.value(), operator, right.value()) {
                (left, '+', right) => left + right,
                (left, '-', right) => left - right,
                (left, '*', right) => left * right,
                (left, '/', right) => left / right,
                (left, _, right) => left.powf(right),
            },
            Self::Call(function, arguments) => {
                match (*function, &arguments.iter().map(Self::value).collect::<Vec<_>>()[..]) {
                    ("PI", []) => std::f64::consts::PI,
                    ("SIN", [x]) => x.sin(),
                    ("COS", [x]) => x.cos(),
                    ("TAN", [x]) => x.tan(),
                    ("ATAN", [x]) => x.atan(),
                    ("SQRT", [x]) => x.sqrt(),
                    ("EXP", [x]) => x.exp(),
                    ("RADIANS", [x]) => x.to_radians(),
                    ("DEGREES", [x]) => x.to_degrees(),
                    ("POWER", [x, exponent]) => x.powf(*exponent),
                    ("MAX", [x, y]) => x.max(*y),
                    ("ROUND", [x, decimals]) => (x * 10f64.powf(*decimals)).round() / 10f64.powf(*decimals),
                    _ => panic!("no function {function}"),
                }
            }
        }
    }

    fn precedence(&self) -> u8 {
        match self {
            Self::Operation(_, '+' | '-', _) => 1,
            Self::Operation(_, '*' | '/', _) => 2,
            Self::Operation(..) => 3,
            _ => 4,
        }
    }

    pub fn text(&self, on_sheet: &str) -> String {
        let operand = |part: &Self, least: u8| match part.text(on_sheet) {
            text if part.precedence() < least => format!("({text})"),
            text => text,
        };
        match self {
            Self::Number(value) => value.to_string(),
            Self::Cell(cell) => cell.text(on_sheet),
            Self::Operation(left, operator, right) => {
                format!("{}{operator}{}", operand(left, self.precedence()), operand(right, self.precedence() + 1))
            }
            Self::Call(function, arguments) => {
                format!("{function}({})", arguments.iter().map(|each| operand(each, 0)).collect::<Vec<_>>().join(","))
            }
        }
    }
}

impl From<f64> for Formula {
    fn from(value: f64) -> Self {
        number(value)
    }
}

impl From<&Formula> for Formula {
    fn from(formula: &Formula) -> Self {
        formula.clone()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $sign:literal) => {
        impl<Right: Into<Formula>> $name<Right> for Formula {
            type Output = Formula;
            fn $method(self, right: Right) -> Formula {
                Formula::Operation(Box::new(self), $sign, Box::new(right.into()))
            }
        }

        impl<Right: Into<Formula>> $name<Right> for &Formula {
            type Output = Formula;
            fn $method(self, right: Right) -> Formula {
                self.clone().$method(right)
            }
        }
    };
}

operator!(Add, add, '+');
operator!(Sub, sub, '-');
operator!(Mul, mul, '*');
operator!(Div, div, '/');
