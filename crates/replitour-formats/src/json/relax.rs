//! Turns what people and Python call JSON into JSON, keeping its lines.

use crate::error::Result;
use crate::{limits, text};

/// Quotes `Infinity` and `NaN`, and drops comments, trailing commas and record separators.
pub(super) fn relax(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let (mut rest, mut comma) = (text, None);
    while let Some(first) = rest.chars().next() {
        let until = |end: &str| rest[2..].find(end).map_or(rest.len(), |at| 2 + at + end.len());
        let is_comment = rest.starts_with("//") || rest.starts_with("/*");
        let word = ["Infinity", "-Infinity", "inf", "NaN", "None"]
            .into_iter()
            .find(|word| rest.starts_with(word));
        let size = match first {
            '"' => string_size(rest),
            '/' if is_comment => until(if rest.starts_with("//") { "\n" } else { "*/" }),
            _ => word.map_or(first.len_utf8(), str::len),
        };
        let (token, after) = rest.split_at(size);
        if is_comment || first.is_whitespace() || first == '\u{1e}' {
            out.extend(token.chars().map(|c| if c == '\n' { c } else { ' ' }));
        } else {
            if let (Some(at), ']' | '}') = (comma, first) {
                out.replace_range(at..=at, " ");
            }
            comma = (first == ',').then_some(out.len());
            let mark = if word.is_some() { "\"" } else { "" };
            out.extend([mark, token, mark]);
        }
        rest = after;
    }
    out
}

/// Refuses nesting past the limit. The parser itself has no limit where it skips a value.
pub(super) fn check_nesting(text: &str) -> Result<()> {
    let (mut at, mut depth) = (0, 0_usize);
    let is_structure = |byte: u8| matches!(byte, b'"' | b'[' | b']' | b'{' | b'}');
    while let Some(skipped) = text[at..].bytes().position(is_structure) {
        at += skipped;
        match text.as_bytes()[at] {
            b'"' => at += string_size(&text[at..]) - 1,
            b'[' | b'{' => depth += 1,
            _ => depth = depth.saturating_sub(1),
        }
        limits::check_depth(depth).map_err(|error| error.at(text::line_at(text.as_bytes(), at)))?;
        at += 1;
    }
    Ok(())
}

/// The bytes in the string that `text` starts with, or in all of it if the string does not end.
fn string_size(text: &str) -> usize {
    let mut is_escaped = true;
    let close = text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    });
    close.map_or(text.len(), |close| close + 1)
}
