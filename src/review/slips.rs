//! The slips that published calculators, packages and workbooks really contain, as changes to the expression trees.

use super::parts::At;
use super::parts::Part::{self, *};
use super::parts::Wedge::{self, *};
use crate::calc::Expr;
use crate::calc::expr::{Func, Op, binary, call, cos, half, max, sin, sqrt};
use crate::case::Key;
use Made::*;

const PER_RADIAN: f64 = 180.0 / std::f64::consts::PI;
const COEFFICIENT: &[Part] = &[Numerator, Denominator, Quotient];

/// The wedges that a slip may have reached, fewest first, and the word for their values.
pub type Reaches = &'static [(&'static [Wedge], &'static str)];

const WEDGES: Reaches = &[
    (&[SeismicActive], "seismic active"),
    (&[StaticActive], "static active"),
    (&[SeismicPassive], "seismic passive"),
    (&[StaticPassive], "static passive"),
    (&[StaticActive, SeismicActive], "active"),
    (&[StaticPassive, SeismicPassive], "passive"),
    (&[SeismicActive, SeismicPassive], "seismic"),
    (&[StaticActive, StaticPassive], "static"),
    (&[StaticActive, SeismicActive, StaticPassive, SeismicPassive], "active and passive"),
];
const LOADINGS: Reaches = &[
    (&[SeismicActive], "seismic"),
    (&[StaticActive], "static"),
    (&[StaticActive, SeismicActive], "static and seismic"),
];
const EARTHQUAKE: Reaches = &[(&[SeismicActive], "seismic")];

/// Replaces a node of a step, or leaves it.
pub type Rewrite = fn(&At, &Expr) -> Option<Expr>;

/// Entries with one code are ways of making one slip, and the first that fits is told.
pub struct Slip {
    pub code: &'static str,
    pub text: &'static str,
    pub made: Made,
}

