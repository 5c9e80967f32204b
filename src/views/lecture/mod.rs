//! A walk through the method with the current code's own numbers. [`outline`] chooses the steps for a code.

#[macro_use]
mod slide;

mod code;
mod congruences;
mod count;
mod cyclic;
mod exercise;
mod gleason;
mod group;
mod hands_on;
mod information_set;
mod letters;
mod macwilliams;
mod octahedron;
mod outline;
mod poles;
mod presentation;
mod shadow;
mod signed_graph;
mod squeeze;

use crate::browser::session;
use crate::controls::fields::{button, switch};
use crate::hooks::{navigate, use_remembered};
use crate::link::{CODE, EXAMPLE_WEIGHT, EXERCISE, Link, PART, PRESENT, STEP};
use exercise::{Open, Sheet};
use gleason_core::Structure;
use gleason_core::{MatrixReport, ParametricEnumerator, PlanSummary, Report};
pub use outline::prime_of_group;
use outline::{POLES, Slide, Step};
use presentation::{Move, enter_full_screen, use_clicker, use_step_in_view};
use std::rc::Rc;
use yew::prelude::*;

/// What a lecture is made from.
#[derive(Clone, PartialEq, Properties)]
pub struct Lesson {
    pub link: Link,
    /// The job's report or, while a long job waits, that of the quick count that stands in for it.
    pub report: Rc<Report>,
    /// The job's own report, which decides the steps.
    pub own: Rc<Report>,
    /// Whether the quick count is under way.
    pub is_preparing: bool,
    pub plan: Rc<PlanSummary>,
    pub matrix: Rc<MatrixReport>,
    /// The ideals of a cyclic code.
    pub structure: Option<Rc<Structure>>,
    /// The enumerator in its unknowns, where counts are left open.
    pub formulas: Option<Rc<ParametricEnumerator>>,
    /// The seconds that the job would take, if it waits for the user.
    pub waits: Option<f64>,
    #[prop_or_default]
    pub sheet: Sheet,
    #[prop_or_default]
    pub poles: Option<poles::Poles>,
    /// The quick count, even if it went by way of other codes than the slides are about.
    #[prop_or_default]
    pub lightest: Option<Rc<Report>>,
}

/// What a link says of the place in a lecture.
const PLACE: [&str; 4] = [STEP, PART, EXAMPLE_WEIGHT, EXERCISE];

fn place_key(link: &Link) -> String {
    format!("lecture {}", session::digest(&link.get(CODE)))
}

/// A link to a lecture, at the place where this tab has left it.
pub fn resumed(link: Link) -> Link {
    let left = session::get(&place_key(&link));
    PLACE.iter().zip(left.iter()).fold(link, |link, (key, value)| link.with(key, value))
}

/// Whether a quick count has all that the job's steps are about.
fn can_stand_in(quick: &Report, own: &Report) -> bool {
    let group = |report: &Report| report.counted().congruences.as_ref().map(|congruences| congruences.p);
    letters::chain(quick).map(|report| &report.code).eq(letters::chain(own).map(|report| &report.code))
        && group(quick) == group(own)
}

