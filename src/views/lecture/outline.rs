//! The steps that suit a code. Links name them by number, so the first five keep their roles: the code, its symmetry,
//! what that yields, the count, and the theorem that completes it.

use super::*;
use gleason_core::lecture::{Playground, is_from_dual};
use gleason_core::{GleasonKind, Property, Source};

pub const POLES: &str = "The six poles";

pub struct Step {
    pub title: &'static str,
    pub slides: Vec<Slide>,
}

pub struct Slide {
    pub title: &'static str,
    pub view: fn(&Lesson) -> Html,
    /// Whether it has a result that a presentation holds back until a key is pressed.
    pub holds_back: bool,
}

/// The prime p, if PSL2(p) acts on the code that was counted. The congruences of any other group have none.
pub fn prime_of_group(report: &Report) -> Option<usize> {
    report.counted().congruences.as_ref().map(|congruences| congruences.p).filter(|&p| p > 0)
}

/// They follow from the code and its plan, and so stay as they are while it is counted.
pub fn steps(lesson: &Lesson) -> Vec<Step> {
    let (report, counted) = (&lesson.own, lesson.own.counted());
    let step = |title, slides: Vec<Option<Slide>>| Step { title, slides: slides.into_iter().flatten().collect() };
    let slide = |title, view| Some(Slide { title, view, holds_back: true });
    let hands_on = |n: usize, title| {
        (n <= Playground::GREATEST_LENGTH).then_some(Slide { title, view: hands_on::slide, holds_back: false })
    };

    let mut steps = vec![step("The code", vec![slide("Its generator matrix", code::slide)])];
    steps.extend(if prime_of_group(report).is_some() {
        let congruences = vec![
            slide("Only fixed words matter", congruences::reason),
            slide("One prime power at a time", congruences::residues),
            slide("The Chinese remainder theorem", congruences::joined),
        ];
        [
            step(
                "The group",
                vec![hands_on(counted.code.n, "A word and its images"), slide("Subgroups", group::slide)],
            ),
            step("The congruences", congruences),
        ]
    } else if lesson.structure.is_some() {
        [
            step(
                "The ideals",
                vec![hands_on(report.code.n, "A word and its shifts"), slide("The factors", cyclic::ideals)],
            ),
            step("The cycles", vec![slide("One word for many", cyclic::cycles)]),
        ]
    } else {
        let checks = hands_on(report.code.n, "A word and its checks").or(slide("The dual code", information_set::dual));
        [
            step("The parity checks", vec![checks]),
            step("An information set", vec![slide("Light words are short sums", information_set::slide)]),
        ]
    });
    steps.push(step("The count", vec![slide("Counting words", count::slide)]));

    let has_theorem = counted.gleason.is_some();
    steps.push(if has_theorem {
        let slides = vec![
            slide("The polynomials", gleason::polynomials),
            slide("The coefficients", gleason::coefficients),
            slide("The other counts", gleason::result),
        ];
        step("Gleason’s theorem", slides)
    } else {
        let slides =
            vec![slide("One count from all others", macwilliams::transform), slide("Both tables", macwilliams::tables)];
        step("The MacWilliams identity", slides)
    });
    if lesson.plan.techniques.iter().any(|technique| technique.source == Source::Squeezed) {
        steps.push(step(
            "The squeeze",
            vec![slide("One identity", squeeze::identity), slide("The closing gap", squeeze::gap)],
        ));
    }
    if report.code.has(Property::SelfDual) && !report.code.has(Property::DoublyEven) {
        steps.push(step(
            "The shadow",
            vec![slide("Its enumerator", shadow::terms), slide("Both tables", shadow::tables)],
        ));
    }
    if counted.congruences.is_some() && prime_of_group(report).is_none() {
        let slides = vec![
            slide("Fixed words", group::slide),
            slide("One prime power at a time", congruences::residues),
            slide("The test", congruences::joined),
        ];
        steps.push(step("The congruences", slides));
    }
    if report.derived_from.is_some() && (has_theorem || !is_from_dual(report)) {
        steps.push(step("Back to the code", vec![slide("Both tables", macwilliams::related)]));
    }
    steps.extend(poles_step(lesson));
    steps
}

fn poles_step(lesson: &Lesson) -> Option<Step> {
    let (gleason, interpolates) = (lesson.own.counted().gleason.as_ref(), lesson.plan.orders.is_some());
    let has_last = gleason.is_some_and(|gleason| gleason.kind == GleasonKind::Fsd && gleason.terms > 1);
    let has_sums = interpolates || has_last;
    let slide = |is_there: bool, title, view, holds_back| is_there.then_some(Slide { title, view, holds_back });
    let slides = [
        slide(true, "The octahedron", poles::orders, false),
        slide(true, "What is counted at each", |lesson| lesson.with_poles(poles::series), true),
        slide(has_sums, "One signed sum", signed_graph::sum, false),
        slide(has_sums, "Solving for one count", |lesson| lesson.with_poles(signed_graph::count), true),
        slide(has_last, "The last coefficient", |lesson| lesson.with_poles(poles::last_coefficient), true),
        slide(interpolates, "One count of this code", |lesson| lesson.with_poles(poles::one_count), true),
    ];
    (interpolates || gleason.is_some()).then(|| Step { title: POLES, slides: slides.into_iter().flatten().collect() })
}
