//! The scenario that a figure carries: in a PNG's text chunk, or in an SVG's metadata.

use std::io::Cursor;

use resvg::usvg::roxmltree;

use super::canvas::Escaped;
use crate::scenario::{Invalid, limits};

/// Names the PNG chunk, and is the XML namespace of the SVG element. Saved figures depend on it.
pub const KEYWORD: &str = "shockscope:scenario";

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

const NO_SCENARIO: &str = "no scenario is inside: only a PNG or an SVG from Shockscope carries one, \
                           and editing the picture may remove it";

pub fn svg_metadata(json: &str) -> String {
    format!(
        "<metadata><scenario xmlns=\"{KEYWORD}\">{}</scenario></metadata>\n",
        Escaped(json)
    )
}

/// The JSON of the scenario inside a figure; `None` if the bytes are no picture at all.
pub fn embedded_scenario(bytes: &[u8]) -> Option<Result<String, Invalid>> {
    let text = bytes
        .strip_prefix("\u{feff}".as_bytes())
        .unwrap_or(bytes)
        .trim_ascii_start();
    let found = if bytes.starts_with(PNG_SIGNATURE) {
        in_png(bytes).map_err(|error| error.to_string())
    } else if text.starts_with(b"<") {
        in_svg(&String::from_utf8_lossy(text)).map_err(|error| error.to_string())
    } else if bytes.starts_with(b"GIF8") || bytes.starts_with(b"\xff\xd8\xff") {
        Ok(None)
    } else {
        return None;
    };
    Some(match found {
        Ok(json) => json.ok_or_else(|| Invalid::new("", NO_SCENARIO)),
        Err(cause) => Err(Invalid::new("", format!("the picture is damaged: {cause}"))),
    })
}

fn in_png(bytes: &[u8]) -> Result<Option<String>, png::DecodingError> {
    let largest = limits::FILE_MEBIBYTES.most << 20;
    // The decoder holds a chunk twice, as bytes and as text.
    let limits = png::Limits { bytes: 4 * largest };
    let mut reader = png::Decoder::new_with_limits(Cursor::new(bytes), limits).read_info()?;
    let find = |info: &png::Info| {
        info.utf8_text
            .iter()
            .find(|chunk| chunk.keyword == KEYWORD)
            .cloned()
    };
    // An editor may have moved the chunk behind the pixels, and compressed it.
    if find(reader.info()).is_none() {
        reader.finish()?;
    }
    let read = |mut chunk: png::text_metadata::ITXtChunk| {
        chunk.decompress_text_with_limit(largest)?;
        chunk.get_text()
    };
    find(reader.info()).map(read).transpose()
}

fn in_svg(text: &str) -> Result<Option<String>, roxmltree::Error> {
    // Only the element itself is parsed, whatever an editor has done to the rest.
    let start = text
        .find(&format!("\"{KEYWORD}\""))
        .and_then(|at| text[..at].rfind('<'));
    let Some(element) = start.and_then(|start| text[start..].split_inclusive("</scenario>").next())
    else {
        return Ok(None);
    };
    Ok(roxmltree::Document::parse(element)?
        .root_element()
        .text()
        .map(str::to_owned))
}
