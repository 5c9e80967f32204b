//! Links that reproduce the results of the three papers. None of them holds a result.

use super::Props;
use super::compare::FIVE_CODES;
use super::frame::{Frame, State};
use crate::hooks::use_answer;
use crate::link::{LENGTH, Link, VIEW, WITH};
use crate::report::layout::section;
use crate::typeset::{duration, prose};
use gleason_core::question::EstimateAtlas;
use gleason_core::sentence::{count, indexed, variable};
use gleason_core::{Sentence, Spec, sentence};
use gleason_protocol::EstimateJob;
use yew::prelude::*;

fn tjhai_2006() -> Vec<(Sentence, &'static str)> {
    vec![
        (sentence!["The [76, 38, 12] double circulant code"], "code=qdc:37"),
        (sentence!["The [124, 62, 20] double circulant code"], "code=qdc:61"),
        (
            sentence![count(30), " and ", count(32), " of the [138, 69, 22] code, corrected"],
            "code=eqr:137&weights=22..32",
        ),
        (sentence!["The [152, 76, 20] extended quadratic residue code"], "code=eqr:151"),
        (sentence!["Its published ", count(24), " is wrong"], "view=check&code=eqr:151&table=20%2028690%0A24%20717230"),
        (sentence!["The two codes of length 8 are equivalent"], "view=compare&code=eqr:7&with=qdc:3"),
        (sentence!["So are those of length 24"], "view=compare&code=eqr:23&with=qdc:11"),
        (sentence![count(24), " of the [168, 84, 24] extended quadratic residue code"], "code=eqr:167&weights=0..24"),
        (sentence![count(24), " of the [168, 84, 24] double circulant code"], "code=qdc:83&weights=0..24"),
        (sentence!["Those two codes are inequivalent"], "view=compare&code=eqr:167&with=qdc:83"),
        (sentence!["The method of congruences, step by step"], "view=lecture&code=qdc:37"),
    ]
}

fn tjhai_2008() -> Vec<(Sentence, &'static str)> {
    vec![
        (sentence!["The [138, 69, 22] extended quadratic residue code"], "code=eqr:137"),
        (sentence!["The [137, 69, 21] augmented quadratic residue code"], "code=qr:137"),
        (sentence!["Only its lightest words"], "code=eqr:137&weights=22..24"),
        (sentence!["How ", count(34), " follows without a count"], "view=lecture&code=eqr:137&step=5"),
    ]
}

fn length_128() -> Vec<(Sentence, &'static str)> {
    vec![
        (sentence!["The [128, 64, 22] extended BCH code"], "code=ext(bch:127:21)"),
        (sentence!["The [128, 64, 16] PAC code"], "code=pac:128:64"),
        (sentence!["A [128, 64, 12] tail-biting convolutional code"], "code=tb:64:0o515,0o677"),
        (sentence!["The lightest words of five such codes, in one table"], FIVE_CODES),
    ]
}

/// A code with no structure at all. Its matrix [I | A] is the same on every visit.
fn random_code(n: usize, k: usize) -> (Sentence, Link) {
    // The top bits of Knuth's linear congruential generator.
    let mut state = 1_u64;
    let mut entry = |i: usize, j: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let is_one = if j < k { i == j } else { state >> 63 == 1 };
        char::from(b'0' + u8::from(is_one))
    };
    let rows: Vec<String> = (0..k).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    let spec = format!("matrix:{}", rows.join(",")).parse::<Spec>().expect("it is a matrix");
    (sentence!["A random [", n, ", ", k, "] code"], Link::to_code(&spec.compact()))
}

const GOETHALS_LENGTHS: [usize; 14] = [7, 9, 15, 17, 21, 23, 25, 27, 31, 33, 35, 39, 41, 43];
/// The longer codes of his section 3.3, by length and check polynomial.
const GOETHALS_CODES: [(usize, &[usize]); 8] = [
    (51, &[0, 1, 5]),
    (55, &[0, 1]),
    (63, &[0, 1, 5]),
    (63, &[0, 1, 3]),
    (65, &[0, 1]),
    (89, &[0, 1]),
    (91, &[0, 1]),
    (151, &[0, 1]),
];

#[component]
pub fn GalleryView(Props { link }: &Props) -> Html {
    let list = |exhibits: Vec<(Sentence, Link)>| {
        html! { <ul class="gallery">{ for exhibits.into_iter().map(|(title, link)| html! { <Exhibit {title} {link} /> }) }</ul> }
    };
    let parsed = |exhibits: Vec<(Sentence, &str)>| {
        list(exhibits.into_iter().filter_map(|(title, link)| Some((title, Link::parse(link).ok()?))).collect())
    };
    let atlas =
        |n: usize| (sentence!["The cyclic codes of length ", n], Link::to_view("atlas").with(LENGTH, &n.to_string()));
    let cyclic = |(n, labels): (usize, &[usize])| {
        let product = Sentence::joined(labels.iter().map(|label| indexed("f", label)), " ");
        let list: Vec<String> = labels.iter().map(|label| format!("f{label}")).collect();
        (
            sentence!["Length ", n, ", with ", variable("h"), " = ", product],
            Link::to_code(&format!("cyclic:{n}:h={}", list.join(","))),
        )
    };
    let goethals = GOETHALS_LENGTHS.map(atlas).into_iter().chain(GOETHALS_CODES.map(cyclic)).collect();
    html! {
        <Frame state={State::Idle} title="Gallery" link={link.clone()}>
            <h1>{ "The papers’ results" }</h1>
            <p>{ "Each link computes its result in this browser. The times are for this machine." }</p>
            { section("tjhai-2006", "Tjhai et al. 2006: double circulant codes based on primes", parsed(tjhai_2006())) }
            { section("tjhai-2008", "Tjhai et al. 2008: the quadratic residue code of prime 137", parsed(tjhai_2008())) }
            { section("goethals-1966", "Goethals 1966: cyclic codes", list(goethals)) }
            { section("length-128", "Past the papers: codes of length 128", parsed(length_128())) }
            { section("random", "Past the papers: codes with no structure", list(vec![random_code(100, 50), random_code(128, 64)])) }
        </Frame>
    }
}

#[derive(PartialEq, Properties)]
struct ExhibitProps {
    title: Sentence,
    link: Link,
}

#[component]
fn Exhibit(ExhibitProps { title, link }: &ExhibitProps) -> Html {
    let job = use_answer(link.clone(), |link| match link.get(VIEW) {
        Some("atlas" | "check" | "compare") => None,
        _ => Some(EstimateJob { of: link.request().ok()?, sample: None }),
    });
    let atlas = use_answer(link.clone(), |link| {
        super::atlas::read(link).ok().filter(|_| link.get(VIEW) == Some("atlas")).map(EstimateAtlas)
    });
    let time = match (job.get().map(|job| job.seconds).or(atlas.get().copied()), link.get(VIEW)) {
        (Some(seconds), _) => duration(seconds),
        // Each count of several has its own estimate there.
        _ if link.list(WITH).len() > 1 => Html::default(),
        // Their congruences are chosen to fit a few seconds on any machine.
        (_, Some("check" | "compare")) => html! { "a few seconds" },
        _ => html! { { if job.is_final || atlas.is_final { "no estimate" } else { "…" } } },
    };
    html! { <li><a href={link.to_string()}>{ prose(title) }</a>{ " " }<span class="note">{ time }</span></li> }
}
