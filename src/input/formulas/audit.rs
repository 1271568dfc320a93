//! Says what is amiss with a proved formula, and finds the input that shows it.

use super::Proofs;
use super::coefficient::{Coefficient, key_of};
use super::graph::Address;
use super::mends::Mend;
use super::probe::Probe;
use super::quake::Lightening;
use super::recognise::Flaw;
use super::textbook::{Angles, POINTS, ROLES, Role};
use super::thrust::{Size, Thrust};
use crate::calc::{Message, digits};
use crate::case::{Audit, Curve, Key};

const CURVE_POINTS: u32 = 40;
const MOST_FORMULAS_SHOWN: usize = 8;
/// Closer than this, today's number is right.
const RIGHT: f64 = 1e-6;
/// An example is the first point at which a formula is this far out, or else its worst.
const TELLING: f64 = 0.03;

/// How far apart their value and ours are; 1 if only ours exists.
fn gap([_, theirs, ours]: [f64; 3]) -> f64 {
    match (theirs.is_finite(), ours.is_finite()) {
        (true, true) => (theirs / ours - 1.0).abs().min(1.0),
        (false, true) => 1.0,
        _ => 0.0,
    }
}

fn widest(curve: &Curve) -> f64 {
    curve.points.iter().copied().map(gap).fold(0.0, f64::max)
}

fn along(input: Key, today: f64, (low, high): (f64, f64), both: impl Fn(f64) -> (f64, f64)) -> Curve {
    let point = |step: u32| {
        let x = digits::round(low + (high - low) * f64::from(step) / f64::from(CURVE_POINTS), 6);
        let (theirs, ours) = both(x);
        [x, theirs, ours]
    };
    Curve { input, today, points: (0..=CURVE_POINTS).map(point).collect() }
}

/// "With batter = 5° it gives 0.52, where 0.49 is right."
fn example(curve: &Curve) -> String {
    let round_points = || curve.points.iter().copied().step_by(5);
    let telling = round_points().find(|point| gap(*point) >= TELLING);
    let worst = curve.points.iter().copied().max_by(|a, b| gap(*a).total_cmp(&gap(*b)));
    let [x, theirs, ours] = telling.or(worst).unwrap_or([f64::NAN; 3]);
    let gives = if theirs.is_finite() { digits::significant(theirs, 4) } else { "an error".to_owned() };
    let input = curve.input.quantity().with_unit(&digits::significant(x, 4), crate::Units::Si);
    format!("With {} = {input} it gives {gives}, where {} is right.", curve.input.name(), digits::significant(ours, 4))
}

