//! The plots and diagrams in the middle of the window.
