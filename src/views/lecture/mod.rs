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
mod macwilliams;
mod outline;
mod presentation;
mod shadow;
mod squeeze;

use crate::controls::fields::{button, switch};
use crate::hooks::{navigate, use_remembered};
use crate::link::{EXAMPLE_WEIGHT, EXERCISE, Link, PART, PRESENT, STEP};
use exercise::Sheet;
use gleason_core::Structure;
use gleason_core::{MatrixReport, ParametricEnumerator, PlanSummary, Report};
pub use outline::prime_of_group;
use outline::{Slide, Step};
use presentation::{Move, enter_full_screen, use_clicker, use_step_in_view};
use std::rc::Rc;
use yew::prelude::*;

/// What a lecture is made from.
#[derive(Clone, PartialEq, Properties)]
pub struct Lesson {
    pub link: Link,
    /// The job's report or, while a long job waits, that of the quick count that stands in for it.
    pub report: Rc<Report>,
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
}

#[component]
pub fn Lecture(lesson: &Lesson) -> Html {
    let link = &lesson.link;
    let (is_presenting, is_exercise) = (link.is_on(PRESENT), link.is_on(EXERCISE));
    let (solved, on_solved) = use_remembered("solved", &lesson.report.code.spec.compact());
    let lesson = &Lesson { sheet: Sheet::new(is_exercise, solved, on_solved), ..lesson.clone() };
    let steps = outline::steps(lesson);
    let numbered = |key, last: usize| link.number(key).ok().flatten().filter(|number| (1..=last).contains(number));
    let asked = numbered(STEP, steps.len());
    let step = asked.unwrap_or(1);
    let Step { title, slides } = &steps[step - 1];
    let part = numbered(PART, slides.len()).unwrap_or(1);

    // A presentation goes slide by slide; the page shows a whole step.
    let places: Vec<(usize, usize)> = (1..=steps.len())
        .flat_map(|step| {
            (1..=if is_presenting { steps[step - 1].slides.len() } else { 1 }).map(move |part| (step, part))
        })
        .collect();
    let place = (step, if is_presenting { part } else { 1 });
    let at = places.iter().position(|other| *other == place).unwrap_or(0);
    let to = |(step, part): (usize, usize)| {
        let link = link
            .clone()
            .with(STEP, &step.to_string())
            .with(PART, &if part > 1 { part.to_string() } else { String::new() });
        if step == place.0 { link } else { link.with(EXAMPLE_WEIGHT, "") }
    };
    let revealed = use_state_eq(|| None);
    let is_hidden = is_presenting && slides[part - 1].holds_back && *revealed != Some(place);
    let (before, after) = (at.checked_sub(1).map(|at| places[at]), places.get(at + 1).copied());
    let (back, forward, leave) = (before.map(to), after.map(to), link.clone().with(PRESENT, ""));
    let on_move = Callback::from(move |motion| match motion {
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
    let shown = slides.iter().zip(1..).filter(|&(_, i)| !is_presenting || i == part);
    html! {
        <div ref={node} class={classes!("lecture", is_presenting.then_some("presenting"), is_hidden.then_some("concealing"))}
            data-step={step.to_string()} data-part={place.1.to_string()}>
            <nav class="steps" aria-label="Steps of the lecture">
                { for steps.iter().zip(1..).map(tab) }
                <span class="moves">
                    if is_presenting {
                        <span class="note">{ format!("{}/{}", at + 1, places.len()) }</span>
                        { button("Back", "back", on_move.reform(|()| Move::Back)) }
                    } else {
                        { switch("Exercises", "exercise", is_exercise, on_exercise.into()) }
                    }
                    if is_hidden || after.is_some() {
                        { button(if is_hidden { "Reveal" } else { "Next" }, "forward", on_move.reform(|()| Move::Forward)) }
                    }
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
                <>{ for shown.map(slide) }</>
            </section>
            if let Some(next) = after.filter(|_| !is_presenting) {
                <p class="onward"><a href={to(next).to_string()}>{ format!("On to step {}: {}", next.0, steps[step].title) }</a></p>
            }
        </div>
    }
}
