//! What each step is as far as slips go. All that the slips know of the methods' keys is here and in their table.

use crate::calc::expr::Op;
use crate::calc::{Expr, Quantity, Sheet, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    InertiaAngle,
    Numerator,
    Denominator,
    Quotient,
    Plane,
    /// A thrust or a fluid pressure.
    Load,
    /// A horizontal or vertical part.
    Component,
    /// Where the static thrust or the increment acts.
    Height,
    /// Where the two act together.
    Resultant,
    /// The forces on the whole wall, and what follows from them.
    Balance,
    StemForce,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wedge {
    StaticActive,
    SeismicActive,
    StaticPassive,
    SeismicPassive,
}

use Part::*;
use Wedge::*;

impl Wedge {
    pub fn is_seismic(self) -> bool {
        matches!(self, SeismicActive | SeismicPassive)
    }

    fn tagged(tag: &str) -> Option<Self> {
        match tag {
            "a" => Some(StaticActive),
            "ae" => Some(SeismicActive),
            "p" => Some(StaticPassive),
            "pe" => Some(SeismicPassive),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub part: Part,
    pub wedge: Wedge,
}

/// The ending of the steps that work the thrust again for the stem alone.
const ON_STEM: &str = "_stem";
/// And of those that work it without the live loads.
const UNLOADED: &str = "_dead";

impl Place {
    /// `None` for a step that no slip reaches.
    pub fn of(key: &str) -> Option<Self> {
        let is_on_stem = key.ends_with(ON_STEM);
        let key = key.strip_suffix(ON_STEM).unwrap_or(key);
        let key = key.strip_suffix(UNLOADED).unwrap_or(key);
        let (part, wedge) = match key {
            "psi" => (InertiaAngle, SeismicActive),
            "F1" | "F2" | "F3" => (Plane, SeismicActive),
            "Kae_h" | "efp_aeh" | "Pae_h" | "Pae_v" | "dp_top" | "dp_base" => (Component, SeismicActive),
            "p_a_base" | "p_a_top" | "Mo_a" => (Component, StaticActive),
            "h_a" => (Height, StaticActive),
            "h_dae" | "h_wood" => (Height, SeismicActive),
            "h_ae" => (Resultant, SeismicActive),
            _ => of_a_wedge(key).or_else(|| of_the_wall(key)).or_else(|| of_a_row(key))?,
        };
        Some(Self { part: if is_on_stem && part == Balance { StemForce } else { part }, wedge })
    }
}

fn of_a_wedge(key: &str) -> Option<(Part, Wedge)> {
    let parts: [(Part, &[&str], &str); 5] = [
        (Numerator, &["K"], "_num"),
        (Denominator, &["K"], "_den"),
        (Quotient, &["K"], ""),
        (Load, &["P", "efp_"], ""),
        (Plane, &["alpha_", "F1_", "F2_", "F3_", "plane_x_", "plane_y_"], ""),
    ];
    parts.into_iter().find_map(|(part, prefixes, suffix)| {
        prefixes.iter().find_map(|prefix| Some((part, Wedge::tagged(key.strip_prefix(prefix)?.strip_suffix(suffix)?)?)))
    })
}

fn of_the_wall(key: &str) -> Option<(Part, Wedge)> {
    let wedge =
        key.ends_with("_static").then_some(StaticActive).or(key.ends_with("_seismic").then_some(SeismicActive))?;
    let of_balance = ["sum_", "fs_", "ecc", "q_max", "load_inclination"].iter().any(|start| key.starts_with(start));
    Some((of_balance.then_some(Balance).or(key.starts_with("stem_").then_some(StemForce))?, wedge))
}

/// A step of the table of loads, such as `inertia12_h`.
fn of_a_row(key: &str) -> Option<(Part, Wedge)> {
    let (tag, rest) = key.split_at(key.find(|c: char| c.is_ascii_digit())?);
    let wedge = [("thrust", StaticActive), ("increment", SeismicActive), ("inertia", SeismicActive)]
        .into_iter()
        .find(|row| row.0 == tag)?
        .1;
    (rest.matches('_').count() == 1).then_some((Balance, wedge))
}

/// Whether the step is a seismic value less the static one.
pub fn is_increment(key: &str) -> bool {
    ["dKae", "dPae", "efp_dae", "dp_top", "dp_base"].contains(&key)
}

/// The step being changed.
pub struct At<'a> {
    pub sheet: &'a Sheet,
    pub step: Var,
    pub place: Place,
}

impl At<'_> {
    pub fn key(&self) -> &str {
        &self.sheet[self.step].def.key
    }

    pub fn is_passive(&self) -> bool {
        matches!(self.place.wedge, StaticPassive | SeismicPassive)
    }

    /// Whether the node is the given input or step, on either side of the wall.
    pub fn is(&self, node: &Expr, key: &str) -> bool {
        let Expr::Var(var) = node else { return false };
        let own = &*self.sheet[*var].def.key;
        let rest = own.strip_prefix("passive_").unwrap_or(own).strip_prefix(key);
        let rest = rest.map(|rest| rest.strip_prefix(UNLOADED).unwrap_or(rest));
        matches!(rest, Some("" | "_rankine" | ON_STEM))
    }

    pub fn is_angle(&self, node: &Expr) -> bool {
        matches!(node, Expr::Var(var) if self.sheet[*var].def.quantity == Quantity::Angle)
    }

    pub fn input(&self, key: &str) -> Option<Var> {
        self.sheet.input_named(&format!("{}{key}", if self.is_passive() { "passive_" } else { "" }))
    }

    /// kv, if the node is 1 − kv.
    pub fn lightening<'e>(&self, node: &'e Expr) -> Option<&'e Expr> {
        node.operands(Op::Sub).filter(|(one, kv)| **one == Expr::from(1.0) && self.is(kv, "kv")).map(|(_, kv)| kv)
    }

    /// The height of the face or plane on which this step's thrust acts.
    pub fn wall_height(&self) -> Option<Var> {
        if self.place.part == StemForce || self.key().ends_with(ON_STEM) {
            return self.sheet.computed("stem_height");
        }
        self.sheet.computed("H_plane").or_else(|| self.sheet.input_named("height"))
    }

    /// The step whose key has `other` where the node's has `own`.
    pub fn twin(&self, node: &Expr, own: &str, other: &str) -> Option<Expr> {
        let Expr::Var(var) = node else { return None };
        let key = Some(&self.sheet[*var].def.key).filter(|key| key.contains(own))?;
        self.sheet.computed(&key.replace(own, other)).map(Expr::from)
    }

    /// Whether the node is the inertia of some weights, or its moment, as a sum of the wall's loads has it.
    pub fn is_inertia(&self, node: &Expr) -> bool {
        matches!(node, Expr::Var(var) if self.sheet[*var].def.key.starts_with("inertia"))
    }

    /// Whether this step is in the row of the table for the inertia of something.
    pub fn is_inertia_of(&self, what: &str) -> bool {
        self.key().starts_with("inertia") && self.sheet[self.step].def.name.contains(what)
    }
}
