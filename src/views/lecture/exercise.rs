//! Exercises: a figure is replaced by a field until the student finds it, or asks for it.

use crate::controls::fields::button;
use crate::hooks::use_field;
use crate::typeset::{digits, prose};
use gleason_core::lecture::Marking;
use gleason_core::{Integer, Sentence, sentence};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A figure that a student can work out.
#[derive(Clone, PartialEq)]
pub struct Task {
    /// What it is, in words that no other task has.
    pub name: String,
    pub answer: Integer,
    /// Present if it is a residue.
    pub modulus: Option<Integer>,
    pub hint: Sentence,
}

impl Task {
    pub fn new(name: String, answer: &Integer, hint: Sentence) -> Self {
        Self { name, answer: answer.clone(), modulus: None, hint }
    }
}

/// Which tasks are done. Outside an exercise, all are.
#[derive(Clone, Default, PartialEq)]
pub struct Sheet {
    pub is_on: bool,
    /// A line for each task that is done: `+` if it was found and `?` if it was asked for, and then its name.
    done: String,
    on_change: Callback<String>,
}

impl Sheet {
    pub fn new(is_on: bool, done: String, on_change: Callback<String>) -> Self {
        Self { is_on, done, on_change }
    }

    /// Whether a task that is done was found by the student.
    fn was_found(&self, task: &Task) -> Option<bool> {
        self.done.lines().find(|line| line.get(1..) == Some(&task.name)).map(|line| line.starts_with('+'))
    }

    /// Whether the answer, and what would give it away, may be shown.
    pub fn shows(&self, task: &Task) -> bool {
        !self.is_on || self.was_found(task).is_some()
    }

    /// The answer where it is only quoted.
    pub fn quote(&self, task: &Task) -> Sentence {
        if self.shows(task) { sentence![task.answer] } else { sentence!["?"] }
    }

    /// The answer, or the field that asks for it.
    pub fn ask(&self, task: &Task) -> Html {
        if !self.is_on {
            return digits(&task.answer);
        }
        let (done, name) = (self.done.clone(), task.name.clone());
        let on_done =
            self.on_change.reform(move |is_found| format!("{done}{}{name}\n", if is_found { '+' } else { '?' }));
        html! { <span><Blank key={task.name.clone()} task={task.clone()} was_found={self.was_found(task)} {on_done} /></span> }
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    task: Task,
    was_found: Option<bool>,
    on_done: Callback<bool>,
}

#[component]
fn Blank(Props { task, was_found, on_done }: &Props) -> Html {
    let ((text, on_text), marking) = (use_field(&format!("answer {}", task.name), ""), use_state_eq(|| None));
    let (typed, asked, setter, on_right) = (text.clone(), task.clone(), marking.setter(), on_done.clone());
    let check = Callback::from(move |()| match Marking::of(&typed, &asked.answer, asked.modulus.as_ref()) {
        Marking::Right => on_right.emit(true),
        other => setter.set(Some(other)),
    });
    let (on_enter, setter) = (check.clone(), marking.setter());
    let oninput = on_text.reform(move |event: InputEvent| {
        setter.set(None);
        event.target_unchecked_into::<HtmlInputElement>().value()
    });
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" {
            on_enter.emit(());
        }
    };
    let (outcome, verdict) = match (was_found, *marking) {
        (Some(true), _) => ("right", sentence!["Right."]),
        (Some(false), _) => ("shown", Sentence::default()),
        (None, None) => ("open", Sentence::default()),
        (None, Some(Marking::Unreadable)) => ("wrong", sentence!["Type a whole number. ", task.hint]),
        (None, Some(Marking::WrongSign)) => ("wrong", sentence!["Wrong, but only in its sign."]),
        (None, Some(Marking::NotReduced)) => {
            ("wrong", sentence!["Nearly: now take its remainder modulo ", task.modulus, "."])
        }
        (None, Some(_)) => ("wrong", sentence!["Wrong. ", task.hint]),
    };
    html! {
        <span class="blank" data-task={task.name.clone()} data-marked={outcome}>
            if was_found.is_some() {
                { digits(&task.answer) }
            } else {
                <span class="entry">
                    <input value={text} type="text" aria-label={task.name.clone()} autocomplete="off" {onkeydown} {oninput} />
                    { button("Check", "mark", check) }
                    { button("Show", "answer", on_done.reform(|()| false)) }
                </span>
            }
            <span role="status">{ prose(&verdict) }</span>
        </span>
    }
}
