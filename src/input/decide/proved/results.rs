//! Takes each proved cell as a stated result, and audits its formula against the wall as it was finally read.

use super::{Loads, Proved};
use crate::calc::unit_names::Unit;
use crate::calc::{Level, Message};
use crate::case::{
    Amount, Audit, Claim, Convention, Datum, Draft, Evidence, Group, Key, Origin, Proof, Stated, Supplied,
};
use crate::input::decide::Sheet;
use crate::input::formulas::{Address, Coefficient, Lightening, Size, Thrust, WALL_KEYS, is_alike, thrust_key};
use crate::input::layouts::free_form;
use crate::input::values::claims;

/// Each active angle with the passive side's own.
const PASSIVE: [(Key, Key); 4] = [
    (Key::Phi, Key::PassivePhi),
    (Key::Delta, Key::PassiveDelta),
    (Key::Slope, Key::PassiveSlope),
    (Key::Batter, Key::PassiveBatter),
];
const FORCE_UNITS: [&str; 6] = ["kN/m", "lb/ft", "kip/ft", "t/m", "kg/m", "N/m"];

/// An angle or seismic coefficient of the wall that will be computed.
fn of_wall(draft: &Draft, key: Key) -> f64 {
    match (key, draft.supplied.get(&key).map(|supplied| &supplied.datum)) {
        (Key::Delta, _) if draft.is(Key::Analysis, "rankine") => of_wall(draft, Key::Slope),
        (_, Some(Datum::ShareOfPhi(share))) => share * of_wall(draft, Key::Phi),
        _ => draft.number(key).unwrap_or(0.0),
    }
}

fn keys_of(coefficient: &Coefficient) -> &'static [Key] {
    if coefficient.form.is_seismic { &WALL_KEYS } else { &WALL_KEYS[..4] }
}

