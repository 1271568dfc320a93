//! Tries each way of giving a formula's angles their roles against our own formulas.

use super::textbook::{Angles, Cast, POINTS, ROLES, Role, Row, Textbook, is_same, scale};
use super::trial::{MOST_ATOMS, Trial};

/// How a sheet measures the back face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    /// Their angle is `datum + sign × θ`.
    pub datum: f64,
    pub sign: f64,
}

impl Face {
    pub fn batter(self, angle: f64) -> f64 {
        (angle - self.datum) * self.sign + 0.0
    }
}

/// The atom in each role.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Casting {
    pub atoms: [Option<usize>; 5],
    pub face: Face,
}

/// A casting under which the formula is one of ours, times `scale`.
#[derive(Clone, Copy)]
pub struct Fit {
    pub casting: Casting,
    pub row: Row,
    pub scale: f64,
}

impl Casting {
    pub fn atom(&self, role: Role) -> Option<usize> {
        self.atoms[role as usize]
    }

    pub fn cast(&self) -> Cast {
        let delta = self.atom(Role::Delta);
        let delta_is = [Role::Phi, Role::Slope].into_iter().find(|role| delta.is_some() && self.atom(*role) == delta);
        Cast { has: self.atoms.map(|atom| atom.is_some()), delta_is }
    }

    /// What the formula gives for a wall.
    pub fn evaluate(&self, trial: &Trial, angles: Angles) -> f64 {
        let mut degrees = [0.0; MOST_ATOMS];
        for (role, (atom, angle)) in ROLES.into_iter().zip(self.atoms.into_iter().zip(angles)) {
            if let Some(atom) = atom {
                degrees[atom] = if role == Role::Batter { self.face.datum + self.face.sign * angle } else { angle };
            }
        }
        trial.at(&degrees)
    }

    /// The wall that the sheet describes now.
    pub fn today(&self, trial: &Trial) -> Angles {
        ROLES.map(|role| {
            let angle = self.atom(role).map(|atom| trial.atoms[atom].today);
            angle.map_or(0.0, |angle| if role == Role::Batter { self.face.batter(angle) } else { angle })
        })
    }
}

/// An angle's size rules most roles out.
fn may_play(role: Role, degrees: f64) -> bool {
    let range = match role {
        Role::Phi => 5.0..=60.0,
        Role::Delta | Role::Slope => -60.0..=60.0,
        Role::Batter => -45.0..=135.0,
        Role::Psi => 0.0..=65.0,
    };
    range.contains(&degrees)
}

/// Every casting that gives each atom a role.
pub fn castings(trial: &Trial) -> Vec<Casting> {
    let mut partial = vec![[None; 5]; usize::from(trial.atoms.len() <= ROLES.len())];
    for (index, atom) in trial.atoms.iter().enumerate() {
        let in_role = |atoms: [Option<usize>; 5], role: Role| {
            let mut atoms = Some(atoms).filter(|atoms| atoms[role as usize].is_none() && may_play(role, atom.today))?;
            atoms[role as usize] = Some(index);
            Some(atoms)
        };
        partial = partial
            .into_iter()
            .flat_map(|atoms| ROLES.into_iter().filter_map(move |role| in_role(atoms, role)))
            .collect();
    }
    partial
        .into_iter()
        .filter(|atoms| atoms[Role::Phi as usize].is_some())
        .flat_map(with_ties)
        .flat_map(|atoms| with_faces(trial, atoms))
        .collect()
}

/// With no angle of its own, δ may be φ or, as Rankine has it, β.
fn with_ties(atoms: [Option<usize>; 5]) -> impl Iterator<Item = [Option<usize>; 5]> {
    let tied = move |role: Role| {
        let mut tied = atoms;
        tied[Role::Delta as usize] = Some(atoms[role as usize].filter(|_| atoms[Role::Delta as usize].is_none())?);
        Some(tied)
    };
    [Some(atoms), tied(Role::Slope), tied(Role::Phi)].into_iter().flatten()
}

fn with_faces(trial: &Trial, atoms: [Option<usize>; 5]) -> impl Iterator<Item = Casting> + use<> {
    let angle = atoms[Role::Batter as usize].map(|atom| trial.atoms[atom].today);
    let datum = if angle > Some(45.0) { 90.0 } else { 0.0 };
    [1.0, -1.0]
        .into_iter()
        .take(if angle.is_some() { 2 } else { 1 })
        .map(move |sign| Casting { atoms, face: Face { datum, sign } })
}

/// The castings under which a formula is one of the `wanted` rows at every trial point.
pub fn fits(textbook: &Textbook, trial: &Trial, castings: &[Casting], wanted: &dyn Fn(&Row) -> bool) -> Vec<Fit> {
    let fit = |casting: &Casting| {
        let cast = casting.cast();
        let at = |point: Angles| casting.evaluate(trial, cast.sees(point));
        // Two points rule nearly every row out.
        let ratio = Some(at(POINTS[0])).filter(|value| value.is_finite())? / at(POINTS[1]);
        let mut rows =
            textbook.rows(cast).iter().filter(|row| is_same(ratio, row.values[0] / row.values[1]) && wanted(row));
        rows.find_map(|row| Some(Fit { casting: *casting, row: *row, scale: scale(&POINTS.map(at), &row.values)? }))
    };
    castings.iter().filter_map(fit).collect()
}

/// The castings under which a formula is one of the `wanted` rows while one angle stays as it is today, nearest first.
pub fn fits_with_one_held(
    textbook: &Textbook,
    trial: &Trial,
    castings: &[Casting],
    wanted: &dyn Fn(&Row) -> bool,
) -> Vec<Fit> {
    let mut found: Vec<(f64, Fit)> = Vec::new();
    for casting in castings.iter().filter(|casting| casting.cast().delta_is.is_none()) {
        let (cast, today) = (casting.cast(), casting.today(trial));
        let rows = textbook.rows(cast).iter().filter(|row| wanted(row) && row.convention.text.is_empty());
        for (row, held) in
            rows.flat_map(|row| (1..ROLES.len()).filter(|role| cast.has[*role]).map(move |role| (row, role)))
        {
            let points = POINTS.map(|mut point| {
                point[held] = today[held];
                cast.sees(point)
            });
            let both = |point: Angles| (casting.evaluate(trial, point), textbook.right_value(row, point));
            let [(a, b), (c, d)] = [points[0], points[1]].map(both);
            let (theirs, ours): (Vec<f64>, Vec<f64>) =
                points.into_iter().filter(|_| is_same(a * d, b * c)).map(both).unzip();
            let Some(scale) = scale(&theirs, &ours) else { continue };
            // An angle of 0 fits any free role, so the one that comes nearest at other values is named.
            let miss = |(point, ours): (&Angles, &f64)| {
                (casting.evaluate(trial, cast.sees(*point)) / scale / ours).ln().abs().min(9.0)
            };
            found.push((POINTS.iter().zip(&row.values).map(miss).sum(), Fit { casting: *casting, row: *row, scale }));
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.into_iter().map(|(_, fit)| fit).collect()
}
