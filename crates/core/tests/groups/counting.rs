//! Counting with a group: the method `orbits`, congruences from cyclic subgroups, and bare matrices.

use super::{code, disguised};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::{Plain, Referee, Resources, Verdict, finish, step};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::{
    CongruenceReport, Method, Plan, Progress, Report, Request, Runner, Share, Status, WeightRange, complete,
};
use std::sync::Arc;

fn request(spec: &str, last: Option<usize>, method: Method) -> Request {
    Request { weights: last.map(WeightRange::up_to), method, ..Request::new(spec.parse().unwrap()) }
}

fn report(request: &Request) -> Report {
    let plan = Arc::new(Plan::new(request).unwrap());
    let report = Report::new(&plan, &complete(&plan, 2).unwrap());
    assert!(report.passed(), "{:?}", report.checks);
    report
}

fn counts(report: &Report) -> Vec<String> {
    assert!(report.weights.iter().all(|row| row.status == Status::Exact));
    report.weights.iter().map(|row| row.count.as_ref().unwrap().to_string()).collect()
}

#[test]
fn orbits_agrees_with_information_sets_under_every_kind_of_group() {
    let pasted = disguised(&code("ext(bch:31:7)"), 1);
    for (spec, last) in [
        ("ext(bch:63:11)", 14),
        ("ext(bch:63:15)", 22),
        ("dual(ext(bch:63:7))", 24),
        ("ext(bch:31:5)", 10),
        ("rm:2:6", 24),
        ("eqr:41", 14),
        ("qdc:19", 12),
        ("bch:45:7", 12),
        ("bdc:17:0x1a3d:1", 12),
        ("qc:9:0x1b,0x65,0x1d3/0,0x2f,0x13", 13),
        ("sum(golay;eqr:7)", 12),
        (&pasted, 12),
    ] {
        let [ours, theirs] =
            [Method::Orbits, Method::InformationSets].map(|method| report(&request(spec, Some(last), method)));
        assert_eq!(counts(&ours), counts(&theirs), "{spec}");
    }
    let refusal = Plan::new(&request("poly:20:0x13", None, Method::Orbits)).err().unwrap();
    assert!(refusal.message.contains("no automorphism"), "{refusal}");
}

#[test]
fn a_stopped_count_by_orbits_gives_true_bounds() {
    let plan = Arc::new(Plan::new(&request("ext(bch:63:15)", Some(20), Method::Orbits)).unwrap());
    let truth = report(&request("ext(bch:63:15)", Some(20), Method::InformationSets));
    let mut progress = Progress::default();
    let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, 1);
    while !runner.is_done() {
        runner.advance(&|| true).into_iter().for_each(|block| progress.record(&plan, block).unwrap());
        for (row, exact) in Report::new(&plan, &progress).weights.iter().zip(&truth.weights) {
            assert!(row.count <= exact.count && (row.status != Status::Exact || row.count == exact.count), "{row:?}");
        }
    }
}

#[test]
#[ignore = "takes ten seconds"]
fn the_extended_bch_code_of_length_128_has_its_published_counts() {
    // OEIS A140792.
    let report = report(&request("ext(bch:127:21)", Some(24), Method::Auto));
    assert_eq!(
        (report.method, &counts(&report)[22..]),
        (Method::Orbits, &["243840", "0", "6855968"].map(String::from)[..])
    );
}

#[test]
fn cyclic_subgroups_give_the_residues_of_the_counts() {
    let pasted = disguised(&code("qr:23"), 2);
    // The shift and the squaring; a shift of order 2^4; and the elements of M23.
    for (spec, divisor) in [("bch:31:11", 155), ("cyclic:27:h=f1,f3", 54), ("dc:16:0x1a3d", 16), (&pasted, 23)] {
        let truth = counts(&report(&request(spec, None, Method::Exhaustive)));
        let plan = Arc::new(Plan::congruences(&spec.parse().unwrap(), None).unwrap());
        let congruences = CongruenceReport::new(&plan, &complete(&plan, 1).unwrap()).unwrap().congruences;
        assert!(congruences.psl2().is_none() && congruences.residues.len() > 3, "{spec}");
        assert_eq!(&congruences.modulus.0 % divisor, 0.into(), "{spec}");
        for (w, residue) in &congruences.residues {
            assert_eq!(
                truth[*w].parse::<num_bigint::BigInt>().unwrap() % &congruences.modulus.0,
                residue.0,
                "{spec} at {w}"
            );
        }
        assert!(
            report(&request(spec, None, Method::Auto)).checks.iter().any(|check| check.name == "congruence"),
            "{spec}"
        );
    }
}

