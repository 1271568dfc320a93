//! The wall as it stands after a keystroke: its inputs, its figure, its checks and its results.

use serde::Deserialize;
use serde_json::{Map, Value as Json, json};

use super::job::{Job, no_case};
use super::{Answer, App, reading, results, words};
use crate::Calculation;
use crate::calc::{Level, Message, Refusal, Units, digits};
use crate::case::{Case, Datum, Draft, Fallback, Key, Origin, Supplied, WallKind};
use crate::methods::{self, Depth};
use crate::output::cases;
use crate::output::pdf::spans;
use crate::source::Source;

/// The room for the sketch that stands beside the other screens, in points.
const SMALL: (f64, f64) = (235.0, 135.0);

#[derive(Deserialize)]
pub struct Question {
    job: Job,
    figure: Option<String>,
    /// For the figure, in points.
    room: Option<(f64, f64)>,
}

pub fn answer(app: &App, question: &Question) -> Answer {
    let job = &question.job;
    // A record that is refused leaves the form as it was.
    let request = job.request(app);
    let drafts = job.drafts(app, &request.clone().unwrap_or_else(|_| job.request_without_records()))?;
    let first = drafts.iter().flatten().flatten().next().cloned();
    let asked = reading::questions(&drafts).len();
    let walls = drafts.iter().flatten().flatten().count();
    let mut answer = request
        .and_then(|_| job.validate(app, drafts))
        .and_then(|source| computed(&source, question))
        .unwrap_or_else(|refusal| refused(first.as_ref(), &refusal));
    answer["questions"] = asked.into();
    answer["walls"] = walls.into();
    Ok(answer)
}

fn computed(source: &Source, question: &Question) -> Answer {
    let depth = if source.cases.len() == 1 { Depth::Package } else { Depth::Study };
    let all = source.each_case(depth, |calculation| Ok(calculation.shown().into_owned()))?;
    let index = question.job.case.filter(|index| *index < all.len()).unwrap_or_else(|| most_telling(&all));
    let redone;
    let calculation = match all.as_slice() {
        [] => return Err(no_case().into()),
        [only] => only,
        _ => {
            redone = methods::calculate(&source.cases[index], Depth::Package)?.shown().into_owned();
            &redone
        }
    };
    let (case, sheet) = (&calculation.case, &calculation.sheet);
    let (width, height) = question.room.unwrap_or(SMALL);
    let room = (width.clamp(120.0, 1200.0), height.clamp(90.0, 1200.0));
    Ok(json!({
        "units": case.units.key(),
        "kind": WallKind::of(case).word(),
        "inputs": inputs_of_case(case),
        "blanks": blanks(calculation),
        "verdict": results::verdict(&all),
        "messages": words::messages(calculation.messages().iter().chain(&source.attachment_note())),
        "cases": (all.len() > 1).then(|| results::table_of_cases(&all)),
        "shown": {
            "case": index,
            "checkTable": results::check_table(sheet),
            "checks": results::checks(sheet),
            "headlines": results::headlines(sheet),
            "crossCheck": sheet.cross_check_verdict().filter(|(_, agrees)| *agrees).map(|(text, _)| spans::of_prose(&text)),
            "sketch": results::sketch(sheet, SMALL),
            "figure": results::figure(sheet, question.figure.as_deref(), room),
            "hasBase": case.has(Key::Section),
        },
    }))
}

/// The case that governs, unless it passes and another does not.
fn most_telling(calculations: &[Calculation]) -> usize {
    let governing = cases::governing(calculations).map(|governing| governing.case);
    let fails = |index: &usize| !calculations[*index].is_satisfactory();
    governing.filter(fails).or_else(|| (0..calculations.len()).find(fails)).or(governing).unwrap_or(0)
}

/// The form still shows what could be read.
fn refused(draft: Option<&Draft>, refusal: &Refusal) -> Json {
    let is_chosen = |kind: &WallKind| draft.zip(kind.choice()).is_some_and(|(draft, (key, word))| draft.is(key, word));
    let faults = refusal.messages.iter().filter(|message| message.level == Level::Error).count();
    let text =
        if faults == 1 { "One thing needs attention.".to_owned() } else { format!("{faults} things need attention.") };
    let read = draft.into_iter().flat_map(|draft| &draft.supplied);
    json!({
        "units": draft.and_then(Draft::declared_units).map(Units::key),
        "kind": WallKind::ALL.into_iter().find(is_chosen).unwrap_or(WallKind::Pressures).word(),
        "inputs": read.filter_map(|(key, supplied)| input(*key, as_read(*key, supplied), &supplied.origin)).collect::<Map<_, _>>(),
        "verdict": {"tone": "open", "word": "NO RESULT", "text": text},
        "messages": words::messages(&refusal.messages),
    })
}

/// Only what came from a cell: the page knows what was typed.
fn input(key: Key, value: String, origin: &Origin) -> Option<(String, Json)> {
    Some((key.name().to_owned(), json!({"value": value, "from": origin.cell()?.to_string()})))
}

fn inputs_of_case(case: &Case) -> Map<String, Json> {
    case.values.iter().filter_map(|(key, given)| input(*key, given.value.typed(), &given.origin)).collect()
}

/// What each blank stands for in this case, where the catalogue cannot say: by its code, or from another input.
fn blanks(Calculation { case, sheet, .. }: &Calculation) -> Map<String, Json> {
    let blank = |key: Key| match case.fallback(key) {
        Fallback::Same(_) if !case.values.contains_key(&key) => {
            Some(digits::plain(sheet.value(sheet.input_named(key.name())?)?))
        }
        own => (own != key.input().fallback).then(|| own.in_words()),
    };
    Key::ALL.iter().filter_map(|key| Some((key.name().to_owned(), blank(*key)?.into()))).collect()
}

/// A value whose units are not yet settled, with its own unit if it has one.
pub fn as_read(key: Key, supplied: &Supplied) -> String {
    let row = |row: &[f64]| row.iter().copied().map(digits::plain).collect::<Vec<_>>().join(" ");
    match (&supplied.written, &supplied.datum) {
        (_, Datum::Words(words)) => words.join(", "),
        (_, Datum::Text(text)) | (Some(text), _) => text.clone(),
        (_, Datum::Amount(amount) | Datum::SoilHeight(amount)) => {
            let number = digits::plain(amount.value);
            amount.system.map_or_else(|| number.clone(), |system| key.quantity().with_unit(&number, system))
        }
        (_, Datum::BothSigns(size)) => format!("±{}", digits::plain(*size)),
        (_, Datum::ShareOfPhi(share)) => format!("{} phi", digits::plain(*share)),
        (_, Datum::Pairs(pairs, _)) => pairs.iter().map(|(x, y)| row(&[*x, *y])).collect::<Vec<_>>().join("; "),
        (_, Datum::Strips(strips, _)) => strips.iter().map(|strip| row(strip)).collect::<Vec<_>>().join("; "),
    }
}

/// The pair that gives the case the narrowest base that passes.
pub fn least_width(app: &App, job: &Job) -> Answer {
    let case = job.calculation(app)?.case;
    let width = case.has(Key::Section).then(|| methods::least_base_width(&case)).flatten().ok_or_else(|| {
        Message::warning("no-width", "No base width passes every check.").hint("Something else must change.")
    })?;
    Ok(json!({Key::BaseWidth.name(): digits::plain(width)}))
}
