//! The best that each of this tab's searches has found, so that neither Stop nor Back takes any of it away.

use crate::browser::session;
use gleason_core::crc::Profile;
use gleason_protocol::{Answer, Question};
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
    let finding = held.or_else(|| load(question).inspect(|finding| hold(finding.clone())))?;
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
    save(question, &answer);
    hold(Finding { question: question.clone(), answer: answer.clone(), is_final });
    answer
}

/// The question as it is put to the engine.
pub fn resumed(question: &Question) -> Question {
    match (question, recall(question).as_ref().map(|(answer, _)| &**answer)) {
        (Question::Profile(spec, seconds, _), Some(Answer::Profile(earlier))) => {
            Question::Profile(spec.clone(), *seconds, Some(earlier.clone()))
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
    match (first, second) {
        (Question::Profile(first, ..), Question::Profile(second, ..)) => first == second,
        (Question::Groups(first), Question::Groups(second)) => first == second,
        (Question::Verification(first), Question::Verification(second)) => first == second,
        (Question::Distance(first, a), Question::Distance(second, b)) => (first, a) == (second, b),
        _ => false,
    }
}

/// A CRC can be asked about again with more time.
fn have_one_effort(first: &Question, second: &Question) -> bool {
    !matches!((first, second), (Question::Profile(_, first, _), Question::Profile(_, second, _)) if first != second)
}

fn is_complete(answer: &Answer) -> bool {
    matches!(answer, Answer::Profile(profile) if profile.finished)
}

fn better(old: Rc<Answer>, new: Rc<Answer>) -> Rc<Answer> {
    match (&*old, &*new) {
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

/// A CRC's profile takes minutes to find and little room, so it also outlasts a reload.
fn key(question: &Question) -> Option<String> {
    let Question::Profile(spec, ..) = question else { return None };
    Some(format!("found by {} profile {spec}", gleason_core::VERSION))
}

fn save(question: &Question, answer: &Answer) {
    if let (Some(key), Answer::Profile(profile)) = (key(question), answer) {
        session::set(&key, serde_json::to_string(profile).into_iter().collect());
    }
}

fn load(question: &Question) -> Option<Finding> {
    let profile: Profile = serde_json::from_str(session::get(&key(question)?).first()?).ok()?;
    Some(Finding { question: question.clone(), answer: Answer::Profile(profile.into()).into(), is_final: false })
}
