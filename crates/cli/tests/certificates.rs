//! Certificates through the real program, and through the checker that shares nothing with it.

use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const CHECKER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../checker/check_certificate.py");

/// Standard output and standard error, after a run that must end with this status.
#[track_caller]
fn run(program: &str, folder: &Path, arguments: &[&str], status: i32) -> (String, String) {
    let output = Command::new(program).args(arguments).current_dir(folder).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(status), "{arguments:?}: {out}{err}");
    (out, err)
}

#[track_caller]
fn gleason(folder: &Path, line: &str, status: i32) -> (Value, String) {
    let arguments: Vec<&str> = line.split(' ').chain(["--json"]).collect();
    let (out, err) = run(env!("CARGO_BIN_EXE_gleason"), folder, &arguments, status);
    (serde_json::from_str(&out).unwrap_or_default(), err)
}

fn counts(result: &Value) -> Vec<&Value> {
    result["weights"].as_array().unwrap().iter().map(|row| &row["count"]).collect()
}

#[test]
fn both_checkers_prove_what_was_counted() {
    let folder = TempDir::new().unwrap();
    // `auto` takes the squeeze for the first only.
    for (spec, light, top) in [("eqr:167", 24, 32), ("eqr:73", 10, 18), ("qdc:29", 8, 14), ("qdc:19", 4, 8)] {
        let (counted, _) = gleason(folder.path(), &format!("weights {spec} --certificate proof.txt"), 0);
        let (verified, _) = gleason(folder.path(), "verify proof.txt", 0);
        assert_eq!((verified["verdict"].as_str(), counts(&verified)), (Some("proved"), counts(&counted)), "{spec}");
        assert_eq!(verified["report"]["squeeze"]["light"], light, "{spec}");

        let step = if spec == "eqr:167" || spec == "qdc:19" { 4 } else { 2 };
        let count = |w: usize| counts(&counted)[w].as_str().unwrap();
        let given: Vec<String> = (0..=light).step_by(step).map(|w| format!("{w}={}", count(w))).collect();
        let arguments: Vec<&str> = [CHECKER, "proof.txt"].into_iter().chain(given.iter().map(String::as_str)).collect();
        let (out, _) = run("python3", folder.path(), &arguments, 0);
        let (trusted, proved) = out.split_once("it is proved").unwrap();
        let claim = |w: usize| format!("A_{w} = {}\n", count(w));
        assert!(trusted.contains("GIVEN") && trusted.contains(&claim(light)) && proved.contains(&claim(top)), "{out}");
    }
}

#[test]
fn both_checkers_refuse_a_false_certificate() {
    let folder = TempDir::new().unwrap();
    gleason(folder.path(), "weights qr:71 --weights 11..12 --certificate proof.txt", 0);
    let text = fs::read_to_string(folder.path().join("proof.txt")).unwrap();
    let (start, last) = text.trim_end().rsplit_once('\n').unwrap();
    let (lines, third) = (text.lines().count(), text.lines().nth(2).unwrap());
    for (file, status, said) in [
        (start.to_owned(), 3, "incomplete".to_owned()),
        (format!("{start}\n{third}"), 1, format!("ine {lines} is in the same orbit as line 3")),
        (format!("{start}\n{}", &last[..last.len() - 1]), 1, format!("ine {lines} is not a word")),
        (text.replace("eqr:71", "eqr:72"), 2, "72".to_owned()),
    ] {
        fs::write(folder.path().join("false.txt"), file).unwrap();
        for (program, first) in [(env!("CARGO_BIN_EXE_gleason"), "verify"), ("python3", CHECKER)] {
            let (out, err) = run(program, folder.path(), &[first, "false.txt"], status);
            assert!((out + &err).contains(&said), "{program}: {said}");
        }
    }
    fs::write(folder.path().join("short.txt"), start).unwrap();
    let (out, _) = run(env!("CARGO_BIN_EXE_gleason"), folder.path(), &["verify", "short.txt"], 3);
    assert!(out.contains("FAILED       completeness"), "{out}");
    let long_crc = "weights poly:4096:0x18005 --weights 0..4 --certificate no.txt";
    assert!(gleason(folder.path(), long_crc, 2).1.contains("squeeze does not apply"));
    assert!(gleason(folder.path(), "weights bch:31:5 --certificate no.txt", 2).1.contains("PSL2(p)"));
    assert!(gleason(folder.path(), "weights eqr:239 --certificate nowhere/proof.txt", 2).1.contains("cannot write"));
    assert!(
        gleason(folder.path(), "weights eqr:223 --time-limit 0 --certificate no.txt", 3).1.contains("No certificate")
    );
    assert!(!folder.path().join("no.txt").exists());
}

#[test]
fn merged_shards_give_the_certificate_or_say_how_to_finish() {
    let folder = TempDir::new().unwrap();
    gleason(folder.path(), "weights eqr:97 --method squeeze --certificate whole.txt", 0);
    // A plan whose search is far too short.
    gleason(folder.path(), "weights eqr:97 --method squeeze --shard 9999/10000 --checkpoint job.json", 0);
    let text = fs::read_to_string(folder.path().join("job.json")).unwrap();
    let file: Value = serde_json::from_str(&text).unwrap();
    let stages = file["plan"]["recipe"]["counters"][0]["stages"].as_array().unwrap();
    let planned = stages[stages.len() - 2].as_str().unwrap();
    let body = text[..text.rfind("\"checksum\"").unwrap()]
        .replace(planned, &format!("1{}", &planned[planned.find('/').unwrap()..]));
    let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC)
        .checksum(body.split_ascii_whitespace().collect::<String>().as_bytes());
    fs::write(folder.path().join("job.json"), format!("{body}\"checksum\": \"{sum:08x}\"}}")).unwrap();

    for shard in 0..2 {
        gleason(folder.path(), &format!("resume job.json --shard {shard}/2 --checkpoint {shard}.json"), 0);
    }
    let (open, advice) = gleason(folder.path(), "merge 0.json 1.json --checkpoint all.json", 3);
    assert!(advice.contains("`gleason resume all.json`"), "{advice}");
    assert!(
        open["gap"].is_string()
            && open["weights"][24]["status"] == "at-least"
            && open["weights"][24]["at_most"].is_string()
    );
    gleason(folder.path(), "resume all.json", 0);
    gleason(folder.path(), "merge all.json --certificate merged.txt", 0);
    assert_eq!(fs::read(folder.path().join("merged.txt")).unwrap(), fs::read(folder.path().join("whole.txt")).unwrap());
}
