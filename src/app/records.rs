//! Earthquake records that were dropped on the page.

use std::sync::Arc;

use rayon::iter::Either;
use rayon::prelude::*;
use serde::Deserialize;

use super::job::pairs;
use super::store::Store;
use crate::calc::Refusal;
use crate::case::Records;
use crate::input::records::{self, RecordOptions, read_record};
use crate::input::{Request, Workbook};

/// Fewer numbers than this are not taken for a record unless the user says so.
const FEWEST_SAMPLES: usize = 20;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Suite {
    /// Their ids.
    files: Vec<String>,
    /// `dt` and `record_unit`.
    options: Vec<(String, String)>,
}

impl Suite {
    /// As `--record` reads them, but once, and not for each keystroke.
    pub fn read(&self, store: &Store) -> Result<Records, Refusal> {
        if self.files.is_empty() {
            return Ok(Records::default());
        }
        if self.files.len() > records::MOST_RECORDS {
            return Err(records::too_many_records(self.files.len()).into());
        }
        store.suite(&format!("{self:?}"), || self.read_afresh(store))
    }

    fn read_afresh(&self, store: &Store) -> Result<Records, Refusal> {
        let options = RecordOptions::take_from(&mut pairs(&self.options))?;
        let one = |id: &String| store.record(id).and_then(|file| read_record(&file.name, &file.bytes, options));
        let (read, faults): (Vec<_>, Vec<_>) =
            self.files.par_iter().map(one).partition_map(|read| read.map_or_else(Either::Right, Either::Left));
        Refusal::unless_empty(faults).map(|()| Arc::from(read))
    }
}

/// Whether a file was meant as a record, even if its time step or its unit has yet to be given.
pub fn is_record(name: &str, extension: &str, bytes: &[u8]) -> bool {
    let any_step = RecordOptions::take_from(&mut pairs(&[("dt".to_owned(), "0.01".to_owned())])).unwrap_or_default();
    let has_samples = || match read_record(name, bytes, any_step) {
        Ok(record) => record.accelerations.len() >= FEWEST_SAMPLES,
        Err(fault) => fault.code == "record-unit",
    };
    // A wall's workbook may have a record on one of its tabs.
    let has_wall = || {
        let has_tabs = extension.starts_with("xls") || extension == "ods";
        has_tabs && Workbook::from_bytes(name, bytes).is_ok_and(|workbook| workbook.drafts(&Request::default()).is_ok())
    };
    ["at2", "vt2", "dt2"].contains(&extension) || (has_samples() && !has_wall())
}
