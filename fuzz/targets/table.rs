//! A table that is read prints as text with the same entries, and can be judged.
#![no_main]

use gleason_core::Code;
use gleason_core::input::decode;
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::question::Referee;
use std::sync::LazyLock;

static CODES: LazyLock<[Code; 4]> =
    LazyLock::new(|| ["eqr:23", "qr:47", "qdc:37", "bch:15:5"].map(|spec| Code::new(&spec.parse().unwrap()).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = decode(bytes) else { return };
    for code in &*CODES {
        let Ok(TableReading::Table(table)) = ClaimedTable::read(&text, code, None) else { continue };
        match ClaimedTable::read(&table.to_string(), code, None) {
            Ok(TableReading::Table(again)) => assert_eq!(again.entries, table.entries),
            other => panic!("{table} reads back as {other:?}"),
        }
        let _ = Referee::new(code, table).and_then(|referee| referee.review(None, None));
    }
});
