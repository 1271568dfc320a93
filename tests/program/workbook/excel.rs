//! A model of Excel's arithmetic, where it differs from LibreOffice's and ours. It cuts a literal to 15 digits, rounds
//! to 15 digits before it compares, and settles a difference near zero only in a formula's last operation.

use std::cell::RefCell;
use std::collections::BTreeMap;

use calamine::{Data, Reader};

use super::{names, open};

#[derive(Clone, Debug, PartialEq)]
pub enum Shown {
    Blank,
    Number(f64),
    Text(String),
    Truth(bool),
    Error,
}

impl Shown {
    fn number(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Blank => 0.0,
            Self::Truth(truth) => u8::from(*truth).into(),
            _ => f64::NAN,
        }
    }

    fn of(number: f64) -> Self {
        if number.is_finite() { Self::Number(number) } else { Self::Error }
    }
}

enum Node {
    Literal(Shown),
    /// A name, a cell or a range.
    Word(String),
    Call(String, Vec<Node>),
    Operation(&'static str, Box<[Node; 2]>),
}

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] = [&["<>", "<=", ">=", "<", ">", "="], &["&"], &["+", "-"], &["*", "/"], &["^"]];

struct Parser<'a>(&'a str);

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn operation(&mut self, level: usize) -> Node {
        let Some(operators) = OPERATORS.get(level) else { return self.operand() };
        let mut left = self.operation(level + 1);
        while let Some(operator) = operators.iter().find(|operator| self.eat(operator)) {
            left = Node::Operation(operator, Box::new([left, self.operation(level + 1)]));
        }
        left
    }

    fn arguments(&mut self) -> Vec<Node> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            arguments.push(self.operation(0));
            self.eat(",");
        }
        arguments
    }

    fn operand(&mut self) -> Node {
        if self.eat("-") {
            return Node::Call("-".to_owned(), vec![self.operand()]);
        }
        if self.eat("\"") {
            let (text, rest) = self.0.split_once('"').unwrap();
            self.0 = rest;
            return Node::Literal(Shown::Text(text.to_owned()));
        }
        let end = self.0.find(|c: char| !c.is_alphanumeric() && !"_.:".contains(c)).unwrap_or(self.0.len());
        let word;
        (word, self.0) = self.0.split_at(end);
        match word {
            _ if self.eat("(") => Node::Call(word.to_owned(), self.arguments()),
            "TRUE" | "FALSE" => Node::Literal(Shown::Truth(word == "TRUE")),
            "1E" if self.eat("-") => Node::Call("1E-".to_owned(), vec![self.operand()]),
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => Node::Literal(Shown::Number(cut(word))),
            _ => Node::Word(word.to_owned()),
        }
    }
}

fn cut(literal: &str) -> f64 {
    let mut digits = 0;
    let kept = |c: char| {
        digits += usize::from(c != '.' && (digits > 0 || c != '0'));
        if digits > 15 && c != '.' { '0' } else { c }
    };
    literal.chars().map(kept).collect::<String>().parse().unwrap()
}

fn compare(operator: &str, a: &Shown, b: &Shown) -> Shown {
    let rounded = |value: &Shown| format!("{:.14e}", value.number()).parse::<f64>().unwrap();
    let order = match (a, b) {
        (Shown::Error, _) | (_, Shown::Error) => return Shown::Error,
        (Shown::Text(a), Shown::Text(b)) => a.cmp(b),
        (Shown::Blank, Shown::Text(text)) => "".cmp(text),
        (Shown::Text(_), _) => std::cmp::Ordering::Greater,
        (_, Shown::Text(_)) => std::cmp::Ordering::Less,
        _ => rounded(a).partial_cmp(&rounded(b)).unwrap(),
    };
    Shown::Truth(operator.contains(['<', '=', '>'][(order as i8 + 1) as usize]))
}

type Position = (u32, u32);

fn position(address: &str) -> Position {
    (address[1..].parse::<u32>().unwrap() - 1, u32::from(address.as_bytes()[0] - b'A'))
}

fn range(node: &Node) -> Vec<Position> {
    let Node::Word(word) = node else { panic!("a range is wanted") };
    let (first, last) = word.split_once(':').unwrap_or((word, word));
    let ((top, left), (bottom, right)) = (position(first), position(last));
    (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column))).collect()
}

