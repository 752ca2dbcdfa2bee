//! A JSON value that is parsed only as far as it is asked about, and knows its line.
//!
//! A tree of a large matrix would take several times the memory of the matrix itself.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::error::{Error, Result, quote};
use crate::options::Decimal;
use crate::{number, text};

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

    /// Each key with its value as text.
    pub(super) fn cells(&self) -> Vec<(Cow<'a, str>, Cow<'a, str>)> {
        self.0.iter().map(|(key, node)| (key.clone(), node.text())).collect()
    }
}

impl<'a> Node<'a> {
    /// The values in a file: one, or one a line.
    pub(super) fn all(file: &'a str) -> Result<Vec<Node<'a>>> {
        let values = serde_json::Deserializer::from_str(file).into_iter::<&RawValue>();
        values.map(|value| Ok(Node { file, raw: value?.get() })).collect()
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
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw).map_err(|_| self.is_not("an array"))?;
        Ok(items.into_iter().map(|item| Node { raw: item.get(), ..self }).collect())
    }

    pub(super) fn object(self) -> Result<Object<'a>> {
        let Members(members) =
            serde_json::from_str(self.raw).map_err(|_| self.is_not("an object"))?;
        let node = |value: &'a RawValue| Node { raw: value.get(), ..self };
        Ok(Object(
            members.into_iter().map(|(key, value)| (node(key).text(), node(value))).collect(),
        ))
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

    /// A finite number, which may be in quotes.
    pub(super) fn number(self) -> Result<f64> {
        number::plain(self.raw, Decimal::Point)
            .or_else(|| number::plain(self.text().trim(), Decimal::Point))
            .ok_or_else(|| self.is_not("a finite number"))
    }
}

struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
