//! Verdicts on a table and on two codes, each after the congruences that take a few seconds.

use super::side_count::{CONGRUENCE_SECONDS, Gathering};
use super::{Step, Task, at_once};
use crate::machine::Machine;
use gleason_core::question::{Pair, Referee};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::{Code, Report, Result, Spec};
use gleason_protocol::Answer;

type Count = Option<Box<Report>>;

pub fn review(spec: &Spec, text: &str, step: Option<usize>, count: Count, machine: &mut Machine) -> Result<Task> {
    let code = Code::new(spec)?;
    let referee = match ClaimedTable::read(text, &code, step)? {
        TableReading::Table(table) => Referee::new(&code, table)?,
        TableReading::WhichStep(steps) => return Ok(at_once(Answer::WhichStep(steps))),
    };
    let mut residues = Gathering::new(referee.congruence_plan(&machine.within(CONGRUENCE_SECONDS)), machine)?;
    Ok(Box::new(move |_, recent| {
        if !residues.advance(recent)? {
            return Ok(Step::Busy);
        }
        let review = referee.review(residues.report.as_ref(), count.as_deref())?;
        Ok(Step::Done(Answer::Review(Box::new(review), referee.request())))
    }))
}

pub fn comparison([first, second]: &[Spec; 2], counts: [Count; 2], machine: &mut Machine) -> Result<Task> {
    let pair = Pair::new(&Code::new(first)?, &Code::new(second)?);
    let [first, second] = pair.congruence_plans(&machine.within(CONGRUENCE_SECONDS));
    let (mut first, mut second) = (Gathering::new(first, machine)?, Gathering::new(second, machine)?);
    Ok(Box::new(move |_, recent| {
        if !(first.advance(recent)? && second.advance(recent)?) {
            return Ok(Step::Busy);
        }
        let residues = [first.report.as_ref(), second.report.as_ref()];
        Ok(Step::Done(Answer::Comparison(Box::new(pair.compare(residues, counts.each_ref().map(Option::as_deref))?))))
    }))
}
