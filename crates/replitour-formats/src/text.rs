//! From bytes to text: unpacking, encodings and line ends.

use std::borrow::Cow;
use std::io::Read;

use encoding_rs::{Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::{foreign, limits};

/// Undoes gzip, and leaves anything else as it is.
pub(crate) fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if bytes.len() as u64 > limits::MAX_BYTES {
        return Err(Error::file(format!(
            "the file is larger than the limit of {} GiB",
            limits::MAX_BYTES >> 30
        )));
    }
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(Cow::Borrowed(bytes));
    }
    gunzip(bytes, limits::max_unpacked(bytes.len())).map(Cow::Owned)
}

fn gunzip(bytes: &[u8], most: u64) -> Result<Vec<u8>> {
    let mut unpacked = Vec::new();
    flate2::bufread::MultiGzDecoder::new(bytes)
        .take(most + 1)
        .read_to_end(&mut unpacked)
        .map_err(|error| Error::file(format!("the gzip data cannot be unpacked: {error}")))?;
    if unpacked.len() as u64 > most {
        return Err(limits::unpacks_too_far(bytes.len()));
    }
    Ok(unpacked)
}

/// Decoded text, in which every line ends with `\n` or `\r\n`.
pub(crate) struct Text<'a> {
    pub(crate) content: Cow<'a, str>,
    /// The legacy encoding that was assumed, if nothing in the file or the options settled it.
    pub(crate) guessed: Option<&'static str>,
    /// Whether the bytes were UTF-8 with no byte-order mark.
    pub(crate) is_bare_utf8: bool,
}

/// The text of a file in any encoding that inputs may have. Its lines end with `\n` or `\r\n`.
#[doc(hidden)]
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    Ok(decode(bytes, None)?.content)
}

/// Decodes by the byte-order mark, else as `stated`, else as UTF-8, else by the likeliest legacy
/// code page.
pub(crate) fn decode<'a>(bytes: &'a [u8], stated: Option<&'static Encoding>) -> Result<Text<'a>> {
    foreign::check(bytes)?;
    let (marked, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let (content, guessed) = match marked.or(stated).or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => (decode_as(bytes, encoding)?, None),
        None => match UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(content) => (content, None),
            None => {
                refuse_binary(bytes)?;
                let declared = declared_in_xml(bytes);
                match (declared, mend_utf8(bytes)) {
                    (Some(encoding), _) => (decode_as(bytes, encoding)?, None),
                    (None, Some(content)) => {
                        (content.into(), Some("UTF-8 with stray bytes of windows-1252"))
                    }
                    (None, None) => {
                        let encoding = guess_code_page(bytes);
                        (decode_as(bytes, encoding)?, Some(encoding.name()))
                    }
                }
            }
        },
    };
    let is_bare_utf8 = marked.is_none() && matches!(content, Cow::Borrowed(_));
    let content = mend_line_ends(trim_marks(content));
    refuse_binary(content.as_bytes())?;
    Ok(Text { content, guessed, is_bare_utf8 })
}

fn refuse_binary(bytes: &[u8]) -> Result<()> {
    match memchr::memchr(0, bytes) {
        Some(offset) => {
            Err(Error::file("a zero byte: the file is binary or damaged")
                .at(line_at(bytes, offset)))
        }
        None => Ok(()),
    }
}

/// Digits and delimiters in UTF-16 have a zero in every other byte, which no other text has.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let mostly = |these: usize, those: usize| these > head.len() / 8 && these > 4 * those;
    if mostly(odd, even) { Some(UTF_16LE) } else { mostly(even, odd).then_some(UTF_16BE) }
}

fn decode_as<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
        let (lossy, _) = encoding.decode_without_bom_handling(bytes);
        let line = line_at(lossy.as_bytes(), lossy.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        Error::file(format!(
            "the text is not valid {}; name its encoding with --encoding",
            encoding.name()
        ))
        .at(line)
    })
}

/// Decodes UTF-8 into which a little legacy text was pasted. Legacy text alone is seldom valid
/// UTF-8 by chance.
fn mend_utf8(bytes: &[u8]) -> Option<String> {
    let (valid, stray) = bytes.utf8_chunks().fold((0, 0), |(valid, stray), chunk| {
        let letters = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (valid + letters, stray + chunk.invalid().len())
    });
    let parts = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    (valid > 2 * stray).then(|| parts.collect())
}

/// The legacy encoding that an XML declaration names.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration =
        bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = rest.split(|&byte| byte == b'"' || byte == b'\'').nth(1)?;
    Encoding::for_label_no_replacement(label).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    // The detector is slow, and learns nothing from ASCII.
    let telling = bytes
        .split_inclusive(|&byte| byte == b'\n' || byte == b'\r')
        .filter(|line| !line.is_ascii());
    let sample: Vec<u8> = telling.flatten().copied().take(1 << 16).collect();
    // On a few names the detector reads Liège as Ličge, and it does not know the Mac's code page.
    const WESTERN: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßÀÁÂÄÅÆÇÈÉÊÍÎÑÓÔÖØÚÜœ°º’–€\u{a0}";
    let is_western = |encoding: &'static Encoding| {
        encoding
            .decode_without_bom_handling(&sample)
            .0
            .chars()
            .all(|c| c.is_ascii() || WESTERN.contains(c))
    };
    let is_sparse = !sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let has_mac_line_ends = memchr::memchr(b'\n', bytes).is_none();
    let likely = [Some(WINDOWS_1252), has_mac_line_ends.then_some(MACINTOSH)];
    if let Some(encoding) =
        likely.into_iter().flatten().find(|&encoding| is_sparse && is_western(encoding))
    {
        return encoding;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&sample, false);
    detector.guess(None, false)
}

/// Drops a repeated byte-order mark at the start, padding or DOS's end-of-file mark at the end, and
/// a Markdown fence around it all.
fn trim_marks(text: Cow<'_, str>) -> Cow<'_, str> {
    fn trim(text: &str) -> &str {
        let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
        let fenced = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
        fenced.and_then(|inner| Some(&inner[inner.find('\n')?..])).unwrap_or(text)
    }
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
        Cow::Owned(text) if trim(&text).len() == text.len() => Cow::Owned(text),
        Cow::Owned(text) => Cow::Owned(trim(&text).to_owned()),
    }
}

/// Rewrites the lone `\r` of old Macs, and the `\r\r\n` of text translated twice.
fn mend_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    if memchr::memchr_iter(b'\r', bytes).all(|at| bytes.get(at + 1) == Some(&b'\n')) {
        return text;
    }
    Cow::Owned(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

/// The line, from 1, that holds the byte at `offset`. Counting only on failure keeps the readers'
/// loops short.
pub(crate) fn line_at(text: &[u8], offset: usize) -> usize {
    1 + memchr::memchr_iter(b'\n', &text[..offset.min(text.len())]).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unpacking_stops_at_the_limit() {
        let mut packed = Vec::new();
        let mut encoder = flate2::read::GzEncoder::new(&[b' '; 100][..], Default::default());
        encoder.read_to_end(&mut packed).unwrap();
        let members = packed.repeat(3);
        assert_eq!(gunzip(&members, 300), Ok(vec![b' '; 300]));
        assert_eq!(gunzip(&members, 299), Err(limits::unpacks_too_far(members.len())));
    }
}
