//! Walks the elements of an OpenDocument. Names are taken without their prefixes.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::Result;
use crate::limits;
use crate::workbook::damaged;

pub(super) struct OdsXml<'a> {
    reader: Reader<&'a [u8]>,
    /// How many elements are open.
    depth: usize,
    /// Where the last event began.
    start: usize,
}

impl<'a> OdsXml<'a> {
    pub(super) fn new(text: &'a str) -> OdsXml<'a> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        OdsXml { reader, depth: 0, start: 0 }
    }

    pub(super) fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// Where the tag begins that has just been opened.
    pub(super) fn element_start(&self) -> usize {
        self.start
    }

    /// The end of the text is an error while any element is open.
    pub(super) fn event(&mut self) -> Result<Event<'a>> {
        self.start = self.offset();
        let event = self.reader.read_event().map_err(damaged)?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(damaged("it ends inside an element")),
            _ => {}
        }
        limits::check_depth(self.depth)?;
        Ok(event)
    }

    /// Opens the next element, at whatever depth.
    pub(super) fn next_element(&mut self) -> Result<Option<BytesStart<'a>>> {
        self.next_below(0)
    }

    /// Opens the next child of the open element, or closes that. The caller closes each child.
    pub(super) fn next_child(&mut self) -> Result<Option<BytesStart<'a>>> {
        self.next_below(self.depth)
    }

    /// Closes the open element.
    pub(super) fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.next_below(depth)?.is_some() {}
        Ok(())
    }

    fn next_below(&mut self, depth: usize) -> Result<Option<BytesStart<'a>>> {
        while self.depth >= depth {
            match self.event()? {
                Event::Start(element) => return Ok(Some(element)),
                Event::Eof => break,
                _ => {}
            }
        }
        Ok(None)
    }
}

pub(super) struct Attributes<'a>(Vec<(&'a str, Cow<'a, str>)>);

impl<'a> Attributes<'a> {
    pub(super) fn of(element: &'a BytesStart) -> Result<Attributes<'a>> {
        let mut attributes = Vec::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?;
            limits::check_keys(attributes.len())
                .map_err(|_| damaged("an element has thousands of attributes"))?;
            attributes.push((attribute.key.local_name().into_inner(), value));
        }
        Ok(Attributes(attributes))
    }

    /// The values of that name, under any prefix.
    pub(super) fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(other, _)| *other == name).map(|(_, value)| &**value)
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next()
    }
}
