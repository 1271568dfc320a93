//! One parsed formula as nodes of the graph. Each IF, MIN and MAX keeps the branch that it takes today.

use std::cmp::Ordering;
use std::f64::consts::{LN_10, PI};

use formualizer_parse::parser::ReferenceType;
use formualizer_parse::{ASTNode, ASTNodeType, BinaryOperator, LiteralValue, UnaryOperator};

use super::graph::{Binary, Graph, Id, Unary};

#[derive(Clone, Debug)]
pub enum Value {
    /// Its node, and what it comes to from the saved values of the cells that it names.
    Number(Id, f64),
    /// An empty cell, which is 0 to arithmetic.
    Blank(Id),
    Text(Box<str>),
    Truth(bool),
}

/// `None` stands for whatever is not followed: a lookup, another file, a wrong type.
pub struct Translator<'a> {
    pub graph: &'a mut Graph,
    /// The values of the cells that a reference names.
    pub cells: &'a dyn Fn(&mut Graph, &ReferenceType) -> Option<Vec<Value>>,
    /// A branch was left out.
    pub chose: bool,
}

type Number = (Id, f64);

fn number((id, value): Number) -> Value {
    Value::Number(id, value)
}

impl Translator<'_> {
    pub fn value(&mut self, formula: &ASTNode) -> Option<Value> {
        match &formula.node_type {
            ASTNodeType::Literal(LiteralValue::Int(whole)) => Some(number(self.literal(*whole as f64))),
            ASTNodeType::Literal(LiteralValue::Number(value)) => Some(number(self.literal(*value))),
            ASTNodeType::Literal(LiteralValue::Text(text)) => Some(Value::Text(text.as_str().into())),
            ASTNodeType::Literal(LiteralValue::Boolean(truth)) => Some(Value::Truth(*truth)),
            ASTNodeType::Omitted => Some(number(self.literal(0.0))),
            ASTNodeType::Reference { reference, .. } => {
                <[Value; 1]>::try_from((self.cells)(self.graph, reference)?).ok().map(|[value]| value)
            }
            ASTNodeType::UnaryOp { op, expr } => self.sign(*op, expr),
            ASTNodeType::BinaryOp { op, left, right } => self.operation(*op, left, right),
            ASTNodeType::Function { name, args } => {
                let name = name.to_ascii_uppercase();
                let name = name.trim_start_matches("_XLFN.");
                self.choice(name, args).or_else(|| self.arithmetic(name, args).map(number))
            }
            _ => None,
        }
    }

    fn literal(&mut self, value: f64) -> Number {
        (self.graph.literal(value), value)
    }

    fn unary(&mut self, function: Unary, x: Number) -> Number {
        (self.graph.unary(function, x.0), function.apply(x.1))
    }

    fn binary(&mut self, operation: Binary, a: Number, b: Number) -> Number {
        (self.graph.binary(operation, a.0, b.0), operation.apply(a.1, b.1))
    }

    fn scaled(&mut self, x: Number, factor: f64) -> Number {
        let factor = self.literal(factor);
        self.binary(Binary::Multiply, x, factor)
    }

    fn reciprocal(&mut self, function: Unary, x: Number) -> Number {
        let (one, under) = (self.literal(1.0), self.unary(function, x));
        self.binary(Binary::Divide, one, under)
    }

    fn number(&mut self, formula: &ASTNode) -> Option<Number> {
        match self.value(formula)? {
            Value::Number(id, value) => Some((id, value)),
            Value::Blank(id) => Some((id, 0.0)),
            Value::Truth(truth) => Some(self.literal(u8::from(truth).into())),
            Value::Text(_) => None,
        }
    }

    /// The numbers of a list of arguments. Those that are references skip their text.
    fn numbers(&mut self, arguments: &[ASTNode]) -> Option<Vec<Number>> {
        let mut numbers = Vec::new();
        for argument in arguments {
            let ASTNodeType::Reference { reference, .. } = &argument.node_type else {
                numbers.push(self.number(argument)?);
                continue;
            };
            for value in (self.cells)(self.graph, reference)? {
                numbers.extend(if let Value::Number(id, value) = value { Some((id, value)) } else { None });
            }
        }
        Some(numbers)
    }

    fn truth(&mut self, formula: &ASTNode) -> Option<bool> {
        self.number(formula).filter(|(_, value)| !value.is_nan()).map(|(_, value)| value != 0.0)
    }

    fn sign(&mut self, operator: UnaryOperator, operand: &ASTNode) -> Option<Value> {
        if matches!(operator, UnaryOperator::Plus | UnaryOperator::ImplicitIntersection) {
            return self.value(operand);
        }
        let x = self.number(operand)?;
        match operator {
            UnaryOperator::Minus => Some(number(self.unary(Unary::Negate, x))),
            UnaryOperator::Percent => Some(number(self.scaled(x, 0.01))),
            _ => None,
        }
    }

    fn operation(&mut self, operator: BinaryOperator, left: &ASTNode, right: &ASTNode) -> Option<Value> {
        let operation = match operator {
            BinaryOperator::Add => Binary::Add,
            BinaryOperator::Subtract => Binary::Subtract,
            BinaryOperator::Multiply => Binary::Multiply,
            BinaryOperator::Divide => Binary::Divide,
            BinaryOperator::Power => Binary::Power,
            comparison => return self.comparison(comparison, left, right).map(Value::Truth),
        };
        let (a, b) = (self.number(left)?, self.number(right)?);
        Some(number(self.binary(operation, a, b)))
    }

    fn comparison(&mut self, operator: BinaryOperator, left: &ASTNode, right: &ASTNode) -> Option<bool> {
        let order = match (self.value(left)?, self.value(right)?) {
            (Value::Number(_, a), Value::Number(_, b)) => a.partial_cmp(&b)?,
            (Value::Number(_, a), Value::Blank(_)) => a.partial_cmp(&0.0)?,
            (Value::Blank(_), Value::Number(_, b)) => 0f64.partial_cmp(&b)?,
            (Value::Text(a), Value::Text(b)) => a.to_lowercase().cmp(&b.to_lowercase()),
            (Value::Blank(_), Value::Text(b)) => "".cmp(&b),
            (Value::Text(a), Value::Blank(_)) => (*a).cmp(""),
            (Value::Number(..), Value::Text(_)) => Ordering::Less,
            (Value::Text(_), Value::Number(..)) => Ordering::Greater,
            (Value::Truth(a), Value::Truth(b)) => a.cmp(&b),
            _ => return None,
        };
        match operator {
            BinaryOperator::Equal => Some(order.is_eq()),
            BinaryOperator::NotEqual => Some(order.is_ne()),
            BinaryOperator::Less => Some(order.is_lt()),
            BinaryOperator::LessEqual => Some(order.is_le()),
            BinaryOperator::Greater => Some(order.is_gt()),
            BinaryOperator::GreaterEqual => Some(order.is_ge()),
            _ => None,
        }
    }

    /// The functions that test and choose.
    fn choice(&mut self, name: &str, arguments: &[ASTNode]) -> Option<Value> {
        let fails = |value: &Value| matches!(value, Value::Number(_, value) if !value.is_finite());
        Some(match (name, arguments) {
            ("IF", [condition, branches @ ..]) => {
                let taken = usize::from(!self.truth(condition)?);
                self.chose = true;
                let value = branches.get(taken).map_or(Some(Value::Truth(false)), |branch| self.value(branch))?;
                self.past_warning(value, branches.get(1 - taken))
            }
            ("IFERROR", [tried, otherwise]) => match self.value(tried)? {
                failed if fails(&failed) => {
                    self.value(otherwise).filter(|other| !matches!(other, Value::Text(_))).unwrap_or(failed)
                }
                value => value,
            },
            ("CHOOSE", [index, options @ ..]) => {
                self.chose = true;
                let option = options.get((self.number(index)?.1 as usize).checked_sub(1)?)?;
                self.value(option)?
            }
            ("AND" | "OR", _) => {
                let truths = arguments.iter().map(|argument| self.truth(argument)).collect::<Option<Vec<_>>>()?;
                Value::Truth(if name == "AND" { !truths.contains(&false) } else { truths.contains(&true) })
            }
            ("NOT", [x]) => Value::Truth(!self.truth(x)?),
            ("TRUE" | "FALSE", []) => Value::Truth(name == "TRUE"),
            ("ISERROR" | "ISERR", [x]) => Value::Truth(fails(&self.value(x)?)),
            ("ISBLANK", [x]) => Value::Truth(matches!(self.value(x)?, Value::Blank(_))),
            ("ISNUMBER", [x]) => Value::Truth(matches!(self.value(x)?, Value::Number(_, value) if value.is_finite())),
            _ => return None,
        })
    }

    /// Where a sheet prints "no solution" today, the formula that it guards still says which cell is which.
    fn past_warning(&mut self, value: Value, other: Option<&ASTNode>) -> Value {
        let guarded = other.filter(|_| matches!(value, Value::Text(_))).and_then(|other| self.value(other));
        match guarded {
            Some(Value::Number(id, _)) if self.graph.has_trigonometry(id) => Value::Number(id, f64::NAN),
            _ => value,
        }
    }

    fn arithmetic(&mut self, name: &str, arguments: &[ASTNode]) -> Option<Number> {
        match (name, arguments) {
            ("PI", []) => Some(self.literal(PI)),
            ("SUM" | "PRODUCT" | "AVERAGE" | "MIN" | "MAX", _) => self.of_list(name, arguments),
            ("POWER" | "ATAN2", [a, b]) => {
                let (a, b) = (self.number(a)?, self.number(b)?);
                Some(self.binary(if name == "POWER" { Binary::Power } else { Binary::Atan2 }, a, b))
            }
            ("ROUND" | "ROUNDUP" | "ROUNDDOWN" | "TRUNC", [x, decimals @ ..]) => {
                let decimals = decimals.first().map_or(Some(0), |decimals| Some(self.number(decimals)?.1 as i8))?;
                let rounding = match name {
                    "ROUND" => Unary::Round(decimals),
                    "ROUNDUP" => Unary::RoundUp(decimals),
                    _ => Unary::RoundDown(decimals),
                };
                let x = self.number(x)?;
                Some(self.unary(rounding, x))
            }
            (_, [x]) if OF_ONE_NUMBER.contains(&name) => {
                let x = self.number(x)?;
                self.of_one(name, x)
            }
            _ => None,
        }
    }

    fn of_one(&mut self, name: &str, x: Number) -> Option<Number> {
        Some(match name {
            "SIN" => self.unary(Unary::Sin, x),
            "COS" => self.unary(Unary::Cos, x),
            "TAN" => self.unary(Unary::Tan, x),
            "ASIN" => self.unary(Unary::Asin, x),
            "ACOS" => self.unary(Unary::Acos, x),
            "ATAN" => self.unary(Unary::Atan, x),
            "SQRT" => self.unary(Unary::Sqrt, x),
            "ABS" => self.unary(Unary::Abs, x),
            "EXP" => self.unary(Unary::Exp, x),
            "LN" => self.unary(Unary::Ln, x),
            "CSC" => self.reciprocal(Unary::Sin, x),
            "SEC" => self.reciprocal(Unary::Cos, x),
            "COT" => self.reciprocal(Unary::Tan, x),
            "RADIANS" => self.scaled(x, PI / 180.0),
            "DEGREES" => self.scaled(x, 180.0 / PI),
            "LOG10" | "LOG" => {
                let natural = self.unary(Unary::Ln, x);
                self.scaled(natural, 1.0 / LN_10)
            }
            _ => return None,
        })
    }

    fn of_list(&mut self, name: &str, arguments: &[ASTNode]) -> Option<Number> {
        let numbers = self.numbers(arguments)?;
        let count = numbers.len() as f64;
        let order = |a: &Number, b: &Number| a.1.total_cmp(&b.1);
        match name {
            "MIN" | "MAX" => {
                self.chose = true;
                // Against a literal floor or cap that it only touches, the formula is what counts.
                let (mut varying, fixed): (Vec<_>, Vec<_>) =
                    numbers.into_iter().partition(|x| !self.graph.is_constant(x.0));
                varying.extend(fixed);
                if name == "MIN" { varying.into_iter().min_by(order) } else { varying.into_iter().rev().max_by(order) }
            }
            "PRODUCT" => numbers.into_iter().reduce(|a, b| self.binary(Binary::Multiply, a, b)),
            _ => {
                let sum = numbers.into_iter().reduce(|a, b| self.binary(Binary::Add, a, b))?;
                Some(if name == "SUM" { sum } else { self.scaled(sum, 1.0 / count) })
            }
        }
    }
}

/// Asked before the argument is translated, so that a function that is not followed costs nothing.
const OF_ONE_NUMBER: [&str; 17] = [
    "SIN", "COS", "TAN", "ASIN", "ACOS", "ATAN", "SQRT", "ABS", "EXP", "LN", "CSC", "SEC", "COT", "RADIANS", "DEGREES",
    "LOG10", "LOG",
];