#[component]
pub fn Lecture(lesson: &Lesson) -> Html {
    let link = &lesson.link;
    let (is_presenting, is_exercise) = (link.is_on(PRESENT), link.is_on(EXERCISE));
    let (solved, on_solved) = use_remembered("solved", &lesson.report.code.spec.compact());
    let steps = outline::steps(lesson);
    let numbered = |key, last: usize| link.number(key).ok().flatten().filter(|number| (1..=last).contains(number));
    let asked = numbered(STEP, steps.len());
    let step = asked.unwrap_or(1);
    let Step { title, slides } = &steps[step - 1];
    let part = numbered(PART, slides.len()).unwrap_or(1);

    let example = link.get(EXAMPLE_WEIGHT).unwrap_or_default();
    let poles = poles::use_poles(lesson, *title == POLES);
    let lesson = &Lesson {
        report: if can_stand_in(&lesson.report, &lesson.own) { &lesson.report } else { &lesson.own }.clone(),
        lightest: Some(lesson.report.clone()),
        sheet: Sheet::new(is_exercise, solved, (step, example), on_solved),
        poles: Some(poles),
        ..lesson.clone()
    };
    use_effect_with(link.clone(), |link| {
        session::set(&place_key(link), PLACE.map(|key| link.get(key).unwrap_or_default().to_owned()).into());
    });

    // A presentation goes slide by slide; the page shows a whole step.
    let places: Vec<(usize, usize)> = (1..=steps.len())
        .flat_map(|step| {
            (1..=if is_presenting { steps[step - 1].slides.len() } else { 1 }).map(move |part| (step, part))
        })
        .collect();
    let place = (step, if is_presenting { part } else { 1 });
    let at = places.iter().position(|other| *other == place).unwrap_or(0);
    let to = |(step, part): (usize, usize)| {
        link.clone().with(STEP, &step.to_string()).with(PART, &if part > 1 { part.to_string() } else { String::new() })
    };
    let revealed = use_state_eq(|| None);
    let (open, on_pass) = (lesson.sheet.left_open(), lesson.sheet.on_pass());
    let (is_covered, pass) = (open.is_some(), on_pass.clone());
    let is_hidden = is_presenting && !is_covered && slides[part - 1].holds_back && *revealed != Some(place);
    let (before, after) = (at.checked_sub(1).map(|at| places[at]), places.get(at + 1).copied());
    let is_at_end = after.is_none() && !is_hidden && !(is_covered && is_presenting);
    let (back, forward, leave) = (before.map(to), after.map(to), link.clone().with(PRESENT, ""));
    let on_move = Callback::from(move |motion| match motion {
        Move::Forward if is_covered && is_presenting => pass.emit(()),
        Move::Forward if is_hidden => revealed.set(Some(place)),
        Move::Forward => forward.iter().for_each(navigate),
        Move::Back => {
            revealed.set(before);
            back.iter().for_each(navigate);
        }
        Move::Leave => navigate(&leave),
    });
    use_clicker(is_presenting, (place, is_hidden), on_move.clone());
    let node = use_step_in_view(asked);

    let (present, exercise) = (link.clone().with(PRESENT, "1"), link.clone());
    let on_present = Callback::from(move |()| {
        enter_full_screen();
        navigate(&present);
    });
    let on_exercise = move |is_on| navigate(&exercise.clone().with(EXERCISE, if is_on { "1" } else { "" }));
    let tab = |(Step { title, .. }, i): (&Step, usize)| {
        html! { <a href={to((i, 1)).to_string()} aria-label={format!("{i} {title}")} aria-current={(i == step).then_some("step")}>{ i }<span>{ " " }{ *title }</span></a> }
    };
    let slide = |(slide, i): (&Slide, usize)| {
        html! { <div key={format!("{step} {i}")} class="part"><h3>{ slide.title }</h3>{ (slide.view)(lesson) }</div> }
    };
    let cover = |Open { step, example, name }: Open| {
        let back = to((step, 1)).with(EXAMPLE_WEIGHT, &example).to_string();
        html! {
            <div class="cover" data-covered="">
                <p>{ format!("An exercise of step {step} is still open: {name}. This step may give its answer away.") }</p>
                <p><a href={back}>{ format!("Back to step {step}") }</a>{ button("Go on anyway", "pass", on_pass.clone()) }</p>
            </div>
        }
    };
    let shown = slides.iter().zip(1..).filter(|&(_, i)| !is_presenting || i == part);
    html! {
        <div ref={node} class={classes!("lecture", is_presenting.then_some("presenting"), is_hidden.then_some("concealing"))}
            data-step={step.to_string()} data-part={place.1.to_string()}>
            <nav class="steps" aria-label="Steps of the lecture">
                { for steps.iter().zip(1..).map(tab) }
                <span class="moves">
                    if lesson.is_preparing { <progress data-preparing="" aria-label="Counting what a few seconds allow" /> }
                    if is_presenting {
                        <span class="note">{ format!("{}/{}", at + 1, places.len()) }</span>
                        { button("Back", "back", on_move.reform(|()| Move::Back)) }
                    } else {
                        { switch("Exercises", "exercise", is_exercise, on_exercise.into()) }
                        if is_exercise { { button("Reset", "reset-exercises", lesson.sheet.on_reset()) } }
                    }
                    // It stays at the end, or the focus would be lost and one more click would hit its neighbour.
                    <button type="button" data-action="forward" aria-disabled={is_at_end.then_some("true")} onclick={on_move.reform(|_| Move::Forward)}>
                        { if is_hidden { "Reveal" } else { "Next" } }
                    </button>
                    if is_presenting {
                        { button("Leave", "leave", on_move.reform(|()| Move::Leave)) }
                    } else {
                        { button("Present", "present", on_present) }
                    }
                </span>
            </nav>
            if asked.is_none() && link.get(STEP).is_some() {
                <p class="notice">{ format!("The link’s step is not one of 1 to {}, so this is the first.", steps.len()) }</p>
            }
            <section class="slide" aria-labelledby="step-title" tabindex="-1">
                <h2 id="step-title" aria-live="polite">{ format!("{step}. {title}") }</h2>
                if let Some(open) = open { { cover(open) } } else { { for shown.map(slide) } }
            </section>
            if let Some(next) = after.filter(|_| !is_presenting) {
                <p class="onward"><a href={to(next).to_string()}>{ format!("On to step {}: {}", next.0, steps[step].title) }</a></p>
            }
        </div>
    }
}
