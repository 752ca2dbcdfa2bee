//! The value of one cell.

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use super::xml::{Attributes, OdsXml};
use crate::error::Result;
use crate::workbook::damaged;

/// A longer run of spaces is cut to this, since its length is only a number in the file.
const MOST_SPACES: usize = 64;

/// Reads the open cell to its end. An empty one has no value.
pub(super) fn read(attributes: &Attributes, xml: &mut OdsXml) -> Result<Option<DataRef<'static>>> {
    let (shown, formula) = (paragraphs(xml)?, attributes.get("formula"));
    // Older programs give a failed formula the value 0, and show the error.
    let has_failed = formula.is_some() && shown.as_deref().is_some_and(is_error);
    let is_text = attributes.all("value-type").any(|kind| matches!(kind, "string" | "error"));
    if let Some(value) = typed(attributes).filter(|_| !is_text && !has_failed) {
        return Ok(Some(value));
    }
    let stated = attributes.get("string-value").filter(|text| !text.is_empty());
    let text = match (stated.map(String::from).or(shown), formula) {
        // No program has computed the formula. This must not pass for an empty cell.
        (None, Some(formula)) if !is_text => {
            format!("={}", formula.split_once('=').map_or(formula, |(_, rest)| rest))
        }
        (text, _) => text.unwrap_or_default(),
    };
    Ok((!text.is_empty()).then_some(DataRef::String(text)))
}

fn is_error(shown: &str) -> bool {
    shown.starts_with("Err:")
        || shown.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

/// The value that a cell holds apart from the text that it shows. One that makes no sense stays
/// text, for the table to refuse if it matters.
fn typed(attributes: &Attributes) -> Option<DataRef<'static>> {
    let or_text = |name, parse: fn(&str) -> Option<DataRef<'static>>| {
        let stated = attributes.get(name)?.trim();
        (!stated.is_empty())
            .then(|| parse(stated).unwrap_or_else(|| DataRef::String(stated.into())))
    };
    or_text("date-value", date)
        .or_else(|| or_text("time-value", duration))
        .or_else(|| or_text("boolean-value", |truth| truth.parse().ok().map(DataRef::Bool)))
        .or_else(|| or_text("value", |number| number.parse().ok().map(DataRef::Float)))
}

/// Spells `2024-01-31T08:30:00.5` as the dates of other workbooks are.
fn date(stated: &str) -> Option<DataRef<'static>> {
    let (day, time) = stated.split_once('T')?;
    let time = time.get(..8).filter(|&time| time != "00:00:00");
    Some(DataRef::String(time.map_or(day.into(), |time| format!("{day} {time}"))))
}

/// Reads `PT01H30M00S` or `P1DT12H`.
fn duration(stated: &str) -> Option<DataRef<'static>> {
    let stated = stated.strip_prefix('P')?;
    let (days, time) = stated.split_once('T').unwrap_or((stated, ""));
    let seconds =
        total(days, &[('D', 86_400.0)])? + total(time, &[('H', 3600.0), ('M', 60.0), ('S', 1.0)])?;
    let time = ExcelDateTime::new(seconds / 86_400.0, ExcelDateTimeType::TimeDelta, false);
    Some(DataRef::DateTime(time))
}

/// The sum of numbers that are each followed by the letter of their unit.
fn total(mut text: &str, units: &[(char, f64)]) -> Option<f64> {
    let mut sum = 0.0;
    for &(letter, size) in units {
        if let Some((count, rest)) = text.split_once(letter) {
            (sum, text) = (sum + size * count.parse::<f64>().ok()?, rest);
        }
    }
    text.is_empty().then_some(sum)
}

/// The text of the open cell, if it has any paragraph. Comments and drawings are left out.
fn paragraphs(xml: &mut OdsXml) -> Result<Option<String>> {
    let mut shown: Option<String> = None;
    while let Some(element) = xml.next_child()? {
        if matches!(element.local_name().as_ref(), "p" | "h") {
            shown.iter_mut().for_each(|text| text.push('\n'));
            push_content(shown.get_or_insert_default(), xml)?;
        } else {
            xml.skip()?;
        }
    }
    Ok(shown)
}

/// Adds the text of the open element, and closes it.
fn push_content(text: &mut String, xml: &mut OdsXml) -> Result<()> {
    loop {
        match xml.event()? {
            Event::Text(part) => text.push_str(&part),
            Event::CData(part) => text.push_str(&part),
            Event::GeneralRef(name) => {
                text.push_str(&unescape(&format!("&{};", &*name)).map_err(damaged)?);
            }
            Event::Start(element) if element.local_name().as_ref() == "annotation" => xml.skip()?,
            Event::Start(element) => {
                match element.local_name().as_ref() {
                    "s" => {
                        let count = Attributes::of(&element)?.get("c").and_then(|c| c.parse().ok());
                        text.extend(std::iter::repeat_n(' ', MOST_SPACES.min(count.unwrap_or(1))));
                    }
                    "tab" => text.push('\t'),
                    "line-break" => text.push('\n'),
                    _ => {}
                }
                push_content(text, xml)?;
            }
            Event::End(_) | Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
