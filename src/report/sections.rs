//! The sections of a report, in their order. A new one is a module and a line in one of the two lists.

use super::fold::{Contents, Fold};
use super::*;
use crate::link::Link;
use gleason_core::{MatrixReport, ParametricEnumerator, PlanSummary};
use yew::prelude::*;

/// What the sections are made from.
#[derive(PartialEq, Properties)]
pub struct Facts {
    /// The job's report or, while a long job waits, that of the quick count that stands in for it.
    pub report: Rc<Report>,
    /// The job's own report.
    pub own: Rc<Report>,
    /// What a short search has proved the minimum distance to be at least.
    pub lower: usize,
    pub plan: Rc<PlanSummary>,
    /// A long CRC has none.
    pub matrix: Option<Rc<MatrixReport>>,
    /// The enumerator in its unknowns, where counts are left open.
    pub formulas: Option<Rc<ParametricEnumerator>>,
    /// The link that checks the congruences of all weights, if it should be offered.
    pub further: Option<Link>,
}

/// Gives a [`layout::section`] or a [`Section`], or nothing where it does not apply.
type View = fn(&Facts) -> Html;

/// The answer, which is always in view.
const FRONT: &[View] = &[
    |facts| closing_gap(&facts.own).unwrap_or_default(),
    |facts| crc_front(&facts.report).unwrap_or_default(),
    |facts| html! { <Distribution report={Rc::new(facts.report.followed_by(&facts.own, facts.lower))} /> },
    |facts| self_dual::shadow(&facts.report).unwrap_or_default(),
    |facts| facts.formulas.as_deref().map(enumerator).unwrap_or_default(),
];

/// The rest. Each is folded until it is wanted, and enters itself in the contents.
const FOLDED: &[View] = &[
    |facts| html! { <Checks report={facts.report.clone()} /> },
    |facts| html! { if let Some(matrix) = facts.matrix.clone() { <Matrix {matrix} d={facts.report.d} /> } },
    |facts| html! { <CyclicStructure spec={facts.report.code.spec.clone()} /> },
    |facts| html! { <FixedSubcodes report={facts.report.clone()} /> },
    |facts| html! { <Congruences report={facts.report.clone()} further={facts.further.clone()} /> },
    |facts| html! { <Work report={facts.own.clone()} plan={facts.plan.clone()} /> },
    |facts| html! { <Squeeze report={facts.own.clone()} /> },
    |facts| html! { <GleasonTheorem report={facts.report.clone()} /> },
    |facts| self_dual::family(&facts.report).unwrap_or_default(),
];

#[component]
pub fn Sections(facts: &Facts) -> Html {
    let contents = use_reducer_eq(Contents::default);
    let folded = |(place, view): (usize, &View)| {
        html! { <ContextProvider<Fold> context={Fold(place, contents.dispatcher())}>{ view(facts) }</ContextProvider<Fold>> }
    };
    html! {
        <div class="report">
            { contents.view() }
            { for FRONT.iter().map(|view| html! { <div>{ view(facts) }</div> }) }
            <div class="folds">{ for FOLDED.iter().enumerate().map(folded) }</div>
        </div>
    }
}
