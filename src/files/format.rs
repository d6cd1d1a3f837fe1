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
        [Self::State, Self::Svg, Self::Png, Self::Gif]
            .into_iter()
            .find(|format| format.fits(path))
    }

    pub fn fits(self, path: &Path) -> bool {
        path.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case(self.extension()))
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