impl Proved<'_> {
    /// `is_whole`: the labels say all there is to say, so no input is added to them.
    pub(in crate::input::decide) fn state(&self, sheet: &Sheet, loads: &Loads, is_whole: bool, draft: &mut Draft) {
        draft.remarks.extend(loads.remarks.iter().filter(|_| !sheet.typed.settles(Key::Height)).cloned());
        draft.remarks.extend(self.angles_lacked(draft).filter(|_| !is_whole));
        let mut apart = Vec::new();
        for coefficient in &self.wall.active {
            if !self.state_active(sheet, coefficient, loads, draft) {
                apart.push(coefficient);
            }
        }
        if !is_whole {
            self.supply_passive_side(sheet, draft);
        }
        for coefficient in &self.wall.passive {
            let own = |key: &Key| {
                PASSIVE
                    .iter()
                    .find(|pair| pair.0 == *key)
                    .and_then(|pair| draft.number(pair.1))
                    .unwrap_or(of_wall(draft, *key))
            };
            let is_the_walls = keys_of(coefficient).iter().all(|key| is_alike(own(key), coefficient.value(*key)));
            let is_smooth_and_level = [Key::Delta, Key::Slope].iter().all(|key| coefficient.value(*key) == 0.0);
            if is_the_walls && (is_smooth_and_level || !draft.is(Key::Analysis, "rankine"))
                || (is_smooth_and_level && self.is_rankines_passive(coefficient, draft))
            {
                self.state_coefficient(sheet, coefficient, true, draft);
            } else {
                draft.audits.extend(self.proofs.mistake(coefficient));
                apart.push(coefficient);
            }
        }
        self.set_apart(&apart, loads, draft);
        let mut seen = std::collections::HashSet::new();
        draft.audits.retain(|audit| seen.insert(audit.message.clone()));
        if !sheet.for_review {
            draft.remarks.extend(
                draft
                    .audits
                    .iter()
                    .filter(|audit| audit.message.level > Level::Note)
                    .map(|audit| audit.message.clone()),
            );
        }
    }

    fn is_rankines_passive(&self, coefficient: &Coefficient, draft: &Draft) -> bool {
        let phi = draft.number(Key::PassivePhi).or(draft.number(Key::Phi));
        draft.is(Key::Analysis, "rankine")
            && !coefficient.form.is_seismic
            && draft.number(Key::PassiveSlope) == Some(0.0)
            && phi == Some(coefficient.value(Key::Phi))
    }

    fn angles_lacked(&self, draft: &Draft) -> Option<Message> {
        let lead = self.wall.lead();
        let is_lacked =
            |key: &&Key| lead.input(**key).is_none() && !draft.supplied.contains_key(key) && **key != Key::Kh;
        let lacked: Vec<&str> = keys_of(lead).iter().filter(is_lacked).map(|key| key.name()).collect();
        let text = match lacked.split_last()? {
            (only, []) => format!("The formula has no {only}, so it is 0 for this wall."),
            (last, others) => {
                format!("The formula has no {} or {last}, so each is 0 for this wall.", others.join(", "))
            }
        };
        Some(Message::note("formula-lacks-input", text).at(self.place(lead.cell)))
    }

    /// Returns whether the coefficient is for this wall, and not for another δ, another sign of kv or another method.
    fn state_active(&self, sheet: &Sheet, coefficient: &Coefficient, loads: &Loads, draft: &mut Draft) -> bool {
        let is_lead = std::ptr::eq(coefficient, self.wall.lead());
        let differs = |key: &&Key| !is_alike(coefficient.value(**key), of_wall(draft, **key));
        let (own, lacked): (Vec<Key>, Vec<Key>) =
            keys_of(coefficient).iter().filter(differs).partition(|key| coefficient.input(**key).is_some());
        let is_from_formula = |key: &Key| {
            draft.supplied.get(key).is_none_or(|supplied| matches!(supplied.evidence, Evidence::Formula(_)))
        };
        // Rankine's coefficient beside Coulomb's is another method, and no mistake.
        let is_apart = !is_lead && (own.iter().any(is_from_formula) || lacked == [Key::Delta] || own == [Key::Delta]);
        draft.audits.extend(self.proofs.mistake(coefficient));
        if is_apart {
            return false;
        }
        let ignored: Vec<Audit> =
            keys_of(coefficient).iter().filter_map(|key| self.ignores(coefficient, *key, draft)).collect();
        draft.audits.extend(ignored);
        let has_wall_inputs = own.is_empty() && lacked.is_empty();
        let is_sound = self.state_coefficient(sheet, coefficient, has_wall_inputs, draft);
        self.state_thrust(sheet, coefficient, loads, is_sound, draft);
        true
    }

    /// The warning, if the sheet names an input that a formula lacks.
    fn ignores(&self, coefficient: &Coefficient, key: Key, draft: &Draft) -> Option<Audit> {
        let Origin::Cell(cell) =
            &draft.supplied.get(&key).filter(|_| coefficient.input(key).is_none() && key != Key::Kh)?.origin
        else {
            return None;
        };
        let is_zero = of_wall(draft, key) == 0.0;
        let is_named = !matches!(draft.supplied[&key].evidence, Evidence::Formula(_));
        // An IF may bring a zero input in once it is not zero. A ψ that was typed has kv in it.
        let graph = &self.proofs.book.graph;
        let may_use = || {
            coefficient
                .recognised
                .trial
                .nodes
                .iter()
                .flat_map(|id| self.proofs.book.holders(*id))
                .any(|cell| self.proofs.book.live[&cell].chose)
        };
        if (is_zero && (!is_named || may_use()))
            || (key == Key::Kv
                && coefficient.quake.is_none_or(|quake| quake.kv.is_none() && graph.home(quake.kh).is_none()))
        {
            return None;
        }
        let today = if is_zero { " It is 0 today, so no number is wrong yet." } else { "" };
        let problem = format!(
            "The formula for {} ignores {} ({}), which the sheet gives in {cell}.{today}",
            coefficient.form.key,
            key.name(),
            key.input().label
        );
        let message = Message::warning("formula-ignores-input", problem)
            .hint("Use a formula that has it, or take it off the sheet.");
        Some(self.proofs.audit(coefficient, message))
    }

    /// Returns whether its number can differ from ours only by rounding.
    fn state_coefficient(
        &self,
        sheet: &Sheet,
        coefficient: &Coefficient,
        has_wall_inputs: bool,
        draft: &mut Draft,
    ) -> bool {
        let stale = self.proofs.stale_value(coefficient, coefficient.id());
        let in_psi = self.proofs.mistake_in_psi(coefficient);
        let is_sound = has_wall_inputs
            && stale.is_none()
            && in_psi.iter().all(|audit| !audit.fails)
            && self.proofs.is_right_today(coefficient);
        let mistake = if coefficient.form.is_active { None } else { self.proofs.mistake(coefficient) };
        draft.audits.extend([stale, mistake, in_psi, self.proofs.rough_pi(coefficient)].into_iter().flatten());
        if coefficient.stands_alone {
            let kv = coefficient.value(Key::Kv);
            let text = match (coefficient.recognised.fit.row.convention.text, coefficient.inside) {
                ("", Lightening::Right) if kv != 0.0 => Some("with the factor 1 − kv inside it"),
                ("", _) => None,
                (text, _) => Some(text),
            };
            let inside = if coefficient.inside == Lightening::Right { coefficient.inside.factor(kv) } else { 1.0 };
            let convention = text.map(|text| Convention::Times(coefficient.convention() * inside, text));
            let is_sound = is_sound && (coefficient.inside != Lightening::Reversed || kv == 0.0);
            self.push(sheet, coefficient.form.key, coefficient.cell, Proof { convention, is_sound }, None, draft);
        }
        is_sound
    }

    fn state_thrust(&self, sheet: &Sheet, coefficient: &Coefficient, loads: &Loads, is_sound: bool, draft: &mut Draft) {
        let thrusts: Vec<&Thrust> =
            coefficient.thrusts.iter().filter(|thrust| loads.is_of_wall(self, thrust)).collect();
        // A cell that lacks a factor is only a step, if a later one has it.
        let standing = |thrust: &&&Thrust| {
            (
                thrust.lightening != Lightening::Right,
                thrust.size == Size::Doubled,
                thrust.size,
                thrust.surcharge.is_none(),
                thrust.cell,
            )
        };
        let best = thrusts
            .iter()
            .filter(|thrust| thrust.has_soil && thrust.lightening != Lightening::Other)
            .min_by_key(standing)
            .copied();
        let mistakes = self.proofs.mistakes_of_thrust(coefficient, best);
        let Some(thrust) = best.filter(|thrust| thrust.size != Size::Other) else {
            return draft.audits.extend(mistakes);
        };
        let stale = self.proofs.stale_value(coefficient, thrust.id);
        let is_from_here = |key: Key| {
            draft.supplied.get(&key).is_none_or(|supplied| {
                matches!(supplied.evidence, Evidence::Formula(_)) || self.is_cell_of(supplied, thrust)
            })
        };
        let is_loaded = draft.supplied.get(&Key::Surcharge).is_some_and(|load| load.datum.number() != Some(0.0));
        let has_rest = !loads.surcharges.is_empty();
        let is_shaken_too = thrusts.iter().any(|other| !other.has_soil)
            || loads.surcharges.iter().any(|(_, by)| *by == coefficient.cell);
        let is_alone = is_loaded && thrust.surcharge.is_none();
        let is_sound = is_sound
            && stale.is_none()
            && mistakes.iter().all(|mistake| !mistake.fails)
            && [Key::Gamma, Key::Height, Key::Surcharge].into_iter().all(is_from_here)
            && (has_rest || !is_alone);
        draft.audits.extend(mistakes.into_iter().chain(stale));
        if is_alone && has_rest && !is_shaken_too {
            draft.audits.push(self.without_surcharge(coefficient, thrust));
        }
        let component = Convention::Times(coefficient.convention(), coefficient.recognised.fit.row.convention.text);
        let convention = match (thrust.size == Size::Component, is_alone && has_rest) {
            (true, true) => return,
            (true, false) => Some(component),
            (false, is_apart) => is_apart.then_some(Convention::SoilAlone),
        };
        let proof = Proof { convention, is_sound };
        let is_unit = |name: &&str| {
            Unit::named(name)
                .zip(self.unit_of(thrust))
                .is_some_and(|(unit, size)| (unit.size / size - 1.0).abs() < 1e-3)
        };
        self.push(sheet, thrust_key(coefficient), thrust.cell, proof, FORCE_UNITS.into_iter().find(is_unit), draft);
    }

    fn without_surcharge(&self, coefficient: &Coefficient, thrust: &Thrust) -> Audit {
        let problem =
            format!("The sheet has a surcharge, but works out no thrust from it with {}.", coefficient.form.key);
        let message = Message::warning("surcharge-not-applied", problem).at(self.place(thrust.cell));
        let audit =
            self.proofs.audit(coefficient, message.hint("Confirm that the surcharge is not there in this case."));
        Audit { formulas: Vec::new(), ..audit }
    }

    /// Whether a labelled value is one that a thrust is worked from.
    fn is_cell_of(&self, supplied: &Supplied, thrust: &Thrust) -> bool {
        let Origin::Cell(cell) = &supplied.origin else { return false };
        let inputs = [Some(thrust.weight), Some(thrust.height), thrust.surcharge.map(|load| load.id())];
        inputs.into_iter().flatten().any(|id| self.proofs.book.graph.home(id) == self.source_of(cell))
    }

    /// `implied` is the unit that the formula gives a cell that shows none.
    fn push(&self, sheet: &Sheet, key: &str, at: Address, proof: Proof, implied: Option<&str>, draft: &mut Draft) {
        let is_here =
            |stated: &Stated| matches!(&stated.origin, Origin::Cell(cell) if self.source_of(cell) == Some(at));
        // The formula says better than a label what the cell is.
        draft.stated.retain(|stated| !is_here(stated) || stated.asked_for || (stated.key == key && !stated.by_label));
        let mut labelled =
            draft.stated.iter_mut().filter(|stated| is_here(stated) && stated.key.eq_ignore_ascii_case(key)).peekable();
        if labelled.peek().is_some() {
            return labelled.for_each(|stated| (stated.proof, stated.or_seismic) = (Some(proof), None));
        }
        let grid = &self.proofs.book.grids[at.sheet];
        let Some((cell, hints)) = grid.get(at.row, at.column).map(|cell| free_form::with_unit(grid, cell)) else {
            return;
        };
        let mut stated = claims::stated(key, &cell, &hints, Origin::Cell(self.place(at)), sheet.layout.mark);
        if let Claim::Number { unit, .. } = &mut stated.claim {
            let is_force =
                |name: &String| Unit::named(name).is_some_and(|unit| unit.measures(crate::calc::Quantity::Force));
            *unit = unit.take().filter(|name| key.starts_with('P') && is_force(name)).or(implied.map(str::to_owned));
        }
        if !draft.stated.iter().any(|typed| typed.asked_for && typed.key.eq_ignore_ascii_case(key)) {
            draft.stated.push(Stated { proof: Some(proof), ..stated });
        }
    }

    /// Gives the passive side the angles of the sheet's own passive coefficient, if all of those agree.
    fn supply_passive_side(&self, sheet: &Sheet, draft: &mut Draft) {
        let Some(first) = self.wall.passive.first() else { return };
        let is_taken = |key: Key| draft.supplied.contains_key(&key) || sheet.typed.settles(key);
        let agrees =
            |other: &Coefficient| PASSIVE.iter().all(|(key, _)| is_alike(other.value(*key), first.value(*key)));
        let is_rankine = draft.is(Key::Analysis, "rankine");
        let is_sloping = [Key::Delta, Key::Slope, Key::Batter].iter().any(|key| first.value(*key) != 0.0);
        if Key::in_group(Group::Passive).chain([Key::Section, Key::WaterHeight, Key::Waves]).any(is_taken)
            || !self.wall.passive.iter().all(agrees)
            || (is_rankine && is_sloping)
        {
            return;
        }
        for (key, passive) in PASSIVE {
            let is_shared = is_alike(first.value(key), of_wall(draft, key)) || (is_rankine && key == Key::Delta);
            if !is_shared {
                let zero = || Supplied {
                    datum: Datum::Amount(Amount { value: 0.0, system: None }),
                    origin: Origin::Cell(self.place(first.cell)),
                    written: None,
                    evidence: Evidence::Formula(self.place(first.cell)),
                };
                draft.supplied.insert(passive, first.input(key).map_or_else(zero, |input| self.supplied(input, first)));
            }
        }
    }

    /// Coefficients and thrusts for other inputs are not compared with the wall's, whatever their labels say.
    fn set_apart(&self, apart: &[&Coefficient], loads: &Loads, draft: &mut Draft) {
        let thrusts = self.wall.active.iter().flat_map(|one| &one.thrusts);
        let of_other_heights = thrusts.filter(|thrust| !loads.is_of_wall(self, thrust)).map(|thrust| thrust.cell);
        let cells: Vec<Address> = apart
            .iter()
            .flat_map(|one| one.thrusts.iter().map(|thrust| thrust.cell).chain([one.cell]))
            .chain(of_other_heights)
            .collect();
        let is_apart = |stated: &Stated| matches!(&stated.origin, Origin::Cell(cell) if self.source_of(cell).is_some_and(|cell| cells.contains(&cell)));
        let proved: Vec<String> =
            draft.stated.iter().filter(|stated| stated.proof.is_some()).map(|stated| stated.key.clone()).collect();
        draft.stated.retain(|stated| !stated.by_label || !(is_apart(stated) || proved.contains(&stated.key)));
        let named: Vec<String> =
            apart.iter().take(6).map(|one| format!("{} ({})", one.form.key, self.place(one.cell))).collect();
        let text = format!(
            "These coefficients are for other inputs than the wall's, so only their formulas were checked: {}.",
            named.join(", ")
        );
        draft
            .audits
            .extend(apart.first().map(|first| self.proofs.audit(first, Message::note("other-coefficient", text))));
    }
}
