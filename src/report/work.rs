//! How the words are counted, and how much work that is.

use super::layout::{section, whose};
use crate::typeset::math::{inline, num, sup};
use crate::typeset::{digits, prose};
use gleason_core::{Integer, PlanSummary, Report};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub report: Rc<Report>,
    pub plan: Rc<PlanSummary>,
}

#[component]
pub fn Work(Props { report, plan }: &Props) -> Html {
    let papers = plan.papers_candidates.as_ref().filter(|&papers| *papers > plan.candidates);
    let figures = html! {
        <dl>
            <dt>{ "Words in the code" }</dt>
            <dd>{ inline([sup(num(2), num(report.counted().code.k))]) }</dd>
            if let Some(papers) = papers {
                <dt>{ "Words that the papers’ method would look at" }</dt>
                <dd>{ digits(papers) }</dd>
            }
            <dt>{ "Words that this plan looks at" }</dt>
            <dd>{ digits(&plan.candidates) }</dd>
            <dt>{ "Blocks of work" }</dt>
            <dd>{ digits(&plan.blocks) }</dd>
        </dl>
    };
    section("work", "The count", html! { <>{ whose(report) }{ method_and_work(plan, figures) }</> })
}

/// The plan's method and then `figures` about its work, or that there is nothing to count.
pub fn method_and_work(plan: &PlanSummary, figures: Html) -> Html {
    html! {
        <>
            if plan.candidates == Integer::default() {
                <p>{ "These weights need no count of the code’s words." }</p>
            } else {
                <p data-procedure="">{ prose(&plan.procedure()) }</p>
                { figures }
            }
        </>
    }
}
