//! `seiswall app`

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::look::Look;
use super::{Outcome, Status, print, tell};
use crate::app::{App, Server};
use crate::calc::Message;
use crate::input::Workbook;
use crate::output::pdf;

#[derive(Args)]
#[command(after_help = "Examples:\n  seiswall app\n  seiswall app wall.xlsx\n  seiswall app --no-open --port 8080")]
pub struct Arguments {
    /// A workbook or package to start with
    file: Option<PathBuf>,
    /// The port on this machine [default: a free one]
    #[arg(long)]
    port: Option<u16>,
    /// Print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    /// End once no tab has been open for so long [default: at Ctrl+C]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    end_after: Option<u32>,
    #[command(flatten)]
    look: Look,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let file = arguments.file.as_deref();
    let app = App::new(arguments.look.style(file)?, arguments.look.date, file.map(Workbook::open).transpose()?);
    let server = Server::bind(arguments.port.unwrap_or(0), app)?;
    let (address, patience) =
        (server.address(), arguments.end_after.map(|seconds| Duration::from_secs(seconds.into())));
    let ending = match patience {
        Some(_) => "Leave this window open while you work. It closes by itself after the page does.",
        None => "Ctrl+C ends it.",
    };
    print(&format!("{address}\nseiswall is at that address, for this machine alone. {ending}\n"));
    pdf::warm_up();
    if !arguments.no_open {
        // Some systems' openers wait for the browser, which waits for us.
        std::thread::spawn(move || open(&address));
    }
    server.run(patience)?;
    Ok(Status::Done)
}

fn open(address: &str) {
    if let Err(error) = opener::open_browser(address) {
        let fault = Message::warning("cannot-open", format!("No browser could be started: {error}."));
        tell(&[fault.hint("Copy the address into your browser.")]);
    }
}
