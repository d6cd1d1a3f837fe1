//! Bytes to text, however an editor or a spreadsheet saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::scenario::Invalid;

/// Goes by a byte-order mark, then by the zeros of UTF-16; what is not UTF-8 is Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String, Invalid> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let mut text = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => encoding.decode(&bytes).0.into_owned(),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|not_utf8| WINDOWS_1252.decode(not_utf8.as_bytes()).0.into_owned()),
    };
    // Old programs end a file with Ctrl-Z, or pad it with zeros.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if memchr::memchr(0, text.as_bytes()).is_some() {
        let advice = "save it as plain text in UTF-8 (from a spreadsheet, as CSV)";
        return Err(Invalid::new("", format!("is not text; {advice}")));
    }
    Ok(text)
}

/// The text inside a Markdown code fence, as it comes from a manual or a chat. Lines keep their numbers.
pub fn unfenced(text: &str) -> &str {
    let inside = text
        .strip_prefix("```")
        .and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| {
        inside.trim_start_matches(char::is_alphanumeric)
    })
}

/// Our files are mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(512)].chunks_exact(2);
    let is_mostly_zero = |side: usize| {
        let zeros = pairs
            .clone()
            .filter(|pair| pair[side] == 0 && pair[1 - side] != 0);
        2 * zeros.count() > pairs.len()
    };
    let order = [(1, UTF_16LE), (0, UTF_16BE)];
    order
        .into_iter()
        .find(|(side, _)| is_mostly_zero(*side))
        .map(|(_, encoding)| encoding)
}
