//! Names the cause of a difference, if exactly one reproduces every stated number.

use super::replay::{Fault, Replay, Working};
use super::slips::{self, At, Part, Rewrite, SLIPS, Slip};
use super::{Cause, Finding, Verdict, stale};
use crate::Calculation;
use crate::calc::{Expr, Message, Var};

/// The wedges that a slip may have reached, fewest first.
const REACHES: [(&[&str], &str); 9] = [
    (&["ae"], "seismic active"),
    (&["a"], "static active"),
    (&["pe"], "seismic passive"),
    (&["p"], "static passive"),
    (&["a", "ae"], "active"),
    (&["p", "pe"], "passive"),
    (&["ae", "pe"], "seismic"),
    (&["a", "p"], "static"),
    (&["a", "ae", "p", "pe"], "active and passive"),
];

struct Planted<'a> {
    replay: &'a Replay<'a>,
    /// Each entry's part and wedge.
    parts: &'a [Option<(Part, &'static str)>],
    reached: Vec<Part>,
    wedges: &'a [&'a str],
    rewrite: Rewrite,
}

impl Fault for Planted<'_> {
    fn touches(&self, var: Var) -> bool {
        self.parts[var.index()]
            .is_some_and(|(part, wedge)| self.reached.contains(&part) && self.wedges.contains(&wedge))
    }

    fn rewrite(&self, var: Var, expr: &Expr) -> Expr {
        let Some((part, wedge)) = self.parts[var.index()] else { return expr.clone() };
        let at = At { sheet: self.replay.sheet, part, passive: wedge.starts_with('p') };
        expr.rewrite(&|node| (self.rewrite)(&at, node))
    }
}

fn fitting(replay: &Replay, parts: &[Option<(Part, &'static str)>], slip: &Slip) -> Option<Cause> {
    let fits = |wedges: &[&str]| {
        (0..1_u32 << slip.perhaps.len()).any(|chosen| {
            let also = slip.perhaps.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1).map(|(_, part)| *part);
            let reached: Vec<Part> = slip.parts.iter().copied().chain(also).collect();
            slip.rewrites.iter().any(|rewrite| {
                replay.reproduces(&Planted { replay, parts, reached: reached.clone(), wedges, rewrite: *rewrite })
            })
        })
    };
    let (_, reach) = REACHES.iter().find(|(wedges, _)| fits(wedges))?;
    Some(Cause {
        code: slip.code,
        text: format!("{}. With that slip in the {reach} values, every stated number is reproduced.", slip.text),
        stale: None,
    })
}

/// The cause, or what can be said without one.
pub fn explain(calculation: &Calculation, findings: &[Finding]) -> (Vec<Cause>, Vec<Message>) {
    let Some(first) = findings.iter().find(|finding| finding.verdict != Verdict::Agrees) else {
        return Default::default();
    };
    let sheet = &calculation.sheet;
    let parts: Vec<_> =
        sheet.entries().map(|(_, entry)| slips::part_of(&entry.def.key).filter(|_| entry.is_computed())).collect();
    // Where no wedge exists, a sheet's failure plane is whatever its own patch makes of it.
    let is_lost_plane = |finding: &&Finding| {
        finding.computed.is_none()
            && finding.var.and_then(|var| parts[var.index()]).is_some_and(|(part, _)| part == Part::Plane)
    };
    let candidates = |working: Working| {
        let replay = Replay::new(sheet, working, findings.iter().filter(|finding| !is_lost_plane(finding)));
        // If the right formulas give the numbers once the guards are off, the fault is only that no wedge exists.
        if replay.departing().next().is_none() || replay.reproduces(&stale::Unchanged) {
            return Vec::new();
        }
        let slips: Vec<Cause> = SLIPS.iter().filter_map(|slip| fitting(&replay, &parts, slip)).collect();
        if slips.is_empty() { stale::causes(calculation, &replay) } else { slips }
    };
    let fits =
        [Working::Exact, Working::ByHand].into_iter().map(candidates).find(|fits| !fits.is_empty()).unwrap_or_default();
    match fits.len() {
        1 => (fits, Vec::new()),
        0 => {
            let text = format!(
                "No known slip and no other value of one input explains this. The first step that departs is {} ({}).",
                first.key, first.cell
            );
            let hint = if first.computed.is_some() {
                "Look at that cell first: it may be overtyped."
            } else {
                "It has no value for these inputs."
            };
            (Vec::new(), vec![Message::note("first-departure", text).at(&first.cell).hint(hint)])
        }
        _ => {
            let name = |cause: &Cause| {
                cause.stale.map_or_else(
                    || cause.code.to_owned(),
                    |(key, value)| {
                        format!("{} with {} = {}", cause.code, key.name(), crate::calc::digits::plain(value))
                    },
                )
            };
            let text = format!(
                "Several causes fit alike, so none is named: {}.",
                fits.iter().map(name).collect::<Vec<_>>().join("; ")
            );
            (
                Vec::new(),
                vec![
                    Message::note("several-causes", text)
                        .hint("More stated values, or more digits, would tell them apart."),
                ],
            )
        }
    }
}