impl Proofs<'_> {
    /// An audit of a coefficient's formula that so far names no cause.
    pub fn audit(&self, coefficient: &Coefficient, message: Message) -> Audit {
        let book = &self.book;
        let mut cells: Vec<Address> =
            coefficient.recognised.trial.nodes.iter().filter_map(|id| book.graph.home(*id)).collect();
        let psi = coefficient
            .recognised
            .fit
            .casting
            .atom(Role::Psi)
            .and_then(|psi| book.graph.home(*coefficient.recognised.trial.atoms[psi].carriers.first()?));
        cells.splice(..0, psi);
        let mut formulas: Vec<_> = cells.into_iter().filter_map(|cell| self.formula_in(cell)).collect();
        formulas.drain(..formulas.len().saturating_sub(MOST_FORMULAS_SHOWN));
        let own = coefficient.inputs.iter().filter(|input| input.is_own_cell);
        let cell = book.place(coefficient.cell);
        Audit {
            message: Message { place: message.place.clone().or(Some(cell.to_string())), ..message },
            result: coefficient.form.key,
            cell,
            cause: None,
            fails: false,
            formulas,
            roles: own.map(|input| (input.key, book.place(input.cell))).collect(),
            curve: None,
        }
    }

    fn formula_in(&self, cell: Address) -> Option<(crate::case::CellRef, String)> {
        Some((self.book.place(cell), format!("={}", self.book.live.get(&cell)?.text)))
    }

    /// Their coefficient and ours, for a wall.
    fn both(&self, coefficient: &Coefficient, angles: Angles) -> (f64, f64) {
        let (fit, trial) = (&coefficient.recognised.fit, &coefficient.recognised.trial);
        let angles = fit.casting.cast().sees(angles);
        (fit.casting.evaluate(trial, angles) / fit.scale, self.textbook.right_value(&fit.row, angles))
    }

    pub fn is_right_today(&self, coefficient: &Coefficient) -> bool {
        let (theirs, ours) = self.both(coefficient, coefficient.today());
        !coefficient.is_flawed() || (theirs / ours - 1.0).abs() < RIGHT
    }

    /// What is wrong with a coefficient's formula, if anything.
    pub fn mistake(&self, coefficient: &Coefficient) -> Option<Audit> {
        let (key, flaw) = (coefficient.form.key, coefficient.recognised.flaw?);
        let slip = if let Flaw::Mended(Mend::Slip(code)) = flaw { self.textbook.slip(code) } else { None };
        let what = slip.map(|slip| slip.text.to_owned()).or_else(|| self.described(coefficient, flaw));
        let curve = self.exposing(coefficient);
        let audit = |message| Audit { curve: curve.clone(), ..self.audit(coefficient, message) };
        Some(match (self.is_right_today(coefficient), &curve) {
            (true, None) => return None,
            (true, Some(curve)) => audit(departs(key, what, curve)),
            (false, _) => wrong_today(audit(formula_wrong(key, what.as_deref())), slip.map(|slip| slip.code), what),
        })
    }

    /// A mistake that is on no list, in words.
    fn described(&self, coefficient: &Coefficient, flaw: Flaw) -> Option<String> {
        let (trial, graph) = (&coefficient.recognised.trial, &self.book.graph);
        let holder = |step: usize| {
            let holds =
                |top: &&super::graph::Id| **top == trial.nodes[step] || graph.rests_on(**top, trial.nodes[step]);
            let cell = trial.nodes[step..].iter().filter(holds).find_map(|id| graph.home(*id));
            self.book.place(cell.unwrap_or(coefficient.cell))
        };
        match flaw {
            Flaw::Mended(Mend::Term { step, atom, fault }) => {
                let role =
                    ROLES.into_iter().find(|role| coefficient.recognised.fit.casting.atom(*role) == Some(atom))?;
                let symbol = if role == Role::Psi { "ψ" } else { key_of(role).input().symbol };
                Some(format!("In one place in {}, {symbol} {fault}", holder(step)))
            }
            Flaw::Mended(Mend::Step { step, fault }) => Some(format!("In one place, {} {fault}", holder(step))),
            _ => None,
        }
    }

    /// The curve along which their formula strays furthest. Some mistakes show only when two inputs are not zero.
    fn exposing(&self, coefficient: &Coefficient) -> Option<Curve> {
        let today = coefficient.today();
        let moved: Angles =
            std::array::from_fn(|role| if today[role] == 0.0 { POINTS[0][role].round() / 2.0 } else { today[role] });
        let casting = &coefficient.recognised.fit.casting;
        let has_own =
            |role: &Role| casting.atom(*role).is_some() && !(*role == Role::Delta && coefficient.delta_is().is_some());
        [today, moved].into_iter().find_map(|wall| {
            let curves = ROLES.into_iter().filter(has_own).map(|role| self.curve(coefficient, wall, role));
            curves.filter(|curve| widest(curve) > 1e-4).max_by(|a, b| widest(a).total_cmp(&widest(b)))
        })
    }

    fn curve(&self, coefficient: &Coefficient, wall: Angles, role: Role) -> Curve {
        let kv = coefficient.value(Key::Kv);
        let range = [(24.0, 44.0), (0.0, 24.0), (0.0, 20.0), (0.0, 20.0), (0.0, 0.4)][role as usize];
        let today = if role == Role::Psi { coefficient.value(Key::Kh) } else { wall[role as usize] };
        along(key_of(role), today, range, |x| {
            let mut angles = wall;
            angles[role as usize] = if role == Role::Psi { self.textbook.inertia_angle.at([x, kv]) } else { x };
            self.both(coefficient, angles)
        })
    }

    /// What is wrong with the factors ½ and 1 − kv, in a thrust or else in the coefficient.
    pub fn mistakes_of_thrust(&self, coefficient: &Coefficient, thrust: Option<&Thrust>) -> Vec<Audit> {
        let key = thrust.map_or(coefficient.form.key, |_| thrust_key(coefficient));
        let of = |message: Message| {
            let mut audit = self.audit(coefficient, message);
            if let Some(thrust) = thrust {
                let cell = self.book.place(thrust.cell);
                audit.formulas.retain(|(shown, _)| *shown != cell && coefficient.inside != Lightening::None);
                audit.roles.retain(|(key, _)| *key == Key::Kv || coefficient.inside != Lightening::None);
                let cells = [(Key::Gamma, thrust.weight), (Key::Height, thrust.height)]
                    .map(|(key, id)| Some((key, self.book.place(self.book.graph.home(id)?))));
                audit.roles.extend(cells.into_iter().flatten());
                audit.formulas.extend(self.formula_in(thrust.cell));
                (audit.message.place, audit.result, audit.cell) = (Some(cell.to_string()), key, cell);
            }
            audit
        };
        let lightening = thrust.map_or(coefficient.inside, |thrust| thrust.lightening);
        let of_kv = match lightening {
            Lightening::None if thrust.is_some() && coefficient.input(Key::Kv).is_some() => Some("kv-factor-omitted"),
            Lightening::Reversed => Some("kv-signs-mixed"),
            _ => None,
        };
        let of_half = thrust.filter(|thrust| thrust.size == Size::Doubled).map(|_| "half-omitted");
        let audit = |slip: super::textbook::Slip| {
            if Some(slip.code) == of_half || coefficient.value(Key::Kv) != 0.0 {
                return wrong_today(
                    of(formula_wrong(key, Some(slip.text))),
                    Some(slip.code),
                    Some(slip.text.to_owned()),
                );
            }
            let curve = self.against_kv(coefficient, thrust.map_or(coefficient.id(), |thrust| thrust.id), lightening);
            Audit { curve: Some(curve.clone()), ..of(departs(key, Some(slip.text.to_owned()), &curve)) }
        };
        [of_half, of_kv].into_iter().flatten().filter_map(|code| self.textbook.slip(code)).map(audit).collect()
    }

    /// What is wrong with the inertia angle that a coefficient uses.
    pub fn mistake_in_psi(&self, coefficient: &Coefficient) -> Option<Audit> {
        let (kv, sign) = coefficient.quake.filter(|quake| quake.is_mistaken)?.kv?;
        let psi = coefficient.recognised.trial.atoms[coefficient.recognised.fit.casting.atom(Role::Psi)?].id;
        let (probe, key) = (Probe::new(&self.book.graph, psi, None), coefficient.form.key);
        let with = |psi: f64| {
            self.both(
                coefficient,
                std::array::from_fn(|role| if role == Role::Psi as usize { psi } else { coefficient.today()[role] }),
            )
        };
        let curve = along(Key::Kv, coefficient.value(Key::Kv), (0.0, 0.2), |x| {
            let ours = self.textbook.inertia_angle.at([coefficient.value(Key::Kh), x]);
            (with(probe.top(&[(kv, sign * x)]).to_degrees()).0, with(ours).1)
        });
        let what = "The tangent of ψ is not kh over 1 − kv".to_owned();
        let audit = if curve.today == 0.0 {
            self.audit(coefficient, departs(key, Some(what), &curve))
        } else {
            wrong_today(self.audit(coefficient, formula_wrong(key, Some(&what))), None, Some(what))
        };
        Some(Audit { curve: Some(curve), ..audit })
    }

    /// For a sheet whose kv is 0 today.
    fn against_kv(&self, coefficient: &Coefficient, result: super::graph::Id, lightening: Lightening) -> Curve {
        let today = coefficient.today();
        let per_coefficient = self.book.graph.value(result) / self.both(coefficient, today).1;
        along(Key::Kv, 0.0, (0.0, 0.2), |kv| {
            let mut angles = today;
            angles[Role::Psi as usize] = self.textbook.inertia_angle.at([coefficient.value(Key::Kh), kv]);
            let plain = per_coefficient * self.both(coefficient, angles).1;
            (plain * lightening.factor(kv), plain * Lightening::Right.factor(kv))
        })
    }

    /// The first cell, from the inputs up to `top`, whose saved value its formula does not give.
    pub fn stale_value(&self, coefficient: &Coefficient, top: super::graph::Id) -> Option<Audit> {
        let nodes = self.book.graph.beneath(top, 400, |_| true);
        let mut cells = nodes.into_iter().flat_map(|id| self.book.holders(id));
        let (cell, (saved, gives)) = cells.find_map(|cell| Some((cell, self.book.stale(cell)?)))?;
        let [saved, gives] = [saved, gives].map(|value| digits::significant(value, 6));
        let message = Message::warning(
            "stale-value",
            format!("The saved value is {saved}, but the cell's own formula gives {gives}."),
        )
        .at(self.book.place(cell))
        .hint("The workbook was saved without being recalculated. Press F9 in Excel, and save it again.");
        let audit = self.audit(coefficient, message);
        Some(Audit {
            cell: self.book.place(cell),
            formulas: self.formula_in(cell).into_iter().collect(),
            fails: true,
            ..audit
        })
    }

    pub fn rough_pi(&self, coefficient: &Coefficient) -> Option<Audit> {
        let (written, exact) = coefficient.recognised.trial.rough?;
        let with_pi = self.both(coefficient, coefficient.today()).0 * coefficient.recognised.fit.scale;
        let effect = Some(100.0 * (Probe::new(&self.book.graph, coefficient.id(), None).top(&[]) / with_pi - 1.0))
            .filter(|effect| effect.is_finite())?;
        let (written, exact) = (
            digits::significant(written, 5),
            if exact == std::f64::consts::PI { "π".to_owned() } else { digits::significant(exact, 7) },
        );
        let change = format!(
            "{} it by {} %",
            if effect < 0.0 { "lowers" } else { "raises" },
            digits::significant(effect.abs(), 2)
        );
        let text = format!("The formula for {} has {written} for {exact}, which {change}.", coefficient.form.key);
        Some(self.audit(coefficient, Message::note("rough-pi", text).hint("RADIANS() and PI() are exact.")))
    }
}

pub fn thrust_key(coefficient: &Coefficient) -> &'static str {
    if coefficient.form.is_seismic { "Pae" } else { "Pa" }
}

fn formula_wrong(key: &str, what: Option<&str>) -> Message {
    let what = what.map(|what| format!(" {what}.")).unwrap_or_default();
    Message::warning("formula-wrong", format!("The formula for {key} is wrong.{what}"))
        .hint("Mend it, and look at other jobs that were done with this sheet.")
}

fn wrong_today(audit: Audit, code: Option<&'static str>, what: Option<String>) -> Audit {
    let cause =
        what.map(|what| (code.unwrap_or("formula-wrong"), format!("{what}. The formula in {} shows it.", audit.cell)));
    Audit { cause, fails: true, ..audit }
}

fn departs(key: &str, what: Option<String>, curve: &Curve) -> Message {
    let what = what.map(|what| format!(" {what}.")).unwrap_or_default();
    let text =
        format!("The formula for {key} is right at today's inputs, and wrong at others.{what} {}", example(curve));
    Message::warning("formula-departs", text)
        .hint("Mend it before the sheet is used again, and look at other jobs that were done with it.")
}
