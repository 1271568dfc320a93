//! The arguments that say how documents look.

use std::path::{Path, PathBuf};

use clap::Args;
use jiff::civil::Date;

use crate::calc::{Message, Refusal};
use crate::output::default_date;
use crate::output::style::Style;
use crate::output::templates::Templates;

#[derive(Args)]
pub struct Look {
    /// The date for a case that gives none [default: SOURCE_DATE_EPOCH, or today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    pub date: Option<Date>,
    /// A folder of templates, from `seiswall template export`
    #[arg(long, value_name = "DIR")]
    template: Option<PathBuf>,
    /// A font file, for characters that the bundled fonts lack; may be repeated
    #[arg(long, value_name = "FILE")]
    font: Vec<PathBuf>,
}

impl Look {
    pub fn date(&self) -> Result<Date, Message> {
        self.date.map_or_else(default_date, Ok)
    }

    /// The settings near the input, with what the command line adds.
    pub fn style(&self, file: Option<&Path>) -> Result<Style, Refusal> {
        let templates = self.template.as_deref().map(Templates::from_folder).transpose()?.unwrap_or_default();
        Ok(Style {
            templates,
            fonts: self.font.clone(),
            ..Style::near(file.and_then(Path::parent).unwrap_or(Path::new(".")))?
        })
    }
}
