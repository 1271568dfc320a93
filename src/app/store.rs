//! What the server remembers between requests. It is bounded, and none of it is written to disk.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use hyper::body::Bytes;

use crate::calc::{Message, Refusal};
use crate::case::Records;
use crate::input::{Workbook, sha256};

const WORKBOOK_BYTES: usize = 256 << 20;
const RECORD_BYTES: usize = 256 << 20;
const DOCUMENT_BYTES: usize = 32 << 20;
/// The two revisions of a comparison, or a PDF and its workbook, are kept whatever their size.
const FEWEST: usize = 2;

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub bytes: Bytes,
}

struct Kept<T> {
    id: String,
    item: T,
    bytes: usize,
}

/// The things last used, the latest first.
struct Shelf<T> {
    room: usize,
    kept: Mutex<VecDeque<Kept<T>>>,
}

impl<T: Clone> Shelf<T> {
    fn with_room(room: usize) -> Self {
        Self { room, kept: Mutex::default() }
    }

    /// The same name and contents get the same id, and are kept once.
    fn put(&self, (name, digest): (&str, &str), item: T, bytes: usize) -> String {
        let id = sha256(format!("{digest}{name}").as_bytes());
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        kept.retain(|other| other.id != id);
        kept.push_front(Kept { id: id.clone(), item, bytes });
        while kept.len() > FEWEST && kept.iter().map(|one| one.bytes).sum::<usize>() > self.room {
            kept.pop_back();
        }
        id
    }

    fn get(&self, id: &str) -> Option<T> {
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let position = kept.iter().position(|one| one.id == id)?;
        let found = kept.remove(position)?;
        kept.push_front(found);
        kept.front().map(|one| one.item.clone())
    }
}

impl Shelf<File> {
    fn put_file(&self, name: &str, bytes: Vec<u8>) -> String {
        let (digest, size) = (sha256(&bytes), bytes.len());
        self.put((name, &digest), File { name: name.to_owned(), bytes: bytes.into() }, size)
    }
}

pub struct Store {
    workbooks: Shelf<Arc<Workbook>>,
    records: Shelf<File>,
    /// The records that were read last, and what was asked for.
    suite: Mutex<(String, Records)>,
    documents: Shelf<File>,
}

impl Default for Store {
    fn default() -> Self {
        Self {
            workbooks: Shelf::with_room(WORKBOOK_BYTES),
            records: Shelf::with_room(RECORD_BYTES),
            suite: Mutex::default(),
            documents: Shelf::with_room(DOCUMENT_BYTES),
        }
    }
}

fn forgotten(what: &str) -> Message {
    Message::error("file-forgotten", format!("{what} is no longer in memory: later files have taken its room."))
        .hint("Drop it on the page again. What you typed is kept.")
}

impl Store {
    pub fn keep_workbook(&self, workbook: &Arc<Workbook>) -> String {
        self.workbooks.put((&workbook.name, &workbook.sha256), Arc::clone(workbook), workbook.size_in_memory())
    }

    pub fn workbook(&self, id: &str) -> Result<Arc<Workbook>, Message> {
        self.workbooks.get(id).ok_or_else(|| forgotten("The workbook"))
    }

    pub fn keep_record(&self, name: &str, bytes: &[u8]) -> String {
        self.records.put_file(name, bytes.to_vec())
    }

    pub fn record(&self, id: &str) -> Result<File, Message> {
        self.records.get(id).ok_or_else(|| forgotten("A record"))
    }

    pub fn suite(&self, asked: &str, read: impl FnOnce() -> Result<Records, Refusal>) -> Result<Records, Refusal> {
        let mut last = self.suite.lock().unwrap_or_else(PoisonError::into_inner);
        if last.0 != asked {
            *last = (asked.to_owned(), read()?);
        }
        Ok(Arc::clone(&last.1))
    }

    pub fn keep_document(&self, name: &str, bytes: Vec<u8>) -> String {
        self.documents.put_file(name, bytes)
    }

    pub fn document(&self, id: &str) -> Option<File> {
        self.documents.get(id)
    }
}

#[cfg(test)]
mod tests {
    use super::Shelf;

    #[test]
    fn what_was_used_longest_ago_gives_way() {
        let shelf = Shelf::with_room(30);
        let [a, b, c] = ["a", "b", "c"].map(|name| shelf.put((name, ""), name, 10));
        assert_eq!(shelf.put(("c", ""), "c", 10), c);
        assert_eq!(shelf.get(&a), Some("a"));
        let d = shelf.put(("d", ""), "d", 10);
        assert_eq!([&a, &b, &c, &d].map(|id| shelf.get(id)), [Some("a"), None, Some("c"), Some("d")]);

        let large = shelf.put(("large", ""), "large", 99);
        assert_eq!([&c, &d, &large].map(|id| shelf.get(id)), [None, Some("d"), Some("large")]);
    }
}
