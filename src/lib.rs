//! Lattices over k[t] and Riemann-Roch spaces.
