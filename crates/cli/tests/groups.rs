//! `group`, `compare`, `classify`, `words` and `designs`, through the real program.

mod program;

use serde_json::{Value, json};

fn run(arguments: &str, status: i32) -> String {
    let (actual, output, errors) = program::run(".", arguments.split(' '), "");
    assert_eq!(actual, status, "{arguments}: {errors}");
    if status == 2 { errors } else { output }
}

fn json(arguments: &str, status: i32) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --json"), status)).unwrap()
}

#[test]
fn an_order_is_given_only_when_proved() {
    let group = json("group matrix:1100,0011 --threads 2", 0);
    assert_eq!(json!([group["order"], group["orbits"], group["transitivity"]]), json!(["8", [[0, 1, 2, 3]], 1]));
    let stopped = json("group qdc:179 --time-limit 0", 3);
    assert_eq!(json!([stopped["order"], stopped["at_least"]]), json!([null, "2867580"]));
    assert!(run("group qdc:179 --time-limit 0", 3).contains("at least 2867580"));
}

#[test]
fn compare_and_classify_decide() {
    assert_eq!(json("compare eqr:31 rm:2:5", 0)["verdict"], "inequivalent");
    assert_eq!(json("compare ext(bch:31:7) rm:2:5", 0)["verdict"], "equivalent");
    let classes = json("classify eqr:31 rm:2:5 ext(bch:31:7)", 0)["classes"].take();
    assert_eq!(
        json!([classes[0]["members"], classes[1]["members"], classes[1]["order"]]),
        json!([[0], [1, 2], "319979520"])
    );
    assert_eq!(json("classify qdc:179 --time-limit 0", 3)["unclassified"], json!([0]));
}

#[test]
fn words_are_streamed_as_lines_or_as_json() {
    let lines = run("words golay --weights 8", 0);
    assert_eq!(lines.lines().filter(|word| word.len() == 24 && word.matches('1').count() == 8).count(), 759);
    assert_eq!(json("words golay --weights 8", 0)["words"], json!(lines.lines().collect::<Vec<_>>()));
    assert_eq!(json("words golay --weights 1..7", 0)["words"], json!([]));
    let orbits = json("words golay --weights 12 --orbits", 0)["orbits"].take();
    assert_eq!(json!([orbits[0]["size"], orbits[1]]), json!(["2576", null]));
    let stopped = json("words qdc:179 --weights 32 --orbits --time-limit 0", 3);
    assert_eq!(json!([stopped["orbits"], stopped["finished"]]), json!([[], false]));
    assert!(run("words golay --weights 20..30", 2).contains("past the code's length"));
}

#[test]
fn designs_say_how_they_are_proved() {
    let design = json("designs golay --weights 0..8", 0)["designs"][0].take();
    assert_eq!(
        design,
        json!({"w": 8, "blocks": "759", "t": 5, "lambda": "1", "proof": "assmus-mattson", "greatest": true})
    );
    assert!(run("designs golay", 0).contains("5-(24, 12, 48)"));
}