pub enum Made {
    InFormulas(Formulas),
    /// The whole sheet is worked as if this load were not there.
    Without(Key),
    /// The results are right, but in other units.
    ResultsInOtherUnits,
    /// One of these inputs enters the formulas in other units.
    InputInOtherUnits(&'static [Key]),
}

pub struct Formulas {
    pub parts: &'static [Part],
    /// Parts that it may or may not have reached as well.
    pub perhaps: &'static [Part],
    pub reaches: Reaches,
    /// The ways in which it is made.
    pub rewrites: &'static [Rewrite],
}

/// Only a label can show this slip. As a form it would pass a slope with the wrong sign for a batter.
pub const EXCHANGE_OF_ROLES: &str = "slope-batter-swapped";

pub const SLIPS: &[Slip] = &[
    Slip {
        code: "kv-factor-omitted",
        text: "The factor (1 − kv) is left out of the seismic pressure",
        made: InFormulas(Formulas {
            parts: &[Load],
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[|at, node| at.lightening(node).map(|_| 1.0.into())],
        }),
    },
    Slip {
        code: "root-omitted",
        text: "The square root is left out of the denominator",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane],
            reaches: WEDGES,
            rewrites: &[|_, node| node.argument(Func::Sqrt).cloned()],
        }),
    },
    Slip {
        code: "cos-psi-omitted",
        text: "The factor cos ψ is left out of the denominator",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[|at, node| at.is(node.argument(Func::Cos)?, "psi").then(|| 1.0.into())],
        }),
    },
    Slip {
        code: "batter-cosine-unsquared",
        text: "The denominator has cos θ where it should have cos² θ",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[|at, node| {
                node.operands(Op::Pow)
                    .map(|(base, _)| base)
                    .filter(|base| base.argument(Func::Cos).is_some_and(|angle| at.is(angle, "batter")))
                    .cloned()
            }],
        }),
    },
    Slip {
        code: "degrees-as-radians",
        text: "Angles in degrees are given to functions that take radians",
        // ψ usually comes from ATAN, and so is in radians already.
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane, Component],
            reaches: WEDGES,
            rewrites: &[
                |at, node| (at.is_angle(node) && !at.is(node, "psi")).then(|| node * PER_RADIAN),
                |at, node| at.is_angle(node).then(|| node * PER_RADIAN),
            ],
        }),
    },
    Slip {
        code: "radians-twice",
        text: "Angles that are already in radians are converted to radians again",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane, Component],
            reaches: WEDGES,
            rewrites: &[
                |at, node| at.is_angle(node).then(|| node / PER_RADIAN),
                |at, node| at.is(node, "psi").then(|| node / PER_RADIAN),
                |at, node| (at.is_angle(node) && !at.is(node, "psi")).then(|| node / PER_RADIAN),
            ],
        }),
    },
    Slip {
        code: "batter-sign",
        text: "The batter θ is taken with the wrong sign; it is positive when the soil rests on the back face",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane, Component],
            reaches: WEDGES,
            rewrites: &[|at, node| at.is(node, "batter").then(|| -node)],
        }),
    },
    Slip {
        code: EXCHANGE_OF_ROLES,
        text: "The slope β and the batter θ have changed places, as the sources' symbols invite",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane, Component],
            reaches: WEDGES,
            rewrites: &[|at, node| {
                [("slope", "batter"), ("batter", "slope")]
                    .into_iter()
                    .find(|(own, _)| at.is(node, own))
                    .and_then(|(_, other)| at.input(other))
                    .map(Expr::from)
            }],
        }),
    },
    Slip {
        code: "passive-sign",
        text: "ψ or β has the wrong sign on the passive side",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane],
            reaches: WEDGES,
            rewrites: &[
                |at, node| (at.is_passive() && at.is(node, "psi")).then(|| -node),
                |at, node| (at.is_passive() && at.is(node, "slope")).then(|| -node),
                |at, node| (at.is_passive() && (at.is(node, "psi") || at.is(node, "slope"))).then(|| -node),
                |at, node| negated_in(at, node, Func::Sin, &["psi"]),
                |at, node| negated_in(at, node, Func::Sin, &["slope"]),
                |at, node| negated_in(at, node, Func::Sin, &["psi", "slope"]),
                |at, node| negated_in(at, node, Func::Cos, &["psi"]).filter(|_| at.place.part == Denominator),
                |at, node| negated_in(at, node, Func::Cos, &["psi"]).filter(|_| at.place.part == Numerator),
            ],
        }),
    },
    Slip {
        code: "root-set-to-zero",
        text: "The square root is set to zero, where no wedge is in equilibrium",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[Plane],
            reaches: WEDGES,
            rewrites: &[
                |_, node| Some(sqrt(max(node.argument(Func::Sqrt)?, 0.0))),
                |_, node| node.argument(Func::Sqrt).map(|_| 0.0.into()),
            ],
        }),
    },
    Slip {
        code: "half-omitted",
        text: "The factor ½ is left out of the thrust",
        made: InFormulas(Formulas {
            parts: &[Load],
            perhaps: &[Height],
            reaches: WEDGES,
            rewrites: &[|_, node| (*node == half()).then(|| 1.0.into())],
        }),
    },
    Slip {
        code: "square-omitted",
        text: "A square is left out of the coefficient",
        made: InFormulas(Formulas {
            parts: COEFFICIENT,
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[
                |at, node| (at.place.part == Quotient && node.operands(Op::Div).is_some()).then(|| sqrt(node)),
                |at, node| (at.place.part != Quotient).then(|| sqrt(node)),
                |_, node| node.operands(Op::Pow).map(|(base, _)| base).filter(|base| base.is_sum()).cloned(),
                |at, node| node.operands(Op::Pow).filter(|_| at.place.part == Numerator).map(|(base, _)| base.clone()),
            ],
        }),
    },
    Slip {
        code: "kv-signs-mixed",
        text: "The signs of kv are mixed: ψ and the pressure do not both use 1 − kv",
        made: InFormulas(Formulas {
            parts: &[InertiaAngle, Load],
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[
                |at, node| at.lightening(node).filter(|_| at.place.part == Load).map(|kv| 1.0 + kv),
                |at, node| at.lightening(node).filter(|_| at.place.part == InertiaAngle).map(|kv| 1.0 + kv),
            ],
        }),
    },
    Slip {
        code: "component-without-batter",
        text: "The thrust is resolved with δ alone, where it should be with δ + θ",
        made: InFormulas(Formulas {
            parts: &[Component],
            perhaps: &[],
            reaches: WEDGES,
            rewrites: &[|_, node| match node {
                Expr::Call(func, angle) => {
                    angle.operands(Op::Add).map(|(delta, _)| if *func == Func::Sin { sin(delta) } else { cos(delta) })
                }
                _ => None,
            }],
        }),
    },
    Slip { code: "unit-mixed", text: "Units are mixed", made: ResultsInOtherUnits },
    Slip {
        code: "unit-mixed",
        text: "Units are mixed",
        made: InputInOtherUnits(&[Key::Gamma, Key::Height, Key::GammaWall]),
    },
    Slip {
        code: "thrust-at-third",
        text: "The thrust is placed at a third of the height, where only the soil's static part acts",
        made: InFormulas(Formulas {
            parts: &[],
            perhaps: &[Height, Resultant, Balance, StemForce],
            reaches: LOADINGS,
            rewrites: &[
                |at, node| match at.place.part {
                    Height => Some(at.wall_height()? / 3.0),
                    _ => (at.is(node, "h_a") || at.is(node, "h_dae")).then(|| Some(at.wall_height()? / 3.0))?,
                },
                // The increment goes with the static thrust, which a surcharge lifts a little.
                |at, node| at.is(node, "h_dae").then(|| at.twin(node, "h_dae", "h_a"))?,
            ],
        }),
    },
    Slip { code: "surcharge-omitted", text: "The surcharge is left out", made: Without(Key::Surcharge) },
    Slip {
        code: "surcharge-omitted",
        text: "The surcharge is left out of the thrust",
        made: InFormulas(Formulas {
            parts: &[Load],
            perhaps: &[Height],
            reaches: LOADINGS,
            rewrites: &[|at, node| at.is(node, "surcharge_term").then(|| 0.0.into())],
        }),
    },
    Slip {
        code: "inertia-omitted",
        text: "The inertia of the wall, kh times its weight, is left out",
        made: InFormulas(Formulas {
            parts: &[],
            perhaps: &[Balance, StemForce],
            reaches: EARTHQUAKE,
            rewrites: &[
                |at, node| at.is(node, "kh").then(|| 0.0.into()),
                |at, node| (at.is(node, "kh") || at.is(node, "kv")).then(|| 0.0.into()),
                |at, node| (at.is_inertia(node) && at.key().starts_with("fs_sliding")).then(|| 0.0.into()),
                |at, node| (at.is_inertia(node) && at.key().starts_with("fs_overturning")).then(|| 0.0.into()),
            ],
        }),
    },
    Slip {
        code: "inertia-omitted",
        text: "The inertia of the soil over the heel is left out",
        made: InFormulas(Formulas {
            parts: &[Balance],
            perhaps: &[],
            reaches: EARTHQUAKE,
            rewrites: &[|at, node| {
                (at.is(node, "kh") && (at.is_inertia_of("soil") || at.is_inertia_of("live"))).then(|| 0.0.into())
            }],
        }),
    },
    Slip {
        code: "surcharge-resisting",
        text: "The surcharge over the heel is counted where it helps, though it may not be there",
        made: InFormulas(Formulas {
            parts: &[Balance],
            perhaps: &[],
            reaches: LOADINGS,
            rewrites: &[
                |at, node| at.twin(node, "_bare", "_loaded"),
                |at, node| {
                    at.twin(node, "_bare", "_loaded")
                        .or_else(|| (at.is(node, "kh") && at.is_inertia_of("live")).then(|| 0.0.into()))
                },
            ],
        }),
    },
];

/// On the passive side, a sine or cosine with the named angles in it negated.
fn negated_in(at: &At, node: &Expr, func: Func, keys: &[&str]) -> Option<Expr> {
    let angle = node.argument(func).filter(|_| at.is_passive())?;
    Some(call(func, angle.rewrite(&|term| keys.iter().any(|key| at.is(term, key)).then(|| binary(Op::Sub, 0.0, term)))))
}
