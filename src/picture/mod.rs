//! What is drawn, wherever it is drawn: the window and the figures share it.