#[test]
fn a_table_of_a_bch_code_is_refuted_without_a_count() {
    let code = code("ext(bch:127:21)");
    let verdict = |text: &str| {
        let Ok(TableReading::Table(table)) = ClaimedTable::read(text, &code, None) else { panic!("{text}") };
        let referee = Referee::new(&code, table).unwrap();
        let residues = finish(referee.residues(&Resources::new(&Plain::new(1)))).unwrap().unwrap();
        referee.review(Some(&residues), None).unwrap().verdict
    };
    assert_eq!(verdict("22 243840\n24 6855968"), Verdict::Consistent);
    assert_eq!(verdict("22 243840\n24 6855986"), Verdict::Refuted);
}

#[test]
fn a_long_count_of_a_bare_matrix_becomes_that_of_a_named_code() {
    for (spec, last, name) in [
        ("eqr:97", None, "eqr:97"),
        ("qr:97", None, "qr:97"),
        ("qdc:53", Some(24), "qdc:53"),
        ("bch:93:15", Some(24), "cyclic:93:"),
        ("dc:53:0x1d0e2f5a7b3c97", Some(22), "dc:53:"),
    ] {
        let pasted = request(&disguised(&code(spec), 3), last, Method::Auto);
        let plan = Plan::new(&pasted).unwrap();
        let source =
            Report::new(&plan, &Progress::default()).derived_from.map(|parent| parent.report.code.spec.to_string());
        assert!(source.as_ref().is_some_and(|source| source.starts_with(name)), "{spec}: {source:?}");
        if plan.cost().is_short() {
            assert_eq!(counts(&report(&pasted)), counts(&report(&request(spec, last, Method::Auto))), "{spec}");
        }
    }
}

#[test]
fn a_checkpoint_keeps_what_the_search_found() {
    for (spec, method) in [("qr:73", Method::Auto), ("ext(bch:31:7)", Method::Orbits), ("eqr:17", Method::Auto)] {
        let checkpoint = Checkpoint::new(request(&disguised(&code(spec), 4), None, method)).unwrap();
        let text = checkpoint.to_text();
        assert!(["\"named\"", "\"cyclic_groups\""].iter().any(|key| text.contains(key)), "{spec}");
        assert_eq!(Checkpoint::read(text.as_bytes()).unwrap().to_text(), text, "{spec}");
    }
}

#[test]
fn plans_that_are_prepared_in_turns_are_those_that_are_waited_for() {
    let pasted = |seed| request(&disguised(&code("eqr:97"), seed), None, Method::Auto);
    let (host, requests) = (Plain::new(1), [20, 21].map(pasted));
    let cx = Resources::new(&host);
    let (mut plannings, mut texts, mut turns) =
        (requests.each_ref().map(|own| Box::pin(cx.begin(own))), [None, None], 0);
    while texts.contains(&None) {
        for (planning, own) in plannings.iter_mut().zip(&mut texts) {
            *own = own.take().or_else(|| Some(step(planning.as_mut())?.unwrap().to_text()));
        }
        turns += 1;
    }
    assert!(turns > 3, "the search was not put down");
    assert_eq!(texts, requests.clone().map(|request| Some(Checkpoint::new(request).unwrap().to_text())));
    // The host remembers the surveys, so only the pause after each plan is left.
    let mut again = Box::pin(cx.begin(&requests[0]));
    assert_eq!(step(again.as_mut()).or_else(|| step(again.as_mut())).map(|work| work.unwrap().to_text()), texts[0]);
    assert!(texts.iter().flatten().all(|text| text.contains("\"named\"")));
}
