//! Angles in words, `2/3 phi` and `2H:1V`. The cell keeps the words, and hidden cells work out the degrees.

use super::live::cell_name;
use crate::case::{Case, Key};

/// A cell that a formula of the workbook refers to by name.
pub struct Helper {
    pub name: String,
    pub formula: String,
}

/// The share of φ that an angle was given as, in the words that the reader takes.
pub fn share_in_words(case: &Case, key: Key) -> Option<String> {
    let share = case.values.get(&key)?.share_of_phi?;
    let mut fractions = (1..=12).map(f64::from).map(|bottom| ((share * bottom).round(), bottom));
    Some(match fractions.find(|(top, bottom)| top / bottom == share).unwrap_or((share, 1.0)) {
        (1.0, 1.0) => "phi".to_owned(),
        (top, 1.0) => format!("{top} phi"),
        (top, bottom) => format!("{top}/{bottom} phi"),
    })
}

/// Whether the formulas can read words in this input's cell.
pub fn takes_words(case: &Case, key: Key) -> bool {
    matches!(key, Key::Slope | Key::Delta) || share_in_words(case, key).is_some()
}

/// The cell that holds the degrees which the words stand for, or an empty text.
pub fn degrees_name(key: Key) -> String {
    format!("degrees_{}", key.name())
}

/// The words without spaces or capitals, then their degrees.
pub fn helpers(key: Key) -> [Helper; 2] {
    let (cell, words) = (cell_name(key), format!("words_{}", key.name()));
    // VALUE heeds the computer's decimal mark, which the middle of 0.5 shows.
    let tidy = format!(r#"SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(LOWER({cell})," ",""),"φ","phi"),".",MID(1/2,2,1))"#);
    let angle = if key == Key::Slope { of_ratio(&words) } else { of_share(&words, key) };
    [
        Helper { formula: format!(r#"IF(ISTEXT({cell}),{tidy},"")"#), name: words },
        Helper { name: degrees_name(key), formula: format!(r#"IFERROR({angle},"")"#) },
    ]
}

fn of_ratio(words: &str) -> String {
    let run = format!("VALUE(LEFT({words},LEN({words})-4))");
    // VALUE takes 1/2 for a date, which is a far larger number.
    format!(r#"IF(AND(RIGHT({words},4)="h:1v",ABS({run})<1000),DEGREES(ATAN(1/{run})),"")"#)
}

fn of_share(words: &str, key: Key) -> String {
    let [phi, passive] = [Key::Phi, Key::PassivePhi].map(cell_name);
    let whole = if key == Key::PassiveDelta { format!("IF(ISBLANK({passive}),{phi},{passive})") } else { phi };
    let stroke = format!(r#"FIND("/",{words})"#);
    let fraction = format!("VALUE(LEFT({words},{stroke}-1))/VALUE(MID({words},{stroke}+1,LEN({words})-{stroke}-3))");
    let share = format!(r#"IF({words}="phi",1,IF(ISNUMBER({stroke}),{fraction},VALUE(LEFT({words},LEN({words})-3))))"#);
    format!(r#"IF(RIGHT({words},3)="phi",{share}*{whole},"")"#)
}
