//! An animated GIF, written a frame at a time so that only two are ever in memory.

use std::io::{self, Write};

use super::canvas::Canvas;
use super::colours::{Colours, UNCHANGED};

/// With `DELAY`, these take the eight seconds that a run takes in the window.
const FRAMES: u16 = 160;
/// In hundredths of a second.
const DELAY: u16 = 5;
/// How long the first and the last frame stay.
const HOLDS: [u16; 2] = [50, 150];

/// Writes the page for each share of the run, from 0 to 1, as an endless loop.
///
/// It fails as [`io::ErrorKind::Interrupted`] if `progress` answers `false`.
pub fn animate(
    out: &mut dyn Write,
    mut page_at: impl FnMut(f64) -> Canvas,
    progress: impl Fn(f32) -> bool,
) -> io::Result<()> {
    let mut draw = |share| page_at(share).into_pixels();
    let (size, mut colours) = {
        let samples = [draw(0.05)?, draw(0.4)?, draw(1.0)?];
        (
            samples[0].size,
            Colours::for_pixels(samples.iter().map(|sample| &sample.pixels[..])),
        )
    };
    let [width, height] = size.map(|side| side as u16);
    let mut encoder = gif::Encoder::new(out, width, height, &colours.table()).map_err(unwritten)?;
    encoder
        .set_repeat(gif::Repeat::Infinite)
        .map_err(unwritten)?;
    let mut before = Vec::new();
    for frame in 0..=FRAMES {
        let share = f64::from(frame) / f64::from(FRAMES);
        if !progress(share as f32) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let pixels = draw(share)?.pixels;
        let index = |(place, pixel): (usize, &[u8; 4])| match before.get(place) {
            Some(old) if old == pixel => UNCHANGED,
            _ => colours.index(*pixel),
        };
        encoder
            .write_frame(&gif::Frame {
                delay: match frame {
                    0 => HOLDS[0],
                    FRAMES => HOLDS[1],
                    _ => DELAY,
                },
                dispose: gif::DisposalMethod::Keep,
                transparent: Some(UNCHANGED),
                width,
                height,
                buffer: pixels.iter().enumerate().map(index).collect(),
                ..Default::default()
            })
            .map_err(unwritten)?;
        before = pixels;
    }
    encoder.into_inner().map(drop).map_err(unwritten)
}

fn unwritten(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(cause) => cause,
        other => io::Error::other(other),
    }
}
