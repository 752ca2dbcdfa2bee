//! A JSON value that is parsed only as far as it is asked about, and knows its line.
//!
//! A tree of a large matrix would take several times the memory of the matrix itself.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result, quote};
use crate::number::Decimal;
use crate::{limits, number, text};

/// Valid JSON, as a part of the whole file's text.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    file: &'a str,
    raw: &'a str,
}

/// A key and its value.
pub(super) type Member<'a> = (Cow<'a, str>, Node<'a>);

/// An object's members, in the file's order.
pub(super) struct Object<'a>(pub(super) Vec<Member<'a>>);

/// Whether a key is among some words in lower case, however it joins its own: `timeWindows` and
/// `time_windows` are both `timewindows`.
pub(super) fn is_among(key: &str, words: &str) -> bool {
    let letters = key.bytes().filter(|byte| !b"_- ".contains(byte));
    let letters = letters.map(|byte| byte.to_ascii_lowercase());
    words.split(' ').any(|word| letters.clone().eq(word.bytes()))
}

/// The start of a key, for where it is repeated. A whole one could make that take quadratic time.
pub(super) fn shortened(key: &str) -> &str {
    const LONGEST: usize = 200;
    key.char_indices().nth(LONGEST).map_or(key, |(end, _)| &key[..end])
}

impl<'a> Object<'a> {
    /// The member with this key, unless it is null.
    pub(super) fn get(&self, key: &str) -> Option<Node<'a>> {
        let member = self.0.iter().find(|(other, _)| other.eq_ignore_ascii_case(key));
        member.map(|&(_, node)| node).filter(|node| !node.is_null())
    }

    /// The first member whose key [is among](is_among) these words, unless it is null.
    pub(super) fn find(&self, words: &str) -> Option<Node<'a>> {
        let member = self.0.iter().find(|(key, node)| is_among(key, words) && !node.is_null());
        member.map(|&(_, node)| node)
    }

    pub(super) fn keys(&self) -> Vec<&str> {
        self.0.iter().map(|(key, _)| &**key).collect()
    }

    /// The members of each inner object take its place, under keys such as `location.lat`.
    pub(super) fn flattened(self) -> Result<Object<'a>> {
        let mut members = Vec::new();
        for (key, node) in self.0 {
            if node.is_object() {
                let (key, inner) = (shortened(&key), node.object()?.0.into_iter());
                members.extend(inner.map(|(own, node)| (format!("{key}.{own}").into(), node)));
            } else {
                members.push((key, node));
            }
        }
        Ok(Object(members))
    }

    pub(super) fn keys_of_strings(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, node)| node.is_string()).map(|(key, _)| &**key)
    }

    /// Each key with its value as text.
    pub(super) fn cells(&self) -> Vec<(Cow<'a, str>, Cow<'a, str>)> {
        self.0.iter().map(|(key, node)| (key.clone(), node.text())).collect()
    }
}

