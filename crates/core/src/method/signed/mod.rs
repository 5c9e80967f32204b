//! The signed sums S_j = Σ A_w·i^w·P_j(w), where P_j is the Krawtchouk polynomial. Each is a sum over the
//! sets of j coordinates, and needs no word of the code. docs/proofs/signed-sums.md has the proofs.

mod boxes;
mod cells;
mod classes;
mod form;
mod gaussian;
mod heads;
mod points;
mod price;
mod scan;
mod sets;
mod splitting;
mod subsets;
mod symmetry;
mod tile;
mod walk;

#[cfg(test)]
mod tests;

pub(crate) use form::Form;
pub(crate) use gaussian::Gaussian;
pub(crate) use sets::Sets;
