//! What a few seconds tell about a code that is out of reach.

use super::side_count::{CONGRUENCE_SECONDS, SideCount};
use super::{Step, Task};
use crate::machine::Machine;
use gleason_core::{ParametricEnumerator, Plan, Progress, Report, Request, Result, Spec};
use gleason_protocol::Answer;

pub fn task(spec: Spec, counted: Option<Box<Report>>, machine: &mut Machine) -> Result<Task> {
    let mut count = SideCount::new(plan(spec, machine)?, machine.seat.threads);
    Ok(Box::new(move |_, _| {
        if !count.advance()? {
            return Ok(Step::Busy);
        }
        let quick = count.report();
        let further = quick.counted().congruences.as_ref().filter(|_| quick.passed());
        let enumerator = ParametricEnumerator::new(counted.as_deref().unwrap_or(&quick), further);
        Ok(Step::Done(Answer::Outlook(Box::new(quick), enumerator.map(Box::new))))
    }))
}

/// The lightest weights, and congruences as far as there is time for among those that Gleason's theorem needs.
fn plan(spec: Spec, machine: &mut Machine) -> Result<Plan> {
    let quick = ParametricEnumerator::quick_plan(&spec)?;
    let blank = Report::new(&quick, &Progress::default());
    let Ok(needed) = Plan::congruences(&blank.counted().code.spec, None) else { return Ok(quick) };
    let needed = gleason_core::CongruenceReport::new(&needed, &Progress::default())?.range.last;
    let affordable = machine.within(CONGRUENCE_SECONDS);
    let wider = |last: usize| {
        let request = Request { weights: Some(blank.range), congruences_to: Some(last), ..Request::new(spec.clone()) };
        Plan::new(&request).ok().filter(|plan| affordable(plan.cost()))
    };
    Ok(Plan::widest(needed, &wider).map_or(quick, |(_, plan)| plan))
}
