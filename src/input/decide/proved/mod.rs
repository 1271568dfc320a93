//! What a sheet's formulas prove of one wall, and how that stands to its labels.

mod loads;
mod results;

use std::collections::HashSet;

use super::Sheet;
use super::weigh::{self, Weighed};
use crate::calc::{Level, Message, Units, digits};
use crate::case::{Amount, Audit, CellRef, Datum, Draft, Evidence, Key, Origin, Supplied};
use crate::input::formulas::textbook::ROLES;
use crate::input::formulas::{Address, Coefficient, Input, Proofs, Wall, is_alike, key_of};
use crate::input::layouts::Candidate;
use crate::input::vocabulary::Meaning;
pub use loads::Loads;

#[derive(Clone, Copy)]
pub struct Proved<'a> {
    pub proofs: &'a Proofs<'a>,
    pub wall: &'a Wall<'a>,
}

/// An input as the formulas have it.
struct Proposal {
    key: Key,
    /// The cell that holds it and nothing else.
    own_cell: Option<Address>,
    /// The formula that proves it.
    by: Address,
    supplied: Result<Supplied, Message>,
}

/// In SI units, if its system is known.
fn size(key: Key, datum: &Datum, declared: Option<Units>) -> Option<f64> {
    match datum {
        Datum::Amount(Amount { value, system }) | Datum::SoilHeight(Amount { value, system }) => {
            Some(system.or(declared).map_or(*value, |system| key.quantity().convert(*value, system, Units::Si)))
        }
        other => other.number(),
    }
}

impl<'a> Proved<'a> {
    fn place(&self, cell: Address) -> CellRef {
        self.proofs.book.place(cell)
    }

    /// The cell that a labelled one is, or is a link to.
    pub fn source_of(&self, cell: &CellRef) -> Option<Address> {
        self.proofs.book.address(cell).map(|cell| self.proofs.book.source(cell))
    }

