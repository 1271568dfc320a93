//! Someone else's workbook: meaningless labels, links, names and clutter, round one or more walls.

use super::book::Book;
use super::dice::Dice;
use super::formula::{Cell, Formula, Written, call, number, pi};
use super::plan::{Mistake, Plan};
use super::wall::{self, Wall};

pub struct Submittal {
    pub book: Book,
    pub walls: Vec<Wall>,
}

pub struct Author<'a> {
    pub dice: &'a mut Dice,
    pub metric: bool,
    /// One site's kh may serve all its walls.
    pub site_kh: Option<Formula>,
    book: Book,
    links: bool,
    names: bool,
    units_in_labels: bool,
}

const DATA_SHEET: &str = "Olu vek";

impl Submittal {
    pub fn sound(dice: &mut Dice) -> Self {
        let (seismic, count) = (dice.percent(55), dice.pick(&[1, 1, 1, 1, 1, 2, 2, 3]));
        let plans = (0..count).map(|_| Plan::roll(dice, seismic)).collect::<Vec<_>>();
        Author::new(dice).write(&plans)
    }

    pub fn with(dice: &mut Dice, mistake: Mistake) -> Self {
        loop {
            let plan = Plan::with(dice, mistake);
            let submittal = Author::new(dice).write(&[plan]);
            // Nobody submits a sheet that shows #NUM!, or no thrust.
            if submittal.book.has_no_error() && submittal.walls[0].thrust > 0.0 {
                return submittal;
            }
        }
    }
}

impl<'a> Author<'a> {
    fn new(dice: &'a mut Dice) -> Self {
        let [metric, links, names, units_in_labels] = [75, 30, 25, 25].map(|chance| dice.percent(chance));
        Self { dice, metric, site_kh: None, book: Book::default(), links, names, units_in_labels }
    }

    fn write(mut self, plans: &[Plan]) -> Submittal {
        let sheet_each = self.dice.percent(40);
        if self.dice.percent(30) {
            self.book.turn_to("Nuoruk", 'B');
            self.clutter(4);
        }
        let mut walls = Vec::new();
        for (index, plan) in plans.iter().enumerate() {
            let sheet = ["Zomo", "Jybik 2", "Muwoz"][if sheet_each { index } else { 0 }];
            self.book.turn_to(sheet, self.dice.pick(&['B', 'C', 'F']));
            self.clutter(3);
            // Nothing would say whose toe a passive coefficient is, among the walls of one sheet.
            let passive = plan.passive && (sheet_each || plans.len() == 1);
            walls.push(wall::write(&mut self, &Plan { passive, ..plan.clone() }, index));
            self.clutter(2);
        }
        Submittal { book: self.book, walls }
    }

    pub fn length_unit(&self) -> &'static str {
        if self.metric { "m" } else { "ft" }
    }

    pub fn line(&mut self, content: impl Into<Formula>, unit: &str) -> Formula {
        let word = self.dice.word();
        if self.units_in_labels && !unit.is_empty() {
            self.book.put(&format!("{word} ({unit})"), content, "")
        } else {
            self.book.put(&word, content, unit)
        }
    }

    /// A typed number: how formulas refer to it, and the cells that hold it.
    pub fn input(&mut self, value: f64, unit: &str) -> (Formula, Vec<String>) {
        let (home, linked) = (self.book.open_sheet(), self.links && self.dice.percent(60));
        if linked {
            self.book.turn_to(DATA_SHEET, 'D');
        }
        let mut cell = self.line(value, unit);
        let mut places = vec![cell.place()];
        self.book.turn_to(&home, 'B');
        if linked && self.dice.percent(60) {
            cell = self.line(cell, unit);
            places.push(cell.place());
        }
        let Formula::Cell(cell) = cell else { unreachable!() };
        let cell = if self.names && self.dice.percent(70) {
            self.book.name(&self.dice.word(), cell)
        } else {
            Cell { written: if self.dice.percent(25) { Written::Absolute } else { Written::Relative }, ..cell }
        };
        (Formula::Cell(cell), places)
    }

    pub fn any(&mut self, from: f64, to: f64, decimals: i32, unit: &str) -> Formula {
        let value = self.dice.number(from, to, decimals);
        self.line(value, unit)
    }

    /// Up to `most` pieces of working that are not about earth pressure.
    pub fn clutter(&mut self, most: usize) {
        let (length, force) = (self.length_unit(), if self.metric { "kN" } else { "lb" });
        for _ in 0..self.dice.below(most + 1) {
            let (result, unit) = match self.dice.below(6) {
                // The force in a raking prop.
                0 => (self.any(20.0, 90.0, 0, force) / call("COS", self.any_angle()), force),
                // Friction under a footing.
                1 => (self.any(80.0, 300.0, 0, force) * call("TAN", self.any_angle() * 2.0 / 3.0), force),
                // The fall of a drain.
                2 => {
                    (call("DEGREES", call("ATAN", self.any(0.1, 0.9, 2, length) / self.any(4.0, 9.0, 1, length))), "°")
                }
                // The bearing factor Nq, which has a passive coefficient inside it.
                3 => {
                    let angle = self.any_angle();
                    let passive = call("TAN", pi() / 4.0 + &angle / 2.0).power(2.0);
                    (call("EXP", pi() * call("TAN", angle)) * passive, "")
                }
                // The chord of a curve in plan.
                4 => (number(2.0) * self.any(8.0, 30.0, 1, length) * call("SIN", self.any_angle() / 2.0), length),
                _ => (Formula::Call("MAX", vec![self.any(2.0, 7.0, 1, length) / 12.0, number(0.3)]), length),
            };
            self.line(result, unit);
        }
    }

    fn any_angle(&mut self) -> Formula {
        call("RADIANS", self.any(15.0, 40.0, 0, "°"))
    }
}
