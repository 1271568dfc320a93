//! The table of loads. Every check reads it, so a new load is one row. x runs from the toe and y from under the base.

use crate::calc::expr::{abs, sum};
use crate::calc::{Block, Cell, Condition, Def, Expr, Quantity, Quantity::*, Table, Var};
use crate::methods::job::Job;
use crate::methods::sources::STATICS;

/// What a code gives a load factor to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Concrete,
    Soil,
    DeadLoad,
    EarthThrust,
    LiveLoad,
    Water,
    Earthquake,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    Weight,
    /// It goes on down to the foot of a key.
    Thrust,
    Increment,
    Inertia,
    Other,
}

/// Loads of one class take the same factor in every combination.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    pub kind: Kind,
    pub nature: Nature,
    /// It comes from a live load.
    pub is_live: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Vertical,
    Horizontal,
    Resisting,
    Overturning,
}

const COLUMNS: [Column; 4] = [Column::Vertical, Column::Horizontal, Column::Resisting, Column::Overturning];

#[derive(Clone)]
enum Lever {
    Arm(Expr),
    /// For a load that follows by difference, and may be 0.
    Moment(Expr),
}

/// One row, before it is written.
#[derive(Clone)]
pub struct Load {
    name: String,
    /// The columns of its force and of its moment.
    columns: (Column, Column),
    force: Expr,
    lever: Lever,
    /// Of a weight's centroid.
    height: Option<Expr>,
}

/// A weight as it was written, for its inertia.
#[derive(Clone, Copy)]
pub struct Weight {
    pub force: Var,
    pub y: Var,
}

/// The sums of some rows of one class.
#[derive(Clone)]
pub struct Group {
    pub class: Class,
    sums: [Option<Var>; 4],
    pub weights: Vec<Weight>,
}

#[derive(Clone, Default)]
pub struct Loads {
    pub groups: Vec<Group>,
    written: usize,
    /// The rows that have not been shown yet.
    rows: Vec<Vec<Cell>>,
}

impl Kind {
    /// AASHTO's letters, which most engineers know.
    pub fn letters(self) -> &'static str {
        ["DC", "EV", "ES", "EH", "LS", "WA", "EQ"][self as usize]
    }
}

impl Class {
    pub const fn new(kind: Kind, nature: Nature) -> Self {
        Self { kind, nature, is_live: matches!(kind, Kind::LiveLoad) }
    }

    pub const fn live_if(self, is_live: bool) -> Self {
        Self { is_live, ..self }
    }

    /// A live load over the heel helps as well as harms, so the light wall is checked without it.
    pub fn may_be_absent(self) -> bool {
        self.is_live && matches!(self.nature, Nature::Weight | Nature::Inertia)
    }

    /// The start of its steps' keys.
    fn tag(self) -> &'static str {
        match (self.nature, self.kind) {
            (Nature::Weight, _) => "weight",
            (Nature::Thrust, _) => "thrust",
            (Nature::Increment, _) => "increment",
            (Nature::Inertia, _) => "inertia",
            (_, Kind::Water | Kind::Earthquake) => "water",
            _ => "push",
        }
    }
}

impl Column {
    fn heading(self) -> (&'static str, &'static str, &'static str, Quantity) {
        match self {
            Self::Vertical => ("v", "V_", "vertical load", Force),
            Self::Horizontal => ("h", "H_", "horizontal load", Force),
            Self::Resisting => ("mr", "M_R", "resisting moment", Moment),
            Self::Overturning => ("mo", "M_O", "overturning moment", Moment),
        }
    }
}

impl Load {
    pub fn down(name: impl Into<String>, force: impl Into<Expr>, x: impl Into<Expr>) -> Self {
        let columns = (Column::Vertical, Column::Resisting);
        Self { name: name.into(), columns, force: force.into(), lever: Lever::Arm(x.into()), height: None }
    }

    pub fn weight(name: impl Into<String>, force: impl Into<Expr>, x: impl Into<Expr>, y: impl Into<Expr>) -> Self {
        Self { height: Some(y.into()), ..Self::down(name, force, x) }
    }

    /// An upward load whose moment counts as overturning.
    pub fn lifting(name: impl Into<String>, force: Expr, x: impl Into<Expr>) -> Self {
        Self { columns: (Column::Vertical, Column::Overturning), ..Self::down(name, -force, x) }
    }

    /// Towards the toe.
    pub fn sideways(name: impl Into<String>, force: impl Into<Expr>, y: impl Into<Expr>) -> Self {
        Self { columns: (Column::Horizontal, Column::Overturning), ..Self::down(name, force, y) }
    }

    /// What was given as its arm is its moment.
    pub fn by_moment(self) -> Self {
        let (Lever::Arm(moment) | Lever::Moment(moment)) = self.lever;
        Self { lever: Lever::Moment(moment), ..self }
    }
}

impl Group {
    pub fn sum(&self, column: Column) -> Option<Var> {
        self.sums[column as usize]
    }

    /// Σ W y
    pub fn moment_of_height(&self) -> Expr {
        sum(self.weights.iter().map(|weight| weight.force * weight.y))
    }
}

/// The steps of one row.
struct Row<'a> {
    class: Class,
    number: usize,
    name: &'a str,
}

