//! `gleason distance`, and its bounds in `weights`.

use serde_json::{Value, json};
use std::process::Command;

fn gleason(line: &str) -> (i32, Value) {
    let output = Command::new(env!("CARGO_BIN_EXE_gleason")).args(line.split(' ')).arg("--json").output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap_or_default())
}

#[test]
fn the_status_says_what_was_proved() {
    for (line, status, d) in [
        ("distance golay", 0, json!(8)),
        ("distance qr:47 --at-least 11 --threads 1", 0, json!(11)),
        ("distance eqr:239 --at-least 60", 1, Value::Null),
        ("distance eqr:239 --time-limit 0", 3, Value::Null),
        ("weights eqr:239 --weights 0..4", 0, Value::Null),
    ] {
        let (own, result) = gleason(line);
        assert_eq!((own, &result["d"]), (status, &d), "{line}");
        assert_eq!(result["upper"], result["word"].as_str().unwrap().matches('1').count(), "{line}");
        assert_eq!(result["lower"].as_u64() < result["upper"].as_u64(), d.is_null(), "{line}");
    }
    assert_eq!(gleason("distance eqr:91").0, 2);
}