    /// Its inputs, coefficients and thrusts.
    pub fn cells(&self) -> Vec<Address> {
        let graph = &self.proofs.book.graph;
        let of_one = |one: &'a Coefficient| {
            let of_thrusts = one
                .thrusts
                .iter()
                .flat_map(|thrust| [Some(thrust.cell), graph.home(thrust.weight), graph.home(thrust.height)]);
            [one.cell].into_iter().chain(one.inputs.iter().map(|input| input.cell)).chain(of_thrusts.flatten())
        };
        self.wall.active.iter().flat_map(of_one).collect()
    }

    fn supplied(&self, input: &Input, by: &Coefficient) -> Supplied {
        Supplied {
            datum: Datum::Amount(Amount { value: input.value, system: None }),
            origin: Origin::Cell(self.place(input.cell)),
            written: input.written.clone(),
            evidence: Evidence::Formula(self.place(by.cell)),
        }
    }

    fn proposals(&self, loads: &Loads) -> Vec<Proposal> {
        let lead = self.wall.lead();
        let of_angle = |(input, by): (&Input, &Coefficient)| Proposal {
            key: input.key,
            own_cell: input.is_own_cell.then_some(input.cell),
            by: by.cell,
            supplied: self.ambiguity(input, by).map_or_else(|| Ok(self.supplied(input, by)), Err),
        };
        let rankine = self.wall.is_rankine().then(|| Proposal {
            key: Key::Analysis,
            own_cell: None,
            by: lead.cell,
            supplied: Ok(Supplied {
                datum: Datum::Words(vec!["rankine"]),
                origin: Origin::Cell(self.place(lead.cell)),
                written: None,
                evidence: Evidence::Formula(self.place(lead.cell)),
            }),
        });
        self.wall.inputs().into_iter().map(of_angle).chain(rankine).chain(loads.proposals(self)).collect()
    }

    /// The refusal, if the formulas allow an input's cell two roles.
    fn ambiguity(&self, input: &Input, by: &Coefficient) -> Option<Message> {
        let reading = |one: &Coefficient, angles: [f64; 5]| {
            let named = ROLES[..4]
                .iter()
                .zip(angles)
                .map(|(role, angle)| format!("{} = {}°", key_of(*role).name(), digits::significant(angle, 4)));
            format!("{} (by {})", named.collect::<Vec<_>>().join(", "), self.place(one.cell))
        };
        let role = ROLES.iter().position(|role| key_of(*role) == input.key)?;
        let rival = by
            .recognised
            .rival
            .map(|fit| (by, fit.casting.today(&by.recognised.trial)))
            .filter(|(_, angles)| angles[role] != by.today()[role]);
        let uses_otherwise = |other: &&Coefficient| {
            let is_other_role = |theirs: &Input| {
                theirs.is_own_cell
                    && theirs.cell == input.cell
                    && (theirs.key != input.key || (input.key == Key::Batter && !is_alike(theirs.value, input.value)))
            };
            input.is_own_cell && other.inputs.iter().any(is_other_role)
        };
        let (other, angles) =
            rival.or_else(|| self.wall.active.iter().find(uses_otherwise).map(|other| (other, other.today())))?;
        let problem = format!("The formulas fit two ways: {}; or {}.", reading(by, by.today()), reading(other, angles));
        let hint = format!("Say which is meant, with {0}=@CELL or {0}=VALUE.", input.key.name());
        Some(Message::error("ambiguous-formula", problem).at(self.place(input.cell)).hint(hint))
    }

    /// Supplies what the formulas prove, and takes out of `weighed` the labels that this outranks.
    pub(super) fn supply(&self, sheet: &Sheet, weighed: &mut Weighed, draft: &mut Draft) -> Loads {
        let firm = |candidate: &Candidate| {
            let (supplied, has_unit) = candidate.read_as(candidate.key()?, sheet.layout.mark)?.ok()?;
            (weighed.is_whole || weigh::is_exact(candidate, has_unit, sheet.layout.style)).then_some(supplied)
        };
        let firm: Vec<(&Candidate, Supplied)> =
            weighed.taken.iter().filter_map(|candidate| Some((*candidate, firm(candidate)?))).collect();
        let labelled_height = firm.iter().find(|(candidate, _)| candidate.key() == Some(Key::Height));
        let loads = Loads::of(self, labelled_height.and_then(|(candidate, _)| self.source_of(&candidate.at)));
        let proposals = self.proposals(&loads);
        let declared = firm
            .iter()
            .find_map(|(candidate, label)| label.datum.system().filter(|_| candidate.key() == Some(Key::Units)));
        let has_section = sheet.typed.settles(Key::Section)
            || firm.iter().any(|(candidate, _)| candidate.key() == Some(Key::Section));
        let (mut standing, mut overruled): (Vec<&CellRef>, Vec<Key>) = Default::default();
        for (candidate, label) in &firm {
            let Some(key) = candidate.key().filter(|key| key.is_engineering()) else { continue };
            // A section's thrust acts on a plane that is taller than the wall.
            let verdict = if has_section && key == Key::Height {
                Ok(true)
            } else {
                self.judge(candidate, key, label, &proposals, declared)
            };
            match verdict {
                Ok(false) => continue,
                Ok(true) => {}
                Err((other, problem)) => {
                    overruled.push(other);
                    self.report_conflict(sheet, candidate, other, problem, draft);
                }
            }
            standing.push(&candidate.at);
            overruled.push(key);
        }
        let is_outranked = |candidate: &Candidate| {
            let key =
                if candidate.meaning == Meaning::FaceFromHorizontal { Some(Key::Batter) } else { candidate.key() };
            let source = self.source_of(&candidate.at);
            let outranks =
                |proposal: &Proposal| Some(proposal.key) == key || (source.is_some() && proposal.own_cell == source);
            candidate.holds_number() && !standing.contains(&&candidate.at) && proposals.iter().any(outranks)
        };
        weighed.taken.retain(|candidate| {
            matches!(candidate.meaning, Meaning::Result(_) | Meaning::EitherResult(..)) || !is_outranked(candidate)
        });
        weighed.unread.retain(|number| !is_outranked(number.candidate));
        self.drop_working(weighed, &standing);
        let stands = |proposal: &Proposal| !overruled.contains(&proposal.key) && !self.is_recast(sheet, proposal);
        for proposal in proposals.into_iter().filter(stands) {
            match proposal.supplied {
                Ok(supplied) => drop(draft.supplied.insert(proposal.key, supplied)),
                Err(fault) => draft.faults.push((Some(proposal.key), fault)),
            }
        }
        loads
    }

    /// Whether the user has pointed at the formula's slope as the batter, or the reverse. One cell is not both.
    fn is_recast(&self, sheet: &Sheet, proposal: &Proposal) -> bool {
        let other = match proposal.key {
            Key::Slope => Key::Batter,
            Key::Batter => Key::Slope,
            _ => return false,
        };
        let pointed = sheet.typed.pointer_of(other).and_then(|cell| self.source_of(cell));
        pointed.is_some() && pointed == proposal.own_cell
    }

    /// What a coefficient is worked from, or what is worked from it, is no input that was missed.
    fn drop_working(&self, weighed: &mut Weighed, standing: &[&CellRef]) {
        let (book, graph) = (&self.proofs.book, &self.proofs.book.graph);
        let coefficients = self.wall.active.iter().chain(&self.wall.passive);
        let tops =
            coefficients.flat_map(|one| one.thrusts.first().map(|thrust| thrust.height).into_iter().chain([one.id()]));
        let beneath = tops.flat_map(|top| graph.beneath(top, 400, |_| true));
        let feeding: HashSet<Address> = beneath.filter_map(|id| graph.home(id)).collect();
        let has_trigonometry = |candidate: &Candidate| {
            let live = self.source_of(&candidate.at).and_then(|cell| book.live.get(&cell));
            live.is_some_and(|live| graph.has_trigonometry(live.id))
        };
        weighed.unread.retain(|number| {
            let is_working =
                |cell: Address| feeding.contains(&cell) || (book.is_formula(cell) && number.about.is_none());
            !(self.source_of(&number.candidate.at).is_some_and(is_working) || has_trigonometry(number.candidate))
        });
        // Ka·q is no surcharge, and a θ that the formula uses as ψ no batter.
        weighed.taken.retain(|candidate| match candidate.key() {
            _ if standing.contains(&&candidate.at) => true,
            Some(Key::Surcharge) => !has_trigonometry(candidate),
            Some(Key::Delta | Key::Slope | Key::Batter) => {
                !self.source_of(&candidate.at).is_some_and(|cell| feeding.contains(&cell) && book.is_formula(cell))
            }
            _ => true,
        });
    }

    /// Whether a firm label stands; or the input that the formulas have against it, and the problem.
    fn judge(
        &self,
        candidate: &Candidate,
        key: Key,
        label: &Supplied,
        proposals: &[Proposal],
        declared: Option<Units>,
    ) -> Result<bool, (Key, String)> {
        let source = self.source_of(&candidate.at);
        let of_key = proposals.iter().find(|proposal| proposal.key == key);
        let of_cell = proposals.iter().find(|proposal| source.is_some() && proposal.own_cell == source);
        if let Some(other) = of_cell.filter(|other| other.key != key && of_key.is_none_or(|own| own.own_cell != source))
        {
            // δ may be a link to φ or to the slope.
            if key != Key::Delta || self.proofs.book.address(&candidate.at) == source {
                let problem = format!(
                    "This cell is labelled \"{}\", but the formula in {} uses it as {} ({}).",
                    candidate.label,
                    self.place(other.by),
                    other.key.name(),
                    other.key.input().label
                );
                return Err((other.key, problem));
            }
        }
        let Some(Proposal { supplied: Ok(proved), by, .. }) = of_key else { return Ok(true) };
        let is_same_kind = std::mem::discriminant(&label.datum) == std::mem::discriminant(&proved.datum);
        let Some((labelled, used)) =
            size(key, &label.datum, declared).zip(size(key, &proved.datum, declared)).filter(|_| is_same_kind)
        else {
            return Ok(true);
        };
        // A summary may show the input rounded.
        let is_rounded = digits::round(used, digits::trim_exact(labelled, 12)) == labelled
            && candidate.value.as_deref().is_some_and(|cell| cell.formula);
        if is_alike(labelled, used) || is_rounded {
            return Ok(is_alike(labelled, used));
        }
        let [labelled, used] =
            [&label.datum, &proved.datum].map(|datum| digits::significant(datum.number().unwrap_or(f64::NAN), 5));
        Err((
            key,
            format!(
                "\"{}\" gives {} as {labelled}, but the formula in {} takes it as {used}, from {}.",
                candidate.label,
                key.name(),
                self.place(*by),
                proved.origin
            ),
        ))
    }

    /// A review goes by the label, and says so. Nothing else goes on.
    fn report_conflict(&self, sheet: &Sheet, candidate: &Candidate, other: Key, problem: String, draft: &mut Draft) {
        let Some(key) = candidate.key().filter(|key| !sheet.typed.settles(*key)) else { return };
        let message = Message::error("label-disagrees", problem).at(&candidate.at);
        if !sheet.for_review {
            let hint = format!("Mend the sheet, or say which is right with {0}=@CELL or {0}=VALUE.", key.name());
            return draft.faults.push((Some(key), message.hint(hint)));
        }
        let message = Message { level: Level::Warning, ..message }
            .hint("The review goes by the label. Ask the author which was meant.");
        let is_same_cell = |input: &Input| Some(input.cell) == self.source_of(&candidate.at);
        let code = match (key, other) {
            (Key::Slope, Key::Batter) | (Key::Batter, Key::Slope) => Some("slope-batter-swapped"),
            (Key::Batter, Key::Batter)
                if self
                    .wall
                    .lead()
                    .input(key)
                    .is_some_and(|input| is_same_cell(input) && Some(-input.value) == candidate.number()) =>
            {
                Some("batter-sign")
            }
            _ => None,
        };
        let audit = self.proofs.audit(self.wall.lead(), message);
        let cause = code
            .and_then(|code| self.proofs.textbook.slip(code))
            .map(|slip| (slip.code, format!("{}. The formula in {} shows it.", slip.text, audit.cell)));
        draft.audits.push(Audit { fails: true, cause, ..audit });
    }
}
