//! Streams an XML part as tags and text.

use std::borrow::Cow;
use std::io::{BufReader, Read};

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::calc::Message;

pub enum Node<'a> {
    Open(&'a BytesStart<'a>),
    /// The name, with its prefix.
    Close(&'a str),
    Text(&'a str),
}

pub fn walk(part: impl Read, mut visit: impl FnMut(Node) -> Result<(), Message>) -> Result<(), Message> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => visit(Node::Open(&tag))?,
            Event::End(tag) => visit(Node::Close(tag.name().as_ref()))?,
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => visit(Node::Text(&unescape(&format!("&{};", &*name)).map_err(damaged)?))?,
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

pub fn without_prefix(name: &str) -> &str {
    name.bytes().rposition(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

/// The values of attributes, named without their prefixes.
pub fn attributes<'a, const N: usize>(tag: &'a BytesStart, names: [&str; N]) -> [Option<Cow<'a, str>>; N] {
    let mut values = [const { None }; N];
    for attribute in tag.attributes().with_checks(false).flatten() {
        let key = without_prefix(attribute.key.as_ref());
        if let Some(index) = names.iter().position(|name| *name == key) {
            values[index] = match attribute.value {
                value if value.contains('&') => unescape(&value).ok().map(|text| text.into_owned().into()),
                value => Some(value),
            };
        }
    }
    values
}

pub fn number<T: std::str::FromStr>(value: &Option<Cow<str>>) -> Option<T> {
    value.as_deref()?.trim().parse().ok()
}
