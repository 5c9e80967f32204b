//! A matrix that is read gives a code of the size that the reader reports, and the same code in a list.
#![no_main]

use gleason_core::Code;
use gleason_core::input::{Role, decode_matrix, read_list, read_matrix_file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let list = decode_matrix("", bytes).and_then(|text| read_list(&text, Role::Unsaid, &str::parse));
    let Ok(reading) = read_matrix_file("", bytes, false) else { return };
    let code = Code::new(&reading.spec).expect("what was read is a code");
    let dimension = if reading.parity_check { reading.columns - reading.rank } else { reading.rank };
    assert_eq!((code.length(), code.dimension()), (reading.columns, dimension));
    assert_eq!(reading.spec.compact().parse().as_ref(), Ok(&reading.spec));
    // Only a list takes a line such as `golay` for a code.
    if let Some([only]) = list.as_ref().ok().map(|list| &list.specs[..]).filter(|_| !bytes.contains(&b':')) {
        assert_eq!(only, &reading.spec);
    }
});
