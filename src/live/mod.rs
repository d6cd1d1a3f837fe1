//! Work in the background: the simulation thread, its history and playback.
