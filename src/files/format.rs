//! The kinds of file that results are written as.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// CSV with a row for each cell.
    State,
    /// CSV of the energies and errors over the whole run.
    History,
    Svg,
    Png,
    /// The whole run, animated.
    Gif,
}

impl Format {
    /// What a file's extension asks for.
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let formats = [Self::State, Self::Svg, Self::Png, Self::Gif];
        formats
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn is_figure(self) -> bool {
        matches!(self, Self::Svg | Self::Png | Self::Gif)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::State | Self::History => "csv",
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Gif => "gif",
        }
    }
}
