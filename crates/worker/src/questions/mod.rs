//! The open questions. Each is a task that works in short steps, so that orders get in between.

mod atlas;
mod certificate;
mod crc;
mod distance;
mod enumerators;
mod groups;
mod import;
mod outlook;
mod referee;
mod reuse;
mod shelf;
mod side_count;

use crate::host;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::Structure;
use gleason_core::WordSearch;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::lecture::{Construction, Playground, SubgroupAction};
use gleason_core::{Code, MatrixReport, Plan, Preparation, Result, Spec, export, input};
use gleason_protocol::{Answer, Question, QuestionId, Reply};
use side_count::Residues;
use std::collections::VecDeque;

/// How long a word of least weight is sought.
const SEARCH_SECONDS: f64 = 5.0;

/// What one step of a task comes to.
enum Step {
    Busy,
    Partial(Answer),
    Done(Answer),
}

type Task = Box<dyn FnMut(&mut Machine, &mut Residues) -> Result<Step>>;

#[derive(Default)]
pub struct Questions {
    open: VecDeque<(QuestionId, Task)>,
    residues: Residues,
}

impl Questions {
    /// `work` is that of the current job.
    pub fn ask(&mut self, id: QuestionId, question: Question, work: Option<&Checkpoint>) {
        let at_hand = match (&question, work) {
            (Question::Certificate(request, _), Some(work)) => certificate::from_work(request, work),
            _ => None,
        };
        self.open.push_back((id, at_hand.unwrap_or_else(|| prepared(question))));
    }

    pub fn forget(&mut self, id: QuestionId) {
        self.open.retain(|(other, _)| *other != id);
    }

    /// Gives the next question its turn, and says whether there was one.
    pub fn step(&mut self, machine: &mut Machine) -> bool {
        let Some((id, mut task)) = self.open.pop_front() else { return false };
        let reply = |answer, last| host::reply(&Reply::Answer(id, Box::new(answer), last));
        match task(machine, &mut self.residues) {
            Ok(Step::Done(answer)) => reply(Ok(answer), true),
            Ok(step) => {
                match step {
                    Step::Partial(answer) => reply(Ok(answer), false),
                    _ => host::reply(&Reply::Busy),
                }
                self.open.push_back((id, task));
            }
            Err(error) => reply(Err(error), true),
        }
        true
    }
}

/// The question's task. Its plans may begin with a search for the group of a bare matrix, in steps of its own.
fn prepared(question: Question) -> Task {
    let (mut preparation, mut task) = (Preparation::default(), None);
    Box::new(move |machine, residues| {
        if task.is_none() {
            task = preparation.attempt(&host::timer(ROUND_SECONDS), || begin(question.clone(), machine)).transpose()?;
        }
        task.as_mut().map_or(Ok(Step::Busy), |task: &mut Task| task(machine, residues))
    })
}

fn begin(question: Question, machine: &mut Machine) -> Result<Task> {
    Ok(at_once(match question {
        Question::Atlas(n, dimension) => return atlas::task(n, dimension),
        Question::Review(spec, text, step, count) => return referee::review(&spec, &text, step, count, machine),
        Question::Comparison(specs, counts) => return referee::comparison(&specs, counts, machine),
        Question::Groups(question) => return groups::task(question, machine),
        Question::Profile(spec, seconds, earlier) => return crc::task(&spec, seconds, earlier.as_deref()),
        Question::Outlook(spec, counted) => return outlook::task(spec, counted, machine),
        Question::Enumerators(n, d, code_type) => return enumerators::task(n, d, code_type),
        Question::Certificate(request, work) => return certificate::write(&request, work.as_ref(), machine),
        Question::Verification(file) => return Ok(certificate::verify(&file)),
        Question::Word(spec, d) => return word(&spec, d),
        Question::Distance(spec, at_least) => return distance::task(spec, at_least, machine.seat.threads),
        Question::Bounds(report) => return distance::beside(&report),
        Question::Text(file, name) => {
            let bytes = crate::files::Source::new(&file).next(input::MAX_BYTES + 1)?.unwrap_or_default();
            Answer::Export(name.map_or_else(|| input::decode(&bytes), |name| input::decode_matrix(&name, &bytes))?)
        }
        Question::Matrix(text, role) => Answer::Matrix(input::read_matrix(&text, role)?),
        Question::Structure(spec) => Answer::Structure(Box::new(Structure::new(&Code::new(&spec)?)?)),
        Question::Import(files, earlier) => Answer::Import(import::merge(&files, &earlier)?),
        Question::Reuse(kept, request) => Answer::Reuse(reuse::answer(&kept, &request, machine.seat)?),
        Question::Export(_, Some(report), format, remarks) => {
            Answer::Export(export::weights(&report, format, &remarks))
        }
        Question::Export(spec, None, format, _) => {
            Answer::Export(export::matrix(&MatrixReport::new(&Code::new(&spec)?, None)?, format)?)
        }
        Question::Construction(spec) => Answer::Construction(Construction::new(&Code::new(&spec)?)),
        Question::Orbits(spec, subcode) => Answer::Orbits(SubgroupAction::new(&Code::new(&spec)?, &subcode)?),
        Question::Playground(spec) => Answer::Playground(Playground::new(&Code::new(&spec)?).map(Box::new)),
        Question::Seconds(request) => Answer::Seconds(machine.seconds(Plan::new(&request)?.cost())),
        Question::AtlasSeconds(n) => Answer::Seconds(atlas::seconds(n, machine)?),
    }))
}

fn at_once(answer: Answer) -> Task {
    let mut answer = Some(answer);
    Box::new(move |_, _| Ok(Step::Done(answer.take().expect("a task that is done gets no further step"))))
}

fn word(spec: &Spec, d: Option<usize>) -> Result<Task> {
    let mut search = WordSearch::new(&Code::new(spec)?, 0);
    let give_up = host::timer(SEARCH_SECONDS);
    Ok(Box::new(move |_, _| {
        let pause = host::timer(ROUND_SECONDS);
        loop {
            search.advance(1);
            let word = search.lightest(d);
            if word.as_ref().is_none_or(|word| word.is_least) || give_up() {
                return Ok(Step::Done(Answer::Word(word)));
            }
            if pause() {
                return Ok(Step::Busy);
            }
        }
    }))
}
