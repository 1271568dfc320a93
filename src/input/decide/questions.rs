//! Asks about what the sheet leaves open. A pair is offered only if nothing speaks against it.

use super::unread::{Doubt, Likeness, Unread};
use super::{Elsewhere, Sheet};
use crate::calc::Message;
use crate::case::{self, CellRef, Draft, Evidence, Key, Likely, Question, Why};

/// The inputs whose default of 0 could hide a value that the sheet gives under another name.
pub const NO_DEFAULT: [Key; 5] = [Key::Delta, Key::Slope, Key::Batter, Key::Kv, Key::Surcharge];
const REQUIRED: [Key; 2] = [Key::Phi, Key::Kh];
/// So many of a section's dimensions are no coincidence.
const SIGNS_OF_A_SECTION: usize = 3;

pub struct Asker<'a> {
    pub sheet: &'a Sheet<'a>,
    pub unread: &'a [Unread<'a>],
    /// The sheet's own formulas say which angles and loads the wall has.
    pub is_proved: bool,
}

impl Asker<'_> {
    pub fn ask(&self, draft: &mut Draft) {
        let named = self
            .unread
            .iter()
            .filter_map(|number| number.about)
            .chain(self.sheet.elsewhere.iter().map(|other| other.key));
        let mut keys: Vec<Key> = named.chain(NO_DEFAULT).filter(|key| self.is_open(draft, *key)).collect();
        keys.sort();
        keys.dedup();
        let mut questions: Vec<Question> = keys.into_iter().filter_map(|key| self.about(key, draft)).collect();
        let offered: Vec<CellRef> = questions.iter().filter_map(|question| question.offer.clone()).collect();
        for question in questions.iter_mut().filter(|question| question.why != Why::Unread) {
            question.likely.retain(|cell| question.offer.as_ref() == Some(&cell.at) || !offered.contains(&cell.at));
        }
        draft.questions.extend(questions);
        draft.remarks.extend(self.second_surcharge(draft));
        draft.remarks.extend(self.section_left_out(draft));
        draft.remarks.extend(self.not_read(draft));
    }

    fn is_open(&self, draft: &Draft, key: Key) -> bool {
        let is_derived = draft.is(Key::KhRule, "eurocode8") && key == Key::Kv
            || draft.supplied.contains_key(&Key::KhRule) && key == Key::Kh;
        let is_unwanted = (key.is_of_section() && !draft.supplied.contains_key(&Key::Section))
            || (key == Key::Delta && draft.supplied.contains_key(&Key::EfpStatic))
            || (key == Key::Phi
                && draft.supplied.get(&Key::EfpStatic).is_some_and(|efp| efp.evidence == Evidence::Exact));
        !(draft.supplied.contains_key(&key)
            || draft.doubts(key)
            || self.sheet.typed.settles(key)
            || is_derived
            || is_unwanted)
    }

    fn about(&self, key: Key, draft: &Draft) -> Option<Question> {
        let is_named = |number: &Unread| number.likeness(key) >= Likeness::Named;
        let takes_no_default = NO_DEFAULT.contains(&key)
            && (!self.is_proved || (key == Key::Surcharge && self.unread.iter().any(is_named)));
        let least = match key {
            _ if takes_no_default => Likeness::Faint,
            Key::Surcharge => Likeness::Possible,
            _ => Likeness::Named,
        };
        let is_doubted = |number: &Unread| number.doubt.is_some() && number.candidate.key() == Some(key);
        // A depth to water is no water_height, but it must not pass in silence.
        let is_sign = |number: &Unread| is_doubted(number) || (key == Key::WaterHeight && number.about == Some(key));
        let mut ranked: Vec<(Likeness, &Unread)> =
            self.unread.iter().map(|number| (number.likeness(key), number)).collect();
        ranked.retain(|(likeness, number)| *likeness >= least || is_sign(number));
        ranked.sort_by_key(|(likeness, _)| std::cmp::Reverse(*likeness));
        let offer = self.offer(key, &ranked, draft);
        let may_be_it = |(likeness, _): &&(Likeness, &Unread)| {
            !matches!(likeness, Likeness::None | Likeness::Mentions) || key == Key::WaterHeight
        };
        let likely: Vec<Likely> = ranked.iter().filter(may_be_it).map(|(_, number)| number.likely()).collect();
        let doubted = ranked.iter().map(|(_, number)| *number).find(|number| is_doubted(number));
        let suspects = self.unread.iter().filter(|number| key != Key::Surcharge || number.suggests_surcharge());
        let suspects: Vec<Likely> = suspects.filter(|_| takes_no_default).map(Unread::likely).collect();
        let may_be_none = takes_no_default && ranked.is_empty() && key != Key::Surcharge;

        if let Some(question) = self.on_another_sheet(key, &ranked) {
            return Some(question);
        }
        let (why, blocks) = match doubted.and_then(|number| Some((number.likely(), number.doubt.clone()?))) {
            Some((cell, Doubt::Symbol(reason))) => {
                (Why::Unsure { cell, code: "ambiguous-symbol", reason }, REQUIRED.contains(&key))
            }
            Some((cell, Doubt::Working(reason) | Doubt::Unsure(reason))) => {
                (Why::Unsure { cell, code: "no-default", reason }, REQUIRED.contains(&key) || key == Key::DeadSurcharge)
            }
            None if !suspects.is_empty() => (Why::NotUnderstood(suspects), true),
            // A review may not need kh.
            None if !takes_no_default && !likely.is_empty() => (Why::Unread, key == Key::Phi),
            None => return None,
        };
        Some(Question { key, why, blocks: blocks || takes_no_default, likely, may_be_none, offer })
    }

    /// The one cell that can be nothing else, if no other could be the same input.
    fn offer(&self, key: Key, ranked: &[(Likeness, &Unread)], draft: &Draft) -> Option<CellRef> {
        let [(Likeness::Sure, best), ..] = ranked else { return None };
        let is_rival = |other: &Unread| match other.likeness(key) {
            _ if std::ptr::eq(other, *best) => false,
            Likeness::Possible => key == Key::Surcharge || (best.is_symbol && !other.is_symbol),
            likeness => likeness > Likeness::Possible,
        };
        let too_rough = key == Key::Delta
            && best.candidate.number().zip(draft.number(Key::Phi)).is_some_and(|(delta, phi)| delta.abs() > phi);
        let stands = !self.unread.iter().any(is_rival) && !too_rough && self.sheet.can_point_at(&best.candidate.at);
        stands.then(|| best.candidate.at.clone())
    }

    /// A wall that its formulas prove may spread over several sheets.
    fn is_here(&self, cell: &CellRef) -> bool {
        self.is_proved && self.sheet.layout.candidates().any(|candidate| candidate.at.sheet == cell.sheet)
    }

    fn on_another_sheet(&self, key: Key, here: &[(Likeness, &Unread)]) -> Option<Question> {
        let found: Vec<&Elsewhere> =
            self.sheet.elsewhere.iter().filter(|other| other.key == key && !self.is_here(&other.cell.at)).collect();
        let is_alone = found.len() == 1 && here.iter().all(|(likeness, _)| *likeness < Likeness::Named);
        let offer = Some(found.first()?).filter(|other| other.is_sure && is_alone).map(|other| other.cell.at.clone());
        let likely = found
            .iter()
            .map(|other| other.cell.clone())
            .chain(here.iter().map(|(_, number)| number.likely()))
            .collect();
        Some(Question {
            key,
            why: Why::OnAnotherSheet,
            blocks: NO_DEFAULT.contains(&key) && !self.is_proved,
            likely,
            may_be_none: false,
            offer,
        })
    }

    /// Loads add up, so a second surcharge matters even when one was read.
    fn second_surcharge(&self, draft: &Draft) -> Option<Message> {
        if !draft.supplied.contains_key(&Key::Surcharge) || self.sheet.typed.settles(Key::Surcharge) {
            return None;
        }
        let could_be = |number: &&Unread| {
            number.likeness(Key::Surcharge) >= Likeness::Possible
                || (number.candidate.setting.in_a_sum && number.suggests_surcharge())
        };
        let others: Vec<Likely> = self.unread.iter().filter(could_be).map(Unread::likely).collect();
        let problem = format!("There may be a second surcharge, which was not read: {}.", case::listed(&others));
        Some(
            Message::warning("unread-label", problem)
                .at(&others.first()?.at)
                .hint("If there is, give their sum as surcharge=VALUE, or the dead one as dead_surcharge=VALUE."),
        )
    }

    fn section_left_out(&self, draft: &Draft) -> Option<Message> {
        let dimensions = self.unread.iter().filter(|number| number.candidate.key().is_some_and(Key::is_of_section));
        let dimensions: Vec<Likely> = dimensions.map(Unread::likely).collect();
        let problem = format!(
            "Stability was not checked, since nothing says what kind of section these belong to: {}.",
            case::listed(&dimensions)
        );
        (dimensions.len() >= SIGNS_OF_A_SECTION
            && !draft.supplied.contains_key(&Key::Section)
            && !self.sheet.typed.settles(Key::Section))
        .then(|| {
            Message::warning("unread-label", problem)
                .at(&dimensions[0].at)
                .hint("For the checks, give section=gravity or section=cantilever.")
        })
    }

    fn not_read(&self, draft: &Draft) -> Option<Message> {
        let is_asked = |at: &CellRef| {
            draft.questions.iter().any(|question| question.likely.first().is_some_and(|cell| cell.at == *at))
        };
        let others: Vec<Likely> =
            self.unread.iter().filter(|number| !is_asked(&number.candidate.at)).map(Unread::likely).collect();
        (!others.is_empty()).then(|| {
            Message::note("not-read", format!("Some labelled numbers were not read: {}.", case::listed(&others)))
        })
    }
}
