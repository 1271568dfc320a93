//! `seiswall new`

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Outcome, Status, print};
use crate::calc::{Message, Units};
use crate::case::{Case, WallKind};
use crate::methods::{self, Depth};
use crate::output::style::Style;
use crate::output::{Imprint, default_date, files, xlsx};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  seiswall new\n  seiswall new pier3.xlsx --kind cantilever --units us\n  seiswall new schedule.xlsx --table"
)]
pub struct Arguments {
    /// The workbook to write
    #[arg(default_value = "wall.xlsx")]
    file: PathBuf,
    /// The kind of wall, whose inputs come first
    #[arg(long, default_value = WallKind::Pressures.word(), value_parser = kinds(), ignore_case = true)]
    kind: String,
    /// si: m and kN; us: ft and lb
    #[arg(long, default_value = "si", value_parser = ["si", "us"], ignore_case = true)]
    units: String,
    /// Write a table with a case in each row, not a form
    #[arg(long)]
    table: bool,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

fn kinds() -> PossibleValuesParser {
    WallKind::ALL.map(|kind| PossibleValue::new(kind.word()).help(kind.help())).into()
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut file = arguments.file.clone();
    match file.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
        Some("xlsx") => {}
        Some("xls" | "xlsm" | "xlsb" | "ods" | "csv" | "tsv" | "pdf") => {
            return Err(Message::error(
                "cannot-write",
                "The form is an xlsx workbook, and Excel would refuse it under this name.",
            )
            .at(file.display())
            .hint("End the name with .xlsx.")
            .into());
        }
        _ => file.as_mut_os_string().push(".xlsx"),
    }
    if file.exists() && !arguments.force {
        return Err(Message::error("would-overwrite", "The file exists, and is left as it is.")
            .at(file.display())
            .hint("Choose another name, or add --force to replace it.")
            .into());
    }
    let units = if arguments.units.eq_ignore_ascii_case("us") { Units::Us } else { Units::Si };
    let style = Style::near(file.parent().unwrap_or(Path::new(".")))?;
    let imprint = Imprint { style: &style, source: None, date: default_date()? };
    let kind = WallKind::named(&arguments.kind).unwrap_or(WallKind::Pressures);
    let empty = methods::calculate(&Case::of_empty_form(kind, units), Depth::Package)?;
    let workbook =
        if arguments.table { xlsx::blank_table(&imprint, &empty) } else { xlsx::blank_form(&imprint, &empty) };
    files::write_all(&[(file.clone(), workbook?)])?;
    let name = file.display().to_string();
    print(&format!(
        "Wrote {name}\nFill in the shaded cells, save, and run: seiswall report {}\n",
        if name.contains(' ') { format!("\"{name}\"") } else { name.clone() }
    ));
    Ok(Status::Done)
}
