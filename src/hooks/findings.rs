//! The best that each of this tab's searches has found, so that neither Stop nor Back takes any of it away.

use crate::browser::{session, store};
use gleason_core::crc::Profile;
use gleason_core::{Report, Status, Weight};
use gleason_protocol::{Answer, CrcQuestion, Question};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

const KEPT: usize = 32;

#[derive(Clone)]
struct Finding {
    question: Question,
    answer: Rc<Answer>,
    /// Whether that was the last answer to that question.
    is_final: bool,
}

thread_local! {
    /// The newest comes first.
    static FINDINGS: RefCell<Vec<Finding>> = RefCell::default();
}

/// What is known about a question's subject, and whether asking it would add nothing.
pub fn recall(question: &Question) -> Option<(Rc<Answer>, bool)> {
    let held = FINDINGS.with_borrow(|all| all.iter().find(|old| have_one_subject(&old.question, question)).cloned());
    let finding = held.or_else(|| Stored::load(question).inspect(|finding| hold(finding.clone())))?;
    let is_final = is_complete(&finding.answer) || finding.is_final && have_one_effort(&finding.question, question);
    Some((finding.answer, is_final))
}

/// Takes an answer in, and gives the best one. A search that has had to begin again does not replace figures that it
/// has yet to reach.
pub fn record(question: &Question, new: Rc<Answer>, is_final: bool) -> Rc<Answer> {
    let answer = match recall(question) {
        Some((old, _)) => better(old, new),
        None => new,
    };
    Stored::save(question, &answer);
    hold(Finding { question: question.clone(), answer: answer.clone(), is_final });
    answer
}

/// The question as it is put to the engine.
pub fn resumed(question: &Question) -> Question {
    match (question, recall(question).as_ref().map(|(answer, _)| &**answer)) {
        (Question::Crc(CrcQuestion::Profile(spec, seconds, _)), Some(Answer::Profile(earlier))) => {
            CrcQuestion::Profile(spec.clone(), *seconds, Some(earlier.clone())).into()
        }
        _ => question.clone(),
    }
}

fn hold(finding: Finding) {
    FINDINGS.with_borrow_mut(|all| {
        all.retain(|old| !have_one_subject(&old.question, &finding.question));
        all.truncate(KEPT - 1);
        all.insert(0, finding);
    });
}

fn have_one_subject(first: &Question, second: &Question) -> bool {
    use CrcQuestion::{Profile, Weights};
    match (first, second) {
        (Question::Crc(Profile(first, ..)), Question::Crc(Profile(second, ..))) => first == second,
        (Question::Crc(Weights(first, _)), Question::Crc(Weights(second, _))) => first == second,
        (Question::Groups(first), Question::Groups(second)) => first == second,
        (Question::Verification(first), Question::Verification(second)) => first == second,
        (Question::Distance(first, a), Question::Distance(second, b)) => (first, a) == (second, b),
        _ => false,
    }
}

/// A CRC can be asked about again with more time.
fn have_one_effort(first: &Question, second: &Question) -> bool {
    !matches!((first, second), (Question::Crc(first), Question::Crc(second)) if first != second)
}

fn is_complete(answer: &Answer) -> bool {
    match answer {
        Answer::Profile(profile) => profile.finished,
        Answer::LongCount(report, ..) => report.finished,
        _ => false,
    }
}

fn better(old: Rc<Answer>, new: Rc<Answer>) -> Rc<Answer> {
    match (&*old, &*new) {
        (Answer::LongCount(known, ..), Answer::LongCount(report, done, left)) if lags(report, known) => {
            Rc::new(Answer::LongCount(known.clone(), *done, *left))
        }
        (Answer::Distance(known), Answer::Distance(bounds))
            if !bounds.finished && (bounds.lower < known.lower || bounds.upper > known.upper) =>
        {
            old
        }
        (Answer::Group(known), Answer::Group(group)) if group.order.is_none() && group.at_least < known.at_least => old,
        (Answer::WordOrbits(_, known, _), Answer::WordOrbits(_, orbits, false)) if orbits.len() < known.len() => old,
        (Answer::Classification(known, _), Answer::Classification(classes, _))
            if classes.unclassified.len() > known.unclassified.len() =>
        {
            old
        }
        _ => new,
    }
}

fn lags(report: &Report, known: &Report) -> bool {
    let reach = |row: &Weight| (row.status == Status::Exact, row.count.clone());
    !report.finished && report.passed() && report.weights.iter().map(reach).lt(known.weights.iter().map(reach))
}

/// A CRC's figures take minutes to find and little room, so they also outlast a reload.
#[derive(Serialize, Deserialize)]
enum Stored {
    Profile(Box<Profile>),
    LongCount(Box<Report>, f64, f64),
}

impl Stored {
    fn key(question: &Question) -> Option<String> {
        let subject = match question {
            Question::Crc(CrcQuestion::Profile(spec, ..)) => format!("profile {spec}"),
            Question::Crc(CrcQuestion::Weights(request, _)) => store::key(request, None),
            _ => return None,
        };
        Some(format!("found by {} {subject}", gleason_core::VERSION))
    }

    fn save(question: &Question, answer: &Answer) {
        let stored = match answer {
            Answer::Profile(profile) => Self::Profile(profile.clone()),
            // A count that failed a check can be tried again by a reload.
            Answer::LongCount(report, ..) if !report.passed() => return Self::put(question, None),
            Answer::LongCount(report, done, left) => Self::LongCount(report.clone(), *done, *left),
            _ => return,
        };
        Self::put(question, serde_json::to_string(&stored).ok());
    }

    fn put(question: &Question, text: Option<String>) {
        if let Some(key) = Self::key(question) {
            session::set(&key, text.into_iter().collect());
        }
    }

    fn load(question: &Question) -> Option<Finding> {
        let answer = match serde_json::from_str(session::get(&Self::key(question)?).first()?).ok()? {
            Self::Profile(profile) => Answer::Profile(profile),
            Self::LongCount(report, done, left) => Answer::LongCount(report, done, left),
        };
        Some(Finding { question: question.clone(), answer: answer.into(), is_final: false })
    }
}
