//! Searches on groups, classes, words and designs. They go on until they end or the page forgets them.

use super::{Step, Task};
use crate::host;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::input::read_list;
use gleason_core::question::{Classifier, DesignSearch, GroupSearch, Pair, WordStream, lightest_weights};
use gleason_core::{Code, Error, Result, Spec, WeightRange, describe_duration};
use gleason_protocol::{Answer, GroupQuestion, PATIENCE_SECONDS};

/// The most orbits that the page shows, and the longest list of words that it offers.
const MOST_ORBITS: usize = 200;
const LIST_BYTES: usize = 32 << 20;
/// The least time between two partial answers.
const NEWS_SECONDS: f64 = 0.5;

pub fn task(question: GroupQuestion, machine: &mut Machine) -> Result<Task> {
    let threads = machine.seat.threads;
    Ok(match question {
        GroupQuestion::Group(spec) => {
            let (mut search, mut told) = (GroupSearch::new(&Code::new(&spec)?, threads), None);
            rounds(move |pause, is_due| {
                let is_done = search.advance(pause);
                let is_news = is_done || is_due && told.replace(search.found()) != Some(search.found());
                Ok((is_done, is_news.then(|| Answer::Group(Box::new(search.report())))))
            })
        }
        GroupQuestion::Designs(spec, range) => {
            let (code, range) = code_and_range(&spec, range)?;
            let mut search = DesignSearch::new(&code, Some(range), threads)?;
            let cost = search.plan().cost();
            if !machine.within(PATIENCE_SECONDS)(cost) {
                let time = describe_duration(machine.seconds(cost));
                return Err(Error::new(format!(
                    "the designs need a count of the weights {range}, which would take {time}"
                )));
            }
            rounds(move |pause, is_due| {
                let is_done = search.advance(pause)?;
                Ok((is_done, (is_done || is_due).then(|| Answer::Designs(Box::new(search.report())))))
            })
        }
        GroupQuestion::Orbits(spec, range, generators) => {
            let (code, range) = code_and_range(&spec, range)?;
            let (mut stream, mut orbits) = (WordStream::orbits(&code, range, &generators, threads)?, Vec::new());
            rounds(move |pause, is_due| {
                let is_all = stream
                    .advance(pause, &mut |orbit| orbits.extend((orbits.len() <= MOST_ORBITS).then_some(orbit)))?;
                let is_cut = orbits.len() > MOST_ORBITS;
                orbits.sort_by(|a, b| (a.w, &a.size).cmp(&(b.w, &b.size)));
                let answer =
                    || Answer::WordOrbits(range, orbits.iter().take(MOST_ORBITS).cloned().collect(), is_all && !is_cut);
                Ok((is_all || is_cut, (is_all || is_cut || is_due).then(answer)))
            })
        }
        GroupQuestion::Words(spec, range) => {
            let (code, range) = code_and_range(&spec, range)?;
            let (mut stream, mut list) = (WordStream::new(&code, range, threads)?, String::new());
            rounds(move |pause, _| {
                let is_done = stream.advance(pause, &mut |one| list.extend([one.word.as_str(), "\n"]))?;
                if list.len() > LIST_BYTES {
                    let cause =
                        format!("the list is over {} MB: gleason words prints one of any size", LIST_BYTES >> 20);
                    return Err(Error::new(cause));
                }
                Ok((is_done, is_done.then(|| Answer::Export(std::mem::take(&mut list)))))
            })
        }
        GroupQuestion::Equivalence([first, second]) => {
            let mut pair = Pair::new(&Code::new(&first)?, &Code::new(&second)?);
            rounds(move |pause, _| {
                let comparison =
                    pair.search(threads, pause).then(|| pair.compare([None, None], [None, None])).transpose()?;
                Ok((comparison.is_some(), comparison.map(|comparison| Answer::Comparison(Box::new(comparison)))))
            })
        }
        GroupQuestion::Classify(text, role) => {
            let list = read_list(&text, role, &str::parse)?;
            let codes = list.specs.iter().map(Code::new).collect::<Result<_>>()?;
            let mut classifier = Classifier::new(codes, threads);
            rounds(move |pause, is_due| {
                let is_done = classifier.advance(pause);
                Ok((
                    is_done,
                    (is_done || is_due).then(|| Answer::Classification(classifier.report(), list.notes.clone())),
                ))
            })
        }
        GroupQuestion::List(text, role) => {
            let list = read_list(&text, role, &str::parse)?;
            super::at_once(Answer::List(list.specs.iter().map(|spec| spec.compact() + "\n").collect(), list.notes))
        }
    })
}

fn code_and_range(spec: &Spec, range: Option<WeightRange>) -> Result<(Code, WeightRange)> {
    let code = Code::new(spec)?;
    let range = range.unwrap_or_else(|| lightest_weights(&code));
    Ok((code, range))
}

/// `round` works until its pause, is told whether news is due, and returns whether it is done, with any answer.
fn rounds(mut round: impl FnMut(&(dyn Fn() -> bool + Sync), bool) -> Result<(bool, Option<Answer>)> + 'static) -> Task {
    let mut due = 0.0;
    Box::new(move |_, _| {
        Ok(match round(&host::timer(ROUND_SECONDS), host::seconds() >= due)? {
            (true, Some(answer)) => Step::Done(answer),
            (_, Some(answer)) => {
                due = host::seconds() + NEWS_SECONDS;
                Step::Partial(answer)
            }
            (_, None) => Step::Busy,
        })
    })
}