impl Row<'_> {
    fn def(&self, (key, symbol, what, quantity): (&str, &str, &str, Quantity)) -> Def {
        let Self { class, number, name } = self;
        Def::new(
            format!("{}{number}_{key}", class.tag()),
            format!("{symbol}{number}"),
            format!("{name}: {what}"),
            quantity,
            STATICS,
        )
        .tabulated()
    }

    fn cells(&self, worked: Cell, sums: [Option<Var>; 4], (x, y): (Option<Var>, Option<Var>)) -> Vec<Cell> {
        let values = [sums[0], sums[1], x, y, sums[2], sums[3]].map(|var| var.map_or_else(|| "".into(), Cell::Value));
        [Cell::Text(format!("{}  {}", self.number, self.name)), self.class.kind.letters().into(), worked]
            .into_iter()
            .chain(values)
            .collect()
    }
}

impl Loads {
    /// Writes the rows, and their sum if any column has two.
    pub fn add(&mut self, job: &mut Job, class: Class, loads: Vec<Load>) -> Option<Group> {
        let first = self.written + 1;
        let mut group = Group { class, sums: [None; 4], weights: Vec::new() };
        let mut terms: [Vec<Var>; 4] = Default::default();
        for load in loads {
            let (values, weight) = self.write(job, class, load);
            terms.iter_mut().zip(values).for_each(|(terms, value)| terms.extend(value));
            group.weights.extend(weight);
        }
        group.sums = if terms.iter().all(|terms| terms.len() < 2) {
            terms.map(|terms| terms.first().copied())
        } else {
            self.write_sum(job, class, first, &terms)
        };
        self.groups.push(Some(group).filter(|group| group.sums != [None; 4])?);
        self.groups.last().cloned()
    }

    fn write(&mut self, job: &mut Job, class: Class, load: Load) -> ([Option<Var>; 4], Option<Weight>) {
        self.written += 1;
        let row = Row { class, number: self.written, name: &load.name };
        let (of_force, of_moment) = load.columns;
        let (arm_x, arm_y) = (("x", "x_L", "arm from the toe", Length), ("y", "y_L", "height", Length));
        let arm_def = row.def(if of_force == Column::Vertical { arm_x } else { arm_y });
        let force = job.step(row.def(of_force.heading()), load.force);
        let (arm, moment) = match load.lever {
            Lever::Arm(arm) => {
                let arm = job.step(arm_def, arm);
                let moment =
                    if load.columns == (Column::Vertical, Column::Overturning) { -force * arm } else { force * arm };
                (arm, job.step(row.def(of_moment.heading()), moment))
            }
            Lever::Moment(moment) => {
                let moment = job.step(row.def(of_moment.heading()), moment);
                let acts = job.guard(
                    row.def(("acts", "", "it is not 0", Ratio)).working(),
                    "none",
                    vec![Condition::above(abs(force), 1e-6)],
                );
                (job.step(arm_def.given(acts), moment / force), moment)
            }
        };
        let weight = load.height.map(|y| Weight { force, y: job.step(row.def(arm_y), y) });
        let mut values = [None; 4];
        (values[of_force as usize], values[of_moment as usize]) = (Some(force), Some(moment));
        let arms =
            if of_force == Column::Vertical { (Some(arm), weight.map(|weight| weight.y)) } else { (None, Some(arm)) };
        self.rows.push(row.cells(Cell::Working(force), values, arms));
        (values, weight)
    }

    fn write_sum(&mut self, job: &mut Job, class: Class, first: usize, terms: &[Vec<Var>; 4]) -> [Option<Var>; 4] {
        let name = format!("Sum of {first} {} {}", if self.written == first + 1 { "and" } else { "to" }, self.written);
        self.written += 1;
        let row = Row { class, number: self.written, name: &name };
        let sums = COLUMNS.map(|column| {
            let terms = Some(&terms[column as usize]).filter(|terms| !terms.is_empty())?;
            Some(job.step(row.def(column.heading()), sum(terms.iter().map(|term| (*term).into()))))
        });
        self.rows.push(row.cells("".into(), sums, (None, None)));
        sums
    }

    /// Shows the rows that were added since it was last shown.
    pub fn show(&mut self, job: &mut Job, title: &str) {
        let heading =
            |what: &str, quantity: Quantity, width| (format!("{what}\n({})", quantity.unit(job.units)), width);
        let mut columns = vec![
            ("Index and load".to_owned(), 2.85),
            ("Kind".to_owned(), 0.7),
            ("Worked".to_owned(), 3.4),
            heading("V", Force, 1.0),
            heading("H", Force, 1.0),
            heading("x_L", Length, 0.8),
            heading("y_L", Length, 0.85),
            heading("M_R", Moment, 1.28),
            heading("M_O", Moment, 1.28),
        ];
        let mut rows = std::mem::take(&mut self.rows);
        for column in (0..columns.len()).rev() {
            if rows.iter().all(|row| matches!(&row[column], Cell::Text(text) if text.is_empty())) {
                columns.remove(column);
                rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        if !rows.is_empty() {
            job.show(Block::Table(Table { title: title.to_owned(), columns, rows }));
        }
    }

    /// The same loads, with no rows left to show.
    pub fn already_shown(&self) -> Self {
        Self { rows: Vec::new(), ..self.clone() }
    }

    pub fn has_pushes(&self) -> bool {
        self.groups.iter().any(|group| group.class.tag() == "push")
    }

    /// Whether the light wall differs from the heavy one.
    pub fn has_loads_that_may_be_absent(&self) -> bool {
        self.groups.iter().any(|group| group.class.may_be_absent())
    }
}
