//! The slips that published calculators, packages and workbooks really contain, as changes to the expression trees.

use crate::calc::expr::{Func, Op, binary, call, cos, half, max, sin, sqrt};
use crate::calc::{Expr, Quantity, Sheet, Var};

/// What a step is, as far as slips go.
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
}

use Part::*;

/// The step's part and its wedge (`a`, `ae`, `p` or `pe`), if slips can reach it.
pub fn part_of(key: &str) -> Option<(Part, &'static str)> {
    let wedge = |tag: &str| ["a", "ae", "p", "pe"].into_iter().find(|known| *known == tag);
    let tagged = |prefixes: &[&str], suffix: &str| {
        prefixes.iter().find_map(|prefix| wedge(key.strip_prefix(prefix)?.strip_suffix(suffix)?))
    };
    match key {
        "psi" => Some((InertiaAngle, "ae")),
        "F1" | "F2" | "F3" => Some((Plane, "ae")),
        "Kae_h" | "efp_aeh" | "Pae_h" | "Pae_v" | "dp_top" | "dp_base" => Some((Component, "ae")),
        "p_a_base" | "p_a_top" | "Mo_a" => Some((Component, "a")),
        _ => {
            let parts: [(Part, &[&str], &str); 5] = [
                (Numerator, &["K"], "_num"),
                (Denominator, &["K"], "_den"),
                (Quotient, &["K"], ""),
                (Load, &["P", "efp_"], ""),
                (Plane, &["alpha_", "F1_", "F2_", "F3_", "plane_x_", "plane_y_"], ""),
            ];
            parts.into_iter().find_map(|(part, prefixes, suffix)| Some((part, tagged(prefixes, suffix)?)))
        }
    }
}

/// The step being changed.
pub struct At<'a> {
    pub sheet: &'a Sheet,
    pub part: Part,
    pub passive: bool,
}

impl At<'_> {
    /// Whether the node is the given input, on either side of the wall.
    fn is(&self, node: &Expr, key: &str) -> bool {
        matches!(node, Expr::Var(var) if { let own = &*self.sheet[*var].def.key; own.strip_prefix("passive_").unwrap_or(own).trim_end_matches("_rankine") == key })
    }

    fn is_angle(&self, node: &Expr) -> bool {
        matches!(node, Expr::Var(var) if self.sheet[*var].def.quantity == Quantity::Angle)
    }

    fn input(&self, key: &str) -> Option<Var> {
        self.sheet.input_named(&format!("{}{key}", if self.passive { "passive_" } else { "" }))
    }

    /// kv, if the node is 1 − kv.
    fn lightening<'e>(&self, node: &'e Expr) -> Option<&'e Expr> {
        node.operands(Op::Sub).filter(|(one, kv)| **one == Expr::from(1.0) && self.is(kv, "kv")).map(|(_, kv)| kv)
    }
}

const PER_RADIAN: f64 = 180.0 / std::f64::consts::PI;
const COEFFICIENT: &[Part] = &[Numerator, Denominator, Quotient];

/// Replaces a node of a step, or leaves it.
pub type Rewrite = fn(&At, &Expr) -> Option<Expr>;

pub struct Slip {
    pub code: &'static str,
    pub text: &'static str,
    pub parts: &'static [Part],
    /// Parts that it may or may not have reached as well.
    pub perhaps: &'static [Part],
    /// The ways in which it is made.
    pub rewrites: &'static [Rewrite],
}