impl<'a> Node<'a> {
    /// The values in a file: one, or one a line.
    pub(super) fn all(file: &'a str) -> Result<Vec<Node<'a>>> {
        let values = serde_json::Deserializer::from_str(file).into_iter::<&RawValue>();
        let mut nodes = Vec::new();
        for value in values {
            limits::push(&mut nodes, Node { file, raw: value?.get() })?;
        }
        Ok(nodes)
    }

    pub(super) fn locate(self, error: Error) -> Error {
        let offset = self.raw.as_ptr().addr() - self.file.as_ptr().addr();
        error.at(text::line_at(self.file.as_bytes(), offset))
    }

    pub(super) fn error(self, cause: impl Into<String>) -> Error {
        self.locate(Error::file(cause))
    }

    pub(super) fn is_not(self, wanted: &str) -> Error {
        let found = if self.is_string() { self.text() } else { self.raw.into() };
        self.error(format!("expected {wanted}, but found {}", quote(&found)))
    }

    pub(super) fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub(super) fn is_array(self) -> bool {
        self.raw.starts_with('[')
    }

    pub(super) fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    pub(super) fn is_string(self) -> bool {
        self.raw.starts_with('"')
    }

    pub(super) fn is_container(self) -> bool {
        self.is_array() || self.is_object()
    }

    /// Whether this could stand in a matrix.
    pub(super) fn is_cost(self) -> bool {
        !self.is_container()
            && (self.as_number().is_some()
                || number::means_no_edge(self.text().trim())
                || self.text() == "NaN")
    }

    /// Whether `other` is this very value, or a part of it.
    pub(super) fn holds(self, other: Node) -> bool {
        self.raw.as_bytes().as_ptr_range().contains(&other.raw.as_ptr())
    }

    /// An array's items, or an object's keys and values by turns, each parsed only when it is
    /// asked for. Any other value has none.
    pub(super) fn each(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let mut rest = if self.is_container() { &self.raw[1..] } else { "" };
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ':', ' ', '\t', '\r', '\n']);
            if rest.starts_with([']', '}']) {
                return None;
            }
            let mut parser = serde_json::Deserializer::from_str(rest);
            let raw = <&RawValue>::deserialize(&mut parser).ok()?.get();
            rest = &rest[raw.len()..];
            Some(Node { raw, ..self })
        })
    }

    /// The item of an array that has just one.
    pub(super) fn only_item(self) -> Option<Node<'a>> {
        let mut items = self.each();
        items.next().filter(|_| items.next().is_none())
    }

    /// An array's items or an object's values, one by one.
    pub(super) fn values(self) -> impl Iterator<Item = Node<'a>> + Clone {
        let keys = usize::from(self.is_object());
        self.each().skip(keys).step_by(1 + keys)
    }

    /// An object's keys, one by one.
    pub(super) fn keys(self) -> impl Iterator<Item = Node<'a>> + Clone {
        self.each().step_by(2).take_while(move |_| self.is_object())
    }

    /// The members, if this is an object. An error counts the lines before it, so a mere test uses
    /// this.
    pub(super) fn as_object(self) -> Option<Object<'a>> {
        self.is_object().then(|| self.object().ok())?
    }

    pub(super) fn items(self) -> Result<Vec<Node<'a>>> {
        if self.is_array() { self.parts() } else { Err(self.is_not("an array")) }
    }

    pub(super) fn object(self) -> Result<Object<'a>> {
        let parts =
            if self.is_object() { self.parts()? } else { return Err(self.is_not("an object")) };
        Ok(Object(parts.as_chunks().0.iter().map(|&[key, value]| (key.text(), value)).collect()))
    }

    /// An array's items, or an object's keys and values by turns.
    fn parts(self) -> Result<Vec<Node<'a>>> {
        let parts = serde_json::Deserializer::from_str(self.raw).deserialize_any(Parts(self));
        // The text is valid, so only a limit can have stopped the parser. Its line counts from
        // here.
        parts.map_err(|error| self.error(error.to_string().split(" at line ").next().unwrap_or("")))
    }

    /// A string's content, nothing for null, and any other value as it is written.
    pub(super) fn text(self) -> Cow<'a, str> {
        match self.raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            // Half of a surrogate pair passes for JSON, but is no text.
            Some(inner) if inner.contains('\\') => {
                serde_json::from_str(self.raw).map_or(inner.into(), Cow::Owned)
            }
            Some(inner) => inner.into(),
            None if self.is_null() => "".into(),
            None => self.raw.into(),
        }
    }

    /// A finite number, which may be in quotes. An error counts the lines before it, so a mere test
    /// uses this.
    pub(super) fn as_number(self) -> Option<f64> {
        number::plain(self.raw, Decimal::Point)
            .or_else(|| number::plain(self.text().trim(), Decimal::Point))
    }

    pub(super) fn number(self) -> Result<f64> {
        self.as_number().ok_or_else(|| self.is_not("a finite number"))
    }
}

/// Gathers the parts of a node.
struct Parts<'a>(Node<'a>);

impl<'a> Parts<'a> {
    fn push<E: de::Error>(&self, parts: &mut Vec<Node<'a>>, part: &'a RawValue) -> Result<(), E> {
        limits::push(parts, Node { raw: part.get(), ..self.0 }).map_err(E::custom)
    }
}

impl<'a> Visitor<'a> for Parts<'a> {
    type Value = Vec<Node<'a>>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an array or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut parts = Vec::new();
        while let Some(item) = items.next_element()? {
            self.push(&mut parts, item)?;
        }
        Ok(parts)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> Result<Self::Value, A::Error> {
        let mut parts = Vec::new();
        while let Some((key, value)) = members.next_entry()? {
            self.push(&mut parts, key)?;
            self.push(&mut parts, value)?;
        }
        Ok(parts)
    }
}
