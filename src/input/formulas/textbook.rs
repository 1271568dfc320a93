//! Our own formulas, as the trials need them. The reader knows no method, so they are handed to it.

use std::sync::OnceLock;

use crate::calc::{Expr, Var};

/// φ, δ, β, θ and ψ in degrees, in the order of [`Role`].
pub type Angles = [f64; 5];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Phi,
    Delta,
    Slope,
    Batter,
    Psi,
}

pub const ROLES: [Role; 5] = [Role::Phi, Role::Delta, Role::Slope, Role::Batter, Role::Psi];

/// Walls with both wedges, and no two angles in any simple ratio.
pub const POINTS: [Angles; 6] = [
    [36.713, 17.291, 8.377, 5.519, 7.103],
    [31.447, 11.059, 4.261, 9.883, 3.937],
    [40.129, 21.673, 13.811, -6.247, 9.541],
    [33.901, 7.487, -5.153, 2.729, 11.317],
    [38.333, 14.941, 10.067, -3.491, 5.659],
    [29.571, 19.207, 2.843, 12.101, 8.293],
];

/// One expression of a few variables.
pub struct Tree<const N: usize> {
    pub expr: Expr,
    pub variables: [Var; N],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slip {
    pub code: &'static str,
    pub text: &'static str,
}

/// A coefficient, right or with a slip.
pub struct Form {
    /// `Ka`, `Kae`, `Kp` or `Kpe`.
    pub key: &'static str,
    pub is_active: bool,
    pub is_seismic: bool,
    pub slip: Option<Slip>,
    pub tree: Tree<5>,
}

pub struct Textbook {
    /// The right ones first.
    forms: Vec<Form>,
    /// Of kh and kv.
    pub inertia_angle: Tree<2>,
    /// The thrust for a coefficient of 1, of γ, H and q.
    pub load: Tree<3>,
    slips: Vec<Slip>,
    /// For each set of roles and each tie.
    tables: [OnceLock<Vec<Row>>; 96],
}

/// A way of stating a coefficient that is no mistake.
pub struct Convention {
    /// Finishes "It is stated …"; empty for ours.
    pub text: &'static str,
    /// Theirs over ours.
    pub factor: fn(&Angles) -> f64,
}

/// A new convention is one entry.
const CONVENTIONS: &[Convention] = &[
    Convention { text: "", factor: |_| 1.0 },
    Convention {
        text: "as its horizontal part",
        factor: |[_, delta, _, batter, _]| (delta + batter).to_radians().cos(),
    },
    Convention { text: "as its part normal to the face", factor: |[_, delta, ..]| delta.to_radians().cos() },
    Convention {
        text: "without the factor cos β of Rankine's thrust",
        factor: |[_, delta, slope, ..]| if delta == slope { 1.0 / slope.to_radians().cos() } else { f64::NAN },
    },
];

/// A form under a convention, at each trial point.
#[derive(Clone, Copy)]
pub struct Row {
    form: usize,
    pub convention: &'static Convention,
    /// In front of the wall, β is as often measured downwards.
    pub ground_falls: bool,
    pub values: [f64; POINTS.len()],
}

/// Which roles a formula has, and whether δ is the same number as φ or β.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cast {
    pub has: [bool; 5],
    pub delta_is: Option<Role>,
}

impl<const N: usize> Tree<N> {
    /// NaN where it has no value.
    pub fn at(&self, values: [f64; N]) -> f64 {
        let value_of = |var| self.variables.iter().position(|own| *own == var).map(|index| values[index]);
        self.expr.evaluate(&value_of).unwrap_or(f64::NAN)
    }
}

impl Cast {
    /// Some angles as this formula sees them.
    pub fn sees(self, mut angles: Angles) -> Angles {
        angles.iter_mut().zip(self.has).filter(|(_, has)| !has).for_each(|(angle, _)| *angle = 0.0);
        if let Some(role) = self.delta_is {
            angles[Role::Delta as usize] = angles[role as usize];
        }
        angles
    }

    fn index(self) -> usize {
        let roles = self.has.iter().fold(0, |bits, has| 2 * bits + usize::from(*has));
        3 * roles + self.delta_is.map_or(0, |role| 1 + usize::from(role == Role::Slope))
    }
}

impl Textbook {
    pub fn new(mut forms: Vec<Form>, inertia_angle: Tree<2>, load: Tree<3>, slips: Vec<Slip>) -> Self {
        forms.sort_by_key(|form| form.slip.is_some());
        Self { forms, inertia_angle, load, slips, tables: [const { OnceLock::new() }; 96] }
    }

    pub fn slip(&self, code: &str) -> Option<Slip> {
        self.slips.iter().copied().find(|slip| slip.code == code)
    }

    pub fn form(&self, row: &Row) -> &Form {
        &self.forms[row.form]
    }

    /// What a row's coefficient is by our own formula, in the row's convention.
    pub fn right_value(&self, row: &Row, angles: Angles) -> f64 {
        let key = self.form(row).key;
        let right = self.forms.iter().position(|form| form.key == key).unwrap_or(row.form);
        self.value(&Row { form: right, ..*row }, angles)
    }

    fn value(&self, row: &Row, mut angles: Angles) -> f64 {
        if row.ground_falls {
            angles[Role::Slope as usize] *= -1.0;
        }
        self.form(row).tree.at(angles) * (row.convention.factor)(&angles)
    }

    /// All that a formula with these roles could be, the right forms first. Of rows that are alike, only the first.
    pub fn rows(&self, cast: Cast) -> &[Row] {
        self.tables[cast.index()].get_or_init(|| {
            let mut rows: Vec<Row> = Vec::new();
            for mut row in self.blank_rows(cast) {
                row.values = POINTS.map(|point| self.value(&row, cast.sees(point)));
                let is_new = rows.iter().all(|other| scale(&row.values, &other.values).is_none());
                let varies = scale(&row.values, &[1.0; POINTS.len()]).is_none();
                rows.extend((row.values.iter().all(|value| value.is_finite()) && is_new && varies).then_some(row));
            }
            rows
        })
    }

    fn blank_rows(&self, cast: Cast) -> Vec<Row> {
        let mut rows = Vec::new();
        for (index, form) in
            self.forms.iter().enumerate().filter(|(_, form)| form.is_seismic == cast.has[Role::Psi as usize])
        {
            let row =
                |convention, ground_falls| Row { form: index, convention, ground_falls, values: [0.0; POINTS.len()] };
            let conventions = if form.slip.is_some() { &CONVENTIONS[..1] } else { CONVENTIONS };
            rows.extend(conventions.iter().map(|convention| row(convention, false)));
            rows.extend(conventions.iter().filter(|_| !form.is_active).map(|convention| row(convention, true)));
        }
        rows
    }
}

/// The one number by which some values are a multiple of others, if there is one.
pub fn scale(theirs: &[f64], ours: &[f64]) -> Option<f64> {
    let scale = theirs.first()? / ours.first()?;
    let holds = theirs.iter().zip(ours).all(|(theirs, ours)| is_same(*theirs, scale * ours));
    (holds && scale != 0.0).then_some(scale)
}

/// To the rounding of a long formula.
pub fn is_same(a: f64, b: f64) -> bool {
    a.is_finite() && (a - b).abs() <= 1e-9 * a.abs()
}
