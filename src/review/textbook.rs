//! The methods' own trees, right and with each slip, for the reader to try other people's formulas against.

use std::sync::LazyLock;

use super::parts::{At, Part, Place};
use super::slips::{EXCHANGE_OF_ROLES, Made, Rewrite, SLIPS};
use crate::calc::{Expr, Kind, Sheet, Var};
use crate::input::textbook::{Form, Slip, Textbook, Tree};
use crate::methods::{self, Depth};

/// Any wall with all four wedges will do: only its formulas are used.
const WALL: [&str; 10] = [
    "units=si",
    "phi=35",
    "delta=15",
    "slope=5",
    "batter=3",
    "kh=0.1",
    "kv=0.05",
    "gamma=18",
    "height=5",
    "surcharge=10",
];
/// Each coefficient, and whether it is active and seismic.
const COEFFICIENTS: [(&str, bool, bool); 4] =
    [("Ka", true, false), ("Kae", true, true), ("Kp", false, false), ("Kpe", false, true)];

pub fn textbook() -> &'static Textbook {
    static TEXTBOOK: LazyLock<Textbook> = LazyLock::new(|| written().expect("a test makes the textbook"));
    &TEXTBOOK
}

fn written() -> Option<Textbook> {
    let sheet = &methods::calculate(crate::cases(&WALL).ok()?.first()?, Depth::Study).ok()?.sheet;
    let named = |key: &str| sheet.input_named(key).or_else(|| sheet.computed(key));
    let angles = [named("phi")?, named("delta")?, named("slope")?, named("batter")?, named("psi")?];
    let mut forms = Vec::new();
    for (key, is_active, is_seismic) in COEFFICIENTS {
        let step = named(key)?;
        let form = |slip, rewrite| Form {
            key,
            is_active,
            is_seismic,
            slip,
            tree: Tree { expr: in_full(sheet, step, &angles, rewrite), variables: angles },
        };
        forms.push(form(None, None));
        forms.extend(rewrites().map(|(slip, rewrite)| form(Some(slip), Some(rewrite))));
    }
    let quake = [named("kh")?, named("kv")?];
    let inertia_angle = Tree { expr: in_full(sheet, named("psi")?, &quake, None), variables: quake };

    // The thrust on a vertical face under level fill, for a coefficient of 1.
    let loads = [named("gamma")?, named("height")?, named("surcharge")?];
    let (coefficient, plain) = (named("Ka")?, [named("slope")?, named("batter")?]);
    let thrust = in_full(sheet, named("Pa")?, &[&loads[..], &plain, &[coefficient]].concat(), None);
    let fixed = |node: &Expr| match node {
        Expr::Var(var) if !loads.contains(var) => Some(if *var == coefficient { 1.0 } else { 0.0 }.into()),
        _ => None,
    };
    let slips = SLIPS.iter().map(|slip| Slip { code: slip.code, text: slip.text }).collect();
    Some(Textbook::new(forms, inertia_angle, Tree { expr: thrust.rewrite(&fixed), variables: loads }, slips))
}

/// Each way of making a slip in a coefficient.
fn rewrites() -> impl Iterator<Item = (Slip, Rewrite)> {
    SLIPS.iter().filter(|slip| slip.code != EXCHANGE_OF_ROLES).flat_map(|slip| {
        let rewrites = match &slip.made {
            Made::InFormulas(formulas) if formulas.parts.contains(&Part::Denominator) => formulas.rewrites,
            _ => &[],
        };
        rewrites.iter().map(|rewrite| (Slip { code: slip.code, text: slip.text }, *rewrite))
    })
}

/// A step as one expression of the `given` entries, in its usual form.
fn in_full(sheet: &Sheet, step: Var, given: &[Var], rewrite: Option<Rewrite>) -> Expr {
    let own = match &sheet[step].kind {
        _ if given.contains(&step) => None,
        Kind::Step { forms, .. } => forms.last().map(|form| &form.expr),
        Kind::Input { default, .. } => default.as_ref(),
        _ => None,
    };
    let Some(own) = own else { return step.into() };
    let slipped = rewrite
        .zip(Place::of(&sheet[step].def.key))
        .map(|(rewrite, place)| own.rewrite(&|node| rewrite(&At { sheet, step, place }, node)));
    let opened =
        |node: &Expr| if let Expr::Var(var) = node { Some(in_full(sheet, *var, given, rewrite)) } else { None };
    slipped.as_ref().unwrap_or(own).rewrite(&opened)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_textbook_has_the_thrust_and_the_inertia_angle_of_statics() {
        let textbook = super::textbook();
        assert!((textbook.load.at([20.0, 3.0, 5.0]) - (90.0 + 15.0)).abs() < 1e-12);
        assert!((textbook.inertia_angle.at([0.5, 0.5]) - 45.0).abs() < 1e-12);
    }
}