pub const SLIPS: &[Slip] = &[
    Slip {
        code: "kv-factor-omitted",
        text: "The factor (1 − kv) is left out of the seismic pressure",
        parts: &[Load],
        perhaps: &[],
        rewrites: &[|at, node| at.lightening(node).map(|_| 1.0.into())],
    },
    Slip {
        code: "root-omitted",
        text: "The square root is left out of the denominator",
        parts: COEFFICIENT,
        perhaps: &[Plane],
        rewrites: &[|_, node| node.argument(Func::Sqrt).cloned()],
    },
    Slip {
        code: "cos-psi-omitted",
        text: "The factor cos ψ is left out of the denominator",
        parts: COEFFICIENT,
        perhaps: &[],
        rewrites: &[|at, node| at.is(node.argument(Func::Cos)?, "psi").then(|| 1.0.into())],
    },
    Slip {
        code: "batter-cosine-unsquared",
        text: "The denominator has cos θ where it should have cos² θ",
        parts: COEFFICIENT,
        perhaps: &[],
        rewrites: &[|at, node| {
            node.operands(Op::Pow)
                .map(|(base, _)| base)
                .filter(|base| base.argument(Func::Cos).is_some_and(|angle| at.is(angle, "batter")))
                .cloned()
        }],
    },
    Slip {
        code: "degrees-as-radians",
        text: "Angles in degrees are given to functions that take radians",
        parts: COEFFICIENT,
        perhaps: &[Plane, Component],
        // ψ usually comes from ATAN, and so is in radians already.
        rewrites: &[
            |at, node| (at.is_angle(node) && !at.is(node, "psi")).then(|| node * PER_RADIAN),
            |at, node| at.is_angle(node).then(|| node * PER_RADIAN),
        ],
    },
    Slip {
        code: "radians-twice",
        text: "Angles that are already in radians are converted to radians again",
        parts: COEFFICIENT,
        perhaps: &[Plane, Component],
        rewrites: &[
            |at, node| at.is_angle(node).then(|| node / PER_RADIAN),
            |at, node| at.is(node, "psi").then(|| node / PER_RADIAN),
            |at, node| (at.is_angle(node) && !at.is(node, "psi")).then(|| node / PER_RADIAN),
        ],
    },
    Slip {
        code: "batter-sign",
        text: "The batter θ is taken with the wrong sign; it is positive when the soil rests on the back face",
        parts: COEFFICIENT,
        perhaps: &[Plane, Component],
        rewrites: &[|at, node| at.is(node, "batter").then(|| -node)],
    },
    Slip {
        code: "slope-batter-swapped",
        text: "The slope β and the batter θ have changed places, as the sources' symbols invite",
        parts: COEFFICIENT,
        perhaps: &[Plane, Component],
        rewrites: &[|at, node| {
            [("slope", "batter"), ("batter", "slope")]
                .into_iter()
                .find(|(own, _)| at.is(node, own))
                .and_then(|(_, other)| at.input(other))
                .map(Expr::from)
        }],
    },
    Slip {
        code: "passive-sign",
        text: "ψ or β has the wrong sign on the passive side",
        parts: COEFFICIENT,
        perhaps: &[Plane],
        rewrites: &[
            |at, node| (at.passive && at.is(node, "psi")).then(|| -node),
            |at, node| (at.passive && at.is(node, "slope")).then(|| -node),
            |at, node| (at.passive && (at.is(node, "psi") || at.is(node, "slope"))).then(|| -node),
            |at, node| negated_in(at, node, Func::Sin, &["psi"]),
            |at, node| negated_in(at, node, Func::Sin, &["slope"]),
            |at, node| negated_in(at, node, Func::Sin, &["psi", "slope"]),
            |at, node| negated_in(at, node, Func::Cos, &["psi"]).filter(|_| at.part == Denominator),
            |at, node| negated_in(at, node, Func::Cos, &["psi"]).filter(|_| at.part == Numerator),
        ],
    },
    Slip {
        code: "root-set-to-zero",
        text: "The square root is set to zero, where no wedge is in equilibrium",
        parts: COEFFICIENT,
        perhaps: &[Plane],
        rewrites: &[
            |_, node| Some(sqrt(max(node.argument(Func::Sqrt)?, 0.0))),
            |_, node| node.argument(Func::Sqrt).map(|_| 0.0.into()),
        ],
    },
    Slip {
        code: "half-omitted",
        text: "The factor ½ is left out of the thrust",
        parts: &[Load],
        perhaps: &[],
        rewrites: &[|_, node| (*node == half()).then(|| 1.0.into())],
    },
    Slip {
        code: "square-omitted",
        text: "A square is left out of the coefficient",
        parts: COEFFICIENT,
        perhaps: &[],
        rewrites: &[
            |at, node| (at.part == Quotient && node.operands(Op::Div).is_some()).then(|| sqrt(node)),
            |at, node| (at.part != Quotient).then(|| sqrt(node)),
            |_, node| node.operands(Op::Pow).map(|(base, _)| base).filter(|base| base.is_sum()).cloned(),
            |at, node| node.operands(Op::Pow).filter(|_| at.part == Numerator).map(|(base, _)| base.clone()),
        ],
    },
    Slip {
        code: "kv-signs-mixed",
        text: "The signs of kv are mixed: ψ and the pressure do not both use 1 − kv",
        parts: &[InertiaAngle, Load],
        perhaps: &[],
        rewrites: &[
            |at, node| at.lightening(node).filter(|_| at.part == Load).map(|kv| 1.0 + kv),
            |at, node| at.lightening(node).filter(|_| at.part == InertiaAngle).map(|kv| 1.0 + kv),
        ],
    },
    Slip {
        code: "component-without-batter",
        text: "The thrust is resolved with δ alone, where it should be with δ + θ",
        parts: &[Component],
        perhaps: &[],
        rewrites: &[|_, node| match node {
            Expr::Call(func, angle) => {
                angle.operands(Op::Add).map(|(delta, _)| if *func == Func::Sin { sin(delta) } else { cos(delta) })
            }
            _ => None,
        }],
    },
];

/// On the passive side, a sine or cosine with the named angles in it negated.
fn negated_in(at: &At, node: &Expr, func: Func, keys: &[&str]) -> Option<Expr> {
    let angle = node.argument(func).filter(|_| at.passive)?;
    Some(call(func, angle.rewrite(&|term| keys.iter().any(|key| at.is(term, key)).then(|| binary(Op::Sub, 0.0, term)))))
}
