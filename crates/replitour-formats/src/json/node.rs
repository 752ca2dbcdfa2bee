//! A JSON value that is parsed only as far as it is asked about, and knows its line.
//!
//! A tree of a large matrix would take several times the memory of the matrix itself.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result, quote};
use crate::options::Decimal;
use crate::{limits, number, text};

/// Valid JSON, as a part of the whole file's text.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    file: &'a str,
    raw: &'a str,
}

/// An object's members, in the file's order.
pub(super) struct Object<'a>(pub(super) Vec<(Cow<'a, str>, Node<'a>)>);

impl<'a> Object<'a> {
    /// The member with this key, unless it is null.
    pub(super) fn get(&self, key: &str) -> Option<Node<'a>> {
        let member = self.0.iter().find(|(other, _)| other.eq_ignore_ascii_case(key));
        member.map(|&(_, node)| node).filter(|node| !node.is_null())
    }

    /// The members of each inner object take its place, under keys such as `location.lat`.
    pub(super) fn flattened(self) -> Result<Object<'a>> {
        let mut members = Vec::new();
        for (key, node) in self.0 {
            if node.is_object() {
                let inner = node.object()?.0.into_iter();
                members.extend(inner.map(|(own, node)| (format!("{key}.{own}").into(), node)));
            } else {
                members.push((key, node));
            }
        }
        Ok(Object(members))
    }

    pub(super) fn keys_of_strings(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, node)| node.raw.starts_with('"')).map(|(key, _)| &**key)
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
        let found = if self.raw.starts_with('"') { self.text() } else { self.raw.into() };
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
