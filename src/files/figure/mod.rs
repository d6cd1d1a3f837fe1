//! Figures as SVG, PNG and GIF.