/// A workbook of one case, to be recalculated.
pub struct Excel {
    names: BTreeMap<String, (String, String)>,
    formulas: BTreeMap<(String, Position), String>,
    constants: BTreeMap<(String, Position), Shown>,
    /// `None` while a cell is being worked out.
    worked: RefCell<BTreeMap<(String, Position), Option<Shown>>>,
}

impl Excel {
    pub fn open(bytes: &[u8]) -> Self {
        let (mut book, mut formulas, mut constants) = (open(bytes), BTreeMap::new(), BTreeMap::new());
        for (sheet, values) in book.worksheets() {
            let at = |start: Option<Position>, row: usize, column: usize| {
                (sheet.clone(), (start.unwrap().0 + row as u32, start.unwrap().1 + column as u32))
            };
            for (row, column, data) in values.used_cells() {
                let value = if let Data::Float(x) = data { Shown::Number(*x) } else { Shown::Text(data.to_string()) };
                constants.insert(at(values.start(), row, column), value);
            }
            let written = book.worksheet_formula(&sheet).unwrap();
            formulas.extend(
                written.used_cells().map(|(row, column, text)| (at(written.start(), row, column), text.clone())),
            );
        }
        Self { names: names(bytes), formulas, constants, worked: RefCell::default() }
    }

    pub fn formulas(&self) -> impl Iterator<Item = &str> {
        self.formulas.values().map(String::as_str)
    }

    pub fn enter(&mut self, name: &str, number: f64) {
        let (sheet, at) = &self.names[name];
        self.constants.insert((sheet.clone(), position(at)), Shown::Number(number));
        self.worked.take();
    }

    pub fn named(&self, name: &str) -> Option<Shown> {
        self.names.get(name).map(|(sheet, at)| self.cell(sheet, position(at)))
    }

    fn cell(&self, sheet: &str, at: Position) -> Shown {
        let key = (sheet.to_owned(), at);
        let Some(formula) = self.formulas.get(&key) else {
            return self.constants.get(&key).cloned().unwrap_or(Shown::Blank);
        };
        if let Some(known) = self.worked.borrow().get(&key) {
            return known.clone().unwrap_or_else(|| panic!("{key:?} is a circular reference"));
        }
        self.worked.borrow_mut().insert(key.clone(), None);
        let tree = Parser(formula).operation(0);
        let value = match (&tree, self.value(sheet, &tree)) {
            (Node::Operation("+" | "-", pair), Shown::Number(sum))
                if sum.abs() < 1e-15 * self.value(sheet, &pair[0]).number().abs() =>
            {
                Shown::Number(0.0)
            }
            (_, value) => value,
        };
        self.worked.borrow_mut().insert(key, Some(value.clone()));
        value
    }

    fn value(&self, sheet: &str, node: &Node) -> Shown {
        match node {
            Node::Literal(value) => value.clone(),
            Node::Word(word) => self.named(word).unwrap_or_else(|| self.cell(sheet, position(word))),
            Node::Call(function, arguments) => self.call(sheet, function, arguments),
            Node::Operation(operator, pair) => {
                let [a, b] = [0, 1].map(|side| self.value(sheet, &pair[side]));
                match (*operator, &a, &b) {
                    ("+", ..) => Shown::of(a.number() + b.number()),
                    ("-", ..) => Shown::of(a.number() - b.number()),
                    ("*", ..) => Shown::of(a.number() * b.number()),
                    ("/", ..) => Shown::of(a.number() / b.number()),
                    ("^", ..) => Shown::of(a.number().powf(b.number())),
                    ("&", Shown::Text(a), Shown::Text(b)) => Shown::Text(format!("{a}{b}")),
                    ("&", ..) => Shown::Error,
                    _ => compare(operator, &a, &b),
                }
            }
        }
    }

