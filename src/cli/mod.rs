//! The command line: one file for each command.

mod app;
mod batch;
mod calc;
mod check;
mod diff;
mod inputs;
mod launch;
mod look;
mod new;
mod outputs;
mod records;
mod report;
mod selection;
mod slide;
mod sweep;
mod template;
mod watch;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::calc::{Message, Refusal};
use crate::output::terminal::printable;

/// The exit status. Of several, the greatest is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// Done, and the answer is no.
    No = 1,
    CouldNotRun = 2,
}

impl Status {
    fn of(satisfactory: bool) -> Self {
        if satisfactory { Self::Done } else { Self::No }
    }
}

/// What a double-click on the program stands for.
const DOUBLE_CLICK: [&str; 3] = ["app", "--end-after", "300"];

type Outcome = Result<Status, Refusal>;

const EXAMPLES: &str = "\
Examples:
  seiswall app                             everything, in your browser
  seiswall new wall.xlsx --units us        a form to fill in
  seiswall report wall.xlsx                wall-calc.pdf and wall-calc.xlsx
  seiswall wall.xlsx                       the same
  seiswall calc phi=34 delta=17 kh=0.15    results in the terminal
  seiswall check submittal.xlsx -o review  audit someone else's sheet

Exit status:
  0  done, perhaps with warnings
  1  done, and the answer is no: no wedge, a failed check, a wrong value, a changed revision
  2  could not run: bad usage or input";

// The script starts with `using` lines, which PowerShell takes only at the top of a file.
const COMPLETIONS: &str = "\
PowerShell: save the script as a file of its own,
  seiswall completions powershell > $HOME/seiswall.ps1
then add this line to your profile (notepad $PROFILE):
  . $HOME/seiswall.ps1

bash:
  seiswall completions bash > ~/.local/share/bash-completion/completions/seiswall";

/// Static and seismic earth pressures on retaining walls, with every step shown.
#[derive(Parser)]
#[command(name = "seiswall", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Open the page in your browser: design, read, review and download
    App(app::Arguments),
    /// Write a PDF calculation package and a live workbook
    Report(report::Arguments),
    /// Show the results in the terminal; write nothing
    Calc(calc::Arguments),
    /// Write a workbook to fill in
    New(new::Arguments),
    /// Audit the results that a workbook or a print states
    Check(check::Arguments),
    /// Show what changed between two revisions
    Diff(diff::Arguments),
    /// Vary one or two inputs, and tabulate or plot the results
    Sweep(sweep::Arguments),
    /// Slide a rigid block in earthquake records
    Slide(slide::Arguments),
    /// Explain every input
    Inputs(inputs::Arguments),
    /// Copy the templates of the package, to change its layout or prose
    #[command(subcommand)]
    Template(template::Action),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS)]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  seiswall man > seiswall.1")]
    Man,
    /// Print the licences of the program, its fonts and its dependencies
    Notices,
}

/// A closed pipe is not a fault: the reader has seen enough.
fn print(text: &str) {
    let _ = std::io::stdout().lock().write_all(printable(text).as_bytes());
}

fn tell<'a>(messages: impl IntoIterator<Item = &'a Message>) {
    let text: String = messages.into_iter().map(|message| format!("{message}\n")).collect();
    let _ = std::io::stderr().lock().write_all(printable(&text).as_bytes());
}

/// A file in place of a command means `report`, so that dropping a file on the program works.
fn is_bare_file(word: &OsString) -> bool {
    let text = word.to_string_lossy();
    let is_command = text == "help" || Cli::command().get_subcommands().any(|command| command.get_name() == text);
    !is_command
        && !text.starts_with('-')
        && selection::as_pair(word).is_none()
        && (std::path::Path::new(word).exists() || text.contains(['.', '*', '/', '\\']))
}

/// The whole program. It is public only so that the binary can call it.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let mut arguments: Vec<OsString> = arguments.into_iter().collect();
    let surroundings = launch::Surroundings::actual();
    let dropped = arguments.get(1).is_some_and(is_bare_file);
    let clicked = arguments.len() == 1 && surroundings.is_from_desktop();
    if dropped {
        arguments.insert(1, "report".into());
    } else if clicked {
        arguments.extend(DOUBLE_CLICK.map(OsString::from));
    }
    // The window that Explorer opens closes with the program, and would take even a panic's message with it.
    let outcome = std::panic::catch_unwind(|| parse_and_run(arguments));
    if surroundings.has_own_window() && (dropped || (clicked && !matches!(outcome, Ok(Status::Done)))) {
        print("\nPress Enter to close.\n");
        let _ = std::io::stdin().read_line(&mut String::new());
    }
    ExitCode::from(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)) as u8)
}

fn parse_and_run(arguments: Vec<OsString>) -> Status {
    match Cli::try_parse_from(arguments) {
        Ok(cli) => dispatch(cli.command).unwrap_or_else(|refusal| {
            tell(&refusal.messages);
            Status::CouldNotRun
        }),
        Err(error) => {
            let _ = error.print();
            if error.use_stderr() { Status::CouldNotRun } else { Status::Done }
        }
    }
}

fn dispatch(command: Command) -> Outcome {
    let mut page = Vec::new();
    match command {
        Command::App(arguments) => return app::run(&arguments),
        Command::Report(arguments) => return report::run(&arguments),
        Command::Calc(arguments) => return calc::run(&arguments),
        Command::New(arguments) => return new::run(&arguments),
        Command::Check(arguments) => return check::run(&arguments),
        Command::Diff(arguments) => return diff::run(&arguments),
        Command::Sweep(arguments) => return sweep::run(&arguments),
        Command::Slide(arguments) => return slide::run(&arguments),
        Command::Inputs(arguments) => return inputs::run(&arguments),
        Command::Template(action) => return template::run(&action),
        Command::Completions { shell } => clap_complete::generate(shell, &mut Cli::command(), "seiswall", &mut page),
        Command::Man => manual(&mut page).map_err(|error| Message::error("cannot-write", error.to_string()))?,
        Command::Notices => page.extend(include_bytes!("../../NOTICES.md")),
    }
    let _ = std::io::stdout().write_all(&page);
    Ok(Status::Done)
}

/// One page, with the options of each command after the list of them.
fn manual(page: &mut Vec<u8>) -> std::io::Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let whole = clap_mangen::Man::new(command.clone());
    whole.render_title(page)?;
    whole.render_name_section(page)?;
    whole.render_synopsis_section(page)?;
    whole.render_description_section(page)?;
    for each in command.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(each.clone()).render_options_section(&mut options)?;
        let heading = format!(
            ".SH \"SEISWALL {}\"\n{}.",
            each.get_name().to_uppercase(),
            each.get_about().map(ToString::to_string).unwrap_or_default()
        );
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS", &heading).bytes());
    }
    whole.render_extra_section(page)
}
