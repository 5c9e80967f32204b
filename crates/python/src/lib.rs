//! `gleason._native`: the core's calls, with plain Python data for results. The package in `python/` gives them
//! their names, defaults and types.
#![cfg(feature = "extension")]

mod code;
mod convert;
mod counting;
mod cyclic;
mod job;
mod judging;
mod symmetry;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::code::{Code, read_matrix};
    #[pymodule_export]
    use crate::counting::{certificate, congruences, enumerator, estimate, export, merge, shadow, weights};
    #[pymodule_export]
    use crate::cyclic::{atlas, crc, crc_profile, structure};
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::judging::{check, compare, verify};
    #[pymodule_export]
    use crate::symmetry::{classify, designs, distance, group, words};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