    fn call(&self, sheet: &str, function: &str, arguments: &[Node]) -> Shown {
        let value = |index: usize| self.value(sheet, &arguments[index]);
        let cells = |index: usize| range(&arguments[index]).into_iter().map(|at| self.cell(sheet, at));
        match function {
            "IF" if value(0) == Shown::Error => Shown::Error,
            "IF" => value(if value(0).number() == 0.0 { 2 } else { 1 }),
            "IFERROR" => value(usize::from(value(0) == Shown::Error)),
            // As in Excel for the web.
            "CELL" => Shown::Error,
            "N" => Shown::Number(if let Shown::Number(number) = value(0) { number } else { 0.0 }),
            "LOWER" | "SUBSTITUTE" | "LEFT" | "RIGHT" | "MID" | "LEN" | "FIND" | "VALUE" => {
                textual(function, &(0..arguments.len()).map(value).collect::<Vec<_>>()).unwrap_or(Shown::Error)
            }
            "ISNUMBER" => Shown::Truth(matches!(value(0), Shown::Number(_))),
            "ISTEXT" => Shown::Truth(matches!(value(0), Shown::Text(_))),
            "ISBLANK" => Shown::Truth(value(0) == Shown::Blank),
            "MAX" if arguments.len() == 1 => Shown::of(cells(0).map(|cell| cell.number()).fold(0.0, f64::max)),
            "MATCH" => cells(1).position(|cell| cell == value(0)).map_or(Shown::Error, |at| Shown::of(at as f64 + 1.0)),
            "INDEX" => cells(0).nth(value(1).number() as usize - 1).unwrap_or(Shown::Error),
            "SUM" => Shown::of(cells(0).map(|cell| cell.number()).sum()),
            "COUNTA" => Shown::of(cells(0).filter(|cell| *cell != Shown::Blank).count() as f64),
            "ROW" => Shown::of(f64::from(range(&arguments[0])[0].0 + 1)),
            "ROWS" => Shown::of(range(&arguments[0]).len() as f64),
            "" => value(0),
            _ => numeric(function, &(0..arguments.len()).map(|index| value(index).number()).collect::<Vec<_>>()),
        }
    }
}

/// `None` is an error.
fn textual(function: &str, arguments: &[Shown]) -> Option<Shown> {
    let text = |index: usize| match &arguments[index] {
        Shown::Text(text) => Some(text.clone()),
        Shown::Number(number) => Some(number.to_string()),
        _ => None,
    };
    let count =
        |index: usize| Some(arguments[index].number()).filter(|count| *count >= 0.0).map(|count| count as usize);
    let first = text(0)?;
    let (letters, length) = (first.chars(), first.chars().count());
    Some(match function {
        "LOWER" => Shown::Text(first.to_lowercase()),
        "SUBSTITUTE" => Shown::Text(first.replace(&text(1)?, &text(2)?)),
        "LEFT" => Shown::Text(letters.take(count(1)?).collect()),
        "RIGHT" => Shown::Text(letters.skip(length.saturating_sub(count(1)?)).collect()),
        "MID" => Shown::Text(letters.skip(count(1)? - 1).take(count(2)?).collect()),
        "LEN" => Shown::Number(length as f64),
        "FIND" => Shown::Number(text(1)?.find(&first)? as f64 + 1.0),
        _ => Shown::Number(first.parse().ok()?),
    })
}

fn numeric(function: &str, arguments: &[f64]) -> Shown {
    Shown::of(match (function, arguments) {
        _ if arguments.iter().any(|x| x.is_nan()) => f64::NAN,
        ("AND", all) => return Shown::Truth(all.iter().all(|x| *x != 0.0)),
        ("OR", all) => return Shown::Truth(all.iter().any(|x| *x != 0.0)),
        ("PI", []) => std::f64::consts::PI,
        ("-", [x]) => -x,
        ("1E-", [x]) => 10f64.powf(-x),
        ("SIN", [x]) => x.sin(),
        ("COS", [x]) => x.cos(),
        ("TAN", [x]) => x.tan(),
        ("ASIN", [x]) => x.asin(),
        ("ATAN", [x]) => x.atan(),
        ("RADIANS", [x]) => x.to_radians(),
        ("DEGREES", [x]) => x.to_degrees(),
        ("SQRT", [x]) => x.sqrt(),
        ("ABS", [x]) => x.abs(),
        ("EXP", [x]) => x.exp(),
        ("LN", [x]) => x.ln(),
        ("LOG10", [x]) => x.log10(),
        ("MIN", [x, y]) => x.min(*y),
        ("MAX", [x, y]) => x.max(*y),
        ("ATAN2", [x, y]) => (y + 0.0).atan2(*x),
        ("ROUND", [x, decimals]) => format!("{x:.*}", *decimals as usize).parse().unwrap(),
        _ => panic!("the model lacks {function}"),
    })
}
