//! The released items of `gleason_core::cyclic`.

use super::*;
use gleason_core::cyclic::{Atlas, AtlasEntry, Crc, CrcLength, CrcNotation, CycleLength, Factor, Structure};

open_struct!(Atlas { format: u32, n: usize, max_dimension: usize, factors: Vec<Factor>, codes: Vec<AtlasEntry> });
implements!(Atlas: InexactData);
const _: fn(usize, Option<usize>) -> Result<Atlas> = Atlas::new;
const _: fn(usize) -> Result<usize> = Atlas::largest_dimension;
const _: fn(&Atlas, &AtlasEntry) -> Cost = Atlas::cost;

open_struct!(AtlasEntry {
    spec: Spec, labels: Vec<usize>, k: usize, class_size: usize, d: Option<usize>,
    counts: Option<BTreeMap<usize, Integer>>, seconds: Option<f64>
});
implements!(AtlasEntry: InexactData);
const _: fn(&AtlasEntry) -> Request = AtlasEntry::request;
const _: fn(&mut AtlasEntry, &Report) -> bool = AtlasEntry::record;

open_struct!(Crc {
    spec: Spec,
    polynomial: String,
    width: usize,
    data_bits: usize,
    total_bits: usize,
    normal: String,
    reversed: String,
    koopman: String
});
implements!(Crc: Data);
const _: fn(&str, CrcNotation, Option<usize>, CrcLength) -> Result<Crc> = Crc::new;

closed_enum!(CrcLength { Data(usize), Total(usize) });
implements!(CrcLength: Data, Copy);

open_enum!(CrcNotation { Normal, Reversed, Koopman, Full });
implements!(CrcNotation: Data, Copy, FromStr<Err = Error>);

open_struct!(CycleLength { length: usize, cycles: Integer });
implements!(CycleLength: Data);

open_struct!(Factor {
    label: usize, octal: String, degree: usize, coset: Vec<usize>, cycle_length: usize, idempotent: String,
    multiplicity: usize
});
implements!(Factor: Data);

open_struct!(Structure {
    format: u32, code: CodeSummary, generator: String, check: String, idempotent: Option<String>, factors: Vec<Factor>,
    cycle_lengths: Vec<CycleLength>, words: Integer, visited: Integer, visited_in: Spec
});
implements!(Structure: Data);
const _: fn(&Code) -> Result<Structure> = Structure::new;
