//! How text and numbers are spelled in XML.

use std::borrow::Cow;

use crate::number;
use crate::number::Decimal;

/// An element that holds only text.
pub(crate) fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escape(text))
}

/// XML 1.0 has no way to write most control characters, so they become spaces.
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    let is_barred = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(is_barred) {
        quick_xml::escape::escape(text.replace("\r\n", "\n").replace(is_barred, " "))
    } else {
        quick_xml::escape::escape(text)
    }
}

/// In an attribute, a parser would turn line ends and tabs into spaces.
pub(crate) fn escape_attribute(text: &str) -> String {
    escape(text).replace('\n', "&#10;").replace('\t', "&#9;")
}

/// A finite number as XML Schema's `decimal`, which has no exponent. One that is spelled so
/// already keeps its digits.
pub(crate) fn decimal(text: &str) -> Option<Cow<'_, str>> {
    let value = number::plain(text, Decimal::Point).or_else(|| number::plain(text, Decimal::Comma));
    let is_decimal = !text.contains(['e', 'E', ',']);
    value.map(|value| if is_decimal { text.into() } else { value.to_string().into() })
}
