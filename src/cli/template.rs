//! `seiswall template`

use std::path::PathBuf;

use clap::Subcommand;

use super::{Outcome, Status, print};
use crate::calc::Message;
use crate::output::files;
use crate::output::templates::EMBEDDED;

#[derive(Subcommand)]
pub enum Action {
    /// Copy the templates into a folder, to use with --template DIR
    #[command(after_help = "Example:\n  seiswall template export house\n  seiswall report wall.xlsx --template house")]
    Export {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// Replace templates that are already there
        #[arg(long)]
        force: bool,
    },
}

pub fn run(Action::Export { folder, force }: &Action) -> Outcome {
    let copies: Vec<_> = EMBEDDED.iter().map(|(name, text)| (folder.join(name), text.as_bytes().to_vec())).collect();
    if let Some((path, _)) = copies.iter().find(|(path, _)| !force && path.exists()) {
        return Err(Message::error("would-overwrite", "The file exists, so nothing was written.")
            .at(path.display())
            .hint("Choose an empty folder, or add --force to replace it.")
            .into());
    }
    files::write_all(&copies)?;
    print(&format!(
        "Wrote {} templates into {}. Edit those you wish and delete the rest, then add --template to a command.\n",
        copies.len(),
        folder.display()
    ));
    Ok(Status::Done)
}
