//! How right a run is: errors, convergence and the paper's tables.
