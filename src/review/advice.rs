//! Inputs outside usual practice, each with its reason. They may still be right.

use crate::Calculation;
use crate::calc::{Message, Quantity, Units};
use crate::case::Key;

/// The usual unit weights of compacted mineral fill, in kN/m³.
const USUAL_FILL: std::ops::RangeInclusive<f64> = 15.0..=23.0;

pub fn on_inputs(calculation: &Calculation) -> Vec<Message> {
    let case = &calculation.case;
    let used = |key: Key| case.number(key).filter(|_| calculation.used.contains(&key));
    let quote = |key: Key, value: f64| case.quote(value, key.quantity());
    let mut advice = Vec::new();
    let mut advise = |key: Key, code, text: String| advice.push(case.locate(key, Message::warning(code, text)));
    if let (Some(delta), Some(phi)) = (used(Key::Delta), used(Key::Phi))
        && delta > phi * 2.0 / 3.0 + 1e-9
        && !case.is(Key::Analysis, "rankine")
    {
        let (delta, usual) = (quote(Key::Delta, delta), quote(Key::Delta, phi * 2.0 / 3.0));
        advise(
            Key::Delta,
            "delta-high",
            format!(
                "δ is above two thirds of φ ({delta} against {usual}). So much friction needs a rough face and fill that settles against it; it lowers the horizontal thrust."
            ),
        );
    }
    if let (Some(kh), Some(pga)) = (used(Key::Kh).or(calculation.value("kh")), case.number(Key::Pga))
        && kh < pga / 3.0 - 1e-9
    {
        let (kh, pga) = (quote(Key::Kh, kh), quote(Key::Pga, pga));
        advise(
            Key::Kh,
            "kh-low",
            format!(
                "kh is under a third of the peak acceleration ({kh} against {pga}). A wall designed for so little must be free to slide a long way."
            ),
        );
    }
    if let Some(gamma) = used(Key::Gamma)
        .filter(|gamma| !USUAL_FILL.contains(&Quantity::UnitWeight.convert(*gamma, case.units, Units::Si)))
    {
        let [low, high] = [USUAL_FILL.start(), USUAL_FILL.end()]
            .map(|end| quote(Key::Gamma, Quantity::UnitWeight.convert(*end, Units::Si, case.units).round()));
        advise(
            Key::Gamma,
            "gamma-unusual",
            format!(
                "The unit weight of {} is unusual. Mineral fill weighs {low} to {high}, and every pressure is in proportion to it.",
                quote(Key::Gamma, gamma)
            ),
        );
    }
    if let Some(phi) = used(Key::Phi).filter(|phi| *phi > 42.0) {
        advise(
            Key::Phi,
            "phi-high",
            format!(
                "φ is high ({}). Only dense, angular fill reaches it, and then only at its peak, which sliding destroys.",
                quote(Key::Phi, phi)
            ),
        );
    }
    advice
}
