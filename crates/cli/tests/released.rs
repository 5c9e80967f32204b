//! The commands, flags, exit statuses and JSON of release 0.1.0, against records of its own output.

use serde_json::Value;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const TESTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests");
/// Fields that keep only their type: sentences, and what depends on the plan or the machine.
const FREE: [&str; 12] = [
    "blocks",
    "candidates",
    "detail",
    "layout",
    "method",
    "permutation",
    "reason",
    "rule",
    "seconds",
    "seconds_per_shard",
    "source",
    "summary",
];
/// Lists that may gain entries.
const GROWING: [&str; 5] = ["checks", "files", "findings", "fixed_subcodes", "notes"];

fn gleason(line: &str, input: &str, folder: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gleason"));
    command.args(line.split(' ').map(|word| word.replace("$TESTS", TESTS))).current_dir(folder);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn records(name: &str) -> String {
    std::fs::read_to_string(format!("{TESTS}/released/{name}")).unwrap()
}

/// The path to the first thing that a reader of the released JSON would miss today.
fn first_break(key: &str, released: &Value, today: &Value) -> Option<String> {
    match (released, today) {
        (Value::Object(fields), Value::Object(now)) => fields.iter().find_map(|(key, value)| {
            let rest = now.get(key).map_or(Some(" is gone".to_owned()), |now| first_break(key, value, now));
            rest.map(|rest| format!(".{key}{rest}"))
        }),
        (Value::Array(items), Value::Array(now)) if GROWING.contains(&key) => {
            let is_lost = |item: &&Value| now.iter().all(|now| first_break(key, item, now).is_some());
            items.iter().find(is_lost).map(|item| format!(" has lost {item}"))
        }
        (Value::Array(items), Value::Array(now)) if items.len() == now.len() => {
            let at = |i: usize| first_break(key, &items[i], &now[i]).map(|rest| format!("[{i}]{rest}"));
            (0..items.len()).find_map(at)
        }
        // They are null where they do not apply, and now apply to more codes.
        (Value::Null, Value::Object(_)) if key == "congruences" => None,
        // Whether a related code is counted instead is up to the plan.
        (Value::Object(_), Value::Null) if key == "derived_from" => None,
        (Value::String(_), Value::String(_)) | (Value::Number(_), Value::Number(_)) if FREE.contains(&key) => None,
        _ => (released != today).then(|| format!(" was {released}, and is {today}")),
    }
}

#[test]
fn every_released_command_gives_what_it_gave() {
    // The commands share a folder, as some read the files of those before.
    let folder = tempfile::tempdir().unwrap();
    let mut breaks = Vec::new();
    for line in records("commands.jsonl").lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let command = record["command"].as_str().unwrap();
        let output = gleason(command, record["input"].as_str().unwrap_or_default(), folder.path());
        if record["status"] != output.status.code().unwrap() {
            breaks.push(format!("{command}: {}, {}", output.status, String::from_utf8_lossy(&output.stderr)));
        } else if let Some(released) = record.get("json") {
            let today = serde_json::from_slice(&output.stdout).unwrap();
            breaks.extend(first_break("", released, &today).map(|path| format!("{command}: {path}")));
        }
    }
    assert!(breaks.is_empty(), "{}", breaks.join("\n"));
}

#[test]
fn every_released_flag_is_still_offered() {
    for line in records("flags.txt").lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = String::from_utf8(gleason(&format!("{command} --help"), "", Path::new(TESTS)).stdout).unwrap();
        let offered = |flag: &str| help.lines().any(|line| line.split_whitespace().take(2).any(|word| word == flag));
        flags.split(' ').for_each(|flag| assert!(offered(flag), "{command} has lost {flag}"));
    }
}

#[test]
fn the_comparison_allows_additions_and_nothing_else() {
    let released = r#"{"d": 8, "weights": [{"count": "759", "source": "counted"}], "checks": [{"name": "sum"}]}"#;
    let after = |from: &str, to: &str| {
        let [released, today] = [released, &released.replace(from, to)].map(|text| text.parse::<Value>().unwrap());
        first_break("", &released, &today)
    };
    assert_eq!(after(r#""d": 8"#, r#""d": 8, "new": 1"#), None);
    assert_eq!(after("counted", "gleason"), None);
    assert_eq!(after(r#"[{"name""#, r#"[{"name": "new"}, {"name""#), None);
    assert_eq!(after(r#""d""#, r#""distance""#).unwrap(), ".d is gone");
    assert_eq!(after(r#""759""#, "759").unwrap(), r#".weights[0].count was "759", and is 759"#);
    assert!(after(r#""counted""#, "null").is_some() && after("sum", "total").is_some());
}
