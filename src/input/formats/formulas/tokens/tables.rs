//! The sheets, names and other workbooks that tokens refer to by number.

use std::collections::HashSet;
use std::fmt::Write;

use super::{Code, Dialect, Site, write};
use crate::input::formats::formulas::a1;
use crate::input::formats::formulas::found::{Found, MOST_NAMES};

/// Excel allows 255 characters in a name, and fewer in a sheet's.
const LONGEST_NAME: usize = 1024;
/// Links and tabs are numbered in 16 bits.
pub const MOST_ENTRIES: usize = 1 << 16;

pub struct Tables<'a> {
    pub dialect: Dialect,
    pub tabs: Vec<String>,
    pub books: Vec<Book>,
    pub links: Vec<Link>,
    names: Vec<Option<DefinedName<'a>>>,
    /// The tab and the lower-case name of each local name.
    local_names: HashSet<(usize, String)>,
}

pub enum Book {
    Own,
    /// The functions of add-ins.
    Functions(Vec<String>),
    Other {
        number: usize,
        tabs: Vec<String>,
        names: Vec<String>,
    },
    Unknown,
}

impl Book {
    /// Of another workbook. References to later ones are left unread.
    pub const MOST_TABS: usize = 1024;
}

/// The first and last of a workbook's tabs. A deleted one, or the workbook as a whole, has a number past them all.
#[derive(Clone, Copy)]
pub struct Link {
    pub book: usize,
    pub first: usize,
    pub last: usize,
}

pub struct DefinedName<'a> {
    pub name: String,
    pub tab: Option<usize>,
    /// `None` for a print area, a macro and the like.
    pub code: Option<Code<'a>>,
}

fn entry(list: &[String], index: usize) -> Option<&str> {
    list.get(index).map(String::as_str).filter(|name| (1..=LONGEST_NAME).contains(&name.len()))
}

impl<'a> Tables<'a> {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            tabs: Vec::new(),
            books: Vec::new(),
            links: Vec::new(),
            names: Vec::new(),
            local_names: HashSet::new(),
        }
    }

    /// A damaged name keeps its place, so that those after it keep their numbers.
    pub fn add_name(&mut self, name: Option<DefinedName<'a>>) {
        if self.names.len() < MOST_NAMES {
            let name = name.filter(|name| (1..=LONGEST_NAME).contains(&name.name.len()));
            self.local_names.extend(name.as_ref().and_then(|name| Some((name.tab?, name.name.to_lowercase()))));
            self.names.push(name);
        }
    }

    pub fn gather_names(&self, found: &mut Found) {
        for DefinedName { name, tab, code } in self.names.iter().flatten() {
            let sheet = tab.and_then(|tab| found.sheet(self.tabs.get(tab)?));
            if let Some(code) = code.filter(|_| sheet.is_some() == tab.is_some()) {
                found.name(sheet, name, code.len(), |text| write(code, self, *tab, Site::Name, text));
            }
        }
    }

    /// Writes the sheets of a link, and says whether they still exist.
    pub fn write_link(&self, link: usize, text: &mut String) -> Option<bool> {
        let Link { book, first, last } = *self.links.get(link)?;
        match self.books.get(book)? {
            Book::Own => Some(self.write_tabs(first, last, text)),
            Book::Other { number, tabs, .. } => {
                a1::write_sheets(Some(*number), entry(tabs, first)?, entry(tabs, last)?, text);
                Some(true)
            }
            Book::Functions(_) | Book::Unknown => None,
        }
    }

    /// Writes sheets of this workbook, and says whether they still exist.
    pub fn write_tabs(&self, first: usize, last: usize, text: &mut String) -> bool {
        let tabs = entry(&self.tabs, first).zip(entry(&self.tabs, last));
        tabs.map(|(first, last)| a1::write_sheets(None, first, last, text)).is_some()
    }

    /// Names count from 1. `from` is the tab that the formula belongs to.
    pub fn write_name(&self, number: usize, from: Option<usize>, text: &mut String) -> Option<()> {
        let DefinedName { name, tab, .. } = self.names.get(number.checked_sub(1)?)?.as_ref()?;
        let is_hidden_on =
            |from| !self.local_names.is_empty() && self.local_names.contains(&(from, name.to_lowercase()));
        match *tab {
            Some(tab) if from != Some(tab) => self.write_tabs(tab, tab, text).then_some(())?,
            // As an xlsx writes the workbook's own name where the sheet has one that is spelt alike.
            None if from.is_some_and(is_hidden_on) => text.push_str("[0]!"),
            _ => {}
        }
        text.push_str(a1::function_name(name));
        Some(())
    }

    pub fn write_linked_name(&self, link: usize, number: usize, from: Option<usize>, text: &mut String) -> Option<()> {
        let index = number.checked_sub(1)?;
        match self.books.get(self.links.get(link)?.book)? {
            Book::Own => self.write_name(number, from, text),
            Book::Functions(names) => text.write_str(a1::function_name(entry(names, index)?)).ok(),
            Book::Other { number, names, .. } => write!(text, "[{number}]!{}", entry(names, index)?).ok(),
            Book::Unknown => None,
        }
    }
}
