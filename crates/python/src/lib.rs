//! `gleason._native`: the core's calls, with plain Python data for results. The package in `python/` gives them
//! their names, defaults and types.
#![cfg(feature = "extension")]

mod call;
mod code;
mod convert;
mod counting;
mod exports;
mod questions;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::code::{Code, read_matrix};
    #[pymodule_export]
    use crate::counting::{chart, estimate, merge, table, weights};
    #[pymodule_export]
    use crate::exports::{cells, export};
    #[pymodule_export]
    use crate::questions::{
        atlas, certificate, check, classify, compare, congruences, crc, crc_profile, css, designs, distance,
        enumerator, group, shadow, verify, words,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
